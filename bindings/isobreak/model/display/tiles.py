"""How the cells of a pattern look, in pictures and in notebooks alike."""

from bisect import bisect
from itertools import cycle
from typing import NamedTuple

from isobreak.model.display.sheets import BLUE, INK, PAPER
from isobreak.model.kinds import ByRows, Kind, Layout
from isobreak.model.patterns import Pattern, variable_names

_ALWAYS_WHOLE = 16
# Pale, so that the letter stays readable. The letter tells variables apart once these repeat.
_TINTS = ("#ffd37a", "#a8e0b8", "#f7b9d4", "#cdbcf5", "#ffb899", "#dde68a", "#8fdfdb", "#dcc3a5")


class Tile(NamedTuple):
    label: str
    fill: str
    ink: str = INK


ONE = Tile("1", BLUE, PAPER)
ZERO = Tile("0", "#c5ddf7")
FREE = Tile("", PAPER)
DIAGONAL = Tile("", "#e4e7eb")

LEGEND = (
    (ONE, "edge"),
    (ZERO, "no edge"),
    (FREE, "free"),
    (Tile("A", _TINTS[0]), "same letter, same value"),
)
DECIDING = "first position that π changes"


def full_side(layout: Layout, order: int) -> int:
    """The longer side of the whole matrix."""
    return max(len(layout.tails(order)), len(layout.heads(order)))


def vertices_shown(pattern: Pattern) -> int:
    """All of a small pattern. A large one loses the last vertices if their edges are all free."""
    if pattern.order <= _ALWAYS_WHOLE or pattern.kind is Kind.MATRIX:
        return full_side(pattern.layout, pattern.order)
    return pattern.layout.order_holding(
        max(pattern.last_condition, pattern.proof.position if pattern.proof else 0)
    )


def sides(pattern: Pattern, size: int) -> tuple[range, range]:
    """The vertices of the first `size` rows, and those of the columns."""
    return pattern.layout.tails(pattern.order)[:size], pattern.layout.heads(pattern.order)[:size]


def matrix(pattern: Pattern, size: int) -> list[list[Tile]]:
    """The first `size` rows and columns of the adjacency matrix."""
    (ones, zeros, equal), (rows, columns) = pattern.conditions, sides(pattern, size)
    entries = [[pattern.layout.entry(i, j) for j in columns] for i in rows]
    last = max(map(max, entries))
    equal = tuple(pair for pair in equal if abs(pair[0]) <= last)
    tiles = dict.fromkeys(ones, ONE) | dict.fromkeys(zeros, ZERO)
    # The names are those of `pattern.cells`, which would cost time for every free cell.
    unnamed = sorted([*tiles, *(repeat for _, repeat in equal)])
    tiles |= {-at: ZERO for at in ones} | {-at: ONE for at in zeros} | {0: DIAGONAL}
    firsts = sorted({abs(first) for first, _ in equal})
    names = variable_names(max(firsts, default=0))
    for first, tint in zip(firsts, cycle(_TINTS)):
        name = names[first - 1 - bisect(unnamed, first)]
        tiles[first], tiles[-first] = Tile(name, tint), Tile(f"-{name}", tint)
    tiles |= {sign * repeat: tiles[sign * first] for first, repeat in equal for sign in (1, -1)}
    return [[tiles.get(at, FREE) for at in row] for row in entries]


def decides(pattern: Pattern, i: int, j: int) -> bool:
    """Whether the proof's position is this cell. In a graph it is framed above the diagonal."""
    at = 0 if pattern.layout.is_graph and i > j else pattern.layout.entry(i, j)
    return pattern.proof is not None and at == pattern.proof.position


def caption(pattern: Pattern, number: int | None = None) -> str:
    where = f"position {pattern.proof.position}" if pattern.proof else "no proof"
    where += " by rows" * (number is None and isinstance(pattern.layout, ByRows))  # or a title does
    return where if number is None else f"#{number}, {where}"


def cropping_note(size: int) -> str:
    return f"Vertices after {size} are left out: their edges are free."
