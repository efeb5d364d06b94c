"""What a search ranges over: some cells, their values, and the renamings that count.

Code below the reader asks a space, and does not branch on its kind.
"""

import random
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import combinations
from typing import Any, ClassVar, NamedTuple, Self

from isobreak.errors import InputError
from isobreak.model.colorings import Coloring
from isobreak.model.digraphs import Digraph
from isobreak.model.edges import EdgeList
from isobreak.model.graphs import Graph
from isobreak.model.kinds import GRAPHS, Digraphs, Kind, KindSpec, Layout, Matrices, layout_of
from isobreak.model.matrices import Matrix
from isobreak.model.partitions import Partition, PartitionSpec
from isobreak.model.permutations import Permutation

Plain = Graph | Digraph | Matrix
Solution = Plain | Coloring


class Drawing(NamedTuple):
    """A graph for nauty, with its vertices from 0 in ordered groups."""

    groups: Sequence[Iterable[int]]
    edges: Iterable[tuple[int, int]]
    directed: bool = False


@dataclass(frozen=True, slots=True)
class Adjacencies:
    """The values of a cell, and how a solution is written: here an edge or none, in graph6."""

    width: ClassVar[int] = 1
    """The variables of a cell."""
    colors: ClassVar[None] = None

    def read(self, line: str) -> Graph:
        return Graph(line)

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

    def read(self, line: str) -> Coloring:
        return Coloring.from_text(line)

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


@dataclass(frozen=True, slots=True)
class Arcs:
    """An arc or none, in digraph6."""

    width: ClassVar[int] = 1
    colors: ClassVar[None] = None

    def read(self, line: str) -> Digraph:
        return Digraph(line)

    def solution(self, truths: Sequence[int]) -> Digraph:
        return Digraph.from_edge_list(tuple(truths))

    def truths(self, line: str) -> Sequence[int]:
        return Digraph(line).edge_list

    def describe(self, truths: Sequence[int]) -> str:
        digraph = self.solution(truths)
        listed = " ".join(f"{i}>{j}" for i, j in digraph.edges)
        return f"the digraph {digraph} (arcs: {listed or 'none'})"

    def drawing(self, line: str, parts: Sequence[Iterable[int]]) -> Drawing:
        return Drawing(parts, ((i - 1, j - 1) for i, j in Digraph(line).edges), directed=True)


@dataclass(frozen=True, slots=True)
class Entries:
    """Those of a matrix, whose rows are written on one line."""

    width: ClassVar[int] = 1
    colors: ClassVar[None] = None
    columns: int

    def read(self, line: str) -> Matrix:
        return Matrix(line)

    def solution(self, truths: Sequence[int]) -> Matrix:
        return Matrix(truths[at : at + self.columns] for at in range(0, len(truths), self.columns))

    def truths(self, line: str) -> Sequence[int]:
        return list(map(int, line.replace(" ", "")))

    def describe(self, truths: Sequence[int]) -> str:
        return f"the matrix with the rows {self.solution(truths)}"

    def drawing(self, line: str, parts: Sequence[Iterable[int]]) -> Drawing:
        matrix = Matrix(line)
        return Drawing(parts, ((i - 1, len(matrix.rows) + j - 1) for i, j in matrix.edges))


def solution_with(layout: Layout, cells: Sequence[int]) -> Plain:
    """From the value of each cell."""
    if isinstance(layout, Matrices):
        return Entries(layout.columns).solution(cells)
    if layout is not layout.plain:
        order = layout.order_of(len(cells))
        cells = [cells[layout.entry(*cell) - 1] for cell in layout.plain.cells(order)]
    if layout.kind is Kind.TOURNAMENT:
        cells = [value for cell in cells for value in (cell, 1 - cell)]
    return (Graph if layout.is_graph else Digraph).from_edge_list(tuple(cells))


def cells_of(layout: Layout, solution: Plain) -> EdgeList:
    own = solution.edge_list
    if layout is layout.plain:
        return own[:: 2 if layout.kind is Kind.TOURNAMENT else 1]
    return tuple(own[at - 1] for at in _places(layout, solution.order))


@lru_cache(maxsize=16)
def _places(layout: Layout, order: int) -> tuple[int, ...]:
    """Where `layout.searched` has each cell."""
    return tuple(layout.searched.entry(*cell) for cell in layout.cells(order))


def read_solution(given: Any, kind: KindSpec = None) -> tuple[Layout, Plain]:
    """What a user hands over, checked. With no kind, it is a graph unless it is of our classes."""
    own = {Digraph: Kind.DIGRAPH, Matrix: Kind.MATRIX}.get(type(given), Kind.GRAPH)
    if hasattr(given, "is_directed") and given.is_directed() and kind is None:
        raise InputError("the graph must be simple and undirected; for arcs, give `kind='digraph'`")
    chosen = kind.kind if isinstance(kind, Layout) else own if kind is None else Kind(kind)
    if isinstance(given, Graph | Digraph) and chosen is not Kind.MATRIX:
        layout_of_solution(given, Kind.GRAPH if chosen is Kind.GRAPH else Kind.DIGRAPH)  # refuses
    read: Plain
    if chosen is Kind.MATRIX:
        read = Matrix(given)
    else:
        read = Graph.of(given) if chosen is Kind.GRAPH else Digraph.of(given)
    edge_order = kind.edge_order if isinstance(kind, Layout) else None
    return layout_of_solution(read, chosen).ordered(edge_order, read.order), read


