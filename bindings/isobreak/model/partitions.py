"""Partitions of the vertices. Only a permutation that keeps each part is a symmetry."""

import operator
import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import groupby
from typing import Self

from isobreak.errors import InputError
from isobreak.model.permutations import Permutation

_MAX_LISTED = 100_000
_RANGE = re.compile(r"([0-9]{1,4})(?:-([0-9]{1,4}))?")


@dataclass(frozen=True, slots=True, init=False, repr=False)
class Partition:
    """The vertices 1 to `order`, each in one part. The order of the parts means nothing.

    >>> Partition("4,6/1-3/5")
    Partition('1-3/4,6/5')
    >>> Partition([[1, 3], [2]]).parts
    ((1, 3), (2,))
    """

    parts: tuple[tuple[int, ...], ...]
    labels: tuple[int, ...]
    """For each vertex in turn, the index of its part."""

    def __init__(self, parts: str | Iterable[Iterable[int]]) -> None:
        try:
            listed = _parse(parts) if isinstance(parts, str) else parts
            ordered = sorted(tuple(sorted(map(operator.index, part))) for part in listed)
        except TypeError:
            raise InputError(f"a partition is a list of lists of vertices, not {parts!r}") from None
        if not ordered or not ordered[0]:
            raise InputError("a partition needs at least one part, and no part may be empty")
        label: dict[int, int] = {}
        for index, part in enumerate(ordered):
            for vertex in part:
                if vertex < 1:
                    raise InputError(f"the partition names vertex {vertex}; they count from 1")
                if vertex in label:
                    raise InputError(f"the partition repeats vertex {vertex}")
                label[vertex] = index
        vertices = range(1, len(label) + 1)
        if missing := next((vertex for vertex in vertices if vertex not in label), None):
            raise InputError(f"the partition misses vertex {missing}")
        object.__setattr__(self, "parts", tuple(ordered))
        object.__setattr__(self, "labels", tuple(map(label.__getitem__, vertices)))

    @classmethod
    def whole(cls, order: int) -> Self:
        """One part: all vertices are alike."""
        return cls([range(1, order + 1)])

    @property
    def order(self) -> int:
        return len(self.labels)

    @property
    def is_whole(self) -> bool:
        return len(self.parts) == 1

    def together(self, i: int, j: int) -> bool:
        return self.labels[i - 1] == self.labels[j - 1]

    def is_kept_by(self, permutation: Permutation) -> bool:
        return all(self.together(*move) for move in enumerate(permutation.images, 1))

    def refines(self, other: "Partition") -> bool:
        """Whether each part lies within one of `other`, which may have more vertices."""
        return all(other.together(part[0], vertex) for part in self.parts for vertex in part)

    def __str__(self) -> str:
        return "/".join(map(_part_text, self.parts))

    def __repr__(self) -> str:
        return f"Partition('{self}')"


PartitionSpec = Partition | str | Iterable[Iterable[int]] | None
"""None is the whole."""


def resolve_partition(spec: PartitionSpec, order: int) -> Partition:
    if spec is None:
        return Partition.whole(order)
    partition = spec if isinstance(spec, Partition) else Partition(spec)
    if partition.order < order:
        raise InputError(f"the partition misses vertex {partition.order + 1} of {order}")
    if partition.order > order:
        raise InputError(f"the partition names vertex {order + 1}, but the order is {order}")
    return partition


def _parse(text: str) -> list[list[int]]:
    parts, room = [], _MAX_LISTED
    for part in re.split(r"[/|;]", text):
        vertices: list[int] = []
        for word in re.sub(r"\s*-\s*", "-", part).replace(",", " ").split():
            found = _RANGE.fullmatch(word)
            if not found or int(found[2] or found[1]) < int(found[1]):
                raise InputError(
                    f"a partition is written like 1-3/4,6/5; {word[:40]!r} is no vertex or "
                    "range up to 9999"
                )
            run = range(int(found[1]), int(found[2] or found[1]) + 1)
            if (room := room - len(run)) < 0:
                raise InputError(f"the partition lists more than {_MAX_LISTED:,} vertices")
            vertices += run
        parts.append(vertices)
    return parts


def _part_text(part: tuple[int, ...]) -> str:
    runs = ([v for _, v in run] for _, run in groupby(enumerate(part), lambda at: at[1] - at[0]))
    return ",".join(f"{run[0]}-{run[-1]}" if run[1:] else str(run[0]) for run in runs)
