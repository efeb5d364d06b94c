"""Forbidden subgraphs, among them cliques, independent sets and short cycles."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from math import comb, exp, factorial, lgamma
from typing import ClassVar

from isobreak.constraints.clausal import Clausal
from isobreak.encode import cycles
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.engines import nauty
from isobreak.model.constraints import IMPOSSIBLE, Bound, Conjunction, Rule
from isobreak.model.kinds import Layout
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

Pair = tuple[int, int]

_HUGE = 100  # caps the logarithm of a number of copies, which could overflow a float
_COPIES_PER_POLL = 500


@dataclass(frozen=True)
class NoUniformSet(Clausal):
    kind = "no-uniform-set"
    vertices: int
    adjacent: bool
    """A clique, or else an independent set."""

    def bounds(self, order: int) -> Iterator[Bound]:
        if self.vertices == 1:
            yield IMPOSSIBLE

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        if self.vertices <= space.order:
            yield Rule("no_uniform_set", (self.adjacent, self.vertices))

    def size(self, order: int, layout: Layout) -> Size:
        return Size.of_cliques(order, self.vertices)

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        vertices, sign = range(1, order + 1), -1 if self.adjacent else 1
        literal = {pair: sign * builder.between(*pair) for pair in combinations(vertices, 2)}
        builder.extend(
            tuple(map(literal.__getitem__, combinations(chosen, 2)))
            for chosen in combinations(vertices, min(self.vertices, order + 1))
        )


@dataclass(frozen=True)
class NoSubgraph(Clausal):
    kind = "no-subgraph"
    vertices: int
    edges: tuple[Pair, ...]
    """Sorted, with the vertices from 0."""
    induced: bool = False
    among_edges: ClassVar[bool] = True

    def bounds(self, order: int) -> Iterator[Bound]:
        if self.vertices <= order and not self._pairs():
            yield IMPOSSIBLE

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        if self.vertices > space.order:
            return
        shape = self if self.induced else self._without_isolated()
        size, edges = shape.vertices, shape.edges
        if len(edges) in (0, comb(size, 2)):
            yield from NoUniformSet(size, bool(edges) == self.among_edges).rules(space, conjunction)
            return
        rows = [sum(1 << (i + j - v) for i, j in edges if v in (i, j)) for v in range(size)]
        others = [((1 << size) - 1 - (1 << v) - row) * shape.induced for v, row in enumerate(rows)]
        anywhere = [(1 << space.order) - 1] * size
        demands = (others, rows) if self.among_edges else (rows, others)
        yield Rule("no_subgraph", (list(zip(*demands, anywhere, strict=True)), shape._starts()))

    def size(self, order: int, layout: Layout) -> Size:
        if self.vertices > order:
            return Size()
        group = nauty.Recolorable(self.vertices, self.edges).group([set(range(self.vertices))])
        copies = round(exp(min(lgamma(self.vertices + 1) - group.log_size, _HUGE)))
        return Size.of(comb(order, self.vertices) * copies, len(self._pairs()))

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        if self.vertices <= order:
            builder.extend(self._clauses(builder, order))

    def _clauses(self, builder: ClauseBuilder, order: int) -> Iterator[tuple[int, ...]]:
        copies, vertices = self._copies(builder.monitor), range(1, order + 1)
        sign = 1 if self.among_edges else -1
        edge = {pair: sign * builder.between(*pair) for pair in combinations(vertices, 2)}
        for chosen in combinations(vertices, self.vertices):
            variables = [edge[pair] for pair in combinations(chosen, 2)]
            for copy in copies:
                if self.induced:
                    clause = variables.copy()
                    for at in copy:
                        clause[at] = -clause[at]
                    yield tuple(clause)
                else:
                    yield tuple([-variables[at] for at in copy])

    def _pairs(self) -> list[Pair]:
        """The pairs that a copy must match."""
        return list(combinations(range(self.vertices), 2) if self.induced else self.edges)

    def _without_isolated(self) -> "NoSubgraph":
        new = {v: at for at, v in enumerate(sorted({v for edge in self.edges for v in edge}))}
        return replace(
            self, vertices=len(new), edges=tuple((new[i], new[j]) for i, j in self.edges)
        )

    def _starts(self) -> list[Pair]:
        """One ordered pair of each orbit of the symmetries."""
        group = nauty.Recolorable(self.vertices, self.edges).group([set(range(self.vertices))])
        pairs = (each for i, j in self._pairs() for each in ((i, j), (j, i)))
        return first_of_each_orbit(pairs, group.generators)

    def _copies(self, monitor: Monitor) -> list[tuple[int, ...]]:
        """Every renaming, as the places of its edges. A swap and a rotation lead to them all."""
        size, pairs = self.vertices, list(combinations(range(self.vertices), 2))
        place = {frozenset(pair): at for at, pair in enumerate(pairs)}
        moves = [
            [place[frozenset((image[i], image[j]))] for i, j in pairs]
            for image in ([1, 0, *range(2, size)], [*range(1, size), 0])
        ]
        copies = [tuple(sorted(place[frozenset(edge)] for edge in self.edges))]
        seen = set(copies)
        for number, copy in enumerate(copies, 1):
            if not number % _COPIES_PER_POLL:
                monitor.pulse()
            for move in moves:
                if (moved := tuple(sorted([move[at] for at in copy]))) not in seen:
                    seen.add(moved)
                    copies.append(moved)
        return sorted(copies, reverse=True)


@dataclass(frozen=True)
class NoAbsentSubgraph(NoSubgraph):
    """The same for the complement."""

    kind, among_edges = "no-absent-subgraph", False


def first_of_each_orbit(pairs: Iterable[Pair], generators: Sequence[Sequence[int]]) -> list[Pair]:
    firsts: list[Pair] = []
    seen: set[Pair] = set()
    for first in pairs:
        if first not in seen:
            firsts.append(first)
            latest = {first}
            while latest:
                seen |= latest
                latest = {(image[i], image[j]) for i, j in latest for image in generators} - seen
    return firsts


@dataclass(frozen=True)
class Girth(Clausal):
    kind = "girth"
    at_least: int

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        for length in self._lengths(space.order):
            yield from _cycle(length).rules(space, conjunction)

    def size(self, order: int, layout: Layout) -> Size:
        plain = self._plain_size(order)
        return plain if plain.fits else Size.of(cycles.estimate_clauses(order, self._capped(order)))

    def encode(self, builder: ClauseBuilder, order: int) -> None:
        """A clause for each cycle, unless they are too many."""
        if not self._plain_size(order).fits:
            cycles.forbid_short_cycles(builder, order, self._capped(order))
            return
        for length in self._lengths(order):
            _cycle(length).encode(builder, order)

    def _capped(self, order: int) -> int:
        return min(self.at_least, order + 1)

    def _lengths(self, order: int) -> range:
        return range(3, self._capped(order))

    def _plain_size(self, order: int) -> Size:
        each = (Size.of(comb(order, k) * factorial(k - 1) // 2, k) for k in self._lengths(order))
        return sum(each, Size())


def _cycle(length: int) -> NoSubgraph:
    return NoSubgraph(
        length, tuple(sorted([(0, length - 1), *((v, v + 1) for v in range(length - 1))]))
    )
