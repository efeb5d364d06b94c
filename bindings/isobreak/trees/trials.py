"""Chooses a strategy by trying each on a sample of its tree.

All budgets are in the kernel's steps of a few nanoseconds, so the choice is the same on every run.
"""

import math
from collections.abc import Generator, Sequence
from dataclasses import replace
from typing import NamedTuple

from isobreak.engines.search_kernel import Formula, Strategy
from isobreak.model.breaks import Leader
from isobreak.monitor import Monitor
from isobreak.trees.tasks import Task

UNLIMITED = 2**62

_FIRST_SAMPLE, _LARGEST_SAMPLE = 12, 768
_FIRST_SLICE, _LARGEST_SLICE = 200_000, 20_000_000
_STUCK = 500_000_000  # on one node
_BALANCED = (0.42, 0.58)  # shares of edges
_MOST_IF_HARD = 100_000_000
_HARD_NODE = 100_000  # only helper variables that resist make the mean node take so long

# The steps for a round of samples.
_LEAST, _MOST_TO_REFINE, _MOST = 12_000_000, 60_000_000, 500_000_000
_SHARE = 1 / 25

# A small sample often dies out where the tree goes on, and then promises far too little.
_DOUBT = 3
_MARGIN = 1.2  # by which the other leader must be cheaper to print


class Trial:
    def __init__(
        self,
        task: Task,
        formula: Formula,
        strategy: Strategy,
        sample: int,
        monitor: Monitor,
        seed: int = 0,
        as_walk: bool = False,
    ) -> None:
        self.task, self._formula, self._monitor = task, formula, monitor
        self.strategy, self.sample = strategy, sample
        self.survey = formula.survey(strategy, sample, seed, as_walk=as_walk)
        self.spent, self.stuck = 0, False
        self.walking = math.inf
        """The steps that the walk would take, once the trial has finished."""

    @property
    def finished(self) -> bool:
        return self.walking < math.inf

    @property
    def exact(self) -> bool:
        """The sample was the whole tree."""
        return self.finished and self.survey.weight == 1

    @property
    def solutions(self) -> float:
        return self.survey.width() * self.survey.weight if self.finished else 0

    @property
    def density(self) -> float:
        """The share of edges in the deepest nodes that it has reached."""
        return self.survey.edges / self.survey.pairs if self.survey.pairs else 0.5

    @property
    def has_hard_helpers(self) -> bool:
        return self.spent > _HARD_NODE * len(self.survey.costs())

    def steps_to_write(self, leader: Leader, task: Task | None = None) -> float:
        """All solutions."""
        form = self._formula.form((task or self.task).written_as(leader))
        return self.solutions * self.survey.cost_of_writing(
            form, _LARGEST_SLICE, self._monitor.poll
        )

    def advance(self, steps: int) -> int:
        spent = self.survey.advance(steps, steps + _STUCK, UNLIMITED, self._monitor.poll)
        self.stuck, spent = spent is None, steps + _STUCK if spent is None else spent
        self.spent += spent
        if not self.stuck and self.survey.finished():
            self.walking = sum(steps for _, steps in self.survey.costs())
        return spent

    def again(
        self, sample: int, *, learning: bool = False, seed: int = 0, as_walk: bool = False
    ) -> "Trial":
        strategy = self.strategy._replace(learning=learning)
        return Trial(self.task, self._formula, strategy, sample, self._monitor, seed, as_walk)


class Pick(NamedTuple):
    trial: Trial
    leader: Leader
    """For the output."""

    @property
    def strategy(self) -> Strategy:
        trial = self.trial
        learning = trial.strategy.learning or trial.has_hard_helpers or trial.task.needs_learning
        return trial.strategy._replace(learning=learning)

    @property
    def steps(self) -> float:
        return self.trial.walking + self.trial.steps_to_write(self.leader)


