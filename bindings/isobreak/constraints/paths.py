"""Connectivity and diameter. A graph that is not connected has an infinite diameter."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from isobreak.constraints.clausal import Clausal
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.model.constraints import Bound, Conjunction, Constraint, Rule
from isobreak.model.kinds import Layout
from isobreak.model.spaces import Space

Pairs = dict[frozenset[int], int]


@dataclass(frozen=True)
class Connectivity(Constraint):
    kind = "connectivity"
    at_least: int
    name = "`connectivity` above 1"

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("degree", self.at_least)
        yield Bound("diameter", 0, order - 1)

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        yield Rule("connectivity", (self.at_least,))


@dataclass(frozen=True)
class Diameter(Clausal):
    kind = "diameter"
    at_least: int
    at_most: int | None

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("diameter", self.at_least, self.at_most)
        if self.at_most is not None:
            yield Bound("edges", order - 1)

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        order, at_most = space.order, self.at_most
        if at_most is not None and at_most < order - 1:
            yield Rule("diameter_at_most", (at_most,))
        elif at_most is not None:
            yield Rule("connectivity", (1,))
        if self.at_least > 1:
            yield Rule("diameter_at_least", (min(self.at_least, order),))

    def size(self, order: int, layout: Layout) -> Size:
        radii = (self.at_least - 1, self.at_most or 0)
        steps = sum(2 * min(radius, order).bit_length() - 2 for radius in radii if radius > 0)
        return Size.of(3 * order**3 * steps + order**2)

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        if self.at_most is not None:
            builder.clauses += [(x,) for x in _within(builder, order, self.at_most).values()]
        if self.at_least > 0:
            near = _within(builder, order, self.at_least - 1)
            builder.clauses.append(tuple(-x for x in near.values()))
        if self.at_most is not None and self.at_most < 0:
            builder.clauses.append(())


CONNECTED = Diameter(0, 2**31)


def _within(builder: ClauseBuilder, order: int, radius: int) -> Pairs:
    """For each pair, a literal that says that it is at most so far apart."""
    pairs = list(combinations(range(1, order + 1), 2))
    if radius < 1:
        return {frozenset(pair): builder.false() for pair in pairs}
    near = edges = {frozenset(pair): builder.between(*pair) for pair in pairs}
    if radius >= order - 1:  # then any larger radius says the same, and doubling reaches one
        radius = 1 << max(order - 2, 0).bit_length()
    for digit in f"{radius:b}"[1:]:
        near = _joined(builder, order, near, near)
        near = _joined(builder, order, near, edges) if digit == "1" else near
    return near


def _joined(builder: ClauseBuilder, order: int, longer: Pairs, shorter: Pairs) -> Pairs:
    """As `_within` for the sum of two radii, from its results for each.

    Paths are written from both ends, so that the symmetry of the clauses can be proved.
    """
    joined = {}
    for pair, already in longer.items():
        i, j = sorted(pair)
        ways = dict.fromkeys(
            frozenset((longer[frozenset((start, v))], shorter[frozenset((v, end))]))
            for start, end in ((i, j), (j, i))
            for v in range(1, order + 1)
            if v not in pair
        )
        through = (builder.conjunction(sorted(way)) for way in ways)
        joined[pair] = -builder.conjunction([-x for x in (already, *through)])
    return joined
