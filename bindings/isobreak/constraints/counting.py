"""Degrees, edges and common neighbours."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from isobreak.constraints.clausal import Clausal
from isobreak.encode import counters, unary
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.model.constraints import IMPOSSIBLE, Bound, Conjunction, Rule
from isobreak.model.edges import edge_count
from isobreak.model.spaces import Space


@dataclass(frozen=True)
class Degrees(Clausal):
    kind = "degrees"
    at_least: int
    at_most: int | None

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("degree", self.at_least, self.at_most)

    def size(self, order: int) -> Size:
        return Size.of(order * counters.clauses(order - 1, self.at_least, self.at_most))

    def reserved(self, order: int) -> int:
        return order * counters.helpers(order - 1, self.at_least, self.at_most)

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        vertices = range(1, order + 1)
        for i in vertices:
            own = [builder.between(i, j) for j in vertices if j != i]
            counters.require(builder, own, self.at_least, self.at_most)


@dataclass(frozen=True)
class Edges(Clausal):
    kind = "edges"
    at_least: int
    at_most: int | None

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("edges", self.at_least, self.at_most)

    def size(self, order: int) -> Size:
        return Size.of(counters.clauses(edge_count(order), self.at_least, self.at_most))

    def reserved(self, order: int) -> int:
        return counters.helpers(edge_count(order), self.at_least, self.at_most)

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        every = [builder.between(*pair) for pair in combinations(range(1, order + 1), 2)]
        counters.require(builder, every, self.at_least, self.at_most)


@dataclass(frozen=True)
class StronglyRegular(Clausal):
    kind = "strongly-regular"
    degree: int
    if_adjacent: int
    if_not: int

    def bounds(self, order: int) -> Iterator[Bound]:
        degree = self.degree
        yield Bound("degree", degree, degree)
        # Both sides count the edges from a vertex's neighbours to the vertices beyond them.
        if degree * (degree - 1 - self.if_adjacent) != (order - 1 - degree) * self.if_not:
            yield IMPOSSIBLE

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        yield Rule("common_neighbours", self._wanted(space.order))

    def size(self, order: int) -> Size:
        each = 3 * order + unary.estimate_clauses(order, max(self._wanted(order)) + 1)
        return Size.of(edge_count(order) * each) + Degrees(self.degree, self.degree).size(order)

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        Degrees(self.degree, self.degree).encode(builder, order)
        wanted = self._wanted(order)
        for i, j in combinations(range(1, order + 1), 2):
            edge, shared = builder.between(i, j), common_neighbours(builder, order, i, j)
            count = unary.count(builder, shared, max(wanted) + 1)
            for value, unless in zip(wanted, (-edge, edge), strict=True):
                unary.at_least(builder, count, value, [unless])
                unary.at_most(builder, count, value, [unless])

    def _wanted(self, order: int) -> tuple[int, int]:
        return min(self.if_adjacent, order), min(self.if_not, order)


def common_neighbours(builder: ClauseBuilder, order: int, i: int, j: int) -> list[int]:
    others = (v for v in range(1, order + 1) if v not in (i, j))
    return [builder.conjunction([builder.between(i, v), builder.between(j, v)]) for v in others]
