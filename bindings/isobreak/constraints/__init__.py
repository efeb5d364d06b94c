"""Each constraint, with its rules for the search and any clauses that say the same."""
