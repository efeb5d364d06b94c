"""Files of the kind `matrix`: a whole matrix on each line, or a row on each line."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from isobreak.formats.source import SourceText
from isobreak.model.matrices import Matrix
from isobreak.model.matrix_text import (
    OUR_LINE,
    entries,
    grouped,
    is_one_row,
    open_brackets,
)

_Line = tuple[int, str]
_CELLS = re.compile(r"[01](?:(?:[,;] ?|\t)[01])+[,;]?")


def matrices_in(
    source: SourceText, lines: Iterable[_Line], order: int | None
) -> Iterator[tuple[int, Matrix]]:
    """Each with its first line. `order` is the number of rows and columns together, if known."""

    def is_row(numbered: _Line) -> bool:
        number, line = numbered
        if OUR_LINE.fullmatch(line):
            return " " not in line or len(line) == 2 * line.count(" ") + 1
        with source.at(number):
            return is_one_row(line)

    warned = False
    for are_rows, run in groupby(_single_spaced(_bracketed(lines)), is_row):
        if are_rows:
            block = list(run)
            if len(block) > 1 and not _are_ours([line for _, line in block], order):
                yield block[0][0], _from_rows(source, block)
                continue
            run = iter(block)
        for number, text in run:
            if not text:
                continue
            with source.at(number):
                matrix = Matrix(text)
            if are_rows and OUR_LINE.fullmatch(text) and not (warned or order):
                warned = True
                source.warn(number, _doubt(matrix))
            yield number, matrix


def _bracketed(lines: Iterable[_Line]) -> Iterator[_Line]:
    """Joins the lines from a bracket to its partner. A spreadsheet's empty row becomes blank."""
    held: list[str] = []
    start = depth = 0
    for number, line in lines:
        start = start if held else number
        held.append(line if line.strip(",; \t") else "")
        depth += open_brackets(line)
        if depth <= 0:
            yield start, "\n".join(held)
            held, depth = [], 0
    if held:
        yield start, "\n".join(held)


def _single_spaced(lines: Iterable[_Line]) -> Iterator[_Line]:
    """A blank line ends a matrix, except after a spreadsheet's row that would then stand alone."""
    after_blank, is_alone = True, False
    for number, line in lines:
        if line or not is_alone:
            yield number, line
        is_alone = after_blank and bool(_CELLS.fullmatch(line))
        after_blank = not line


def _are_ours(lines: list[str], order: int | None) -> bool:
    """Whether a search prints them as matrices of one row or column: distinct, and each sorted."""
    if not all(map(OUR_LINE.fullmatch, lines)):
        return False
    rows = [list(line.replace(" ", "")) for line in lines]
    if order:
        return all(len(row) + 1 == order for row in rows)
    return len(set(lines)) == len(lines) and any(
        all(row == sorted(row, reverse=falling) and len(row) == len(rows[0]) for row in rows)
        for falling in (False, True)
    )


def _from_rows(source: SourceText, block: list[_Line]) -> Matrix:
    rows: list[list[int]] = []
    for number, line in block:
        with source.at(number):
            rows.append(entries(grouped(line)[0]))
        if len(rows[-1]) != len(rows[0]):
            raise source.error(
                number,
                f"this row has {len(rows[-1])} entries, and that in line {block[0][0]} has "
                f"{len(rows[0])}; a blank line ends a matrix",
            )
    return Matrix(rows)


def _doubt(matrix: Matrix) -> str:
    rows, columns = matrix.size
    return (
        "each line is read as a whole matrix, as isobreak prints them; this one is "
        f"{rows}x{columns}. If the lines are the rows of one matrix, join them like 011/001"
    )
