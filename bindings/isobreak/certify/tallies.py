"""Works out exactly what the clauses that encode a bound say.

A *block* is all the clauses with some helpers, which occur nowhere else. Its other variables are
its inputs. Its *tally* says how many inputs may be true in each of a few groups.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from itertools import accumulate, chain
from operator import mul
from typing import NamedTuple

from isobreak.certify.failures import Unproved
from isobreak.certify.joins import join_all
from isobreak.certify.tables import OverBudget, Tables
from isobreak.monitor import Monitor

_MAX_COUNTS = 1 << 15
_STEPS_PER_CLAUSE = 5000
_STEPS, _ROWS = 40_000_000, 300_000  # for all blocks of a formula

Clause = frozenset[int]
Counts = frozenset[tuple[int, ...]]


class Tally(NamedTuple):
    """It holds if the numbers of true variables in the groups are one of the `allowed` rows."""

    groups: tuple[tuple[int, ...], ...]
    allowed: Counts

    def renamed(self, image: dict[int, int]) -> "Tally":
        """Sorted, so that it can be looked up."""
        groups = [tuple(sorted(image[x] for x in group)) for group in self.groups]
        order = sorted(range(len(groups)), key=groups.__getitem__)
        allowed = frozenset(tuple(row[at] for at in order) for row in self.allowed)
        return Tally(tuple(groups[at] for at in order), allowed)


class Tallies:
    """Blocks that differ only in their variables are worked out once."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor
        self._known: dict[tuple[frozenset[Clause], tuple[int, ...]], Counts] = {}
        self._steps, self._rows = _STEPS, _ROWS

    def tally(
        self, clauses: Iterable[Clause], groups: Sequence[Sequence[int]], helpers: Sequence[int]
    ) -> Tally:
        """It holds exactly if some values of the helpers satisfy the clauses."""
        name = f"the block with helper {helpers[0]}"
        variables = [*chain(*groups), *helpers]
        number = {s * x: s * at for at, x in enumerate(variables, 1) for s in (1, -1)}
        if len(number) != 2 * len(variables):
            raise Unproved(f"{name} lists a variable twice")
        try:
            shape = frozenset(frozenset(number[x] for x in clause) for clause in clauses)
        except KeyError as error:
            raise Unproved(f"{name} does not list variable {abs(error.args[0])}") from None
        key = shape, tuple(map(len, groups))
        if key not in self._known:
            self._known[key] = self._allowed(*key, name)
        self._rows -= len(self._known[key])
        if self._rows < 0:
            raise Unproved("the blocks allow too many combinations of counts")
        return Tally(tuple(map(tuple, groups)), self._known[key])

    def _allowed(self, shape: frozenset[Clause], sizes: tuple[int, ...], name: str) -> Counts:
        # The counts of the groups are the digits of one weight.
        units = []
        for unit in accumulate((size + 1 for size in sizes), mul, initial=1):
            if unit > _MAX_COUNTS:
                raise Unproved(f"{name} has too many groups")
            units.append(unit)
        digits = list(zip(units, sizes, strict=False))
        weights = [unit for unit, size in digits for _ in range(size)]
        helpers = {abs(x) for clause in shape for x in clause if abs(x) > len(weights)}
        clauses = list(without_constants(shape, helpers))
        for sign in (1, -1):
            steps = min(self._steps, _STEPS_PER_CLAUSE * (len(shape) + 50))
            tables = Tables(clauses, weights, steps, self._monitor)
            try:
                with suppress(OverBudget):
                    if (found := tables.allowed_weights(join_all(tables, sign))) is None:
                        raise Unproved(f"{name} depends on more than the counts of its groups")
                    return frozenset(
                        tuple(weight // unit % (size + 1) for unit, size in digits)
                        for weight in found
                    )
            finally:
                self._steps -= steps - tables.steps
        raise Unproved(f"{name} was not worked out within the limit of steps")


def without_constants(clauses: Collection[Clause], helpers: set[int]) -> set[Clause]:
    """Sets each of these helpers that has a unit clause, or only one sign.

    The result follows from the clauses. Setting those helpers turns its models into theirs.
    """
    if not helpers:
        return set(clauses)
    left = dict(enumerate(clauses))
    holders: dict[int, set[int]] = defaultdict(set)
    for at, clause in left.items():
        for x in clause:
            holders[x].add(at)
    due = [sign * x for x in helpers for sign in (1, -1)]
    while due:
        x = due.pop()
        if abs(x) not in helpers or not holders[x]:
            continue
        if holders[-x] and all(len(left[at]) > 1 for at in holders[x]):
            continue
        for at in list(holders[x]):
            for y in left.pop(at):
                holders[y].remove(at)
                if not holders[y]:
                    due.append(-y)
        for at in holders.pop(-x, ()):
            left[at] -= {-x}
            if len(left[at]) == 1:
                due += left[at]
    return set(left.values())
