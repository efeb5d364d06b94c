"""The kinds of object. Each is a list of bits, one for each *cell*, on which renamings act.

By columns, the cells of the first k vertices come first. So the start of a lex-leader is a
lex-leader, and a break can be padded. Neither holds by rows, so such a layout has one size.
"""

import math
import re
from dataclasses import dataclass
from itertools import product
from typing import ClassVar, NoReturn

from isobreak.errors import InputError
from isobreak.model import edges
from isobreak.model.choice import Choice
from isobreak.model.partitions import Partition, PartitionSpec, resolve_partition

Cell = tuple[int, int]


class Kind(Choice):
    GRAPH = "graph"
    DIGRAPH = "digraph"
    """With no loops. Two vertices may have both arcs."""
    TOURNAMENT = "tournament"
    MATRIX = "matrix"
    """Of 0s and 1s. Its rows and its columns are permuted independently."""


class EdgeOrder(Choice):
    COLUMNS = "columns"
    """(1,2), (1,3), (2,3), (1,4), ..."""
    ROWS = "rows"
    """(1,2), (1,3), ..., (1,n), (2,3), ..."""

    @classmethod
    def _missing_(cls, value: object) -> NoReturn:
        raise InputError(f"unknown edge order {value!r}; use one of {', '.join(cls)}")


EdgeOrderSpec = EdgeOrder | str | None

_LARGEST_CHEAP_COMPLETE = {Kind.GRAPH: 9, Kind.DIGRAPH: 5, Kind.TOURNAMENT: 7, Kind.MATRIX: 10}


@dataclass(frozen=True, slots=True)
class Layout:
    """Which cells there are, and their order. This class is for graphs, by columns."""

    kind: ClassVar[Kind] = Kind.GRAPH
    plural: ClassVar[str] = "graphs"
    edge_order: ClassVar[EdgeOrder] = EdgeOrder.COLUMNS

    def cells(self, order: int) -> list[Cell]:
        return edges.edges(order)

    def count(self, order: int) -> int:
        return edges.edge_count(order)

    def entry(self, i: int, j: int) -> int:
        """The position of the cell that holds it: negative for its negation, and 0 for none."""
        return 0 if i == j else edges.position(i, j)

    def order_of(self, length: int) -> int:
        return edges.order_of(length)

    def order_holding(self, position: int) -> int:
        """The smallest order whose list starts with the cells up to here, and at least 2."""
        return edges.order_holding(position)

    def tails(self, order: int) -> range:
        """The vertices that can be the i of an entry (i, j)."""
        return range(1, order + 1)

    def heads(self, order: int) -> range:
        return range(1, order + 1)

    def named(self, cell: Cell) -> Cell:
        """As a user counts its row and column."""
        return cell

    def whole(self, order: int) -> Partition:
        """The partition with the most symmetries."""
        return Partition.whole(order)

    def partition(self, spec: PartitionSpec, order: int) -> Partition:
        return resolve_partition(spec, order)

    def size(self, order: int) -> str:
        return f"order {order}"

    def describe(self, order: int) -> str:
        """What a break or a formula is for. Graphs go without saying."""
        return self.size(order) if self.is_graph else f"{self.plural} of {self.size(order)}"

    def graph_order(self, order: int) -> int:
        """That of a graph with at least as many cells. Limits are set for graphs."""
        return order if self.is_graph else edges.order_holding(self.count(order))

    def limit(self, graph_order: int) -> str:
        return f"order {graph_order}" if self.is_graph else f"{edges.edge_count(graph_order)} cells"

    @property
    def objects(self) -> str:
        """All that tells it from another layout."""
        return self.plural

    @property
    def is_graph(self) -> bool:
        return self.kind is Kind.GRAPH

    @property
    def is_swept(self) -> bool:
        """Graphs by columns, which the kernel can grow one vertex at a time."""
        return self.is_graph and self.edge_order is EdgeOrder.COLUMNS

    @property
    def largest_cheap_complete(self) -> int:
        """The complete break of the next order takes seconds, and has many times the patterns."""
        return 7 if self.is_graph and not self.is_swept else _LARGEST_CHEAP_COMPLETE[self.kind]

    @property
    def plain(self) -> "Layout":
        """The same kind in its usual order, which formulas and solutions always have."""
        return self

    def ordered(self, edge_order: EdgeOrderSpec, order: int) -> "Layout":
        """The same kind on so many vertices. With None, the order of the edges stays."""
        chosen = self.edge_order if edge_order is None else EdgeOrder(edge_order)
        return ByRows(self.plain, order) if chosen is EdgeOrder.ROWS else self.plain

    @property
    def searched(self) -> "Layout":
        """That of the variables in a search. No renaming negates one of those."""
        return self

    @property
    def fields(self) -> dict[str, object]:
        """For a file's header."""
        return {} if self.is_graph else {"kind": self.kind}


