"""A break can hide the easy solutions, so plain CaDiCaL races the engine for one of them.

The turns go by steps and conflicts, so the same side wins on every run.
"""

from contextlib import ExitStack, suppress

from isobreak.engines.cadical import Undecided
from isobreak.errors import detail
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.search.round import Round
from isobreak.search.sinks.sink import Sink
from isobreak.trees import tuning
from isobreak.trees.rules import RuledSolver


class Answered(Exception):
    """Ends the search: CaDiCaL has found this solution, or has shown that there is none."""

    def __init__(self, line: str | None) -> None:
        self.line = line


class Race(Sink):
    def __init__(self, problem: Problem, monitor: Monitor, *, may_refute: bool) -> None:
        self._problem, self._monitor, self._may_refute = problem, monitor, may_refute
        self._engines_steps, self._has_retired = 0, False

    def open(self, stack: ExitStack) -> None:
        self._solver = stack.enter_context(RuledSolver(self._monitor, self._problem, {}))
        stack.callback(lambda: detail(f"plain CaDiCaL took {self._solver.steps():,} steps"))
        self.take(Round(steps=1))  # CaDiCaL has the first turn

    def take(self, found: Round) -> Round:
        self._engines_steps = steps = self._engines_steps + found.steps
        even = tuning.RACE_EVEN_UNTIL
        due = min(steps, even + tuning.RACE_LATER_SHARE * (steps - even))
        while not (found.count or self._has_retired) and self._solver.steps() < due:
            with suppress(Undecided), self._solver.budget(tuning.CONFLICTS_PER_TURN):
                model = self._solver.solve()
                if model is not None or self._may_refute:
                    detail("plain CaDiCaL has answered first")
                    raise Answered(None if model is None else self._problem.space.line(model))
                self._has_retired = True
        return found
