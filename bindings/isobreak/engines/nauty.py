"""nauty, through pynauty. Vertices count from 0, and cells are sets that hold them all."""

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from types import SimpleNamespace
from typing import NamedTuple

from isobreak.engines.kernel import shape
from isobreak.model.kinds import Kind
from isobreak.model.spaces import Space

Cells = list[set[int]]


class Group(NamedTuple):
    generators: list[list[int]]
    log_size: float
    """nauty gives the size as a float, which is not exact."""
    orbits: list[int]
    """For each vertex, the smallest in its orbit."""


class Recolorable:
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
    return Recolorable(sum(map(len, sets)), edges, directed).certificate(sets)


def canonical_lines(lines: Sequence[str], space: Space) -> list[str]:
    """Each solution in nauty's form. The parts stay."""
    from pynauty.nautywrap import graph_canonlab  # type: ignore[import-untyped]

    from isobreak import _kernel

    own = shape(space.layout.searched, space.order)
    places = [v - 1 for part in space.partition.parts for v in part]
    slots = sorted(range(space.order), key=places.__getitem__)
    in_place = slots == sorted(slots)
    found = []
    for line, graph in zip(lines, _bare_graphs(lines, space), strict=True):
        old = graph_canonlab(graph)
        found.append(_kernel.renamed(own, line, old if in_place else [old[at] for at in slots]))
    return found


def automorphisms(lines: Iterable[str], space: Space) -> list[float]:
    """How many each solution has that keep the parts. Large numbers are rounded."""
    from pynauty.nautywrap import graph_autgrp

    groups = (graph_autgrp(graph) for graph in _bare_graphs(lines, space))
    return [mantissa * 10.0**exponent for _, mantissa, exponent, *_ in groups]


def _bare_graphs(lines: Iterable[str], space: Space) -> Iterator[SimpleNamespace]:
    """One object, changed for each line. Edges have no colors.

    The kernel reads the lines, and pynauty's checks are skipped: in Python, those take many times
    as long as nauty does.
    """
    from isobreak import _kernel

    layout, parts = space.layout.searched, space.partition.parts
    own = shape(layout, space.order)
    graph = SimpleNamespace(
        number_of_vertices=space.order,
        directed=layout.kind is Kind.DIGRAPH,
        vertex_coloring=[{v - 1 for v in part} for part in parts] if len(parts) > 1 else [],
    )
    for line in lines:
        graph.adjacency_dict = _kernel.neighbours(own, line)
        yield graph
