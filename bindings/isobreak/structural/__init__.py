"""Breaks from partition refinement.

From Codish, Gange, Itzhakov and Stuckey, "Breaking Symmetries in Graphs: The Nauty Way". These
keep other graphs of each class than the patterns do, so the two never mix.
"""
