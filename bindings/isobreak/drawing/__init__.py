"""Pictures of a break: its patterns, and its coverage curve."""
