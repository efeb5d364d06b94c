"""Graphs as the search gives them."""

from dataclasses import dataclass
from typing import Any, Self

from isobreak.errors import EngineError
from isobreak.model.edges import EdgeList, edge_count, edges, order_of


@dataclass(frozen=True, slots=True)
class Graph:
    """A graph on the vertices 1 to `order`.

    >>> path = Graph.from_edge_list((1, 0, 1))
    >>> path.graph6, path.order, path.edges
    ('Bg', 3, ((1, 2), (2, 3)))
    """

    graph6: str
    """As nauty writes it, which uses the order of our edge list."""

    @classmethod
    def from_edge_list(cls, edge_list: EdgeList) -> Self:
        order = order_of(len(edge_list))
        bits = f"{order:06b}" if order < 63 else f"111111{order:018b}"
        bits += "".join(map(str, edge_list)) + "0" * (-len(edge_list) % 6)
        return cls("".join(chr(63 + int(bits[at : at + 6], 2)) for at in range(0, len(bits), 6)))

    @property
    def order(self) -> int:
        return int(_bits(self.graph6[1:4] if self.graph6[0] == "~" else self.graph6[0]), 2)

    @property
    def edge_list(self) -> EdgeList:
        bits = _bits(self.graph6[4 if self.graph6[0] == "~" else 1 :])
        return tuple(map(int, bits[: edge_count(self.order)]))

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        pairs = zip(edges(self.order), self.edge_list, strict=True)
        return tuple(sorted(edge for edge, present in pairs if present))

    def to_networkx(self) -> Any:
        """A `networkx.Graph` on the same vertices."""
        try:
            import networkx
        except ImportError:
            raise EngineError("this needs networkx: pip install networkx") from None
        graph = networkx.empty_graph(range(1, self.order + 1))
        graph.add_edges_from(self.edges)
        return graph

    def __str__(self) -> str:
        return self.graph6


def _bits(text: str) -> str:
    return "".join(f"{ord(letter) - 63:06b}" for letter in text)