@dataclass(frozen=True, slots=True)
class Digraphs(Layout):
    """(1,2), (2,1), (1,3), (3,1), (2,3), (3,2), ..."""

    kind = Kind.DIGRAPH
    plural = "digraphs"

    def cells(self, order: int) -> list[Cell]:
        return [arc for i, j in edges.edges(order) for arc in ((i, j), (j, i))]

    def count(self, order: int) -> int:
        return order * (order - 1)

    def entry(self, i: int, j: int) -> int:
        return 0 if i == j else 2 * edges.position(i, j) - (i < j)

    def order_of(self, length: int) -> int:
        order = 1 + math.isqrt(length)
        if self.count(order) != length:
            raise InputError(f"no digraph has {length} cells; order n has n(n-1)")
        return order

    def order_holding(self, position: int) -> int:
        return edges.order_holding((position + 1) // 2)


@dataclass(frozen=True, slots=True)
class Tournaments(Layout):
    """The cells of a graph. Cell (i, j), with i < j, is 1 if i points to j."""

    kind = Kind.TOURNAMENT
    plural = "tournaments"

    def entry(self, i: int, j: int) -> int:
        return 0 if i == j else edges.position(i, j) * (1 if i < j else -1)

    @property
    def searched(self) -> Layout:
        """Each second cell of the digraph follows from the first, so the leaders are the same."""
        return Digraphs()


@dataclass(frozen=True, slots=True)
class Matrices(Layout):
    """By rows. The rows are the first vertices, and the columns follow."""

    kind = Kind.MATRIX
    plural = "matrices"
    edge_order = EdgeOrder.ROWS
    rows: int
    columns: int

    def cells(self, order: int) -> list[Cell]:
        return list(product(self.tails(order), self.heads(order)))

    def count(self, order: int) -> int:
        return self.rows * self.columns

    def entry(self, i: int, j: int) -> int:
        return (i - 1) * self.columns + j - self.rows if i <= self.rows < j else 0

    def order_of(self, length: int) -> int:
        if length != self.rows * self.columns:
            raise InputError(f"a matrix of {self.size(0)} does not have {length} cells")
        return self.rows + self.columns

    def order_holding(self, position: int) -> int:
        return self.rows + self.columns

    def tails(self, order: int) -> range:
        return range(1, self.rows + 1)

    def heads(self, order: int) -> range:
        return range(self.rows + 1, order + 1)

    def named(self, cell: Cell) -> Cell:
        return cell[0], cell[1] - self.rows

    def whole(self, order: int) -> Partition:
        return Partition([self.tails(order), self.heads(order)])

    def partition(self, spec: PartitionSpec, order: int) -> Partition:
        whole = self.whole(order)
        try:
            partition = whole if spec is None else resolve_partition(spec, order)
            if not partition.refines(whole):
                raise InputError("a part has both a row and a column")
        except InputError as error:
            raise InputError(
                f"{error}; the rows and the columns are the vertices {whole}"
            ) from None
        return partition

    def size(self, order: int) -> str:
        return f"size {self.rows}x{self.columns}"

    @property
    def objects(self) -> str:
        return self.describe(self.rows + self.columns)

    def ordered(self, edge_order: EdgeOrderSpec, order: int) -> Layout:
        if edge_order is not None and EdgeOrder(edge_order) is not self.edge_order:
            raise InputError("a matrix runs by rows; for its columns, exchange the two sizes")
        return self

    @property
    def fields(self) -> dict[str, object]:
        return {"kind": self.kind, "rows": self.rows}


@dataclass(frozen=True, slots=True)
class ByRows(Layout):
    """The cells of a graph, a digraph or a tournament, one row after another."""

    edge_order = EdgeOrder.ROWS
    base: Layout
    order: int

    @property
    def kind(self) -> Kind:  # type: ignore[override]
        return self.base.kind

    @property
    def plural(self) -> str:  # type: ignore[override]
        return self.base.plural

    def cells(self, order: int) -> list[Cell]:
        return sorted(self.base.cells(order))

    def count(self, order: int) -> int:
        return self.base.count(order)

    def entry(self, i: int, j: int) -> int:
        if i == j:
            return 0
        if self.kind is Kind.DIGRAPH:
            return (i - 1) * (self.order - 1) + j - (j > i)
        row, column = (i, j) if i < j else (j, i)
        at = (row - 1) * self.order - edges.edge_count(row) + column - row
        return -at if i > j and self.kind is Kind.TOURNAMENT else at

    def order_of(self, length: int) -> int:
        return self.base.order_of(length)

    def order_holding(self, position: int) -> int:
        return self.order

    def describe(self, order: int) -> str:
        return f"{self.base.describe(order)} by rows"

    @property
    def objects(self) -> str:
        return f"{self.plural} by rows"

    @property
    def plain(self) -> Layout:
        return self.base

    @property
    def searched(self) -> Layout:
        return self.base.searched

    @property
    def fields(self) -> dict[str, object]:
        return {**self.base.fields, "edge_order": self.edge_order}


GRAPHS = Layout()

KindSpec = Kind | str | Layout | None
OrderSpec = int | str | tuple[int, int]
"""A number of vertices, or the size of a matrix: "3x4" or (3, 4)."""

_SQUARE = {each.kind: each for each in (GRAPHS, Digraphs(), Tournaments())}


def layout_of(kind: KindSpec, order: OrderSpec | None = None) -> Layout:
    """With no kind, a size stands for matrices, and anything else for graphs."""
    if isinstance(kind, Layout):
        return kind
    size = _size(order)
    chosen = Kind(kind) if kind is not None else Kind.MATRIX if size else Kind.GRAPH
    if chosen is Kind.MATRIX and size:
        return Matrices(*size)
    if chosen is Kind.MATRIX:
        raise InputError("a matrix needs its numbers of rows and columns, such as 3x4")
    if size:
        raise InputError(f"a {chosen} has a number of vertices; only a matrix has a size like 3x4")
    return _SQUARE[chosen]


def unsized(kind: KindSpec, order: OrderSpec | None) -> Layout | None:
    """For a file that tells the order itself. None if nothing is said of the kind."""
    return None if kind is None and not _size(order) else layout_of(kind, order)


def sized(kind: KindSpec, order: OrderSpec, edge_order: EdgeOrderSpec = None) -> tuple[Layout, int]:
    """With the number of vertices. With no `edge_order`, a layout keeps its own."""
    layout = layout_of(kind, order)
    if isinstance(layout, Matrices):
        if _size(order) is None and order != layout.rows + layout.columns:
            raise InputError(f"{layout.objects} have no order {order!r}; give their size")
        order = layout.rows + layout.columns
    vertices = edges.checked_order(order)  # type: ignore[arg-type]
    return layout.ordered(edge_order, vertices), vertices


def stated_layout(kind: str | None, order: int, rows: int | None) -> Layout:
    """From the fields of a header."""
    if (kind == Kind.MATRIX) != (rows is not None):
        raise InputError("a header gives `rows` exactly if its kind is matrix")
    return layout_of(kind, order if rows is None else (rows, order - rows))


def _size(order: object) -> tuple[int, int] | None:
    if isinstance(order, str) and (text := re.fullmatch(r"([0-9]{1,9})[xX]([0-9]{1,9})", order)):
        order = int(text[1]), int(text[2])
    if not (isinstance(order, tuple | list) and len(order) == 2):
        return None
    try:
        return edges.checked_order(order[0]), edges.checked_order(order[1])
    except InputError:
        raise InputError(
            f"a matrix has at least one row and one column, not {order[0]!r} and {order[1]!r}"
        ) from None
