"""The group of a symmetry graph, and its stabilizers. Vertices count from 0 here."""

import weakref
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from isobreak.engines.nauty import Cells, Group, Recolorable
from isobreak.errors import EngineError, InputError
from isobreak.model.systems import SymmetryGraph
from isobreak.monitor import Monitor
from isobreak.runner.local import Processes

_QUICK_VERTICES = 2000


@dataclass(frozen=True)
class _Ask:
    order: int
    edges: list[tuple[int, int]]

    def __call__(self, question: tuple[str, Cells], _monitor: Monitor) -> list[Any]:
        return list(getattr(self._graph, question[0])(question[1]))

    @cached_property
    def _graph(self) -> Recolorable:
        return Recolorable(self.order, self.edges)


class _Apart:
    """A call on a large graph can take minutes, and only a process can be ended during one."""

    def __init__(self, order: int, edges: list[tuple[int, int]], monitor: Monitor) -> None:
        self._process = Processes(_Ask(order, edges), 1)
        self._monitor = monitor
        weakref.finalize(self, self._process.close)

    def group(self, cells: Cells) -> Group:
        return Group(*self._ask("group", cells))

    def canonical_order(self, cells: Cells) -> list[int]:
        return self._ask("canonical_order", cells)

    def _ask(self, method: str, cells: Cells) -> list[Any]:
        self._process.submit(0, (method, cells))
        while not (outcomes := self._process.finished()):
            self._monitor.pulse()
        if outcomes[0].result is None:
            raise EngineError(f"nauty failed: {outcomes[0].failure}")
        return outcomes[0].result


Askable = Recolorable | _Apart


class Symmetries:
    def __init__(
        self, colors: Sequence[int], edges: Iterable[tuple[int, int]], monitor: Monitor
    ) -> None:
        """Takes the edges as a `SymmetryGraph` has them."""
        self._colors = colors
        pairs = [(u - 1, v - 1) for u, v in edges]
        self.graph: Askable = (
            Recolorable(len(colors), pairs)
            if len(colors) <= _QUICK_VERTICES
            else _Apart(len(colors), pairs, monitor)
        )

    def stabilizer(self, *sets: Iterable[int]) -> Group:
        """Of each of these disjoint sets. The paper marks a set by edges; a color does as well."""
        marks = {vertex: index for index, each in enumerate(sets) for vertex in each}
        keys = ((color, marks.get(vertex, -1)) for vertex, color in enumerate(self._colors))
        return self.graph.group(cells_by(keys))

    def pointwise_stabilizer(self, vertices: Iterable[int]) -> Group:
        return self.stabilizer(*([vertex] for vertex in vertices))


def cells_by(keys: Iterable[Hashable]) -> list[set[int]]:
    """The vertices with equal keys."""
    cells: dict[Hashable, set[int]] = defaultdict(set)
    for vertex, key in enumerate(keys):
        cells[key].add(vertex)
    return list(cells.values())


def transversal(group: Group, vertices: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """For each place that the group can take the last vertex to, the images of all of them."""
    reached, seen = [tuple(vertices)], {vertices[-1]}
    for images in reached:
        yield images
        for generator in group.generators:
            if generator[images[-1]] not in seen:
                seen.add(generator[images[-1]])
                reached.append(tuple(map(generator.__getitem__, images)))


def check_graph(graph: SymmetryGraph, group: Group) -> None:
    """The group must permute the variables among themselves, and leave each value alone."""
    for generator in group.generators:
        for vertex, name in graph.values.items():
            if (image := generator[vertex - 1] + 1) != vertex:
                raise InputError(
                    f"a symmetry moves the value {name} from vertex {vertex} to {image}; give "
                    "each value a color of its own"
                )
        for vertex, name in graph.variables.items():
            if (image := generator[vertex - 1] + 1) not in graph.variables:
                raise InputError(
                    f"the variables are no union of orbits: a symmetry takes the variable {name} "
                    f"at vertex {vertex} to vertex {image}, which is no variable"
                )
