"""Pictures of a break: its patterns, its coverage curve and its ratio."""
