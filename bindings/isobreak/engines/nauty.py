"""nauty, through pynauty. Vertices count from 0, and cells are sets that hold them all."""

import math
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

Cells = list[set[int]]


class Group(NamedTuple):
    generators: list[list[int]]
    log_size: float
    """nauty gives the size as a float, which is not exact."""
    orbits: list[int]
    """For each vertex, the smallest in its orbit."""


class Colorable:
    """One graph under many colorings: building it costs more than asking nauty."""

    def __init__(
        self, order: int, edges: Iterable[tuple[int, int]], directed: bool = False
    ) -> None:
        import pynauty

        neighbours: dict[int, list[int]] = {}
        for i, j in edges:
            neighbours.setdefault(i, []).append(j)
        self._pynauty = pynauty
        self._graph = pynauty.Graph(order, directed, adjacency_dict=neighbours)

    def group(self, cells: Cells) -> Group:
        self._color(cells)
        generators, mantissa, exponent, orbits, _ = self._pynauty.autgrp(self._graph)
        return Group(generators, math.log(mantissa) + exponent * math.log(10), orbits)

    def canonical_order(self, cells: Cells) -> list[int]:
        self._color(cells)
        return list(self._pynauty.canon_label(self._graph))

    def certificate(self, cells: Cells) -> Hashable:
        """Equal for two graphs exactly if an isomorphism maps each cell onto its counterpart."""
        self._color(cells)
        # pynauty's own leaves the colors out.
        return tuple(map(len, cells)), self._pynauty.certificate(self._graph)

    def _color(self, cells: Cells) -> None:
        """`set_vertex_coloring` checks the cells, which takes as long as nauty does."""
        self._graph._vertex_coloring = cells if len(cells) > 1 else []


def certificate(
    cells: Sequence[Iterable[int]], edges: Iterable[tuple[int, int]], directed: bool = False
) -> Hashable:
    sets = [set(cell) for cell in cells]
    return Colorable(sum(map(len, sets)), edges, directed).certificate(sets)


def canonical_order(
    cells: Sequence[Iterable[int]], edges: Iterable[tuple[int, int]], directed: bool = False
) -> list[int]:
    sets = [set(cell) for cell in cells]
    return Colorable(sum(map(len, sets)), edges, directed).canonical_order(sets)
