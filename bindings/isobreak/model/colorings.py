"""Edge colorings as the search gives them."""

from dataclasses import dataclass
from numbers import Integral
from typing import Self

from isobreak.errors import InputError
from isobreak.model.display import DrawsItself
from isobreak.model.edges import edge_count, edges, order_of
from isobreak.model.text import as_text


@dataclass(frozen=True, slots=True)
class Coloring(DrawsItself):
    """A graph on the vertices 1 to `order` whose edges have colors from 1.

    >>> coloring = Coloring((2, 0, 1))
    >>> str(coloring), coloring.edges
    ('3: 2 0 1', ((1, 2, 2), (2, 3, 1)))
    """

    edge_list: tuple[int, ...]
    """The color of each pair by columns, or 0 where there is no edge."""

    @classmethod
    def from_text(cls, text: str | bytes) -> Self:
        """From a line such as `3: 2 0 1`."""
        order, _, colors = as_text(text).partition(":")
        try:
            cells = tuple(map(int, colors.split()))
            if len(cells) == edge_count(int(order)):
                return cls(cells)
        except ValueError:
            pass
        raise InputError(f"a coloring is written like 3: 2 0 1, not {text!r:.40}")

    def _checked(self) -> Self:
        """The constructor takes anything."""
        cells = self.edge_list
        if not hasattr(cells, "__len__") or not all(
            isinstance(cell, Integral) and int(cell) >= 0 for cell in cells
        ):
            raise InputError(f"the colors are whole numbers from 0, not {cells!r:.40}")
        return self

    @property
    def order(self) -> int:
        return order_of(len(self.edge_list))

    @property
    def edges(self) -> tuple[tuple[int, int, int], ...]:
        """Each edge as (i, j, color)."""
        pairs = zip(edges(self.order), self.edge_list, strict=True)
        return tuple(sorted((i, j, color) for (i, j), color in pairs if color))

    def __str__(self) -> str:
        return " ".join([f"{self.order}:", *map(str, self.edge_list)])
