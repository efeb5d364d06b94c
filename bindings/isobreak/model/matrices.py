"""Matrices of 0s and 1s as the search gives them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import chain
from numbers import Number
from typing import Any, TypeGuard

from isobreak.errors import InputError
from isobreak.model.display import DrawsItself
from isobreak.model.edges import EdgeList
from isobreak.model.matrix_text import entries, grouped, is_one_row, rows_in
from isobreak.model.text import as_text

_DIGITS: dict[str, Any] = {"0": 0, "1": 1}


@dataclass(frozen=True, slots=True, init=False, repr=False)
class Matrix(DrawsItself):
    """A matrix of 0s and 1s, from its rows or from text such as `011 100` or `0 1 1; 1 0 0`.

    >>> matrix = Matrix([[0, 1, 1], [1, 0, 0]])
    >>> matrix, matrix.size, matrix.edges
    (Matrix('011 100'), (2, 3), ((1, 2), (1, 3), (2, 1)))
    """

    rows: tuple[tuple[int, ...], ...]

    def __init__(self, rows: "str | bytes | Matrix | Iterable[Iterable[int]]") -> None:
        listed = _listed(rows.rows if isinstance(rows, Matrix) else rows)
        if not listed or not listed[0]:
            raise InputError("a matrix has at least one row and one column")
        for number, row in enumerate(listed, 1):
            if len(row) != len(listed[0]):
                raise InputError(f"row {number} has {len(row)} entries, and row 1 {len(listed[0])}")
            if any(x not in (0, 1) for x in row):
                raise InputError(f"row {number} has entries other than 0 and 1")
        object.__setattr__(self, "rows", tuple(tuple(map(int, row)) for row in listed))

    @property
    def size(self) -> tuple[int, int]:
        """The numbers of rows and of columns."""
        return len(self.rows), len(self.rows[0])

    @property
    def order(self) -> int:
        """Its rows and its columns together, which a permutation lists."""
        return sum(self.size)

    @property
    def edge_list(self) -> EdgeList:
        return tuple(chain.from_iterable(self.rows))

    @property
    def edges(self) -> tuple[tuple[int, int], ...]:
        """The row and the column of each 1, both from 1."""
        rows = enumerate(self.rows, 1)
        return tuple((i, j) for i, row in rows for j, present in enumerate(row, 1) if present)

    def __str__(self) -> str:
        return " ".join("".join(map(str, row)) for row in self.rows)

    def __repr__(self) -> str:
        return f"Matrix('{self}')"


def is_list_of_rows(given: object) -> TypeGuard[Iterable[Iterable[int]]]:
    """Of numbers, as in nested lists or an array."""
    rows = given.tolist() if hasattr(given, "tolist") else given
    first = rows[0] if isinstance(rows, list | tuple) and rows else None
    return isinstance(first, list | tuple) and all(isinstance(x, Number) for x in first)


def _listed(rows: str | bytes | Iterable[Iterable[int]]) -> list[list[int]]:
    if isinstance(rows, str | bytes):
        return rows_in(as_text(rows))
    try:
        # A mapping would give its keys.
        if not isinstance(rows, Mapping) and not hasattr(rows, "is_directed"):
            listed = rows.tolist() if hasattr(rows, "tolist") else rows
            return list(map(_row, listed))
    except TypeError:
        pass
    raise InputError(f"give a Matrix, its line or a list of its rows, not {rows!r:.40}")


def _row(row: Iterable[Any]) -> list[int]:
    if isinstance(row, str) and is_one_row(row):
        return entries(grouped(row)[0])
    return [_DIGITS.get(x, x) if isinstance(x, str) else x for x in row]
