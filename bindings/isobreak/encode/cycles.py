"""Clauses against short cycles, through variables for paths.

A shortest cycle has no shortcut. So if it is even, two shortest paths join its opposite vertices,
and if it is odd, both ends of an edge are equally far from the opposite vertex.
"""

from collections.abc import Sequence
from itertools import combinations, permutations
from math import comb

from isobreak.encode.builder import ClauseBuilder
from isobreak.model.edges import edges

Pairs = dict[tuple[int, int], int]
"""A variable for each pair of vertices, under both (u, v) and (v, u)."""


def estimate_clauses(order: int, girth: int) -> int:
    return 15 * comb(order, 3) * max(0, girth - 4) + comb(order, 3) * (girth > 3)


def forbid_short_cycles(builder: ClauseBuilder, order: int, girth: int) -> None:
    vertices = range(1, order + 1)
    edge = _both_ways(dict(zip(edges(order), builder.edge_variables, strict=True)))
    apart: list[Pairs] = [{}, edge]  # by the distance of the pair
    for length in range(3, girth):
        last = apart[-1]
        if length == 3:
            builder.clauses += [
                (-edge[u, v], -edge[u, w], -edge[v, w]) for u, v, w in combinations(vertices, 3)
            ]
        elif length % 2:
            builder.clauses += [
                (-last[u, v], -last[u, w], -edge[v, w])
                for u, v, w in permutations(vertices, 3)
                if v < w
            ]
        else:
            further = {}
            for u, v in combinations(vertices, 2):
                # A step from the last distance can also lead back to the one before.
                onward = [-apart[-2][u, v]] if length > 4 else []
                paths = [[last[u, w], edge[w, v], *onward] for w in vertices if w not in (u, v)]
                further[u, v] = _only_path(builder, paths)
            apart.append(_both_ways(further))


def _only_path(builder: ClauseBuilder, paths: Sequence[Sequence[int]]) -> int:
    """Allows at most one of the conjunctions. The result is true exactly if one holds."""
    earlier: tuple[int, ...] = ()
    for path in paths:
        absent = [-literal for literal in path]
        found = builder.fresh()
        builder.clauses.append((*absent, found))
        builder.clauses += [(-found, *earlier, literal) for literal in path]
        if earlier:
            builder.clauses += [(-earlier[0], found), (-earlier[0], *absent)]
        earlier = (found,)
    return earlier[0]


def _both_ways(pairs: Pairs) -> Pairs:
    return pairs | {(v, u): variable for (u, v), variable in pairs.items()}
