"""The lazy engine: CaDiCaL proposes graphs, and each that is no lex-leader earns a clause.

It starts from sorted rows. While the solver struggles, it also gets the clauses that the
formula's first vertices need, one more vertex at a time. Those help a refutation too, where no
graph is ever proposed.
"""

from collections.abc import Generator

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.rows import Rows, break_rows
from isobreak.engines import search_kernel
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.model.breaks import Leader, as_seen_by
from isobreak.model.graphs import Graph
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

_CONFLICTS_PER_ROUND = 500

# The survey may take about as long as the solver has so far.
_STEPS_PER_CONFLICT = 10_000
_FREE_STEPS = 10**6

# Each vertex multiplies the clauses, and many more than this slow the solver down.
_ENOUGH_CLAUSES = 500


def lazy_search(
    problem: Problem,
    leader: Leader,
    leaders_only: bool,
    survey: search_kernel.Survey | None,
    monitor: Monitor,
) -> Generator[list[str], None, None]:
    """Gives each graph as a batch of one. With no `survey`, it starts from no break at all."""
    builder = ClauseBuilder.over(problem)
    if survey:
        break_rows(builder, Rows.ADJACENT, problem.space.partition, Leader.MIN)
    prefixes = _PrefixClauses(survey)
    with Solver(monitor, problem.seen_as_min(leader), MANY_SHORT_CALLS) as solver:
        solver.add(builder.take())
        while True:
            solver.add(prefixes.earned_by(solver.conflicts()))
            try:
                with solver.budget(_CONFLICTS_PER_ROUND if prefixes.growing else None):
                    model = solver.solve()
            except Undecided:
                continue
            if model is None:
                return
            graph = problem.space.truths_in(model)
            if leaders_only and (
                clause := search_kernel.witness_clause(problem.space.partition, graph, monitor)
            ):
                solver.add([clause])
                continue
            solver.add([[-literal for literal in model[: problem.space.variables]]])
            yield [Graph.from_edge_list(as_seen_by(leader, graph)).graph6]


class _PrefixClauses:
    def __init__(self, survey: search_kernel.Survey | None) -> None:
        self._survey = survey
        self.growing = survey is not None
        self._spent = 0
        self._next_try = _FREE_STEPS

    def earned_by(self, conflicts: int) -> list[list[int]]:
        clauses: list[list[int]] = []
        while self._survey and self.growing:
            budget = _FREE_STEPS + conflicts * _STEPS_PER_CONFLICT - self._spent
            if budget < self._next_try:
                break
            level = self._survey.explain(budget)
            self._spent += level.spent if level else budget
            self._next_try = 4 * (level.spent if level else budget)
            if level:
                clauses += level.clauses
                self.growing = len(level.clauses) < _ENOUGH_CLAUSES and not self._survey.at_end
        return clauses
