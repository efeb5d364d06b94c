"""Planarity."""

from collections.abc import Iterator
from dataclasses import dataclass

from isobreak.model.constraints import Bound, Conjunction, Constraint, Rule
from isobreak.model.spaces import Space

_SMALLEST_NONPLANAR = 5


@dataclass(frozen=True)
class Planar(Constraint):
    kind = "planar"

    def bounds(self, order: int) -> Iterator[Bound]:
        if order >= _SMALLEST_NONPLANAR:
            yield Bound("edges", 0, 3 * order - 6)

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        if space.order >= _SMALLEST_NONPLANAR:
            yield Rule("planar")
