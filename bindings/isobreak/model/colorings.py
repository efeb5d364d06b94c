"""Edge colorings as the search gives them."""

from dataclasses import dataclass
from typing import Self

from isobreak.model.edges import edges, order_of
from isobreak.model.notebooks import DrawsItself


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
    def from_text(cls, text: str) -> Self:
        return cls(tuple(map(int, text.partition(":")[2].split())))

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
