"""The constraints on arcs, and the forbidden subgraphs of a digraph or a matrix."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import permutations, product
from math import perm, prod

from isobreak.constraints.clausal import Clausal
from isobreak.constraints.subgraphs import first_of_each_orbit
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.engines import nauty
from isobreak.model.constraints import Bound, Conjunction, Constraint, Rule
from isobreak.model.kinds import Layout
from isobreak.model.spaces import Space

Pair = tuple[int, int]

_PLACES_PER_POLL = 1000


@dataclass(frozen=True)
class StronglyConnected(Constraint):
    kind = "strongly-connected"

    def bounds(self, order: int) -> Iterator[Bound]:
        if order > 1:
            yield from (Bound("out", 1), Bound("in", 1))

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        yield Rule("strongly_connected")


@dataclass(frozen=True)
class Acyclic(Clausal):
    kind = "acyclic"

    def bounds(self, order: int) -> Iterator[Bound]:
        yield Bound("smallest", 0, 0)  # there is a source, and a sink

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        yield Rule("acyclic")

    def size(self, order: int, layout: Layout) -> Size:
        return Size.of(order**3)

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        vertices = range(1, order + 1)
        path = {pair: builder.fresh() for pair in permutations(vertices, 2)}
        for (i, j), reached in path.items():
            builder.clauses += [
                (-builder.between(i, j), reached),
                (-reached, -builder.between(j, i)),
            ]
            onward = (k for k in vertices if k not in (i, j))
            builder.clauses += [(-reached, -builder.between(j, k), path[i, k]) for k in onward]


@dataclass(frozen=True)
class NoCopy(Clausal):
    """Forbids a digraph or a matrix, whose vertices count from 0.

    The entries that *matter* are its 1s, and if `induced` also its 0s. There is at least one.
    """

    kind = "no-copy"
    vertices: int
    rows: int | None
    """The number of rows of a matrix. They are its first vertices."""
    arcs: tuple[Pair, ...]
    induced: bool
    """The entries that are 0 must be so in the copy too."""

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        hosts = self._hosts(space.order, space.layout)
        if any(len(own) > len(host) for own, host in hosts):
            return
        # A vertex with no entry that matters can be mapped anywhere, so it is left out.
        values = self._values()
        new = {v: at for at, v in enumerate(sorted({v for pair in values for v in pair}))}
        masks = {v: [0, 0, sum(1 << x - 1 for x in host)] for own, host in hosts for v in own}
        for (i, j), value in values.items():
            masks[i][value] |= 1 << new[j]
        starts = [(new[i], new[j]) for i, j in self._starts([set(own) for own, _ in hosts])]
        yield Rule("no_subgraph", ([tuple(masks[v]) for v in new], starts))

    def size(self, order: int, layout: Layout) -> Size:
        places = prod(perm(len(host), len(own)) for own, host in self._hosts(order, layout))
        return Size.of(places, len(self._values()))

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        values = self._values().items()
        clauses: dict[tuple[int, ...], None] = {}
        places = (permutations(host, len(own)) for own, host in self._hosts(order, builder.layout))
        for number, images in enumerate(product(*places), 1):
            if not number % _PLACES_PER_POLL:
                builder.monitor.pulse()
            at = sum(images, ())
            clause = {builder.between(at[i], at[j]) * (-1 if on else 1) for (i, j), on in values}
            clauses[tuple(sorted(clause))] = None
        builder.clauses += clauses

    def _hosts(self, order: int, layout: Layout) -> list[tuple[range, range]]:
        """Its vertices in groups, each with those that they can be mapped to."""
        if self.rows is None:
            return [(range(self.vertices), layout.tails(order))]
        columns = range(self.rows, self.vertices)
        return [(range(self.rows), layout.tails(order)), (columns, layout.heads(order))]

    def _values(self) -> dict[Pair, int]:
        """The value of each entry that matters."""
        tails, heads = range(self.rows or self.vertices), range(self.rows or 0, self.vertices)
        every = ((i, j) for i, j in product(tails, heads) if i != j and self.induced)
        return dict.fromkeys(every, 0) | dict.fromkeys(self.arcs, 1)

    def _starts(self, groups: list[set[int]]) -> list[Pair]:
        """One entry of each orbit of the symmetries."""
        graph = nauty.Recolorable(self.vertices, self.arcs, directed=True)
        return first_of_each_orbit(self._values(), graph.group(groups).generators)
