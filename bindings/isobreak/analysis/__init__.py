"""Counting and verifying a break."""
