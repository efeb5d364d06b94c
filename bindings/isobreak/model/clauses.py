"""Many clauses in little memory, as the kernel takes them."""

import hashlib
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice, repeat
from typing import Self

Clause = tuple[int, ...]


@dataclass(frozen=True, slots=True)
class Clauses:
    """The size of each clause, and all literals in a row. Both are C's integers."""

    sizes: bytes = field(default=b"", repr=False)
    literals: bytes = field(default=b"", repr=False)

    @classmethod
    def of(cls, clauses: Iterable[Sequence[int]]) -> Self:
        if isinstance(clauses, cls):
            return clauses
        listed = list(clauses)
        sizes, literals = map(len, listed), chain.from_iterable(listed)
        return cls(array("i", sizes).tobytes(), array("i", literals).tobytes())

    def __len__(self) -> int:
        return len(_numbers(self.sizes))

    @property
    def length(self) -> int:
        """The number of literals."""
        return len(_numbers(self.literals))

    def __iter__(self) -> Iterator[Clause]:
        return map(tuple, map(islice, repeat(iter(_numbers(self.literals))), _numbers(self.sizes)))

    def __add__(self, more: Iterable[Sequence[int]]) -> "Clauses":
        added = Clauses.of(more)
        return Clauses(self.sizes + added.sizes, self.literals + added.literals)

    def split(self, count: int) -> tuple["Clauses", "Clauses"]:
        """The first so many, and the rest."""
        sizes = _numbers(self.sizes)[:count]
        middle, end = sizes.nbytes, sum(sizes) * sizes.itemsize
        first = Clauses(self.sizes[:middle], self.literals[:end])
        return first, Clauses(self.sizes[middle:], self.literals[end:])

    def negating(self, last: int) -> "Clauses":
        """With the variables up to `last` negated."""
        literals = [-x if -last <= x <= last else x for x in _numbers(self.literals)]
        return Clauses(self.sizes, array("i", literals).tobytes())

    def unsigned(self) -> "Clauses":
        return Clauses(self.sizes, array("i", map(abs, _numbers(self.literals))).tobytes())


def checksum(clauses: Iterable[Sequence[int]]) -> str:
    """Tells whether clauses are still exactly those that a header speaks of."""
    flat = Clauses.of(clauses)
    digest = hashlib.sha256(array("i", [len(flat)]))
    digest.update(flat.sizes)
    digest.update(flat.literals)
    return digest.hexdigest()[:16]


def _numbers(data: bytes) -> memoryview:
    return memoryview(data).cast("i")
