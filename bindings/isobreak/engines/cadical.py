"""Incremental CaDiCaL through python-sat, in a form that can be stopped.

python-sat has no way to interrupt CaDiCaL, and a Ctrl-C that reaches it in the main thread
corrupts the solver. So each solve runs in a helper thread, in slices of a few conflicts, with a
safe point between two.
"""

from collections.abc import Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Self

from isobreak.monitor import Monitor

_CONFLICTS_PER_SLICE = 2000

# For thousands of short calls on one small formula, where CaDiCaL's upkeep does not pay off.
_OPTIONS = {
    "inprocessing": 0,
    "eagersubsume": 0,
    "shrink": 0,
    "stabilizeonly": 1,
    "target": 0,
    "reduceint": 50,
}


class Solver:
    def __init__(self, monitor: Monitor) -> None:
        from pysat.solvers import Cadical195

        self._monitor = monitor
        self._cadical = Cadical195()
        self._cadical.configure(_OPTIONS)
        self._helper = ThreadPoolExecutor(1)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._helper.shutdown()
        self._cadical.delete()

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        for clause in clauses:
            self._cadical.add_clause(clause)

    def solve(self, assumptions: Sequence[int] = ()) -> list[int] | None:
        """A model, with the literal of variable v at index v - 1, or None if there is none.

        It ends at the highest variable that the solver has seen.
        """
        while True:
            self._monitor.pulse()
            self._cadical.conf_budget(_CONFLICTS_PER_SLICE)
            satisfiable = self._helper.submit(self._cadical.solve_limited, assumptions).result()
            if satisfiable is not None:
                # Fetched now: asking after the next `add` aborts the process.
                return self._cadical.get_model() if satisfiable else None
