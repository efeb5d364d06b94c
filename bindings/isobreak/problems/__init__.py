"""Graph problems as formulas."""
