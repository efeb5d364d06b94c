"""Incremental CaDiCaL through python-sat, in a form that can be stopped.

python-sat has no way to interrupt CaDiCaL, and a Ctrl-C that reaches it in the main thread
corrupts the solver. So each solve runs in a helper thread, in slices of a few conflicts, with a
safe point between two.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import islice
from typing import Self

from isobreak.model.formulas import Cnf, packed
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

_CLAUSES_PER_SLICE = 20_000

MANY_SHORT_CALLS = {
    "inprocessing": 0,
    "eagersubsume": 0,
    "shrink": 0,
    "stabilizeonly": 1,
    "target": 0,
    "reduceint": 50,
}
"""Options for thousands of calls on one small formula, where CaDiCaL's upkeep does not pay off."""


class Undecided(Exception):
    """The budget ran out. That says nothing about the formula."""


class Solver:
    _conflicts_per_slice = 2000

    def __init__(
        self,
        monitor: Monitor,
        formula: Problem | Cnf,
        options: Mapping[str, int],
        hook: object = None,
        observed: Iterable[int] = (),
        *,
        with_proof: bool = False,
    ) -> None:
        """`hook` is a propagator of python-sat. It sees the problem's space and `observed`."""
        from pysat.solvers import Cadical195

        assert not (isinstance(formula, Problem) and formula.constraints), "they would be dropped"
        self._monitor = monitor
        self._cadical = Cadical195(with_proof=with_proof)
        self._cadical.configure(options)
        self._helper = ThreadPoolExecutor(1)
        self._last_conflict = math.inf
        if hook and isinstance(formula, Problem):
            self._cadical.connect_propagator(hook)
            for variable in (*range(1, formula.space.variables + 1), *observed):
                self._cadical.observe(variable)
        # A model ends at the highest variable that the solver has seen.
        if isinstance(formula, Problem) and (last := formula.space.variables):
            self.add([(last, -last)])
        clauses = iter(formula.clauses if isinstance(formula, Problem) else packed(formula))
        while some := list(islice(clauses, _CLAUSES_PER_SLICE)):
            monitor.check()
            self.add(some)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._helper.shutdown()
        self._cadical.delete()

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        for clause in clauses:
            self._cadical.add_clause(clause)

    def prefer(self, literals: Sequence[int]) -> None:
        self._cadical.set_phases(literals)

    def conflicts(self) -> int:
        return int(self._cadical.accum_stats()["conflicts"])

    @contextmanager
    def budget(self, conflicts: int | None) -> Iterator[None]:
        """Inside, `solve` raises `Undecided` once all calls together have had so many conflicts."""
        self._last_conflict = math.inf if conflicts is None else self.conflicts() + conflicts
        try:
            yield
        finally:
            self._last_conflict = math.inf

    def solve(self, assumptions: Sequence[int] = ()) -> list[int] | None:
        """A model, with the literal of variable v at index v - 1, or None if there is none."""
        while (left := self._last_conflict - self.conflicts()) > 0:
            self._monitor.pulse()
            self._cadical.conf_budget(int(min(left, self._conflicts_per_slice)))
            satisfiable = self._helper.submit(self._cadical.solve_limited, assumptions).result()
            if satisfiable is not None:
                # Fetched now: asking after the next `add` aborts the process.
                return self._cadical.get_model() if satisfiable else None
        raise Undecided

    def proof(self) -> bytes:
        """In DRAT, after a call with no model."""
        return "".join(f"{line}\n" for line in self._cadical.get_proof()).encode()

    def core(self) -> list[int]:
        """After a call with no model: some of its assumptions that already leave none."""
        return list(self._cadical.get_core() or ())
