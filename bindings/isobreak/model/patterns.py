"""Graph patterns as data. What they mean is defined in Prolog (see `isobreak.queries`)."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cache
from string import ascii_uppercase
from typing import NamedTuple, Self

from isobreak.errors import InputError
from isobreak.model.kinds import (
    GRAPHS,
    ByRows,
    EdgeOrder,
    EdgeOrderSpec,
    Kind,
    KindSpec,
    Layout,
    Matrices,
    OrderSpec,
    layout_of,
    sized,
)
from isobreak.model.permutations import Permutation
from isobreak.model.pickling import gained_last

Cell = int | str
"""0, 1, or the name of a variable. In a tournament, `-A` is the negation of `A`."""


@gained_last(GRAPHS)
@dataclass(frozen=True, slots=True, init=False, repr=False)
class Proof:
    """The permutation that makes each instance of a pattern smaller, first at `position`."""

    permutation: Permutation
    position: int
    layout: Layout

    def __init__(
        self,
        permutation: Permutation,
        position: int,
        layout: Layout = GRAPHS,
        *,
        edge_order: EdgeOrderSpec = None,
    ) -> None:
        if edge_order is not None or isinstance(layout, ByRows):
            layout = layout.ordered(edge_order, permutation.order)
        object.__setattr__(self, "permutation", permutation)
        object.__setattr__(self, "position", position)
        object.__setattr__(self, "layout", layout)
        edges = self.layout.count(self.permutation.order)
        if type(self.position) is not int or not 1 <= self.position <= edges:
            raise InputError(
                f"{self.layout.size(self.permutation.order)} has positions 1 to {edges}, "
                f"not {self.position!r}"
            )
        if isinstance(self.layout, Matrices):
            order = self.layout.order_holding(1)
            whole = self.layout.whole(order)
            if self.permutation.order != order or not whole.is_kept_by(self.permutation):
                raise InputError(
                    f"{self.permutation} must keep the rows and the columns apart: {whole}"
                )

    def __repr__(self) -> str:
        by = _edge_order_argument(self.layout)
        return f"Proof(permutation={self.permutation!r}, position={self.position}{by})"


class Conditions(NamedTuple):
    """What a pattern asks of a graph, by ascending position."""

    ones: tuple[int, ...]
    zeros: tuple[int, ...]
    equal: tuple[tuple[int, int], ...]
    """Each repeat of a variable, as (its first position, the repeat's).

    The first is negative if the repeat is negated.
    """


@gained_last(GRAPHS)
@dataclass(frozen=True, slots=True, init=False, repr=False)
class Pattern:
    """A partly filled edge list.

    Patterns are equal if they differ only in their proofs and the names of their variables.

    >>> Pattern(["x", 1, 0, "_", "_", "x"])
    Pattern('[A,1,0,B,C,A]')
    """

    order: int
    conditions: Conditions
    proof: Proof | None = field(compare=False)
    layout: Layout

    def __init__(
        self,
        cells: str | Iterable[Cell],
        proof: Proof | None = None,
        *,
        kind: KindSpec = None,
        order: OrderSpec | None = None,
        edge_order: EdgeOrderSpec = None,
    ) -> None:
        """Takes the cells, or text such as `[A,1,0,B,C,D]`. Each `_` is a variable of its own.

        A matrix needs its size as `order`. With no `edge_order`, it is that of the proof.
        """
        cells = _split(cells) if isinstance(cells, str) else list(cells)
        layout = proof.layout if proof and kind is order is None else layout_of(kind, order)
        own = layout.order_of(len(cells))
        if order is not None and sized(layout, order)[1] != own:
            raise InputError(f"a pattern has the length for order {own}, not {order}")
        if edge_order is None and proof and isinstance(proof.layout, ByRows):
            edge_order = EdgeOrder.ROWS
        layout = layout.ordered(edge_order, own)
        self._fill(layout, own, _conditions_of(cells, layout), proof)

    @classmethod
    def _of(cls, layout: Layout, order: int, conditions: Conditions, proof: Proof | None) -> Self:
        """Trusts `conditions`. Its cost does not grow with the free cells."""
        pattern = object.__new__(cls)
        pattern._fill(layout, order, conditions, proof)
        return pattern

    def _fill(
        self, layout: Layout, order: int, conditions: Conditions, proof: Proof | None
    ) -> None:
        if proof and proof.permutation.order != order:
            raise InputError(f"a pattern of order {order} has the permutation {proof.permutation}")
        if proof and proof.layout is not layout and proof.layout != layout:
            raise InputError(
                f"a pattern of {layout.objects} has a proof for {proof.layout.objects}"
            )
        object.__setattr__(self, "order", order)
        object.__setattr__(self, "conditions", conditions)
        object.__setattr__(self, "proof", proof)
        object.__setattr__(self, "layout", layout)

    @property
    def kind(self) -> Kind:
        return self.layout.kind

    @property
    def edge_order(self) -> EdgeOrder:
        return self.layout.edge_order

    @property
    def cells(self) -> tuple[Cell, ...]:
        """The edge list, with the variables named A, B, ... as they first occur."""
        ones, zeros, equal = self.conditions
        cells: list[Cell] = list(variable_names(self._variable_count()))
        settled: list[tuple[int, Cell]] = [*((at, 1) for at in ones), *((at, 0) for at in zeros)]
        repeats = {repeat: first for first, repeat in equal}
        for at, value in sorted([*settled, *((at, 0) for at in repeats)]):
            if first := repeats.get(at):
                value = cells[first - 1] if first > 0 else f"-{cells[-first - 1]}"
            cells.insert(at - 1, value)
        return tuple(cells)

    @property
    def cover_size(self) -> int:
        """The number of graphs that this pattern covers."""
        return 1 << self._variable_count()

    @property
    def last_condition(self) -> int:
        """The last position that is not free, or 0."""
        ones, zeros, equal = self.conditions
        return max((0, *ones[-1:], *zeros[-1:], *(repeat for _, repeat in equal[-1:])))

    def _variable_count(self) -> int:
        return self.layout.count(self.order) - sum(map(len, self.conditions))

    def padded(self, order: int) -> "Pattern":
        """The same pattern at a larger order, with fresh variables for the new edges."""
        if order < self.order:
            raise InputError(f"cannot pad from order {self.order} down to {order}")
        if order == self.order:
            return self
        check_paddable(self.layout)
        proof = self.proof and replace(self.proof, permutation=self.proof.permutation.padded(order))
        return Pattern._of(self.layout, order, self.conditions, proof)

    def complemented(self) -> "Pattern":
        """The pattern with 0 and 1 exchanged, which serves the other leader."""
        ones, zeros, equal = self.conditions
        return Pattern._of(self.layout, self.order, Conditions(zeros, ones, equal), self.proof)

    def __str__(self) -> str:
        return f"[{','.join(map(str, self.cells))}]"

    def __repr__(self) -> str:
        kind = "" if self.layout.is_graph else f", kind='{self.kind}'"
        if isinstance(self.layout, Matrices):
            kind += f", order='{self.layout.rows}x{self.layout.columns}'"
        return f"Pattern('{self}'{kind}{_edge_order_argument(self.layout)})"

    def _repr_html_(self) -> str:
        from isobreak.model.display.markup import pattern_html

        return pattern_html(self)


def check_paddable(layout: Layout) -> None:
    if isinstance(layout, Matrices):
        raise InputError("patterns of matrices serve only their own size")
    if isinstance(layout, ByRows):
        raise InputError(
            f"patterns by rows serve only their own order, {layout.order}: a new vertex adds a "
            "cell to each row, so padding can exclude canonical graphs"
        )


def _edge_order_argument(layout: Layout) -> str:
    return f", edge_order='{layout.edge_order}'" if isinstance(layout, ByRows) else ""


@cache
def variable_names(count: int) -> tuple[str, ...]:
    """A to Z, then A1 to Z1, and so on, as Prolog prints them."""
    return tuple(f"{ascii_uppercase[k % 26]}{k // 26 or ''}" for k in range(count))


def cell_of(word: str) -> Cell:
    return int(word) if word in ("0", "1") else word


def _split(text: str) -> list[Cell]:
    inside = text.strip()
    if not (inside.startswith("[") and inside.endswith("]")):
        raise InputError(f"a pattern is written like [A,1,0,B,C,D], not {text!r}")
    inside = inside[1:-1].strip()
    return [cell_of(word.strip()) for word in inside.split(",")] if inside else []


def _conditions_of(cells: list[Cell], layout: Layout) -> Conditions:
    ones, zeros, equal = [], [], []
    first: dict[str, int] = {}  # negative where it is negated
    for at, cell in enumerate(cells, 1):
        sign = 1
        if layout.kind is Kind.TOURNAMENT and isinstance(cell, str) and cell.startswith("-"):
            sign, cell = -1, cell[1:]
        if cell == "_":
            continue
        if isinstance(cell, str) and cell.isidentifier():
            if first.setdefault(cell, sign * at) != sign * at:
                equal.append((sign * first[cell], at))
        elif cell == 1:
            ones.append(at)
        elif cell == 0:
            zeros.append(at)
        else:
            found = repr(cells[at - 1])[:40]
            raise InputError(f"cell {at} of a pattern is {found}; use 0, 1 or a variable's name")
    return Conditions(tuple(ones), tuple(zeros), tuple(equal))
