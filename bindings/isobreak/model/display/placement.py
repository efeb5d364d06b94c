"""Where the vertices of a graph go, inside the circle of radius 1.

networkx's good placements need NumPy or SciPy, and a graph must draw itself without either. This is
stress majorization (Gansner, Koren and North), from a few seeded starts.
"""

import cmath
import math
import random
from collections.abc import Sequence
from itertools import combinations

Edges = Sequence[tuple[int, int]]
"""With the vertices from 0."""

_STARTS, _SWEEPS, _PUSHES = 10, 50, 15
_MOST_WORK = 10_000  # pairs of vertices, over all starts
_MOST_EDGES_PER_VERTEX = 2.6  # a denser graph is clearest on a circle


def on_circle(order: int) -> list[complex]:
    """Clockwise from the top, as y runs downwards."""
    return [-1j * cmath.rect(order > 1, 2 * math.pi * v / order) for v in range(order)]


def places(order: int, edges: Edges, vertex_radius: float) -> list[complex]:
    edges = sorted({(min(edge), max(edge)) for edge in edges})
    starts = min(_STARTS, _MOST_WORK // order**2)
    crowded = len(edges) >= min(_MOST_EDGES_PER_VERTEX * order, math.comb(order, 2))
    if crowded or not edges or not starts:
        return on_circle(order)
    distances = _distances(order, edges)
    tried = (_relaxed(distances, random.Random(seed)) for seed in range(starts))
    clear = [each for each in tried if _make_room(each, edges, vertex_radius)]
    return min([*clear, on_circle(order)], key=lambda each: _crossings(each, edges))


def _distances(order: int, edges: Edges) -> list[list[float]]:
    """Long ones are shrunk, which leaves more room for the edges. Components keep close too."""
    far = [[order * (u != v) for v in range(order)] for u in range(order)]
    for u, v in edges:
        far[u][v] = far[v][u] = 1
    for via, onward in enumerate(far):
        for row in far:
            row[:] = map(min, row, (row[via] + x for x in onward))
    apart = max(2, *(x for row in far for x in row if x < order))
    return [[min(x, apart) ** 0.8 for x in row] for row in far]


def _relaxed(distances: list[list[float]], rng: random.Random) -> list[complex]:
    points = [complex(rng.random(), rng.random()) for _ in distances]
    for _ in range(_SWEEPS):
        for v, row in enumerate(distances):
            own = points[v]
            others = [(p, d) for p, d in zip(points, row, strict=True) if d and p != own]
            wishes = sum((p + d * (own - p) / abs(own - p)) / d**2 for p, d in others)
            points[v] = wishes / sum(1 / d**2 for _, d in others)
    return _fitted(points)


def _fitted(points: list[complex]) -> list[complex]:
    center = sum(points) / len(points)
    radius = max(abs(p - center) for p in points)
    return [(p - center) / radius for p in points]


def _make_room(points: list[complex], edges: Edges, radius: float) -> bool:
    """A vertex on top of an edge would suggest edges that are not there, so it is pushed off."""
    for _ in range(_PUSHES):
        tightest = math.inf
        for w, own in enumerate(points):
            near = [(p, 3 * radius) for v, p in enumerate(points) if v != w]
            for start, end in ((points[u], points[v]) for u, v in edges if w not in (u, v)):
                along = min(max(((own - start) / (end - start)).real, 0), 1)
                near.append((start + along * (end - start), 1.5 * radius))
            for p, wanted in near:
                tightest = min(tightest, (gap := abs(own - p)) / wanted)
                if gap < wanted:
                    points[w] += (wanted - gap) / 2 * ((own - p) / gap if gap else 1j)
        if tightest > 0.85:
            return True
        points[:] = _fitted(points)
    return False


def _crossings(points: list[complex], edges: Edges) -> int:
    def separates(edge: tuple[int, int], other: tuple[int, int]) -> bool:
        start, step = points[edge[0]], points[edge[1]] - points[edge[0]]
        first, second = (((points[v] - start) / step).imag for v in other)
        return first * second < -1e-12

    return sum(separates(a, b) and separates(b, a) for a, b in combinations(edges, 2))
