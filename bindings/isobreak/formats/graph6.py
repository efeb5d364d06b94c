"""Files of graph6 lines, which may be far too long to hold."""

from collections.abc import Iterator

from isobreak.formats.source import Path, Source, name_of, read_lines
from isobreak.model.graphs import Graph


def read_graphs(path: Path) -> Iterator[tuple[Source, int, Graph]]:
    """Each graph with its place, for errors. There may be none, as nauty's tools can give."""
    source = Source(name_of(path), "")
    for number, line in enumerate(read_lines(path), 1):
        if line.strip().removeprefix(">>graph6<<"):
            with source.at(number):
                graph = Graph.from_graph6(line)
            yield source, number, graph
