"""`build`, and its choice among the methods."""
