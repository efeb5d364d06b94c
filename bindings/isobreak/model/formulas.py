"""Formulas in conjunctive normal form."""

from collections.abc import Sequence
from dataclasses import dataclass, field

Clause = tuple[int, ...]

MAX_VARIABLE = 2**31 - 1
"""The largest variable that SAT solvers read."""


@dataclass(frozen=True, slots=True)
class Cnf:
    """Clauses over the variables 1 to `variables`, some of which may be unused."""

    variables: int
    clauses: Sequence[Sequence[int]] = field(repr=False)
    comments: Sequence[str] = field(default=(), repr=False)
    """The text of each comment line, after its `c`."""
