"""Adjacency matrices, as people type them and as nauty, NumPy, Sage and spreadsheets write them."""

import re
from collections.abc import Iterator

from isobreak.errors import InputError
from isobreak.formats.source import SourceText
from isobreak.model.digraphs import Digraph
from isobreak.model.graphs import Graph
from isobreak.model.matrices import Matrix
from isobreak.model.matrix_text import PUNCTUATION, entries, grouped, open_brackets

# `nauty-listg` writes a title, or with -q the order alone. A first row would start with 0.
_TITLE = re.compile(r"Graph [0-9]+, order ([0-9]{1,9})\.")
_ORDER = re.compile(r"[1-9][0-9]?")
# Brackets are also letters of graph6, but a line that starts with one is long and has no digit.
_LINE = re.compile(rf"[{PUNCTUATION}]*+[-+.]?[0-9][^:]*|[][(){{}}\s,]{{1,9}};?")
_MAX_WRAPPED = 2**16
_OTHER_KIND = "if this is no adjacency matrix, give `kind='matrix'`"


def is_matrix_line(line: str) -> bool:
    return bool(_LINE.fullmatch(line) or _TITLE.fullmatch(line))


class AdjacencyReader:
    """Takes a line at a time. A matrix ends once it is square."""

    def __init__(self, source: SourceText, directed: bool) -> None:
        self._source, self._directed = source, directed
        self._rows: list[list[int]] = []
        self._order: int | None = None
        """Of the matrix that is being read, if there is one."""
        self._start = 0
        self._double_spaced = False
        self._open_brackets = self._last_line = 0
        self._wrapped = ""
        """The start of a row that goes on in the next line."""

    def read(self, number: int, line: str) -> Iterator[tuple[int, Graph | Digraph]]:
        """The graphs that this line completes, each with its first line."""
        if title := _TITLE.fullmatch(line):
            self.finish()
            self._begin(number, int(title[1]))
            return
        if self._order is None and not self._open_brackets and _ORDER.fullmatch(line):
            self._begin(number, int(line))
            return
        self._last_line = number
        self._open_brackets += open_brackets(line)
        *parts, rest = re.split(r"[])}]", f"{self._wrapped} {line}")
        # Only in a list of lists may a row be wrapped: in MATLAB's `[0 1`, the line's end ends it.
        goes_on = self._open_brackets > 1 and len(rest) < _MAX_WRAPPED
        self._wrapped = rest if goes_on else ""
        with self._source.at(number):
            groups = [words for part in parts + [rest] * (not goes_on) for words in grouped(part)]
        for words in groups:
            with self._source.at(number):
                graph = self._add(number, entries(words))
            if graph:
                yield self._start, graph

    def blank_line(self) -> None:
        """It ends a matrix, unless one followed the first row as well."""
        if len(self._rows) == 1:
            self._double_spaced = True
        elif self._rows and not self._double_spaced:
            self.finish()

    def finish(self) -> None:
        if self._order is not None:
            raise self._source.error(
                self._start,
                f"the matrix that starts here has {len(self._rows)} of its {self._order} rows; "
                + _OTHER_KIND,
            )
        if self._open_brackets:
            raise self._source.error(self._last_line, "a bracket has no partner; is this cut off?")

    def _begin(self, number: int, order: int) -> None:
        self._start, self._order, self._double_spaced = number, order, False

    def _add(self, number: int, row: list[int]) -> Graph | Digraph | None:
        if self._order is None:
            self._begin(number, len(row))
        rows, i = self._rows, len(self._rows)
        if len(row) != self._order:
            raise InputError(
                f"row {i + 1} has {len(row)} entries, but line {self._start} starts a matrix of "
                f"order {self._order}"
            )
        if row[i]:
            raise InputError(
                f"row {i + 1} has 1 on the diagonal, but the graph must have no loop; "
                f"{_OTHER_KIND}, or for the lines of gentourng `kind='tournament'`"
            )
        for j, earlier in enumerate(() if self._directed else rows):
            if row[j] != earlier[i]:
                raise InputError(
                    f"the matrix is not symmetric: it has {row[j]} at ({i + 1},{j + 1}) and "
                    f"{earlier[i]} at ({j + 1},{i + 1}); for a digraph, give `kind='digraph'`"
                )
        rows.append(row)
        if len(rows) < len(row):
            return None
        self._rows, self._order = [], None
        if self._directed:
            return Digraph.from_edges(len(rows), Matrix(rows).edges)
        return Graph.from_edge_list(tuple(x for j, each in enumerate(rows) for x in each[:j]))
