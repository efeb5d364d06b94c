"""What some clauses say about their inputs, whatever values their helpers take.

A table covers some of the variables. A join *closes* clauses whose variables are all covered. For
given values of the covered inputs, take each choice of the covered helpers that satisfies the
closed clauses, and note which other clauses it satisfies. That set is a *row*. A row inside another
is of no use, and the remaining rows are a *state*. The state alone decides how the values can be
completed, so a table only lists its states, each with the weights of the values that lead to it.

Once everything is covered, the empty state has the values that extend to no model. This holds for
any order of joins. The order only decides how large the tables get.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from isobreak.monitor import Monitor

_MAX_BITS = 1 << 31
_BITS_PER_STEP = 4096  # also about what Python adds to a row

State = frozenset[int]
"""Each row has a bit for each clause."""


class OverBudget(Exception):
    pass


class Table(NamedTuple):
    variables: int
    """A bit for each."""
    covered: dict[int, int]
    """For the clauses that are not closed, how many of their variables are here."""
    states: dict[State, int]
    """Bit w is set if some values that lead to the state have true inputs of total weight w."""

    @property
    def rows(self) -> int:
        return sum(map(len, self.states))


class Tables:
    """The inputs are 1, 2, ..., one for each weight. No clause has a variable twice."""

    def __init__(
        self,
        clauses: Sequence[frozenset[int]],
        weights: Sequence[int],
        steps: int,
        monitor: Monitor,
    ) -> None:
        self._monitor = monitor
        self.clauses, self.steps, self._weights = clauses, steps, weights
        self.inputs = range(1, len(weights) + 1)
        self.holders: dict[int, list[int]] = defaultdict(list)
        for at, clause in enumerate(clauses):
            for literal in clause:
                self.holders[literal].append(at)
        self.helpers = sorted(set(map(abs, self.holders)).difference(self.inputs))
        self._bits = len(clauses) + sum(weights) + 1

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise OverBudget

    def need_room(self, rows: int) -> None:
        if rows * (self._bits + _BITS_PER_STEP) > _MAX_BITS:
            raise OverBudget

    def leaf(self, variable: int) -> Table:
        positive, negative = self.holders[variable], self.holders[-variable]
        true, false = _mask(positive), _mask(negative)
        states: dict[State, int] = defaultdict(int)
        if variable in self.inputs:
            states[frozenset([true])] |= 1 << self._weights[variable - 1]
            states[frozenset([false])] |= 1
        else:
            states[frozenset([true, false])] = 1
        return Table(1 << variable, dict.fromkeys(positive + negative, 1), states)

    def joined(self, a: Table, b: Table) -> Table:
        assert not a.variables & b.variables
        self._monitor.check()
        pairs = (a.rows + 1) * (b.rows + 1)
        self.need_room(pairs)
        self.spend(
            pairs * (1 + self._bits // _BITS_PER_STEP) + len(a.covered) // 64 + len(b.covered) // 8
        )
        covered = a.covered | b.covered
        for at in a.covered.keys() & b.covered.keys():
            covered[at] += a.covered[at]
        closing = [at for at in b.covered if covered[at] == len(self.clauses[at])]
        for at in closing:
            del covered[at]
        closed = _mask(closing)
        states: dict[State, int] = defaultdict(int)
        for right, right_weights in b.states.items():
            shifts = list(_members(right_weights))
            self.spend(len(a.states) * len(shifts) // 8)
            for left, weights in a.states.items():
                rows = [z ^ closed for x in left for y in right if (z := x | y) & closed == closed]
                total = 0
                for shift in shifts:
                    total |= weights << shift
                states[self._largest(rows)] |= total
        return Table(a.variables | b.variables, covered, states)

    def allowed_weights(self, tables: Iterable[Table]) -> list[int] | None:
        """Those of the values that extend to a model. None if the weight does not decide that."""
        whole = Table(0, {}, {frozenset([0] if all(self.clauses) else []): 1})
        for table in tables:
            whole = self.joined(whole, table)
        assert whole.variables == _mask([*self.inputs, *self.helpers]) and not whole.covered
        good, bad = whole.states.get(frozenset([0]), 0), whole.states.get(frozenset(), 0)
        return None if good & bad else list(_members(good))

    def _largest(self, rows: list[int]) -> State:
        if len(rows) < 2:
            return frozenset(rows)
        kept: list[int] = []
        for row in sorted(rows, reverse=True):  # a row comes after those that contain it
            for other in kept:
                if row & other == row:
                    break
            else:
                kept.append(row)
                if len(kept) > 4:
                    self.spend(len(rows) // 4)
        return frozenset(kept)


def _mask(members: Iterable[int]) -> int:
    return sum(1 << each for each in members)


def _members(mask: int) -> Iterator[int]:
    while mask:
        yield (top := mask.bit_length() - 1)
        mask ^= 1 << top
