"""Breaks as clauses. Every variable added here is determined by the edges."""
