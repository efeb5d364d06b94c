"""Which of a formula's variables stands for which edge."""

import zlib
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from numbers import Integral
from typing import Self

from isobreak.errors import InputError
from isobreak.model.edges import edge_count, edges, position
from isobreak.model.formulas import MAX_VARIABLE
from isobreak.model.pickling import gained_last

MAX_COLORS = 32

NAMED: dict[str, Callable[[int, int, int], int]] = {
    "rows": lambda order, i, j: edge_count(order) - edge_count(order - i + 1) + j - i,
    "columns": lambda order, i, j: position(i, j),
    "matrix": lambda order, i, j: (i - 1) * order + j,
}


@gained_last(None)
@dataclass(frozen=True, slots=True)
class Numbering:
    name: str
    """A key of `NAMED`, or `custom-` and a checksum that tells two such numberings apart."""
    order: int
    variables: tuple[int, ...]
    """The variable of each edge, in the order of the edge list. With colors, those of each edge."""
    colors: int | None = None

    @classmethod
    def named(cls, name: str, order: int) -> Self:
        return cls(name, order, tuple(NAMED[name](order, i, j) for i, j in edges(order)))

    @classmethod
    def custom(cls, entries: Iterable[tuple[int, int, int]], order: int) -> Self:
        """From (i, j, variable) for each edge, in either direction."""
        table: dict[tuple[int, int], int] = {}
        owners: dict[int, tuple[int, int]] = {}
        for i, j, variable in entries:
            edge = (min(i, j), max(i, j))
            if not 1 <= edge[0] < edge[1] <= order:
                raise InputError(
                    f"{(i, j)} is not an edge between two of the vertices 1 to {order}"
                )
            if not isinstance(variable, Integral) or not 1 <= variable <= MAX_VARIABLE:
                raise InputError(f"{variable} is not a variable; they run from 1 to {MAX_VARIABLE}")
            if table.setdefault(edge, variable) != variable:
                raise InputError(f"edge {edge} has two variables, {table[edge]} and {variable}")
            if owners.setdefault(variable, edge) != edge:
                raise InputError(f"edges {owners[variable]} and {edge} share variable {variable}")
        missing = next((edge for edge in edges(order) if edge not in table), None)
        if missing:
            raise InputError(f"the numbering has no variable for edge {missing} of order {order}")
        variables = tuple(int(table[edge]) for edge in edges(order))
        return cls(f"custom-{zlib.crc32(str(variables).encode()):08x}", order, variables)

    def colored(self, colors: int) -> "Numbering":
        """The edge with variable e has the variables (e - 1) * colors + 1 to e * colors instead."""
        if not isinstance(colors, Integral) or not 2 <= colors <= MAX_COLORS:
            raise InputError(f"the number of colors must be from 2 to {MAX_COLORS}, not {colors!r}")
        if self.name == "matrix":
            raise InputError("--colors does not work with --numbering matrix")
        variables = ((e - 1) * colors + c for e in self.variables for c in range(1, colors + 1))
        return Numbering(self.name, self.order, tuple(variables), colors)

    @property
    def highest(self) -> int:
        """The last variable that the numbering reserves."""
        return self.order**2 if self.name == "matrix" else max(self.variables, default=0)

    def variable(self, i: int, j: int, color: int = 1) -> int:
        return self.variables[(position(i, j) - 1) * (self.colors or 1) + color - 1]