def choose(
    task: Task, formula: Formula, renaming_counts: bool, monitor: Monitor
) -> Generator[int, None, Pick]:
    """Yields the steps that it spends."""
    monitor.begin("choosing an engine")
    first = [Trial(task, formula, each, _FIRST_SAMPLE, monitor) for each in task.strategies()]
    trials = yield from _refined(first)
    telling = [each for each in trials if each.solutions] or trials
    density = sum(each.density for each in telling) / len(telling)
    # Starting with the rarer value nearly always gives the smaller tree, and the quicker renaming.
    rarer = Leader.MAX if density < _BALANCED[0] else Leader.MIN if density > _BALANCED[1] else None
    fertile = any(each.solutions for each in trials)

    # But learning should meet the smallest obstructions first: their clauses serve the larger ones.
    backwards = task.needs_learning or (fertile and any(each.has_hard_helpers for each in trials))

    def cost(trial: Trial) -> tuple[float, bool]:
        unlikely = (trial.strategy.leader is (rarer or Leader.MAX)) == backwards
        doubts = unlikely * (1 if fertile else 6) + (fertile and not trial.solutions)
        return (1 + trial.walking) * _DOUBT ** (
            doubts if rarer or not fertile else doubts / 2
        ), unlikely

    best = min(trials, key=lambda each: (not each.exact, cost(each)))
    by_rows = best.strategy.by_rows and task.leaders_only
    pick = Pick(best, task.leader or (rarer or Leader.MIN if by_rows else best.strategy.leader))
    if not (by_rows and task.prints_leaders):
        return pick
    # The leader is the same however the graphs are then written, so that outputs can be compared.
    cheapest = yield from _cheapest_to_print(pick, formula, monitor)
    return cheapest if renaming_counts and task.writing == "lex" else Pick(best, cheapest.leader)


def _cheapest_to_print(
    first: Pick, formula: Formula, monitor: Monitor
) -> Generator[int, None, Pick]:
    """Renaming can cost more than the search. A walk by columns needs none."""
    rows, task = first.trial, replace(first.trial.task, writing="lex")

    def cost(pick: Pick) -> float:
        renaming = pick.trial.steps_to_write(pick.leader, task)
        return (pick.trial.walking + renaming) * (1 if pick.leader is first.leader else _MARGIN)

    if (steps := cost(first)) <= 2 * rows.walking:
        return first
    leaders = [each for each in Leader if task.leader in (None, each)]
    strategies = (Strategy(False, each, rows.strategy.learning) for each in leaders)
    possible = strategies if task.problem.space.is_plain else ()
    columns = [Trial(task, formula, each, rows.sample, monitor) for each in possible]
    yield from _race(columns, _LEAST + _SHARE * steps)
    near = (each for each in columns if rows.solutions / 2 <= each.solutions)
    picks = [Pick(rows, each) for each in leaders] + [Pick(x, x.strategy.leader) for x in near]
    return min(picks, key=cost)


def _refined(trials: list[Trial]) -> Generator[int, None, list[Trial]]:
    """With larger and larger samples, while that is cheap beside the search."""
    yield from _race(trials, _MOST)
    while len(trials) > 1 and trials[0].sample < _LARGEST_SAMPLE:
        done = [each for each in trials if each.finished]
        if not done or any(each.exact or each.has_hard_helpers for each in done):
            break
        walking = math.sqrt(done[0].walking * done[-1].walking)
        budget = min(_SHARE * walking, _MOST_TO_REFINE)
        budget = max(budget, 0 if all(each.solutions for each in done) else _LEAST)
        if 4 * sum(each.spent for each in trials) > budget:
            break
        # Propagation does not see what free helper variables rule out, and learning does.
        learning = any(each.strategy.learning or each.survey.helpers_refused() for each in trials)
        larger = [each.again(4 * each.sample, learning=learning) for each in trials]
        yield from _race(larger, 3 * budget)
        if not all(each.finished for each in larger):
            break
        trials = larger
    return trials


def chosen(task: Task, formula: Formula, renaming_counts: bool, monitor: Monitor) -> Pick:
    steps = choose(task, formula, renaming_counts, monitor)
    try:
        while True:
            next(steps)
    except StopIteration as end:
        pick: Pick = end.value
        return pick


def _race(trials: Sequence[Trial], budget: float) -> Generator[int, None, None]:
    """In turns. A trial that takes much longer than another will hardly have the smaller tree."""
    while (spent := sum(each.spent for each in trials)) < budget:
        done = [each for each in trials if each.finished]
        patience = min((8 * each.spent + _LEAST for each in done), default=math.inf)
        running = [
            each for each in trials if not (each.finished or each.stuck) and each.spent < patience
        ]
        # There the walk repeats at each solution what learning would do once.
        hard = spent > _MOST_IF_HARD and any(each.has_hard_helpers for each in running)
        if hard or not running or any(each.exact for each in done):
            return
        yield min(running, key=lambda each: each.spent).advance(
            min(_FIRST_SLICE + spent // 8, _LARGEST_SLICE)
        )
