"""The engines. Each lists the solutions below some nodes of a plan."""
