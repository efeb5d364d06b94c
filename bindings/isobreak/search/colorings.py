"""The edge colorings that satisfy a formula."""

from contextlib import suppress

from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.errors import assume, warn
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.search.distinct import Batches

_CONFLICTS = 2000


def all_colorings(problem: Problem, monitor: Monitor) -> Batches:
    """Every one, each as a batch."""
    with Solver(monitor, problem, MANY_SHORT_CALLS) as solver:
        _allow_one_color(problem, solver)
        while (model := solver.solve()) is not None:
            solver.add([[-literal for literal in model[: problem.space.variables]]])
            yield [problem.space.line(model)]


def _allow_one_color(problem: Problem, solver: Solver) -> None:
    """Many encodings ask only for at least one color, and leave the rest to the reader."""
    stated = {frozenset(clause) for clause in problem.clauses if len(clause) == 2}
    missing = [each for each in problem.space.one_value_each() if frozenset(each) not in stated]
    implied = False
    with suppress(Undecided), solver.budget(_CONFLICTS):
        implied = all(solver.solve([-a, -b]) is None for a, b in missing)
    if not implied:
        assume("no edge may have several colors")
        warn("the formula may give an edge several colors; only solutions that do not are counted")
    solver.add(missing)
