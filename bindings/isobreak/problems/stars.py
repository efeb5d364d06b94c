"""Garnick stars: a root, its children, and their children, the leaves.

From girth 5 on, each vertex is the root of one. Fixing it on the first vertices takes away most of
the symmetry.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby

from isobreak.model.choice import Choice
from isobreak.model.partitions import Partition


class Stars(Choice):
    EXACT = "exact"
    """A case for each whole star that a vertex with the most leaves can have."""
    SIMPLE = "simple"
    """A case for each least and greatest degree (d, D): D children with d - 1 leaves each."""
    NONE = "none"


@dataclass(frozen=True, slots=True)
class Star:
    """The root is vertex 1. The children follow, and then the leaves, child by child.

    >>> list(Star((0, 1, 1)).edges()), Star((0, 1, 1)).partition(7)
    ([(1, 2), (1, 3), (3, 5), (1, 4), (4, 6)], Partition('1/2/3-4/5-6/7'))
    """

    branches: tuple[int, ...]
    """The number of leaves of each child, ascending."""

    @property
    def children(self) -> int:
        return len(self.branches)

    @property
    def leaves(self) -> int:
        return sum(self.branches)

    @property
    def order(self) -> int:
        return 1 + self.children + self.leaves

    def edges(self) -> Iterator[tuple[int, int]]:
        first = self.children + 2
        for child, size in enumerate(self.branches, 2):
            yield 1, child
            yield from ((child, leaf) for leaf in range(first, first + size))
            first += size

    def partition(self, order: int) -> Partition:
        """Equal branches share their parts, so that exchanging them is broken too.

        The leader `max` keeps the layout. A leaf's column begins with its one edge to a child,
        and is largest if that is the first child with a leaf to spare.
        """
        groups = [list(group) for _, group in groupby(self.branches)]
        parts, first = [], 1
        for size in [1, *map(len, groups), *map(sum, groups), order - self.order]:
            parts.append(range(first, first + size))
            first += size
        return Partition(filter(None, parts))

    def __str__(self) -> str:
        return f"[{','.join(map(str, self.branches))}]"


@dataclass(frozen=True, slots=True)
class StarCase:
    """The graphs that have the star on their first vertices, and every degree in `degrees`."""

    star: Star
    degrees: range
