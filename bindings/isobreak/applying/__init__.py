"""A break as clauses beside a formula, or in the model of another library."""
