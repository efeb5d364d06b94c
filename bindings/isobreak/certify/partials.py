"""Plain algorithms on partial graphs. A graph has a bit mask for each vertex, from 0."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

Rows = Sequence[int]


class Partial(NamedTuple):
    edges: Rows
    absent: Rows

    @property
    def largest(self) -> Rows:
        """With every edge that is not known to be absent."""
        everyone = (1 << len(self.absent)) - 1
        return [everyone & ~row & ~(1 << v) for v, row in enumerate(self.absent)]


def members(mask: int) -> Iterator[int]:
    while mask:
        yield (mask & -mask).bit_length() - 1
        mask &= mask - 1


def distances(graph: Rows, root: int) -> dict[int, int]:
    found, due = {root: 0}, [root]
    seen = 1 << root
    for v in due:
        for w in members(graph[v] & ~seen):
            found[w] = found[v] + 1
            due.append(w)
        seen |= graph[v]
    return found


def diameter(graph: Rows) -> float:
    if len(distances(graph, 0)) < len(graph):
        return math.inf
    return max(max(distances(graph, root).values()) for root in range(len(graph)))


def has_cycle_below(graph: Rows, length: int) -> bool:
    """A shortest cycle is an edge, and a shortest path between its ends without it."""
    for u, row in enumerate(graph):
        for v in members(row >> u << u):
            without = [*graph]
            without[u], without[v] = row ^ 1 << v, graph[v] ^ 1 << u
            if distances(without, u).get(v, math.inf) + 1 < length:
                return True
    return False


def has_clique(graph: Rows, size: int, among: int) -> bool:
    return size <= 0 or (
        among.bit_count() >= size
        and any(has_clique(graph, size - 1, among >> v << v & graph[v]) for v in members(among))
    )


def has_copy(graph: Partial, shape: Rows, induced: bool, images: tuple[int, ...] = ()) -> bool:
    """`images` has those of the shape's first vertices."""
    own = len(images)
    if own == len(shape):
        return True
    choices = (1 << len(graph.edges)) - 1
    for earlier, image in enumerate(images):
        if shape[own] >> earlier & 1:
            choices &= graph.edges[image]
        else:
            choices &= graph.absent[image] if induced else ~(1 << image)
    able = (v for v in members(choices) if graph.edges[v].bit_count() >= shape[own].bit_count())
    return any(has_copy(graph, shape, induced, (*images, v)) for v in able)


def is_colorable(graph: Rows, colors: int, classes: tuple[int, ...] = ()) -> bool:
    """`classes` has the vertices of each color so far."""
    left = list(members((1 << len(graph)) - 1 - sum(classes)))
    if not left:
        return True
    v = max(left, key=lambda v: (sum(bool(graph[v] & x) for x in classes), graph[v].bit_count()))
    options = (*classes, 0) if len(classes) < colors else classes
    return any(
        is_colorable(graph, colors, (*classes[:at], each | 1 << v, *classes[at + 1 :]))
        for at, each in enumerate(options)
        if not each & graph[v]
    )
