"""Smallest set covers, by PySAT's MaxSAT solver RC2. It uses no floating point."""

import math
from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from isobreak.monitor import Monitor

_CONFLICTS_PER_SLICE = 1000


class Solved(NamedTuple):
    at_least: int
    columns: list[int] | None
    """So many, unless it gave up."""


class _GivenUp(Exception):
    pass


def smallest_cover(
    rows: Collection[Sequence[int]], conflicts: float, monitor: Monitor, enough: float = math.inf
) -> Solved:
    """Each row lists the columns that cover it. It gives up once its bound is `enough`."""
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    columns = sorted({column for row in rows for column in row})
    variable, formula = {column: x for x, column in enumerate(columns, 1)}, WCNF()
    formula.extend([[variable[column] for column in row] for row in rows])
    formula.extend([[-x] for x in variable.values()], weights=[1] * len(columns))

    class Sliced(RC2):  # type: ignore[misc]
        """RC2's own way to stop takes an unfinished call for a refutation, and so miscounts."""

        is_shrinking = False

        def minimize_core(self) -> None:
            self.is_shrinking = True  # which can do without an answer
            super().minimize_core()
            self.is_shrinking = False

        def _call_oracle(self, assumptions: Sequence[int] = (), **_: Any) -> bool | None:
            while self.cost < enough and self.oracle.accum_stats()["conflicts"] < conflicts:
                monitor.pulse()
                self.oracle.conf_budget(_CONFLICTS_PER_SLICE)
                # Otherwise PySAT would take Ctrl-C for itself.
                answer: bool | None = self.oracle.solve_limited(assumptions, expect_interrupt=True)
                if answer is not None or self.is_shrinking:
                    return answer
            raise _GivenUp

    with Sliced(formula, exhaust=True, minz=True) as solver:
        try:
            model = solver.compute()
        except _GivenUp:
            return Solved(solver.cost, None)
        return Solved(solver.cost, [columns[x - 1] for x in model if x > 0])
