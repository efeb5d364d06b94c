"""Canonizing sets: permutations whose lex constraints leave one graph of each class."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, product
from numbers import Integral
from types import MappingProxyType

from isobreak.errors import InputError
from isobreak.model.edges import checked_order
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation

MAX_ROUNDS = 99
MAX_ORDER = 12
"""Of stored sets. Their number doubles with each vertex."""


@dataclass(frozen=True, slots=True, init=False, repr=False)
class CanonizingSets:
    """A set for each partition that so many rounds of refinement can end in.

    With no rounds, there is one set, for the whole.
    """

    order: int
    rounds: int
    sets: Mapping[Partition, tuple[Permutation, ...]]
    complete: bool
    """The claim that one graph of each class is left."""

    def __init__(
        self,
        order: int,
        rounds: int,
        sets: Mapping[Partition, Iterable[Permutation]],
        *,
        complete: bool = False,
    ) -> None:
        if checked_order(order) > MAX_ORDER:
            raise InputError(f"canonizing sets reach order {MAX_ORDER}, not {order}")
        expected = refined_partitions(order, checked_rounds(rounds))
        if stray := sets.keys() - set(expected):
            raise InputError(f"{min(map(str, stray))} is no partition that refinement gives")
        if missing := [partition for partition in expected if partition not in sets]:
            raise InputError(f"the set for the partition {missing[0]} is missing")
        ordered = {partition: tuple(sets[partition]) for partition in expected}
        for partition, permutations in ordered.items():
            for permutation in permutations:
                if permutation.order != order or not partition.is_kept_by(permutation):
                    raise InputError(
                        f"{permutation} does not keep the partition {partition}, so it could "
                        "remove solutions"
                    )
        object.__setattr__(self, "order", order)
        object.__setattr__(self, "complete", complete)
        object.__setattr__(self, "rounds", rounds)
        object.__setattr__(self, "sets", MappingProxyType(ordered))

    def __reduce__(self) -> tuple[object, ...]:
        """A read-only mapping cannot be pickled."""
        make = partial(CanonizingSets, complete=self.complete)
        return make, (self.order, self.rounds, dict(self.sets))

    def __len__(self) -> int:
        return sum(map(len, self.sets.values()))

    def __str__(self) -> str:
        if not self.rounds:
            return f"{len(self):,} permutations of order {self.order}"
        return (
            f"{len(self):,} permutations of order {self.order} for {len(self.sets):,} partitions "
            f"(refine-{self.rounds})"
        )

    def __repr__(self) -> str:
        return f"<CanonizingSets: {self}>"


def checked_rounds(rounds: int) -> int:
    whole = isinstance(rounds, Integral) and not isinstance(rounds, bool)
    if not whole or not 0 <= rounds <= MAX_ROUNDS:
        raise InputError(f"the rounds of refinement are from 0 to {MAX_ROUNDS}, not {rounds!r}")
    return rounds


def refined_partitions(order: int, rounds: int) -> list[Partition]:
    """Every partition into intervals, from the whole on."""
    if not rounds:
        return [Partition.whole(order)]
    return [partition_at(cuts) for cuts in product((False, True), repeat=order - 1)]


def partition_at(cuts: tuple[bool, ...]) -> Partition:
    """From the paper's Δ, which says for each vertex but the last whether its part ends there."""
    ends = [0, *(vertex for vertex, cut in enumerate(cuts, 1) if cut), len(cuts) + 1]
    return Partition(range(start + 1, end + 1) for start, end in pairwise(ends))