def layout_of_solution(solution: Plain, kind: Kind | None) -> Layout:
    """Its own, if it is of the `kind`."""
    if isinstance(solution, Matrix):
        return Matrices(*solution.size)
    own = GRAPHS if isinstance(solution, Graph) else Digraphs()
    layout = own if kind is None else layout_of(kind)
    if layout.searched != own:
        raise InputError(f"{solution} is a {own.kind}, not a {layout.kind}")
    if layout != own and solution_with(layout, cells_of(layout, solution)) != solution:
        raise InputError(f"{solution} is no tournament: some pair has both arcs, or none")
    return layout


@dataclass(frozen=True, slots=True)
class Space:
    """Cell number p of `layout.searched` has the variables (p - 1) * width + 1 to p * width."""

    partition: Partition
    values: Adjacencies | Colors | Arcs | Entries = Adjacencies()
    layout: Layout = GRAPHS

    @classmethod
    def of(
        cls, layout: Layout, order: int, partition: PartitionSpec = None, colors: int | None = None
    ) -> Self:
        layout, parts = layout.ordered(None, order), layout.partition(partition, order)
        if layout.is_graph:
            return cls(parts, Colors(colors) if colors else Adjacencies(), layout)
        return cls(
            parts, Entries(layout.columns) if isinstance(layout, Matrices) else Arcs(), layout
        )

    @property
    def order(self) -> int:
        return self.partition.order

    @property
    def parts(self) -> Partition | None:
        """The partition, unless it has every symmetry of its kind."""
        return None if self.partition == self.layout.whole(self.order) else self.partition

    @property
    def is_plain(self) -> bool:
        """Of graphs with no colors."""
        return isinstance(self.values, Adjacencies)

    @property
    def variables(self) -> int:
        return self.layout.searched.count(self.order) * self.values.width

    @property
    def step(self) -> int:
        """Only each so many variables are cells of `layout`, in its usual order."""
        return 2 if self.layout.kind is Kind.TOURNAMENT else 1

    @property
    def cell_variables(self) -> Sequence[int]:
        """Those of the cells of `layout`, in its order. They determine the others."""
        if self.layout is not self.layout.plain:
            return _places(self.layout, self.order)
        return range(1, self.variables + 1, self.step)

    def truths_in(self, model: Sequence[int]) -> tuple[int, ...]:
        return tuple(int(literal > 0) for literal in model[: self.variables])

    def cells_in(self, model: Sequence[int]) -> tuple[int, ...]:
        return tuple(int(model[x - 1] > 0) for x in self.cell_variables)

    def line(self, model: Sequence[int]) -> str:
        """A solution as it is printed."""
        return str(self.values.solution(self.truths_in(model)))

    def solution(self, line: str) -> Solution:
        """The solution that is printed as this line."""
        return self.values.read(line)

    def literals(self, line: str) -> list[int]:
        return [x if true else -x for x, true in enumerate(self.values.truths(line), 1)]

    def one_value_each(self) -> list[tuple[int, int]]:
        """The clauses that keep a cell from having two values."""
        width = self.values.width
        cells = (range(at, at + width) for at in range(1, self.variables + 1, width))
        return [(-x, -y) for cell in cells for x, y in combinations(cell, 2)]

    def links(self) -> list[tuple[int, int]]:
        """The clauses that give each pair of a tournament one arc."""
        firsts = range(1, self.variables, 2) if self.step > 1 else ()
        return [(sign * x, sign * (x + 1)) for x in firsts for sign in (1, -1)]

    def drawing(self, line: str) -> Drawing:
        """Two solutions are in one class exactly if their drawings are isomorphic."""
        return self.values.drawing(line, [[v - 1 for v in part] for part in self.partition.parts])

    def generators(self) -> list[Permutation]:
        """A swap and a rotation generate every permutation of a part."""
        parts = [part for part in self.partition.parts if len(part) > 1]
        cycles = (cycle for part in parts for cycle in (part[:2], part))
        return [self.moving(cycle, (*cycle[1:], cycle[0])) for cycle in cycles]

    def random_symmetry(self, rng: random.Random) -> Permutation:
        parts = self.partition.parts
        return self.moving(
            sum(parts, ()), [v for part in parts for v in rng.sample(part, len(part))]
        )

    def renaming(self, symmetry: Permutation) -> list[int]:
        """The permuted solution has at each variable what the solution has at its renaming."""
        images, width, layout = (0, *symmetry.images), self.values.width, self.layout.searched
        sources = (layout.entry(images[i], images[j]) - 1 for i, j in layout.cells(self.order))
        return [place * width + value for place in sources for value in range(1, width + 1)]

    def renamed(self, line: str, symmetry: Permutation) -> str:
        truths = self.values.truths(line)
        return str(self.values.solution([truths[x - 1] for x in self.renaming(symmetry)]))

    def moving(self, vertices: Sequence[int], images: Sequence[int]) -> Permutation:
        moved = dict(zip(vertices, images, strict=True))
        return Permutation(moved.get(v, v) for v in range(1, self.order + 1))
