"""A constraint on the edges of one color."""

from collections.abc import Iterable
from dataclasses import dataclass

from isobreak.errors import InputError
from isobreak.model.constraints import Bound, Conjunction, Constraint, Rule
from isobreak.model.spaces import Space


@dataclass(frozen=True)
class InColor(Constraint):
    kind = "in-color"
    name = "a constraint on one color"
    color: int
    """From 1."""
    of: Constraint

    def bounds(self, order: int) -> Iterable[Bound]:
        return self.of.bounds(order)

    def rules(self, space: Space, conjunction: Conjunction) -> Iterable[Rule]:
        return self.of.rules(space, conjunction)

    def colors_in(self, space: Space) -> range:
        if self.color > (space.values.colors or 0):
            raise InputError(
                f"a constraint is for color {self.color}, so `colors` must be at least that"
            )
        return range(self.color - 1, self.color)

    def fields(self) -> dict[str, object]:
        return {"color": self.color, "of": self.of.kind, **self.of.fields()}

    def identifying_fields(self) -> dict[str, object]:
        return {"color": self.color, "of": self.of.identity()}
