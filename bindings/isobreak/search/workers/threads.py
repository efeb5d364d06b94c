"""Runs each plan as one piece, in this process. The engine itself shares it among threads."""

from bisect import bisect_left
from collections.abc import Generator, Iterable, Iterator
from contextlib import ExitStack, closing
from itertools import accumulate
from typing import TYPE_CHECKING

from isobreak.engines.search_kernel import Node
from isobreak.search.drive import Workers
from isobreak.search.engines.walk import Walk
from isobreak.search.plan import Division, Piece, Plan
from isobreak.search.round import Round
from isobreak.trees import tuning
from isobreak.trees.trial import Trial
from isobreak.trees.trials import Spend

if TYPE_CHECKING:
    from isobreak.search.search import Search

_TICKS = 10_000  # of the progress bar


class Threads(Workers):
    def __init__(self, search: "Search") -> None:
        self._search, self._learning = search, False

    def split(self, plans: Iterable[Plan], spend: Spend, stack: ExitStack) -> Iterator[Division]:
        share, monitor = self._search.share, self._search.monitor
        for plan in plans:
            plan, trial = plan.tried(monitor, spend, same_tree=bool(share))
            if self._learning:  # what served one case will likely serve the next
                plan = plan.following(plan.strategy._replace(learning=True))
            self._gauge = _Gauge(trial, share.of if share else 1)
            if trial.exact and isinstance(plan.engine, Walk) and not share:
                yield Division(plan, [trial.survey.nodes()])  # the trial has met every solution
            else:
                yield Division(plan, [plan.engine.split(plan, share, 1, monitor)])

    def run(self, pieces: Iterable[Piece]) -> Generator[tuple[Piece, Round], None, None]:
        monitor, cases, count = self._search.monitor, len(self._search.problem.cases) or 1, 0
        for number, piece in enumerate(pieces):
            plan = piece.plan
            # Where any solution will do, the timing of threads must not decide which it is.
            threads = self._search.jobs if plan.demand.ordered else 1
            monitor.begin(stage := plan.engine.describe(plan))
            with closing(plan.engine.run(plan, piece.nodes, threads, monitor)) as rounds:
                for found in rounds:
                    yield piece, found
                    count, self._learning = count + found.count, found.learning
                    gauged = found.left and monitor.is_watched and isinstance(plan.engine, Walk)
                    done = self._gauge.done_before(found) if gauged else 0
                    ticks = int(_TICKS * (number + done) / cases) if done else 0
                    monitor.relay(f"{stage}: {monitor.rate(count)}", ticks, ticks and _TICKS)


class _Gauge:
    """How much of a walk is done, by a trial's sample. It takes larger ones as the walk goes on."""

    def __init__(self, trial: Trial, shares: int) -> None:
        self._trial, self._shares = trial, shares
        self._nodes: list[Node] = []
        self._before = [0.0]
        self._spent, self._due = 0, tuning.PROGRESS_FIRST_SAMPLE_AFTER

    def done_before(self, last: Round) -> float:
        """The fraction done after this round. It is 0 while the sample is far off the truth."""
        self._spent += last.steps
        if self._spent > self._due:
            self._due = 4 * self._spent
            self._sample_again(last.learning)
        if not self._nodes and self._trial.finished:
            costs = sorted(self._trial.survey.costs())
            self._nodes = [node for node, _ in costs]
            self._before = [0.0, *accumulate(steps for _, steps in costs)]
        expected = self._before[bisect_left(self._nodes, last.left[0])]
        error = expected / (self._shares * self._spent + 1)
        is_close = 1 / tuning.MOST_ERROR < error < tuning.MOST_ERROR
        return expected / self._before[-1] if is_close else 0

    def _sample_again(self, learning: bool) -> None:
        budget, known = int(tuning.PROGRESS_SHARE * self._spent), self._trial
        sample = min(known.sample * budget // (2 * known.spent + 1), tuning.PROGRESS_LARGEST_SAMPLE)
        if sample > known.sample or learning != known.strategy.learning:
            trial = known.again(max(sample, 1), learning=learning)
            trial.advance(budget)
            if trial.finished:
                self._trial, self._nodes = trial, []
