"""One module for each outside engine. Each loads its engine on first use."""
