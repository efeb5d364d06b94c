"""Bounds on how many literals are true, by PySAT's sequential counter."""

from collections.abc import Sequence

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.cardinality import sequential_at_most


def require(
    builder: ClauseBuilder, literals: Sequence[int], at_least: int, at_most: int | None
) -> None:
    for sign, bound in zip((-1, 1), _bounds(len(literals), at_least, at_most), strict=True):
        counted = [sign * literal for literal in literals]
        added, builder.variables = sequential_at_most(counted, bound, builder.variables)
        builder.clauses += added


def clauses(inputs: int, at_least: int, at_most: int | None) -> int:
    """About as many as that adds."""
    bounds = _bounds(inputs, at_least, at_most)
    return sum((2 * bound + 1) * (inputs - bound) for bound in bounds if 0 <= bound < inputs)


def helpers(inputs: int, at_least: int, at_most: int | None) -> int:
    """Exactly as many as that adds."""
    bounds = _bounds(inputs, at_least, at_most)
    return sum(bound * (inputs - bound) for bound in bounds if 0 < bound < inputs - 1)


def _bounds(inputs: int, at_least: int, at_most: int | None) -> tuple[int, int]:
    """The most false literals, and the most true ones."""
    return inputs - at_least, inputs if at_most is None else at_most
