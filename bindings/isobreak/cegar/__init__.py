"""Counterexample-guided construction of breaks, and the removal of redundant patterns."""
