"""Lists of neighbours, as the House of Graphs writes them: a line such as `1: 2 4` for each vertex.

Our own lines for a graph with no edges and for a coloring look the same.
"""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from isobreak.errors import InputError
from isobreak.formats.source import SourceText
from isobreak.model.digraphs import Digraph
from isobreak.model.edges import edge_count
from isobreak.model.graphs import Graph

_LINE = re.compile(r"([0-9]{1,9})\s*:((?:[\s,]*+[0-9]{1,9}+(?![0-9]))*+)[\s,]*")


class _Entry(NamedTuple):
    number: int
    line: str
    vertex: int
    neighbours: list[int]


def with_lists_read(
    source: SourceText, lines: Iterable[tuple[int, str]], directed: bool
) -> Iterator[tuple[int, str | Graph | Digraph]]:
    """The other lines pass through."""
    lists: list[list[_Entry]] = []
    certain = False  # once a line can be nothing else

    def flush() -> Iterator[tuple[int, str | Graph | Digraph]]:
        for entries in lists:
            if certain:
                yield entries[0].number, _graph(source, entries, directed)
            else:
                _warn_if_edgeless(source, entries)
                yield from ((entry.number, entry.line) for entry in entries)
        lists.clear()

    for number, line in lines:
        if lists and not line:
            continue
        if ":" in line and (found := _LINE.fullmatch(line)):
            vertex, neighbours = int(found[1]), list(map(int, found[2].replace(",", " ").split()))
            follows = bool(lists) and vertex == lists[-1][-1].vertex + 1
            if follows or vertex <= 1:
                if not follows:
                    yield from flush() if certain else ()
                    lists.append([])
                lists[-1].append(_Entry(number, line, vertex, neighbours))
                certain |= not vertex or len(neighbours) not in (0, edge_count(vertex))
                continue
            if lists and certain:
                raise source.error(
                    number,
                    f"expected the neighbours of vertex {lists[-1][-1].vertex + 1}, not {vertex}",
                )
        if lists:
            yield from flush()
        yield number, line
    yield from flush()


def _warn_if_edgeless(source: SourceText, entries: list[_Entry]) -> None:
    if (count := len(entries)) > 1 and not any(entry.neighbours for entry in entries):
        source.warn(
            entries[0].number,
            f"these {count} lines are read as {count} graphs with no edges; if they list the "
            f"neighbours in one graph, keep only the last",
        )


def _graph(source: SourceText, entries: list[_Entry], directed: bool) -> Graph | Digraph:
    listed = {entry.vertex: set(entry.neighbours) for entry in entries}
    first, last = entries[0].vertex, entries[-1].vertex
    for number, _, vertex, neighbours in entries:
        with source.at(number):
            if vertex in neighbours:
                raise InputError(f"vertex {vertex} has a loop; the graph must have none")
            if len(neighbours) > len(listed[vertex]):
                raise InputError(f"vertex {vertex} lists a neighbour twice")
            for other in neighbours:
                if other not in listed:
                    raise InputError(
                        f"vertex {vertex} lists {other}, but only the vertices {first} to {last} "
                        "have a line; is this cut off?"
                    )
                if not directed and vertex not in listed[other]:
                    raise InputError(
                        f"vertex {vertex} lists {other}, but {other} does not list {vertex}; for "
                        "a digraph, give `kind='digraph'`"
                    )
    pairs = [(i - first + 1, j - first + 1) for i in listed for j in listed[i] if directed or i < j]
    with source.at(entries[0].number):
        return (Digraph if directed else Graph).from_edges(len(entries), pairs)
