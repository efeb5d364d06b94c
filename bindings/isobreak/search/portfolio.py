"""One solution. A break can hide the easy ones, so plain CaDiCaL gets a share of the steps."""

from collections.abc import Generator
from contextlib import ExitStack, closing, suppress

from isobreak.engines.cadical import Solver, Undecided
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.search.engines import Rounds

_CONFLICTS_PER_TURN = 2000
_HEAD_START = 20_000_000  # steps: about what loading the solver takes
# The solver gets half at first. What it has not found within a minute is likely a refutation.
_EVEN_UNTIL, _LATER_SHARE = 12 * 10**9, 1 / 4


def beside_cadical(
    rounds: Rounds, problem: Problem, monitor: Monitor
) -> Generator[list[str], None, None]:
    """The turns go by steps and conflicts, so the same engine answers on every run."""
    steps_per_conflict = 8000 + problem.clauses.length // 50
    ours, solver = -_HEAD_START, None
    with ExitStack() as stack:
        for each in stack.enter_context(closing(rounds)):
            yield each.lines
            ours += each.steps
            due = min(ours, _EVEN_UNTIL + _LATER_SHARE * (ours - _EVEN_UNTIL))
            while due > (solver.conflicts() if solver else 0) * steps_per_conflict:
                solver = solver or stack.enter_context(Solver(monitor, problem, {}))
                with suppress(Undecided), solver.budget(_CONFLICTS_PER_TURN):
                    model = solver.solve()
                    yield [] if model is None else [problem.space.line(model)]
                    return
