"""What a check of a break can find."""

from dataclasses import dataclass, field

from isobreak.model.edges import EdgeList
from isobreak.model.kinds import GRAPHS, Kind, Layout
from isobreak.model.pickling import gained_last
from isobreak.model.spaces import solution_with

_WRITTEN_AS = {Kind.GRAPH: "graph6", Kind.MATRIX: "rows"}


@gained_last(GRAPHS)
@dataclass(frozen=True, slots=True)
class Flaw:
    cause: str
    index: int | None = None
    """Of the pattern at fault, from 0."""
    graph: EdgeList | None = None
    """A canonical graph that is covered, or a non-canonical one that is not."""
    layout: Layout = field(default=GRAPHS, repr=False)

    def __str__(self) -> str:
        if self.graph is None:
            return self.cause
        edge_list, name = (
            ",".join(map(str, self.graph)),
            _WRITTEN_AS.get(self.layout.kind, "digraph6"),
        )
        return f"{self.cause}: [{edge_list}], {name} {solution_with(self.layout, self.graph)}"
