"""One solution. A break can hide the easy ones, so plain CaDiCaL gets a share of the steps."""

from collections.abc import Generator
from contextlib import closing, suppress

from isobreak.engines.cadical import Undecided
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.search.engines import Rounds
from isobreak.trees.rules import RuledSolver

_CONFLICTS_PER_TURN = 2000
# The solver gets half at first. What it has not found within a minute is likely a refutation.
_EVEN_UNTIL, _LATER_SHARE = 12 * 10**9, 1 / 4


def beside_cadical(
    rounds: Rounds, problem: Problem, monitor: Monitor, *, refuting: bool
) -> Generator[list[str], None, None]:
    """The turns go by steps and conflicts, so the same engine answers on every run.

    Without `refuting`, only the rounds can show that there is no solution.
    """
    ours = 1
    with closing(rounds), RuledSolver(monitor, problem, {}) as solver:
        while True:
            due = min(ours, _EVEN_UNTIL + _LATER_SHARE * (ours - _EVEN_UNTIL))
            if due > solver.steps():
                with suppress(Undecided), solver.budget(_CONFLICTS_PER_TURN):
                    model = solver.solve()
                    if model is None and not refuting:
                        yield from (each.lines for each in rounds)
                    yield [] if model is None else [problem.space.line(model)]
                    return
            elif each := next(rounds, None):
                yield each.lines
                ours += each.steps
            else:
                return
