"""Bounds on the chromatic number."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from isobreak.constraints.clausal import Clausal
from isobreak.constraints.subgraphs import NoUniformSet
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.model.constraints import Bound, Conjunction, Constraint, Rule
from isobreak.model.edges import edge_count
from isobreak.model.kinds import Layout
from isobreak.model.spaces import Space


@dataclass(frozen=True)
class Colorable(Clausal):
    kind = "colorable"
    colors: int

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("chromatic", 0, self.colors)

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        if self.colors < space.order:
            # A larger clique needs more colors, and that rule prunes sooner: at each edge.
            yield from NoUniformSet(self.colors + 1, True).rules(space, conjunction)
            yield Rule("colorable", (self.colors, True))

    def size(self, order: int, layout: Layout) -> Size:
        return Size.of(edge_count(order) * min(self.colors, order))

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        if self.colors >= order:
            return
        has = {v: [builder.fresh() for _ in range(self.colors)] for v in range(1, order + 1)}
        builder.clauses += map(tuple, has.values())
        for i, j in combinations(has, 2):
            alike = zip(has[i], has[j], strict=True)
            builder.clauses += [(-builder.between(i, j), -x, -y) for x, y in alike]


@dataclass(frozen=True)
class NotColorable(Constraint):
    kind = "not-colorable"
    colors: int
    """At least 2."""
    name = "`chromatic` with a lower bound above 2"

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("chromatic", self.colors + 1)

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        yield Rule("colorable", (self.colors, False))
