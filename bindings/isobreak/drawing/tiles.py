"""How the cells of a pattern look, in pictures and in notebooks alike."""

from bisect import bisect
from itertools import cycle
from typing import NamedTuple

from isobreak.engines.plotting import BLUE, INK, PAPER
from isobreak.model.edges import edge_count, order_holding, position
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


def vertices_shown(pattern: Pattern) -> int:
    """All of a small pattern. A large one loses the last vertices if their edges are all free."""
    if pattern.order <= _ALWAYS_WHOLE:
        return pattern.order
    return order_holding(
        max(pattern.last_condition, pattern.proof.position if pattern.proof else 0)
    )


def matrix(pattern: Pattern, size: int) -> list[list[Tile]]:
    """The first `size` rows and columns of the adjacency matrix."""
    ones, zeros, equal = pattern.conditions
    equal = tuple(pair for pair in equal if pair[0] <= edge_count(size))
    tiles = dict.fromkeys(ones, ONE) | dict.fromkeys(zeros, ZERO)
    # The names are those of `pattern.cells`, which would cost time for every free cell.
    unnamed = sorted([*tiles, *(repeat for _, repeat in equal)])
    firsts = sorted({first for first, _ in equal})
    names = variable_names(max(firsts, default=0))
    for first, tint in zip(firsts, cycle(_TINTS)):
        tiles[first] = Tile(names[first - 1 - bisect(unnamed, first)], tint)
    tiles |= {repeat: tiles[first] for first, repeat in equal}
    vertices = range(1, size + 1)
    return [
        [DIAGONAL if i == j else tiles.get(position(i, j), FREE) for j in vertices]
        for i in vertices
    ]


def decides(pattern: Pattern, i: int, j: int) -> bool:
    """Whether the proof's position is this cell, above the diagonal."""
    return pattern.proof is not None and i < j and position(i, j) == pattern.proof.position


def caption(pattern: Pattern, number: int | None = None) -> str:
    where = f"position {pattern.proof.position}" if pattern.proof else "no proof"
    return where if number is None else f"#{number}, {where}"


def cropping_note(size: int) -> str:
    return f"Vertices after {size} are left out: their edges are free."
