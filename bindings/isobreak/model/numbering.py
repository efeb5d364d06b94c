"""Which of a formula's variables stands for which edge."""

import zlib
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from numbers import Integral
from typing import Self

from isobreak.errors import InputError
from isobreak.model.formulas import MAX_VARIABLE
from isobreak.model.kinds import GRAPHS, Cell, Kind, Layout
from isobreak.model.options import OTHER_KIND, check_options
from isobreak.model.pickling import gained_last

MAX_COLORS = 32

NAMED = ("rows", "columns", "matrix")

IN_BLOCKS = {"rows-blocks": "rows", "columns-blocks": "columns"}
"""With colors: a block of variables for each, numbered inside as named here."""


@gained_last(None, (), (), GRAPHS)
@dataclass(frozen=True, slots=True)
class Numbering:
    name: str
    """As `rows` or `rows+1`, or `custom-` and a checksum that tells two such numberings apart."""
    order: int
    variables: tuple[int, ...]
    """The literal of each edge, in the order of the edge list. With colors, those of each edge."""
    colors: int | None = None
    mirrors: tuple[int, ...] = ()
    """Where a whole matrix has variables: for each edge (i, j), that of (j, i).

    In a tournament, that is its negation.
    """
    diagonal: tuple[int, ...] = ()
    layout: Layout = field(default=GRAPHS, repr=False)

    @classmethod
    def named(cls, name: str, order: int, layout: Layout = GRAPHS) -> Self:
        is_matrix, tails, heads = (
            layout.kind is Kind.MATRIX,
            layout.tails(order),
            layout.heads(order),
        )
        halved = layout.kind in (Kind.GRAPH, Kind.TOURNAMENT)
        if name == "matrix" and not is_matrix:
            cells = layout.cells(order)
            variables = tuple((i - 1) * order + j for i, j in cells)
            mirrors = tuple((j - 1) * order + i for i, j in cells if halved)
            diagonal = tuple(range(1, order**2 + 1, order + 1))
            return cls(name, order, variables, None, mirrors, diagonal, layout)
        numbers = list(range(1, layout.count(order) + 1))
        if name != "columns":
            name, listed = (
                "rows",
                ((i, j) for i in tails for j in heads if (i < j if halved else i != j)),
            )
        else:  # which is the order of the edge list, except in a matrix
            listed = ((i, j) for j in heads for i in tails if is_matrix)
        for number, cell in enumerate(listed, 1):
            numbers[layout.entry(*cell) - 1] = number
        return cls(name, order, tuple(numbers), layout=layout)

    @classmethod
    def custom(
        cls,
        entries: Iterable[tuple[int, int, int]],
        order: int,
        first: int = 1,
        layout: Layout = GRAPHS,
    ) -> Self:
        """From (i, j, variable) for each cell. Rows and columns count from `first`.

        The edge of a graph may be given in either direction. A negative variable is true where
        the cell is 0.
        """
        named = map(layout.named, layout.cells(order))
        pairs = dict.fromkeys((i - 1 + first, j - 1 + first) for i, j in named)
        table: dict[Cell, int] = {}
        owners: dict[int, Cell] = {}
        for i, j, variable in entries:
            edge = (min(i, j), max(i, j)) if layout.is_graph else (i, j)
            if edge not in pairs:
                raise InputError(f"{(i, j)} is not {_a_cell(layout, order, first)}")
            if not isinstance(variable, Integral) or not 1 <= abs(int(variable)) <= MAX_VARIABLE:
                raise InputError(f"{variable} is not a variable; they run from 1 to {MAX_VARIABLE}")
            if table.setdefault(edge, variable) != variable:
                raise InputError(f"edge {edge} has two variables, {table[edge]} and {variable}")
            if (owner := owners.setdefault(abs(variable), edge)) != edge:
                raise InputError(f"edges {owner} and {edge} share variable {abs(variable)}")
        missing = next((edge for edge in pairs if edge not in table), None)
        if missing:
            raise InputError(
                f"the numbering has no variable for edge {missing} of {layout.size(order)}"
            )
        variables = tuple(int(table[edge]) for edge in pairs)
        return cls(
            f"custom-{zlib.crc32(str(variables).encode()):08x}", order, variables, layout=layout
        )

    def colored(self, colors: int, *, in_blocks: bool = False) -> "Numbering":
        """The edge with variable e has the variables (e - 1) * colors + 1 to e * colors instead."""
        if not isinstance(colors, Integral) or not 2 <= colors <= MAX_COLORS:
            raise InputError(f"the number of colors must be from 2 to {MAX_COLORS}, not {colors!r}")
        check_options(
            None if self.layout.is_graph else OTHER_KIND, colors=colors, numbering=self.name
        )
        if self.negates:
            raise InputError("with `colors`, a numbering takes no negated variables")
        if in_blocks:
            blocks = (c * len(self.variables) + e for e in self.variables for c in range(colors))
            return Numbering(f"{self.name}-blocks", self.order, tuple(blocks), colors)
        variables = ((e - 1) * colors + c for e in self.variables for c in range(1, colors + 1))
        return Numbering(self.name, self.order, tuple(variables), colors)

    def shifted(self, by: int) -> Self:
        """For a formula that has so many other variables first. Needs a named numbering."""
        if self.highest + by > MAX_VARIABLE:
            raise InputError(f"numbering `{self.name}+{by}` has variables above {MAX_VARIABLE}")
        variables, mirrors, diagonal = (
            tuple(x + by for x in each) for each in (self.variables, self.mirrors, self.diagonal)
        )
        name = f"{self.name}+{by}" if by else self.name
        return replace(self, name=name, variables=variables, mirrors=mirrors, diagonal=diagonal)

    @property
    def negates(self) -> bool:
        return min(self.variables, default=0) < 0

    @property
    def needed(self) -> int:
        """The last cell of a matrix is on the diagonal, and a formula may leave it out."""
        return self.highest - self.name.startswith("matrix")

    @property
    def highest(self) -> int:
        """The last variable that the numbering reserves."""
        return max(map(abs, (*self.variables, *self.mirrors, *self.diagonal)), default=0)

    def variable(self, i: int, j: int, color: int = 1) -> int:
        """Negative where the entry is the negation of a cell."""
        at = self.layout.entry(i, j)
        variable = self.variables[(abs(at) - 1) * (self.colors or 1) + color - 1]
        return variable if at > 0 else -variable

    @property
    def mirrored(self) -> list[tuple[int, int]]:
        """Each mirror, with the literal that it must equal."""
        sign = -1 if self.layout.kind is Kind.TOURNAMENT else 1
        return [(x, sign * y) for x, y in zip(self.mirrors, self.variables, strict=False)]


def _a_cell(layout: Layout, order: int, first: int) -> str:
    vertices = f"the vertices {first} to {first + order - 1}"
    return {
        Kind.GRAPH: f"an edge between two of {vertices}",
        Kind.DIGRAPH: f"an arc between two of {vertices}",
        Kind.TOURNAMENT: f"a pair i < j of {vertices}",
        Kind.MATRIX: f"an entry of a matrix of {layout.size(order)}, counted from {first}",
    }[layout.kind]
