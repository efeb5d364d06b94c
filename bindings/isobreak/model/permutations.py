"""Permutations of the vertices."""

import operator
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import pairwise
from typing import Self

from isobreak.errors import InputError
from isobreak.model.layers import Layer


@dataclass(frozen=True, slots=True, init=False)
class Permutation:
    """The images of the vertices 1..n.

    The permuted graph has at (i, j) what the graph has at (images[i], images[j]).
    """

    images: tuple[int, ...]

    def __init__(self, images: Iterable[int]) -> None:
        try:
            images = tuple(map(operator.index, images))
        except TypeError:
            raise InputError(f"a permutation is a list of whole numbers, not {images!r}") from None
        object.__setattr__(self, "images", images)
        if not images or sorted(images) != list(range(1, len(images) + 1)):
            raise InputError(f"{self} is not a permutation: it must list each of 1..n once")

    @classmethod
    def swap(cls, order: int, i: int, j: int) -> Self:
        """The transposition of vertices `i` and `j`."""
        if not (1 <= i <= order and 1 <= j <= order):
            raise InputError(f"cannot swap vertices {i} and {j} at order {order}")
        images = list(range(1, order + 1))
        images[i - 1], images[j - 1] = j, i
        return cls(images)

    @property
    def order(self) -> int:
        return len(self.images)

    @property
    def layer(self) -> Layer:
        """The smallest layer that holds this permutation."""
        moves = list(enumerate(self.images, 1))
        if any(self.images[image - 1] != vertex for vertex, image in moves):
            return Layer.ALL
        swaps = [(i, j) for i, j in moves if i < j]
        consecutive = all(j == i + 1 for i, j in swaps)
        if len(swaps) <= 1:
            return Layer.CT if consecutive else Layer.T
        if consecutive:
            return Layer.CI
        return Layer.DI if all(j < k for (_, j), (k, _) in pairwise(swaps)) else Layer.I

    @property
    def cycles(self) -> tuple[tuple[int, ...], ...]:
        """Those of more than one vertex, each from its smallest.

        >>> Permutation([2, 3, 1, 4, 6, 5]).cycles
        ((1, 2, 3), (5, 6))
        """
        found, seen = [], set[int]()
        for first in range(1, self.order + 1):
            cycle, vertex = [], first
            while vertex not in seen:
                seen.add(vertex)
                cycle.append(vertex)
                vertex = self.images[vertex - 1]
            found.append(tuple(cycle))
        return tuple(cycle for cycle in found if len(cycle) > 1)

    def padded(self, order: int) -> "Permutation":
        """The same permutation at a larger order, fixing the new vertices."""
        if order < self.order:
            raise InputError(f"cannot pad from order {self.order} down to {order}")
        return Permutation((*self.images, *range(self.order + 1, order + 1)))

    def __str__(self) -> str:
        return f"[{','.join(map(str, self.images))}]"
