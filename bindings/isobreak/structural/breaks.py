"""The breaks `refine-K` and `refine-K-complete`."""

import re
from dataclasses import dataclass, replace
from typing import Self

from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError
from isobreak.model.breaks import Leader
from isobreak.model.canonizing import CanonizingSets, checked_rounds
from isobreak.runner.run import Runner
from isobreak.structural.permuted import require_no_gain
from isobreak.structural.refinement import Refinement

_MAX_ORDER = 64  # over a million clauses


@dataclass(frozen=True, slots=True)
class Structural:
    rounds: int
    complete: bool = False
    sets: CanonizingSets | None = None
    """Once they are read or computed."""

    @classmethod
    def named(cls, name: object) -> Self | None:
        found = isinstance(name, str) and re.fullmatch(r"refine-([0-9]{1,9})(-complete)?", name)
        return cls(checked_rounds(int(found[1])), bool(found[2])) if found else None

    @property
    def ordering(self) -> str:
        """Breaks of different orderings keep different graphs of a class."""
        return f"refine-{self.rounds}"

    def for_order(self, order: int, runner: Runner) -> Self:
        """The same break, with its sets if it needs any."""
        if self.sets is not None and self.sets.order != order:
            raise InputError(
                f"the canonizing sets are for order {self.sets.order} and cannot serve order "
                f"{order}; compute them with `isobreak sets {order}` and `rounds={self.rounds}`"
            )
        if self.complete and self.sets is None:
            from isobreak.structural.canonizing import compute_sets  # slow to import

            return replace(self, sets=compute_sets(order, self.rounds, runner))
        if order > _MAX_ORDER:
            raise InputError(f"{self} is encoded up to order {_MAX_ORDER}, not {order}; use ct")
        return self

    def add_to(self, builder: ClauseBuilder, order: int, leader: Leader) -> Refinement:
        refinement = Refinement(builder, order, self.rounds, leader)
        if self.rounds or self.sets is None:  # a classical set stands alone
            refinement.sort_within_parts()
        for partition, permutations in () if self.sets is None else self.sets.sets.items():
            if permutations:
                with builder.only_if(builder.all_of(refinement.ends_in(partition))):
                    for permutation in permutations:
                        require_no_gain(builder, refinement.graph, permutation)
        return refinement

    def __str__(self) -> str:
        return self.ordering + ("-complete" if self.complete else "")
