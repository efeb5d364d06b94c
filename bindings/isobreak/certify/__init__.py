"""Checks a certificate. Nothing here imports the search, or its proof of symmetry."""
