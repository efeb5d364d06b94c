"""Files of graphs, which may be far too long to hold. Each line tells its own format."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator

from isobreak.errors import InputError
from isobreak.formats.matrices import MatrixReader, is_matrix_line
from isobreak.formats.source import Path, Source, name_of, read_lines, shown
from isobreak.model.colorings import Coloring
from isobreak.model.digraphs import Digraph
from isobreak.model.edges import edge_count, position
from isobreak.model.graphs import Graph, is_sparse6
from isobreak.model.kinds import Kind
from isobreak.model.matrices import Matrix
from isobreak.model.spaces import Plain, Solution

_MARKS = ("", ">>graph6<<", ">>sparse6<<", ">>digraph6<<")
_ORDER = re.compile(r"([0-9]{1,9})\s*:(.*)")
_SIZE = re.compile(r"([0-9]{1,3})x([0-9]{1,3})\s*:(.*)")
_WHOLE_MATRIX = re.compile(rf"[01]{{2,}}(?:[ /]+[01]{{2,}})+|{_SIZE.pattern}")
_COLORED = re.compile(r"(?:([0-9]{1,9})-([0-9]{1,9}):)?([0-9]{1,2})")
_FORMATS = "graph6, sparse6, digraph6, a row of a 0-1 matrix, or edges such as `3: 1-2 2-3`"


def read_graphs(path: Path, kind: Kind | None = None) -> Iterator[tuple[Source, int, Plain]]:
    """Each graph with its place, for errors. There may be none, as nauty's tools can give."""
    source = Source(name_of(path), "")
    for number, graph in solutions_in(source, read_lines(path), kind):
        if isinstance(graph, Coloring):
            raise source.error(
                number, "colorings cannot be read here, but `isobreak draw` shows them"
            )
        yield source, number, graph


def solutions_in(
    source: Source, lines: Iterable[str], kind: Kind | None
) -> Iterator[tuple[int, Solution]]:
    """Each with its line."""
    directed = kind in (Kind.DIGRAPH, Kind.TOURNAMENT)
    matrices = MatrixReader(source, directed)
    graph: Solution | None = None
    for number, text in enumerate(lines, 1):
        line = text.partition("#")[0].strip()
        if line in _MARKS:
            if "#" not in text:
                matrices.blank_line()
        elif kind is Kind.MATRIX or (kind is None and _WHOLE_MATRIX.fullmatch(line)):
            with source.at(number):
                first, graph = graph is None, _matrix(line)
            if first and 1 in graph.size and ":" not in line:
                rows, columns = graph.size
                source.warn(number, f"each line is a whole matrix; this one is {rows}x{columns}")
            matrices.finish()
            yield number, graph
        elif is_matrix_line(line):
            for start, graph in matrices.read(number, line):
                yield start, graph
        else:
            with source.at(number):
                graph = _graph(line, graph, directed)
            matrices.finish()
            yield number, graph
    matrices.finish()


def edge_line(solution: Solution) -> str:
    """Such as `3: 1-2 2-3`. An arc is `1>2`, and an entry of a matrix is its row and column."""
    link = ">" if isinstance(solution, Digraph) else "-"
    size = "x".join(map(str, solution.size)) if isinstance(solution, Matrix) else solution.order
    edges = (":".join([f"{i}{link}{j}", *map(str, color)]) for i, j, *color in solution.edges)
    return " ".join([f"{size}:", *edges])


def _graph(line: str, before: Solution | None, directed: bool) -> Solution:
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
        raise InputError(f"expected {_FORMATS}, found {shown(line)}")
    if line.endswith(";"):
        raise InputError("this is a list of neighbours; `nauty-listg -a` writes a matrix instead")
    words = listed[2].replace(",", " ").split()
    if words and all(map(_COLORED.fullmatch, words)):
        return _coloring(int(listed[1]), words)
    if directed or isinstance(before, Digraph) or ">" in line:
        return Digraph.from_edges(int(listed[1]), _pairs(listed[2], ">"))
    return Graph.from_edges(int(listed[1]), _pairs(listed[2], "-"))


def _coloring(order: int, words: list[str]) -> Coloring:
    """From the color of each pair, or from words such as 1-2:3."""
    if not any(":" in word for word in words):
        if len(words) != edge_count(order):
            raise InputError(
                f"a coloring of order {order} has {edge_count(order)} colors, not {len(words)}"
            )
        return Coloring(tuple(map(int, words)))
    pairs = list(_pairs(" ".join(word.partition(":")[0] for word in words), "-"))
    cells = list(Graph.from_edges(order, pairs).edge_list)  # which checks the pairs
    for pair, word in zip(pairs, words, strict=True):
        cells[position(*pair) - 1] = int(word.partition(":")[2])
    return Coloring(tuple(cells))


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
            raise InputError(f"expected an edge such as 1{link}2, found {shown(word)}")
        yield int(edge[1]), int(edge[2])
