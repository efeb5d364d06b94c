"""Adaptive prefix assignment for any symmetric system, and the solving of its cubes.

From Junttila, Karppa, Kaski and Kohonen, "An Adaptive Prefix-Assignment Technique for Symmetry
Reduction".
"""
