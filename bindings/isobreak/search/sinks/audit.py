"""Where symmetry is not proved, these sinks look for a contradiction, and raise `NotSymmetric`."""

import random
import time
from contextlib import ExitStack, suppress
from itertools import count

from isobreak.engines.cadical import MANY_SHORT_CALLS, Undecided
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.reading import refusals
from isobreak.search.round import Round
from isobreak.search.sinks.sink import Sink
from isobreak.symmetry.closure import NotSymmetric, spoiling
from isobreak.symmetry.renamings import VertexRenamings
from isobreak.trees import tuning
from isobreak.trees.rules import RuledSolver


class Audit(Sink):
    """Renames some of the solutions, and checks that they still are solutions."""

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem, self._monitor = problem, monitor
        self._subject, self._rng = VertexRenamings(problem), random.Random(0)
        self._seen = self._due = 0

    def open(self, stack: ExitStack) -> None:
        solver = RuledSolver(self._monitor, self._problem, MANY_SHORT_CALLS)
        self._solver = stack.enter_context(solver)

    def take(self, found: Round) -> Round:
        space = self._problem.space
        while self._due < self._seen + found.count:
            truths = tuple(space.values.truths(found.lines[self._due - self._seen]))
            symmetries = [*self._subject.generators, space.random_symmetry(self._rng)]
            with suppress(Undecided), self._solver.budget(tuning.AUDIT_CONFLICTS):
                if symmetry := spoiling(self._subject, self._solver, truths, symmetries):
                    cause = refusals.counterexample(space, truths, symmetry)
                    raise NotSymmetric(f"the formula {cause}. {refusals.OWN_BREAK}")
            self._due += 1 + self._due // tuning.AUDIT_ALL_UP_TO
        self._seen += found.count
        return found


class SecondOpinion(Sink):
    """If the search finds nothing, CaDiCaL tries the formula with no break for a while."""

    def __init__(self, problem: Problem, monitor: Monitor) -> None:
        self._problem, self._monitor = problem, monitor
        self._start, self._seen = time.monotonic(), 0

    def take(self, found: Round) -> Round:
        self._seen += found.count
        return found

    def finish(self) -> None:
        if self._seen:
            return
        self._monitor.begin("trying the formula with no break")
        now, space = time.monotonic(), self._problem.space
        deadline = now + tuning.SECOND_OPINION_SHARE * (now - self._start)
        with RuledSolver(self._monitor, self._problem, {}) as solver:
            for turn in count():
                if turn >= tuning.SECOND_OPINION_TURNS and time.monotonic() > deadline:
                    return
                with suppress(Undecided), solver.budget(tuning.CONFLICTS_PER_TURN):
                    if (model := solver.solve()) is None:
                        return
                    solution = space.values.describe(space.truths_in(model))
                    raise NotSymmetric(
                        f"the formula is not {refusals.closed(space)}: the break leaves no "
                        f"solution, but {solution} is one. {refusals.OWN_BREAK}"
                    )
