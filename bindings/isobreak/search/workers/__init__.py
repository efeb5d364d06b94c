"""The workers: where the pieces of a search run."""
