"""Many encodings ask only for at least one color on each edge, and leave the rest to the reader."""

from contextlib import suppress
from dataclasses import replace

from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.errors import assume, warn
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

_CONFLICTS = 2000


def with_one_value_each(problem: Problem, monitor: Monitor) -> Problem:
    needed = problem.space.one_value_each()
    stated = {frozenset(each) for each in problem.clauses if len(each) == 2} if needed else ()
    if not (missing := [each for each in needed if frozenset(each) not in stated]):
        return problem
    implied = False
    with (
        Solver(monitor, problem, MANY_SHORT_CALLS) as solver,
        suppress(Undecided),
        solver.budget(_CONFLICTS),
    ):
        implied = all(solver.solve([-a, -b]) is None for a, b in missing)
    if not implied and problem.clauses:
        assume("no edge may have several colors")
        warn("the formula may give an edge several colors; only solutions that do not are counted")
    return replace(problem, clauses=problem.clauses + missing)
