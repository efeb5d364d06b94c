"""Digraphs and tournaments as the search gives them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Self

from isobreak.errors import InputError
from isobreak.model.display import DrawsItself
from isobreak.model.edges import EdgeList
from isobreak.model.graphs import (
    SIXES,
    checked_cells,
    checked_pairs,
    checked_vertices,
    from_sixes,
    order_in,
    to_sixes,
)
from isobreak.model.kinds import Digraphs
from isobreak.model.text import as_text

_LAYOUT = Digraphs()


@dataclass(frozen=True, slots=True)
class Digraph(DrawsItself):
    """A digraph with no loops, on the vertices 1 to `order`.

    >>> path = Digraph.from_edges(3, [(1, 2), (3, 2)])
    >>> path.digraph6, path.edges, path.edge_list
    ('&BOO', ((1, 2), (3, 2)), (1, 0, 0, 0, 0, 1))
    """

    digraph6: str
    """As nauty writes it."""

    @classmethod
    def from_edge_list(cls, edge_list: EdgeList) -> Self:
        """From the cells (1,2), (2,1), (1,3), (3,1), (2,3), ..."""
        values = checked_cells(edge_list)
        order = _LAYOUT.order_of(len(values))
        entries = [0] * checked_vertices(order) ** 2
        for (i, j), value in zip(_LAYOUT.cells(order), values, strict=True):
            entries[(i - 1) * order + j - 1] = value
        return cls(f"&{to_sixes(order, entries)}")

    @classmethod
    def from_edges(cls, order: int, arcs: Iterable[tuple[int, int]]) -> Self:
        """Each arc is given once, with vertices from 1."""
        order = checked_vertices(order)
        entries = [0] * order**2
        for i, j in checked_pairs(arcs):
            if not (0 < i <= order and 0 < j <= order):
                raise InputError(f"the arc {i}>{j} is not within the vertices 1 to {order}")
            if i == j:
                raise InputError(f"vertex {i} has a loop; a digraph must have none")
            if entries[at := (i - 1) * order + j - 1]:
                raise InputError(f"the arc {i}>{j} is there twice")
            entries[at] = 1
        return cls(f"&{to_sixes(order, entries)}")

    @classmethod
    def from_digraph6(cls, text: str | bytes) -> Self:
        """Checks the text, which the constructor does not. Sage leaves out the `&`."""
        line = as_text(text).strip().removeprefix(">>digraph6<<")
        if not re.fullmatch(f"&?{SIXES}", line):
            raise InputError(f"{line[:40]!r} is not in digraph6, with at least one vertex")
        read = cls(f"&{line.removeprefix('&')}")
        if line[0] != "&" and not 0 <= len(from_sixes(line)) - read.order**2 < 6:
            raise InputError(f"{line[:40]!r} is not in digraph6; is it an undirected graph?")
        if (digraph := cls.from_edges(read.order, read.edges)) != read:
            raise InputError(
                f"{line[:40]!r} starts as digraph6 of order {read.order}, but does not end as one"
            )
        return digraph

    @classmethod
    def of(cls, digraph: "Digraph | str | Any") -> Self:
        """From a digraph, digraph6, or a networkx digraph, whose nodes count from 1."""
        if isinstance(digraph, Digraph):
            digraph = digraph.digraph6
        if isinstance(digraph, str | bytes):
            return cls.from_digraph6(digraph)
        if not (hasattr(digraph, "is_directed") and digraph.is_directed()):
            raise InputError(
                f"give a Digraph, digraph6 or a networkx digraph, not {type(digraph).__name__}"
            )
        number = {node: at for at, node in enumerate(digraph.nodes, 1)}
        return cls.from_edges(len(number), ((number[i], number[j]) for i, j in digraph.edges()))

    @property
    def order(self) -> int:
        return order_in(self.digraph6[1:])

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """Each arc as (tail, head)."""
        order, bits = self.order, from_sixes(self.digraph6[1:])
        return tuple((at // order + 1, at % order + 1) for at, x in enumerate(bits) if x == "1")

    @property
    def edge_list(self) -> EdgeList:
        order, bits = self.order, from_sixes(self.digraph6[1:])
        return tuple(int(bits[(i - 1) * order + j - 1]) for i, j in _LAYOUT.cells(order))

    def to_networkx(self) -> Any:
        """A `networkx.DiGraph` on the same vertices."""
        import networkx  # slow to import

        digraph = networkx.empty_graph(range(1, self.order + 1), networkx.DiGraph)
        digraph.add_edges_from(self.edges)
        return digraph

    def __str__(self) -> str:
        return self.digraph6
