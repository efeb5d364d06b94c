"""The search for the solutions of a user's problem. docs/architecture.md shows the way through."""
