"""The size of a formula, which each generator checks before it builds any of it."""

from dataclasses import dataclass
from math import comb
from numbers import Integral

from isobreak.errors import InputError

# A formula at either limit takes about 2 GB while it is built.
MAX_CLAUSES = 10**7
MAX_LITERALS = 10**8


@dataclass(frozen=True, slots=True)
class Size:
    clauses: int = 0
    literals: int = 0

    @classmethod
    def of(cls, clauses: int, length: int = 3) -> "Size":
        return cls(clauses, clauses * length)

    @classmethod
    def of_cliques(cls, order: int, size: int) -> "Size":
        """A clause over the edges of each set of so many vertices."""
        if not isinstance(size, Integral) or size < 1:
            raise InputError(f"the size of a clique or independent set is at least 1, not {size}")
        return cls.of(comb(order, size), comb(size, 2))

    def __add__(self, other: "Size") -> "Size":
        return Size(self.clauses + other.clauses, self.literals + other.literals)

    @property
    def fits(self) -> bool:
        return self.clauses <= MAX_CLAUSES and self.literals <= MAX_LITERALS

    def check(self, order: int, advice: str = "") -> None:
        if not self.fits:
            raise InputError(
                f"this problem takes over {MAX_CLAUSES:,} clauses or {MAX_LITERALS:,} literals at "
                f"order {order}{advice}"
            )
