"""Graphs as users give them, in an argument or in a file that may be far too long to hold."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from isobreak.errors import InputError
from isobreak.formats.adjacency import AdjacencyReader, is_matrix_line
from isobreak.formats.matrices import matrices_in
from isobreak.formats.names import NAMES, named_graph, named_matrix
from isobreak.formats.neighbours import with_lists_read
from isobreak.formats.source import Path, SourceText, name_of, read_lines, shown
from isobreak.formats.triangles import with_triangles_read
from isobreak.model.colorings import Coloring
from isobreak.model.digraphs import Digraph
from isobreak.model.edges import edge_count, position
from isobreak.model.graphs import Graph, is_sparse6
from isobreak.model.kinds import Kind, KindSpec, Layout
from isobreak.model.matrices import Matrix, is_list_of_rows
from isobreak.model.matrix_text import SIZED
from isobreak.model.spaces import Plain, Solution, read_solution
from isobreak.model.text import as_text, pairs_in, refuse_failed_cell

_MARKS = ("", ">>graph6<<", ">>sparse6<<", ">>digraph6<<")
_ORDER = re.compile(r"([0-9]{1,9})\s*:(.*)")
_WHOLE_MATRIX = re.compile(rf"[01]{{2,}}(?:[ /]+[01]{{2,}})+|{SIZED.pattern}")
_COLORED = re.compile(r"(?:([0-9]{1,9})-([0-9]{1,9}):)?([0-9]{1,2})")
_EDGES = re.compile(r"[0-9]{1,3}[->][0-9]{1,3}([ ,]+[0-9]{1,3}[->][0-9]{1,3})*")
_FORMATS = (
    "graph6, sparse6, digraph6, a row of a 0-1 matrix, edges such as `3: 1-2 2-3`, or a name such "
    f"as {NAMES}"
)


def read_graphs(
    path: Path, kind: Kind | None = None, order: int | None = None
) -> Iterator[tuple[SourceText, int, Plain]]:
    """Each graph with its place, for errors. There may be none, as nauty's tools can give."""
    source = SourceText(name_of(path), "")
    for number, graph in solutions_in(source, read_lines(path), kind, order):
        if isinstance(graph, Coloring):
            raise source.error(
                number, "colorings cannot be read here, but `isobreak draw` shows them"
            )
        yield source, number, graph


def solutions_in(
    source: SourceText, lines: Iterable[str], kind: Kind | None, order: int | None = None
) -> Iterator[tuple[int, Solution]]:
    """Each with its line. An `order` that is known settles how to take a matrix's lines."""
    numbered = _without_comments(source, lines)
    if kind is Kind.MATRIX:
        yield from matrices_in(source, numbered, order)
        return
    if kind is Kind.TOURNAMENT:
        numbered = with_triangles_read(source, numbered)
    directed = kind in (Kind.DIGRAPH, Kind.TOURNAMENT)
    adjacency = AdjacencyReader(source, directed)
    graph: Solution | None = None
    for number, line in with_lists_read(source, numbered, directed):
        if not isinstance(line, str):
            graph = line
        elif not line:
            adjacency.blank_line()
            continue
        elif kind is None and _WHOLE_MATRIX.fullmatch(line):
            with source.at(number):
                graph = Matrix(line)
        elif is_matrix_line(line) and not _EDGES.fullmatch(line):
            for start, graph in adjacency.read(number, line):
                yield start, graph
            continue
        else:
            with source.at(number):
                graph = _graph(line, graph, directed)
        adjacency.finish()
        yield number, graph
    adjacency.finish()


def given_graph(given: object, kind: KindSpec = None) -> tuple[Layout, Plain]:
    """The argument of a public function, checked: an object, or any text that a file may hold.

    >>> [str(given_graph(each)[1]) for each in (b"Bg", "3: 1-2 2-3", [[0, 1], [1, 0]])]
    ['Bg', 'Bg', 'A_']
    """
    return read_solution(_parsed(given, kind), kind)


def given_solution(given: object, kind: KindSpec = None) -> Solution:
    """The same, or a coloring."""
    parsed = _parsed(given, kind)
    return parsed._checked() if isinstance(parsed, Coloring) else read_solution(parsed, kind)[1]


