"""Files of graphs, which may be far too long to hold. Each line tells its own format."""

import re
from collections import Counter
from collections.abc import Iterator

from isobreak.errors import InputError
from isobreak.formats.matrices import MatrixReader, is_matrix_line
from isobreak.formats.source import Path, Source, name_of, read_lines, shown
from isobreak.model.digraphs import Digraph
from isobreak.model.graphs import Graph, is_sparse6
from isobreak.model.kinds import Kind
from isobreak.model.matrices import Matrix
from isobreak.model.spaces import Plain, Solution

_MARKS = ("", ">>graph6<<", ">>sparse6<<", ">>digraph6<<")
_ORDER = re.compile(r"([0-9]{1,9})\s*:(.*)")
_SIZE = re.compile(r"([0-9]{1,3})x([0-9]{1,3})\s*:(.*)")
_COLORED = re.compile(r"[0-9]+(-[0-9]+:[0-9]+)?")
_FORMATS = "graph6, sparse6, digraph6, a row of a 0-1 matrix, or edges such as `3: 1-2 2-3`"


def read_graphs(path: Path, kind: Kind | None = None) -> Iterator[tuple[Source, int, Plain]]:
    """Each graph with its place, for errors. There may be none, as nauty's tools can give."""
    source, directed = Source(name_of(path), ""), kind in (Kind.DIGRAPH, Kind.TOURNAMENT)
    matrices = MatrixReader(source, directed)
    graph: Plain | None = None
    for number, text in enumerate(read_lines(path), 1):
        line = text.partition("#")[0].strip()
        if line in _MARKS:
            if "#" not in text:
                matrices.blank_line()
        elif kind is Kind.MATRIX:
            with source.at(number):
                first, graph = graph is None, _matrix(line)
            if first and 1 in graph.size and ":" not in line:
                rows, columns = graph.size
                source.warn(number, f"each line is a whole matrix; this one is {rows}x{columns}")
            yield source, number, graph
        elif is_matrix_line(line):
            for start, graph in matrices.read(number, line):
                yield source, start, graph
        else:
            with source.at(number):
                graph = _graph(line, graph, directed)
            matrices.finish()
            yield source, number, graph
    matrices.finish()


def edge_line(solution: Solution) -> str:
    """Such as `3: 1-2 2-3`. An arc is `1>2`, and an entry of a matrix is its row and column."""
    link = ">" if isinstance(solution, Digraph) else "-"
    size = "x".join(map(str, solution.size)) if isinstance(solution, Matrix) else solution.order
    edges = (":".join([f"{i}{link}{j}", *map(str, color)]) for i, j, *color in solution.edges)
    return " ".join([f"{size}:", *edges])


def _graph(line: str, before: Plain | None, directed: bool) -> Graph | Digraph:
    previous = before if isinstance(before, Graph) else None
    if line.startswith(("&", ">>digraph6<<")):
        if previous:
            raise InputError("this is digraph6, but the graphs before it are undirected")
        return Digraph.from_digraph6(line)
    if is_sparse6(line):
        return Graph.from_sparse6(line, previous)
    if min(line) >= "?" or line.startswith(">>"):  # graph6 has no digit or space
        return Graph.from_graph6(line)
    listed = _ORDER.fullmatch(line)
    if listed is None:
        hint = "; for a matrix, give `kind='matrix'`" * bool(_SIZE.fullmatch(line))
        raise InputError(f"expected {_FORMATS}, found {shown(line)}{hint}")
    if line.endswith(";"):
        raise InputError("this is a list of neighbours; `nauty-listg -a` writes a matrix instead")
    if directed or isinstance(before, Digraph) or ">" in line:
        return Digraph.from_edges(int(listed[1]), _pairs(listed[2], ">"))
    return Graph.from_edges(int(listed[1]), _pairs(listed[2], "-"))


def _matrix(line: str) -> Matrix:
    if (listed := _SIZE.fullmatch(line)) is None:
        return Matrix(line)
    rows, columns = range(1, int(listed[1]) + 1), range(1, int(listed[2]) + 1)
    ones = Counter(_pairs(listed[3], "-"))
    for (i, j), times in ones.items():
        if times > 1:
            raise InputError(f"the entry {i}-{j} is there twice")
        if i not in rows or j not in columns:
            raise InputError(f"the entry {i}-{j} is not within the matrix")
    return Matrix([int((i, j) in ones) for j in columns] for i in rows)


def _pairs(text: str, link: str) -> Iterator[tuple[int, int]]:
    for word in text.replace(",", " ").split():
        if not (edge := re.fullmatch(f"([0-9]{{1,9}}){link}([0-9]{{1,9}})", word)):
            hint = "; colorings cannot be read" if _COLORED.fullmatch(word) else ""
            raise InputError(f"expected an edge such as 1{link}2, found {shown(word)}{hint}")
        yield int(edge[1]), int(edge[2])
