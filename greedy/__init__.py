"""Builders that treat a break as a set cover."""
