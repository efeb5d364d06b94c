"""Which of a formula's variables stands for which edge."""

import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from numbers import Integral
from typing import Self

from isobreak.errors import InputError
from isobreak.model.edges import edge_count, edges, position
from isobreak.model.formulas import MAX_VARIABLE
from isobreak.model.options import check_options
from isobreak.model.pickling import gained_last

MAX_COLORS = 32

NAMED: dict[str, Callable[[int, int, int], int]] = {
    "rows": lambda order, i, j: edge_count(order) - edge_count(order - i + 1) + j - i,
    "columns": lambda order, i, j: position(i, j),
    "matrix": lambda order, i, j: (i - 1) * order + j,
}

IN_BLOCKS = {"rows-blocks": "rows", "columns-blocks": "columns"}
"""With colors: a block of variables for each, numbered inside as named here."""


@gained_last(None, (), ())
@dataclass(frozen=True, slots=True)
class Numbering:
    name: str
    """A key of `NAMED`, or `custom-` and a checksum that tells two such numberings apart."""
    order: int
    variables: tuple[int, ...]
    """The variable of each edge, in the order of the edge list. With colors, those of each edge."""
    colors: int | None = None
    mirrors: tuple[int, ...] = ()
    """Where a whole matrix has variables: for each edge (i, j), that of (j, i)."""
    diagonal: tuple[int, ...] = ()

    @classmethod
    def named(cls, name: str, order: int) -> Self:
        cell, pairs = partial(NAMED[name], order), edges(order)
        mirrors = tuple(cell(j, i) for i, j in pairs if name == "matrix")
        diagonal = tuple(cell(i, i) for i in range(1, order + 1) if name == "matrix")
        return cls(name, order, tuple(cell(i, j) for i, j in pairs), None, mirrors, diagonal)

    @classmethod
    def custom(cls, entries: Iterable[tuple[int, int, int]], order: int, first: int = 1) -> Self:
        """From (i, j, variable) for each edge, in either direction. Vertices count from `first`."""
        last = first + order - 1
        table: dict[tuple[int, int], int] = {}
        owners: dict[int, tuple[int, int]] = {}
        for i, j, variable in entries:
            edge = (min(i, j), max(i, j))
            if not first <= edge[0] < edge[1] <= last:
                raise InputError(
                    f"{(i, j)} is not an edge between two of the vertices {first} to {last}"
                )
            if not isinstance(variable, Integral) or not 1 <= variable <= MAX_VARIABLE:
                raise InputError(f"{variable} is not a variable; they run from 1 to {MAX_VARIABLE}")
            if table.setdefault(edge, variable) != variable:
                raise InputError(f"edge {edge} has two variables, {table[edge]} and {variable}")
            if owners.setdefault(variable, edge) != edge:
                raise InputError(f"edges {owners[variable]} and {edge} share variable {variable}")
        pairs = [(i - 1 + first, j - 1 + first) for i, j in edges(order)]
        missing = next((edge for edge in pairs if edge not in table), None)
        if missing:
            raise InputError(f"the numbering has no variable for edge {missing} of order {order}")
        variables = tuple(int(table[edge]) for edge in pairs)
        return cls(f"custom-{zlib.crc32(str(variables).encode()):08x}", order, variables)

    def colored(self, colors: int, *, in_blocks: bool = False) -> "Numbering":
        """The edge with variable e has the variables (e - 1) * colors + 1 to e * colors instead."""
        if not isinstance(colors, Integral) or not 2 <= colors <= MAX_COLORS:
            raise InputError(f"the number of colors must be from 2 to {MAX_COLORS}, not {colors!r}")
        check_options(colors=colors, numbering=self.name)
        if in_blocks:
            blocks = (c * len(self.variables) + e for e in self.variables for c in range(colors))
            return Numbering(f"{self.name}-blocks", self.order, tuple(blocks), colors)
        variables = ((e - 1) * colors + c for e in self.variables for c in range(1, colors + 1))
        return Numbering(self.name, self.order, tuple(variables), colors)

    @property
    def highest(self) -> int:
        """The last variable that the numbering reserves."""
        return max((*self.variables, *self.mirrors, *self.diagonal), default=0)

    def variable(self, i: int, j: int, color: int = 1) -> int:
        return self.variables[(position(i, j) - 1) * (self.colors or 1) + color - 1]
