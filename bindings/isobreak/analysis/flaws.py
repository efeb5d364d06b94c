"""What a check of a break can find."""

from dataclasses import dataclass

from isobreak.model.breaks import Leader
from isobreak.model.edges import Graph, graph6


@dataclass(frozen=True, slots=True)
class Flaw:
    cause: str
    index: int | None = None
    """Of the pattern at fault, from 0."""
    graph: Graph | None = None
    """A canonical graph that is covered, or a non-canonical one that is not."""

    def __str__(self) -> str:
        if self.graph is None:
            return self.cause
        return f"{self.cause}: [{','.join(map(str, self.graph))}], graph6 {graph6(self.graph)}"


def as_seen_by(leader: Leader, graph: Graph) -> Graph:
    """The checks work with the smallest graphs. This is the counterpart for `leader`."""
    return graph if leader is Leader.MIN else tuple(1 - edge for edge in graph)
