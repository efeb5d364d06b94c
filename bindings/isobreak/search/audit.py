"""Where symmetry is not proved, a bounded share of the search looks for a contradiction."""

import random
import time
from contextlib import closing, suppress
from itertools import count

from isobreak.engines.cadical import MANY_SHORT_CALLS, Undecided
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.reading import refusals
from isobreak.search.solutions import Batches
from isobreak.symmetry.closure import NotSymmetric, spoiling
from isobreak.symmetry.renamings import VertexRenamings
from isobreak.trees.rules import RuledSolver

_ALL_UP_TO = 50  # solutions; after that each gap is this share of those so far
_CONFLICTS_PER_SOLUTION = 200
_TURNS, _CONFLICTS_PER_TURN = 10, 2000
_SHARE_OF_TIME = 0.25


def audited(
    batches: Batches, problem: Problem, any_one: bool, whole: bool, monitor: Monitor
) -> Batches:
    """The same solutions, or `NotSymmetric`.

    With `any_one`, a solution needs no symmetry. Only a search of the `whole` must find one.
    """
    start, seen, due = time.monotonic(), 0, 0
    space, subject, rng = problem.space, VertexRenamings(problem), random.Random(0)
    with closing(batches), RuledSolver(monitor, problem, MANY_SHORT_CALLS) as solver:
        for batch in batches:
            while due < seen + len(batch) and not any_one:
                truths = tuple(space.values.truths(batch[due - seen]))
                symmetries = [*subject.generators, space.random_symmetry(rng)]
                with suppress(Undecided), solver.budget(_CONFLICTS_PER_SOLUTION):
                    if symmetry := spoiling(subject, solver, truths, symmetries):
                        cause = refusals.counterexample(space, truths, symmetry)
                        raise NotSymmetric(f"the formula {cause}. {refusals.OWN_BREAK}")
                due += 1 + due // _ALL_UP_TO
            seen += len(batch)
            yield batch
    if whole and not seen:
        _try_without_break(problem, _SHARE_OF_TIME * (time.monotonic() - start), monitor)


def _try_without_break(problem: Problem, seconds: float, monitor: Monitor) -> None:
    monitor.begin("trying the formula with no break")
    deadline, space = time.monotonic() + seconds, problem.space
    with RuledSolver(monitor, problem, {}) as solver:
        for turn in count():
            if turn >= _TURNS and time.monotonic() > deadline:
                return
            with suppress(Undecided), solver.budget(_CONFLICTS_PER_TURN):
                if (model := solver.solve()) is None:
                    return
                solution = space.values.describe(space.truths_in(model))
                raise NotSymmetric(
                    f"the formula is not {refusals.closed(space)}: the break leaves no solution, "
                    f"but {solution} is one. {refusals.OWN_BREAK}"
                )
