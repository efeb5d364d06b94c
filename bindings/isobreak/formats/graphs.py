"""Files of graphs, which may be far too long to hold. Each line tells its own format."""

import re
from collections.abc import Iterator

from isobreak.errors import InputError
from isobreak.formats.matrices import MatrixReader, is_matrix_line
from isobreak.formats.source import Path, Source, name_of, read_lines, shown
from isobreak.model.graphs import Graph, is_sparse6

_MARKS = ("", ">>graph6<<", ">>sparse6<<")
_ORDER = re.compile(r"([0-9]{1,9})\s*:(.*)")
_EDGE = re.compile(r"([0-9]{1,9})-([0-9]{1,9})")
_COLORED = re.compile(r"[0-9]+(-[0-9]+:[0-9]+)?")
_FORMATS = "graph6, sparse6, a row of a 0-1 matrix, or edges such as `3: 1-2 2-3`"


def read_graphs(path: Path) -> Iterator[tuple[Source, int, Graph]]:
    """Each graph with its place, for errors. There may be none, as nauty's tools can give."""
    source = Source(name_of(path), "")
    matrices = MatrixReader(source)
    graph = None
    for number, text in enumerate(read_lines(path), 1):
        line = text.partition("#")[0].strip()
        if line in _MARKS:
            if "#" not in text:
                matrices.blank_line()
        elif is_matrix_line(line):
            for start, graph in matrices.read(number, line):
                yield source, start, graph
        else:
            with source.at(number):
                graph = _graph(line, graph)
            matrices.finish()
            yield source, number, graph
    matrices.finish()


def _graph(line: str, previous: Graph | None) -> Graph:
    if is_sparse6(line):
        return Graph.from_sparse6(line, previous)
    if min(line) >= "?" or line.startswith(("&", ">>")):  # graph6 has no digit or space
        return Graph.from_graph6(line)
    listed = _ORDER.fullmatch(line)
    if listed is None:
        raise InputError(f"expected {_FORMATS}, found {shown(line)}")
    if line.endswith(";"):
        raise InputError("this is a list of neighbours; `nauty-listg -a` writes a matrix instead")
    return Graph.from_edges(int(listed[1]), map(_edge, listed[2].replace(",", " ").split()))


def _edge(word: str) -> tuple[int, int]:
    if edge := _EDGE.fullmatch(word):
        return int(edge[1]), int(edge[2])
    hint = "; colorings cannot be read" if _COLORED.fullmatch(word) else ""
    raise InputError(f"expected an edge such as 1-2, found {shown(word)}{hint}")
