"""The goal of `solve`: any one solution.

A break can hide the easy solutions, so plain CaDiCaL races the engine. The two take turns, which
are measured in steps and conflicts, so the same side wins on every run.
"""

from contextlib import ExitStack, closing, suppress

from isobreak.engines.cadical import Undecided
from isobreak.errors import detail
from isobreak.search.goals.goal import Goal
from isobreak.search.plan import Demand
from isobreak.search.round import Round, Rounds
from isobreak.search.search import Search
from isobreak.search.sinks.sink import Refuted, Sink
from isobreak.trees import tuning
from isobreak.trees.rules import RuledSolver


class Example(Goal):
    by_class = False

    def pursue(self, search: Search) -> Rounds:
        # A caller who has said how to search gets just that.
        alone = search.engine or search.share or search.needs_pieces
        rounds = search.run(Demand(limit=1, ordered=False), [] if alone else [_Race(search)])
        try:
            with closing(rounds):
                line = next((found.lines[0] for found in rounds if found.count), None)
        except _Solved as solved:
            line = solved.line
        if line is not None:
            if search.certificate:
                search.certificate.write_example(line)
            yield Round().holding([line])


class _Solved(Exception):
    def __init__(self, line: str) -> None:
        self.line = line


class _Race(Sink):
    """After each round of the engine, CaDiCaL catches up with its steps."""

    def __init__(self, search: Search) -> None:
        self._problem = search.problem if search.problem.cases else search.only_plan.problem
        self._search, self._engines_steps, self._has_retired = search, 0, False

    def open(self, stack: ExitStack) -> None:
        self._solver = stack.enter_context(RuledSolver(self._search.monitor, self._problem, {}))
        stack.callback(lambda: detail(f"plain CaDiCaL took {self._solver.steps():,} steps"))
        self.take(Round(steps=1))  # CaDiCaL has the first turn

    def take(self, found: Round) -> Round:
        self._engines_steps = steps = self._engines_steps + found.steps
        even = tuning.RACE_EVEN_UNTIL
        due = min(steps, even + tuning.RACE_LATER_SHARE * (steps - even))
        while not (found.count or self._has_retired) and self._solver.steps() < due:
            with suppress(Undecided), self._solver.budget(tuning.CONFLICTS_PER_TURN):
                model = self._solver.solve()
                if model is not None or not self._search.certificate:
                    detail("plain CaDiCaL has answered first")
                    raise Refuted if model is None else _Solved(self._problem.space.line(model))
                self._has_retired = True  # only the engine can prove that there is no solution
        return found
