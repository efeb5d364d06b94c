"""The search tree of one problem: its rules and bounds, and samples of it."""