def edge_line(solution: Solution) -> str:
    """Such as `3: 1-2 2-3`. An arc is `1>2`, and an entry of a matrix is its row and column."""
    link = ">" if isinstance(solution, Digraph) else "-"
    size = "x".join(map(str, solution.size)) if isinstance(solution, Matrix) else solution.order
    edges = (":".join([f"{i}{link}{j}", *map(str, color)]) for i, j, *color in solution.edges)
    return " ".join([f"{size}:", *edges])


def _without_comments(source: SourceText, lines: Iterable[str]) -> Iterator[tuple[int, str]]:
    for number, text in enumerate(lines, 1):
        if "#" in text:
            with source.at(number):
                refuse_failed_cell(text)
        line = text.partition("#")[0].strip()
        if line not in _MARKS:
            yield number, line
        elif "#" not in text:
            yield number, ""


def _parsed(given: object, spec: KindSpec) -> object:
    """Reads the forms that the classes do not read themselves."""
    kind = spec.kind if isinstance(spec, Layout) else None if spec is None else Kind(spec)
    if isinstance(given, bytes | bytearray):
        given = as_text(given)
    if kind is Kind.MATRIX:
        return (isinstance(given, str) and named_matrix(given.strip())) or given
    if isinstance(given, str):
        text = given.strip()
        if named := named_graph(text, directed=kind in (Kind.DIGRAPH, Kind.TOURNAMENT)):
            return named
        if not re.match(r"(?:Graph|\W)*[0-9]", text):  # then it is graph6 or its kin
            return text
        if kind and _WHOLE_MATRIX.fullmatch(text) and ":" not in text:
            return _parsed(Matrix(text).rows, kind)
    elif is_list_of_rows(given):
        text = str(list(map(list, Matrix(given).rows)))
    else:
        return given
    found = list(solutions_in(SourceText("the graph", ""), text.splitlines(), kind))
    if len(found) != 1:
        raise InputError(f"give one graph, not {len(found)}")
    return found[0][1]


def _graph(line: str, before: Solution | None, directed: bool) -> Solution:
    previous = before if isinstance(before, Graph) else None
    if line.startswith(("&", ">>digraph6<<")):
        if previous:
            raise InputError("this is digraph6, but the graphs before it are undirected")
        return Digraph.from_digraph6(line)
    if named := named_graph(line, directed=directed or isinstance(before, Digraph)):
        return named
    if _EDGES.fullmatch(line):  # the last vertex is the highest that it names
        line = f"{max(map(int, re.findall('[0-9]+', line)))}: {line}"
    if is_sparse6(line):
        return Graph.from_sparse6(line, previous)
    if min(line) >= "?" or line.startswith(">>"):  # graph6 has no digit or space
        return _from_sixes(line, directed or isinstance(before, Digraph))
    listed = _ORDER.fullmatch(line)
    if listed is None:
        raise InputError(f"expected {_FORMATS}, found {shown(line)}")
    if line.endswith(";"):
        raise InputError("this is a list of neighbours; `nauty-listg -a` writes a matrix instead")
    words = listed[2].replace(",", " ").split()
    if words and all(map(_COLORED.fullmatch, words)):
        return _coloring(int(listed[1]), words)
    if directed or isinstance(before, Digraph) or ">" in line:
        return Digraph.from_edges(int(listed[1]), pairs_in(listed[2], ">"))
    return Graph.from_edges(int(listed[1]), pairs_in(listed[2], "-"))


def _from_sixes(line: str, directed: bool) -> Graph | Digraph:
    """Sage writes digraph6 without its `&`."""
    if not directed:
        return Graph.from_graph6(line)
    try:
        return Digraph.from_digraph6(line)
    except InputError:
        with suppress(InputError):  # the caller says that it is of another kind
            return Graph.from_graph6(line)
        raise


def _coloring(order: int, words: list[str]) -> Coloring:
    """From the color of each pair, or from words such as 1-2:3."""
    if not any(":" in word for word in words):
        if len(words) != edge_count(order):
            raise InputError(
                f"a coloring of order {order} has {edge_count(order)} colors, not {len(words)}"
            )
        return Coloring(tuple(map(int, words)))
    pairs = list(pairs_in(" ".join(word.partition(":")[0] for word in words), "-"))
    cells = list(Graph.from_edges(order, pairs).edge_list)  # which checks the pairs
    for pair, word in zip(pairs, words, strict=True):
        cells[position(*pair) - 1] = int(word.partition(":")[2])
    return Coloring(tuple(cells))
