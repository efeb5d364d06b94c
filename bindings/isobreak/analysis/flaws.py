"""What a check of a break can find."""

from dataclasses import dataclass

from isobreak.model.edges import EdgeList
from isobreak.model.graphs import Graph


@dataclass(frozen=True, slots=True)
class Flaw:
    cause: str
    index: int | None = None
    """Of the pattern at fault, from 0."""
    graph: EdgeList | None = None
    """A canonical graph that is covered, or a non-canonical one that is not."""

    def __str__(self) -> str:
        if self.graph is None:
            return self.cause
        edge_list = ",".join(map(str, self.graph))
        return f"{self.cause}: [{edge_list}], graph6 {Graph.from_edge_list(self.graph)}"
