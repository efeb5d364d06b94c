"""Formulas in conjunctive normal form."""

import hashlib
from array import array
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import chain
from numbers import Integral

from isobreak.errors import InputError

Clause = tuple[int, ...]

MAX_VARIABLE = 2**31 - 1
"""The largest variable that SAT solvers read."""


@dataclass(frozen=True, slots=True, init=False)
class Cnf:
    """Clauses over the variables 1 to `variables`, some of which may be unused."""

    variables: int
    clauses: tuple[Clause, ...] = field(repr=False)
    comments: tuple[str, ...] = field(repr=False)
    """The text of each comment line, after its `c`."""

    def __init__(
        self, variables: int, clauses: Iterable[Iterable[int]], comments: Iterable[str] = ()
    ) -> None:
        object.__setattr__(self, "variables", variables)
        object.__setattr__(self, "clauses", tuple(map(tuple, clauses)))
        object.__setattr__(self, "comments", tuple(comments))
        if not isinstance(variables, Integral) or not 0 <= variables <= MAX_VARIABLE:
            raise InputError(f"a formula has 0 to {MAX_VARIABLE} variables, not {variables!r}")
        for literal in set(chain.from_iterable(self.clauses)):
            if not isinstance(literal, Integral) or not 1 <= abs(literal) <= variables:
                raise InputError(f"{literal!r} is no literal of the variables 1 to {variables}")


def checksum(clauses: Sequence[Clause]) -> str:
    """Tells whether clauses are still exactly those that a header speaks of."""
    digest = hashlib.sha256(array("i", [len(clauses), *map(len, clauses)]))
    digest.update(array("i", chain.from_iterable(clauses)))
    return digest.hexdigest()[:16]
