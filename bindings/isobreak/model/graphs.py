"""Graphs as the search gives them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from operator import index, xor
from typing import Any, Self

from isobreak.errors import InputError
from isobreak.model.display import DrawsItself
from isobreak.model.edges import EdgeList, edge_count, edges, order_of, position
from isobreak.model.text import as_text

SIXES = r"(?:[@-}]|~[?-}][?-~]{2})[?-~]*"
"""An order and some bits, six to a letter."""

_GRAPH6 = re.compile(SIXES)
_SPARSE6 = re.compile(r":([@-}]|~[?-}][?-~]{2}|~~[?-~]{6})([?-~]*)")
_INCREMENT = re.compile(r";[?-~]*")
_PADDING = re.compile(r"[01]?1{0,4}")
_CELLS: dict[object, int] = {0: 0, 1: 1, "0": 0, "1": 1}  # also finds True and 1.0
MAX_NODES = 1000


@dataclass(frozen=True, slots=True)
class Graph(DrawsItself):
    """A graph on the vertices 1 to `order`.

    >>> path = Graph.from_edge_list((1, 0, 1))
    >>> path.graph6, path.order, path.edges
    ('Bg', 3, ((1, 2), (2, 3)))
    """

    graph6: str
    """As nauty writes it, which uses the order of our edge list."""

    @classmethod
    def from_edge_list(cls, edge_list: EdgeList) -> Self:
        cells = checked_cells(edge_list)
        return cls(to_sixes(order_of(len(cells)), cells))

    @classmethod
    def from_edges(cls, order: int, pairs: Iterable[tuple[int, int]]) -> Self:
        """Each edge is given once, with vertices from 1.

        >>> Graph.from_edges(3, [(1, 2), (3, 2)]).graph6
        'Bg'
        """
        order = checked_vertices(order)
        cells = [0] * edge_count(order)
        for i, j in checked_pairs(pairs):
            if not (0 < i <= order and 0 < j <= order):
                raise InputError(f"the edge {i}-{j} is not within the vertices 1 to {order}")
            if i == j:
                raise InputError(f"vertex {i} has a loop; the graph must be simple")
            if cells[position(i, j) - 1]:
                raise InputError(f"the edge {i}-{j} is there twice; the graph must be simple")
            cells[position(i, j) - 1] = 1
        return cls(to_sixes(order, cells))

    @classmethod
    def from_graph6(cls, text: str | bytes) -> Self:
        """Checks the text, which the constructor does not."""
        line = as_text(text).strip().removeprefix(">>graph6<<")
        if line.startswith(("&", ">>digraph6<<")):
            raise InputError(
                "this is digraph6; the graph must be undirected, or give `kind='digraph'`"
            )
        if is_sparse6(line):
            raise InputError("this is sparse6, which `Graph.from_sparse6` reads")
        if not _GRAPH6.fullmatch(line):
            raise InputError(f"{line[:40]!r} is not a graph in graph6, with at least one vertex")
        graph, start = cls(line), 4 if line[0] == "~" else 1
        spare = 6 * (len(line) - start) - edge_count(graph.order)
        if (
            not 0 <= spare < 6
            or (ord(line[-1]) - 63) % 2**spare
            or (start == 4) != (graph.order > 62)
        ):
            fits_arcs = 0 <= 6 * (len(line) - start) - graph.order**2 < 6
            raise InputError(
                f"{line[:40]!r} starts as graph6 of order {graph.order}, but does not end as one"
                + "; if it is digraph6 without the `&`, give `kind='digraph'`" * fits_arcs
            )
        return graph

    @classmethod
    def from_sparse6(cls, text: str | bytes, previous: "Graph | None" = None) -> Self:
        """A line that starts with `;` has the edges in which it differs from `previous`.

        >>> Graph.from_sparse6(":Bd").edges
        ((1, 2), (2, 3))
        """
        line = as_text(text).strip().removeprefix(">>sparse6<<")
        if whole := _SPARSE6.fullmatch(line):
            order = int(_bits(whole[1].removeprefix("~").removeprefix("~")), 2)
            return cls.from_edges(order, _sparse6_edges(order, whole[2]))
        if not _INCREMENT.fullmatch(line):
            raise InputError(f"{line[:40]!r} is not a graph in sparse6, with at least one vertex")
        if not isinstance(previous, Graph):
            raise InputError("this is incremental sparse6, and the graph before it is missing")
        changes = cls.from_edges(previous.order, _sparse6_edges(previous.order, line[1:]))
        return cls.from_edge_list(tuple(map(xor, previous.edge_list, changes.edge_list)))

    @classmethod
    def from_networkx(cls, graph: Any) -> Self:
        """Its nodes count from 1, in their order."""
        if not hasattr(graph, "is_multigraph"):
            raise InputError(
                f"give a Graph, graph6 or a networkx graph, not {type(graph).__name__}"
            )
        nodes = list(graph.nodes)
        loops = any(graph.has_edge(node, node) for node in nodes)
        if graph.is_directed() or graph.is_multigraph() or loops or not 0 < len(nodes) <= MAX_NODES:
            raise InputError(
                f"the graph must be simple and undirected, with 1 to {MAX_NODES} nodes"
            )
        pairs = edges(len(nodes))
        return cls.from_edge_list(
            tuple(int(graph.has_edge(nodes[i - 1], nodes[j - 1])) for i, j in pairs)
        )

    @classmethod
    def of(cls, graph: "Graph | str | Any") -> Self:
        """From a graph, graph6, sparse6 or a networkx graph."""
        if isinstance(graph, bytes):
            graph = as_text(graph)
        if isinstance(graph, str) and is_sparse6(graph):
            return cls.from_sparse6(graph)
        if isinstance(graph, Graph | str):
            return cls.from_graph6(str(graph))
        return cls.from_networkx(graph)

    @property
    def order(self) -> int:
        return order_in(self.graph6)

    @property
    def edge_list(self) -> EdgeList:
        return tuple(map(int, from_sixes(self.graph6)[: edge_count(self.order)]))

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        pairs = zip(edges(self.order), self.edge_list, strict=True)
        return tuple(sorted(edge for edge, present in pairs if present))

    def to_networkx(self) -> Any:
        """A `networkx.Graph` on the same vertices."""
        import networkx  # slow to import

        graph = networkx.empty_graph(range(1, self.order + 1))
        graph.add_edges_from(self.edges)
        return graph

    def __str__(self) -> str:
        return self.graph6


def checked_vertices(order: int) -> int:
    if not (hasattr(order, "__index__") and 0 < order <= MAX_NODES):
        raise InputError(f"a graph must have 1 to {MAX_NODES} vertices, not {order!r}")
    return index(order)


def checked_pairs(pairs: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    try:
        return [(index(i), index(j)) for i, j in pairs]
    except InputError:
        raise
    except (TypeError, ValueError):
        raise InputError("give the edges as pairs of whole numbers, such as [(1, 2)]") from None


def checked_cells(cells: Iterable[int]) -> list[int]:
    try:
        return [_CELLS[cell] for cell in cells]
    except (TypeError, KeyError):
        raise InputError("each cell of an edge list is 0 or 1") from None


def to_sixes(order: int, values: Sequence[int]) -> str:
    bits = f"{order:06b}" if order < 63 else f"111111{order:018b}"
    bits += "".join(["01"[value] for value in values]) + "0" * (-len(values) % 6)
    return "".join(chr(63 + int(bits[at : at + 6], 2)) for at in range(0, len(bits), 6))


def order_in(sixes: str) -> int:
    return int(_bits(sixes[1:4] if sixes[0] == "~" else sixes[0]), 2)


def from_sixes(sixes: str) -> str:
    """The bits after the order."""
    return _bits(sixes[4 if sixes[0] == "~" else 1 :])


def is_sparse6(line: str) -> bool:
    return line.lstrip().startswith((":", ";", ">>sparse6<<"))


def _sparse6_edges(order: int, data: str) -> Iterator[tuple[int, int]]:
    """Each step is a bit that moves on to the next vertex, then a neighbour or a later vertex."""
    bits, width = _bits(data), 1 + (order - 1).bit_length()
    vertex = used = 0
    for end in range(width, len(bits) + 1, width):
        step, other = divmod(int(bits[end - width : end], 2), 2 ** (width - 1))
        vertex += step
        if vertex >= order:
            break
        if other > vertex:
            vertex = other
        else:
            yield other + 1, vertex + 1
            used = end
    if not _PADDING.fullmatch(bits, used):
        raise InputError(f"this starts as sparse6 of order {order}, but does not end as one")


def _bits(text: str) -> str:
    return "".join(f"{ord(letter) - 63:06b}" for letter in text)
