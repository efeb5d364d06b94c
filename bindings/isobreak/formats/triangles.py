"""Tournaments as `nauty-gentourng` writes them: on each line the upper triangle, row by row.

Such a line can also be a row of an adjacency matrix, so the start of the file decides.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, combinations, islice

from isobreak.formats.source import SourceText
from isobreak.model.digraphs import Digraph
from isobreak.model.edges import edge_count, order_holding, order_of

_BITS = re.compile("[01]+")


def with_triangles_read(
    source: SourceText, lines: Iterable[tuple[int, str]]
) -> Iterator[tuple[int, str]]:
    """Each becomes digraph6, and the other lines pass through."""
    lines, head = iter(lines), list[tuple[int, str]]()
    rows: list[str] = []
    for number, line in lines:
        head.append((number, line))
        rows += [line] * bool(line)
        if rows and (len(rows) > len(rows[0]) or not _is_triangle(rows[-1])):
            break
    if not _starts_with_triangles(source, rows):
        yield from chain(head, lines)
        return
    for number, line in chain(head, lines):
        with source.at(number):
            read = _digraph6(line) if _BITS.fullmatch(line) else line
        yield number, read


def _is_triangle(line: str) -> bool:
    return bool(_BITS.fullmatch(line)) and edge_count(order_holding(len(line))) == len(line)


def _starts_with_triangles(source: SourceText, lines: list[str]) -> bool:
    if not lines or not _is_triangle(lines[0]):
        return False
    size = len(lines[0])
    if size == 1:  # `nauty-listg -aq` writes one vertex as 1, then 0
        return lines[0] == "1" and lines[1:] != ["0"]
    rows = list(islice((line for line in lines if len(line) == size), size))
    no_loop = all(row[i] == "0" for i, row in enumerate(rows))
    if len(rows) == size:
        # A matrix with a slip in it must be refused, not read as something else.
        return not no_loop and any(
            rows[i][j] == rows[j][i] for i, j in combinations(range(size), 2)
        )
    if no_loop:
        source.warn(
            None,
            f"each line is read as the upper triangle of a tournament of order {order_of(size)}; "
            f"an adjacency matrix would need {size} such rows",
        )
    return True


def _digraph6(line: str) -> str:
    order = order_of(len(line))
    pairs = zip(combinations(range(1, order + 1), 2), line, strict=True)
    return str(Digraph.from_edges(order, (ij if bit == "1" else ij[::-1] for ij, bit in pairs)))
