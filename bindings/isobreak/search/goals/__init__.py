"""The goals: what is wanted from a search."""
