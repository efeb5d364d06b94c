"""What a search ranges over: some cells, their values, and the renamings that count.

Code below the reader asks a space, and does not branch on its kind.
"""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import ClassVar, NamedTuple

from isobreak.model.colorings import Coloring
from isobreak.model.edges import edges
from isobreak.model.graphs import Graph
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation

Cell = tuple[int, int]


class Drawing(NamedTuple):
    """A simple graph for nauty, with its vertices from 0 in ordered groups."""

    groups: Sequence[Iterable[int]]
    edges: Iterable[tuple[int, int]]


@dataclass(frozen=True, slots=True)
class ByColumns:
    """Which cells there are, and their order. Another kind or order is a class like this."""

    def cells(self, order: int) -> list[Cell]:
        return edges(order)

    def cell_at(self, i: int, j: int) -> Cell:
        """The cell that holds this entry of the matrix."""
        return min(i, j), max(i, j)


@dataclass(frozen=True, slots=True)
class Edges:
    """The values of a cell, and how a solution is written: here an edge or none, in graph6."""

    width: ClassVar[int] = 1
    """The variables of a cell."""
    colors: ClassVar[None] = None

    def solution(self, truths: Sequence[int]) -> Graph:
        return Graph.from_edge_list(tuple(truths))

    def truths(self, line: str) -> Sequence[int]:
        return Graph(line).edge_list

    def describe(self, truths: Sequence[int]) -> str:
        graph = self.solution(truths)
        listed = " ".join(f"{i}-{j}" for i, j in graph.edges)
        return f"the graph {graph} (edges: {listed or 'none'})"

    def drawing(self, line: str, parts: Sequence[Iterable[int]]) -> Drawing:
        return Drawing(parts, ((i - 1, j - 1) for i, j in Graph(line).edges))


@dataclass(frozen=True, slots=True)
class Colors:
    """A variable for each color. With none of them true, the cell has color 0: no edge."""

    colors: int
    interchangeable: bool = False
    """Colorings that differ by renaming the colors are one class."""

    @property
    def width(self) -> int:
        return self.colors

    def solution(self, truths: Sequence[int]) -> Coloring:
        cells = (truths[at : at + self.colors] for at in range(0, len(truths), self.colors))
        return Coloring(tuple(cell.index(1) + 1 if 1 in cell else 0 for cell in cells))

    def truths(self, line: str) -> Sequence[int]:
        cells = Coloring.from_text(line).edge_list
        return [int(cell == color) for cell in cells for color in range(1, self.colors + 1)]

    def describe(self, truths: Sequence[int]) -> str:
        listed = " ".join(f"{i}-{j}:{color}" for i, j, color in self.solution(truths).edges)
        return f"the coloring ({listed or 'no edges'})"

    def drawing(self, line: str, parts: Sequence[Iterable[int]]) -> Drawing:
        """nauty has no edge colors, so each color gets a layer of its own.

        Each vertex is joined to its copy in every layer, and each layer to a vertex for its color.
        """
        coloring = Coloring.from_text(line)
        order = coloring.order
        copies = range(order, (self.colors + 1) * order)
        names = range(copies.stop, copies.stop + self.colors)
        frame = [edge for at in copies for edge in ((at, at % order), (at, names[at // order - 1]))]
        frame += ((c * order + i - 1, c * order + j - 1) for i, j, c in coloring.edges)
        colors = [names] if self.interchangeable else [range(name, name + 1) for name in names]
        return Drawing([*parts, copies, *colors], frame)


def solution_of(line: str) -> Graph | Coloring:
    return Coloring.from_text(line) if ":" in line else Graph(line)


@dataclass(frozen=True, slots=True)
class Space:
    """Cell number p has the variables (p - 1) * width + 1 to p * width."""

    partition: Partition
    values: Edges | Colors = Edges()
    layout: ByColumns = ByColumns()

    @property
    def order(self) -> int:
        return self.partition.order

    @property
    def variables(self) -> int:
        return len(_places(self.layout, self.order)) * self.values.width

    def truths_in(self, model: Sequence[int]) -> tuple[int, ...]:
        return tuple(int(literal > 0) for literal in model[: self.variables])

    def line(self, model: Sequence[int]) -> str:
        """A solution as it is printed."""
        return str(self.values.solution(self.truths_in(model)))

    def literals(self, line: str) -> list[int]:
        return [x if true else -x for x, true in enumerate(self.values.truths(line), 1)]

    def one_value_each(self) -> list[tuple[int, int]]:
        """The clauses that keep a cell from having two values."""
        width = self.values.width
        cells = (range(at, at + width) for at in range(1, self.variables + 1, width))
        return [(-x, -y) for cell in cells for x, y in combinations(cell, 2)]

    def drawing(self, line: str) -> Drawing:
        """Two solutions are in one class exactly if their drawings are isomorphic."""
        return self.values.drawing(line, [[v - 1 for v in part] for part in self.partition.parts])

    def generators(self) -> list[Permutation]:
        """A swap and a rotation generate every permutation of a part."""
        parts = [part for part in self.partition.parts if len(part) > 1]
        cycles = (cycle for part in parts for cycle in (part[:2], part))
        return [self._moving(cycle, (*cycle[1:], cycle[0])) for cycle in cycles]

    def random_symmetry(self, rng: random.Random) -> Permutation:
        parts = self.partition.parts
        return self._moving(
            sum(parts, ()), [v for part in parts for v in rng.sample(part, len(part))]
        )

    def renaming(self, symmetry: Permutation) -> list[int]:
        """The permuted solution has at each variable what the solution has at its renaming."""
        images, width = (0, *symmetry.images), self.values.width
        places = _places(self.layout, self.order)
        sources = (places[self.layout.cell_at(images[i], images[j])] for i, j in places)
        return [place * width + value for place in sources for value in range(1, width + 1)]

    def _moving(self, vertices: Sequence[int], images: Sequence[int]) -> Permutation:
        moved = dict(zip(vertices, images, strict=True))
        return Permutation(moved.get(v, v) for v in range(1, self.order + 1))


@lru_cache(maxsize=4)
def _places(layout: ByColumns, order: int) -> dict[Cell, int]:
    return {cell: at for at, cell in enumerate(layout.cells(order))}
