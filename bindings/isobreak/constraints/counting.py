"""Degrees, sums, edges and common neighbours."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from isobreak.constraints.clausal import Clausal
from isobreak.encode import cardinality, unary
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.model.constraints import IMPOSSIBLE, Bound, Conjunction, Rule
from isobreak.model.edges import edge_count
from isobreak.model.kinds import Kind, Layout
from isobreak.model.spaces import Space


@dataclass(frozen=True)
class Degrees(Clausal):
    kind = "degrees"
    has_rules = True  # those of its bounds
    at_least: int
    at_most: int | None

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("degree", self.at_least, self.at_most)

    def size(self, order: int, layout: Layout) -> Size:
        return Size.of(order * cardinality.clauses(order - 1, self.at_least, self.at_most))

    def reserved(self, order: int) -> int:
        return order * cardinality.helpers(order - 1, self.at_least, self.at_most)

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        vertices = range(1, order + 1)
        for i in vertices:
            own = [builder.between(i, j) for j in vertices if j != i]
            cardinality.require(builder, own, self.at_least, self.at_most)


@dataclass(frozen=True)
class Sums(Clausal):
    """Bounds the sum of each row or column. In a digraph these are the out- and in-degrees."""

    kind = "sums"
    has_rules = True  # those of its bounds
    of_columns: bool
    at_least: int
    at_most: int | None

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("in" if self.of_columns else "out", self.at_least, self.at_most)

    def size(self, order: int, layout: Layout) -> Size:
        lines, others = map(len, self._sides(order, layout))
        return Size.of(lines * cardinality.clauses(others, self.at_least, self.at_most))

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        lines, others = self._sides(order, builder.layout)
        for v in lines:
            pairs = ((w, v) if self.of_columns else (v, w) for w in others if w != v)
            own = [builder.between(*pair) for pair in pairs]
            cardinality.require(builder, own, self.at_least, self.at_most)

    def _sides(self, order: int, layout: Layout) -> tuple[range, range]:
        rows, columns = layout.tails(order), layout.heads(order)
        return (columns, rows) if self.of_columns else (rows, columns)


@dataclass(frozen=True)
class Edges(Clausal):
    kind = "edges"
    has_rules = True  # those of its bounds
    at_least: int
    at_most: int | None

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("edges", self.at_least, self.at_most)

    def size(self, order: int, layout: Layout) -> Size:
        return Size.of(cardinality.clauses(layout.count(order), self.at_least, self.at_most))

    def reserved(self, order: int) -> int:
        return cardinality.helpers(edge_count(order), self.at_least, self.at_most)

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        every = [builder.between(*pair) for pair in sorted(builder.layout.cells(order))]
        if builder.layout.kind is not Kind.TOURNAMENT:
            cardinality.require(builder, every, self.at_least, self.at_most)
        elif len(every) < self.at_least or (self.at_most is not None and len(every) > self.at_most):
            builder.clauses.append(())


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

    def size(self, order: int, layout: Layout) -> Size:
        each = 3 * order + unary.estimate_clauses(order, max(self._wanted(order)) + 1)
        return Size.of(edge_count(order) * each) + Degrees(self.degree, self.degree).size(
            order, layout
        )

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
