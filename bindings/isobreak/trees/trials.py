"""Chooses a strategy, and the leader to print, by a trial of each."""

import math
from collections.abc import Callable, Sequence
from functools import cache

from isobreak.engines.search_kernel import Forest, Strategy
from isobreak.errors import detail
from isobreak.model.breaks import Leader
from isobreak.monitor import Monitor
from isobreak.trees import tuning
from isobreak.trees.trial import Trial

Spend = Callable[[int], object]
"""Hears of steps as they are spent."""


class Trials:
    def __init__(self, forest: Forest, monitor: Monitor, spend: Spend = lambda _: None) -> None:
        self._forest, self._monitor, self._spend = forest, monitor, spend

    def fastest(self, strategies: Sequence[Strategy]) -> tuple[Trial, Leader | None]:
        """Also the leader that starts with the rarer value, unless neither value is rare."""
        self._monitor.begin("choosing an engine")
        trials = self._refined([self._trial(each, tuning.FIRST_SAMPLE) for each in strategies])
        fertile = [each for each in trials if each.solutions]
        density, rarer = _rarer(fertile or trials)

        # Starting with the rarer value nearly always gives the smaller tree. But a search that
        # learns should meet the smallest obstructions first: their clauses serve the larger ones.
        hard = bool(fertile) and any(each.has_hard_helpers for each in trials)
        backwards = self._forest.needs_learning or hard

        def cost(trial: Trial) -> tuple[bool, float, bool]:
            unlikely = (trial.strategy.leader is (rarer or Leader.MAX)) == backwards
            if fertile:
                doubts = sum([unlikely, not trial.solutions]) / (1 if rarer else 2)
            else:
                doubts = tuning.DOUBTS_IF_BARREN if unlikely else 0
            return not trial.exact, (1 + trial.walking) * tuning.DOUBT**doubts, unlikely

        for each in trials:
            detail(f"trial {each.strategy}: {_outcome(each)}")
        if len(trials) > 1:
            likely = f"{rarer or Leader.MAX} is {'doubted' if backwards else 'preferred'}"
            detail(f"{density:.0%} of the sampled cells are 1, so the leader {likely}")
        return min(trials, key=cost), rarer

    def rarer(self, stuck_after: int | None) -> Leader | None:
        """As `fastest` gives it, from a quick look."""
        strategies = (Strategy(True, each) for each in Leader)
        trials = [self._trial(each, tuning.FIRST_SAMPLE, stuck_after) for each in strategies]
        self._race(trials, tuning.LEAST_FOR_TRIALS)
        return _rarer([each for each in trials if each.finished] or trials)[1]

    def cheapest_to_print(
        self, rows: Trial, leaders: Sequence[Leader], usual: Leader, *, has_columns: bool
    ) -> tuple[Trial, Leader]:
        """Renaming what a walk by `rows` finds can cost more than that walk.

        The other leader may be quicker to find, and a walk by columns needs no renaming at all.
        """

        @cache
        def cost(way: tuple[Trial, Leader]) -> float:
            trial, leader = way
            return trial.steps_with(leader) * (1 if leader is usual else tuning.OTHER_LEADER_MARGIN)

        steps = cost((rows, usual))
        if steps <= 2 * rows.walking:
            return rows, usual
        strategies = (Strategy(False, each, rows.strategy.learning) for each in leaders)
        columns = [self._trial(each, rows.sample) for each in strategies if has_columns]
        self._race(columns, tuning.LEAST_FOR_TRIALS + tuning.TRIALS_SHARE * steps)
        ways = [(rows, each) for each in leaders]
        ways += [(x, x.strategy.leader) for x in columns if rows.solutions / 2 <= x.solutions]
        for trial, leader in ways:
            detail(f"printing {leader} {trial.strategy}: about {cost((trial, leader)):,.0f} steps")
        return min(ways, key=cost)

    def _trial(self, strategy: Strategy, sample: int, stuck_after: int | None = None) -> Trial:
        return Trial(self._forest, strategy, sample, self._monitor, stuck_after=stuck_after)

    def _refined(self, trials: list[Trial]) -> list[Trial]:
        """With larger and larger samples, while that is cheap beside the search."""
        self._race(trials, tuning.MOST_FOR_TRIALS)
        while len(trials) > 1 and trials[0].sample < tuning.LARGEST_SAMPLE:
            done = [each for each in trials if each.finished]
            if not done or any(each.exact or each.has_hard_helpers for each in done):
                break
            walking = math.sqrt(done[0].walking * done[-1].walking)
            budget = min(tuning.TRIALS_SHARE * walking, tuning.MOST_TO_REFINE)
            if not all(each.solutions for each in done):
                budget = max(budget, tuning.LEAST_FOR_TRIALS)
            if 4 * sum(each.spent for each in trials) > budget:
                break
            # Propagation does not see what free helper variables rule out, and learning does.
            learning = any(x.strategy.learning or x.survey.helpers_refused() for x in trials)
            larger = [each.again(4 * each.sample, learning=learning) for each in trials]
            self._race(larger, 3 * budget)
            if not all(each.finished for each in larger):
                break
            trials = larger
        return trials

    def _race(self, trials: Sequence[Trial], budget: float) -> None:
        """The trials take turns, until the outcome is clear or the budget is spent."""
        while (spent := sum(each.spent for each in trials)) < budget:
            done = [each for each in trials if each.finished]
            quickest = min((each.spent for each in done), default=math.inf)
            patience = tuning.PATIENCE * quickest + tuning.LEAST_FOR_TRIALS
            running = [x for x in trials if not (x.finished or x.stuck) and x.spent < patience]
            hard = spent > tuning.MOST_IF_HARD and any(each.has_hard_helpers for each in running)
            if hard or not running or any(each.exact for each in done):
                return
            behind = min(running, key=lambda each: each.spent)
            self._spend(behind.advance(min(tuning.FIRST_TURN + spent // 8, tuning.LONGEST_TURN)))


def _rarer(trials: Sequence[Trial]) -> tuple[float, Leader | None]:
    """The share of edges, and the leader that starts with the rarer value."""
    density, (low, high) = sum(each.density for each in trials) / len(trials), tuning.BALANCED
    return density, Leader.MAX if density < low else Leader.MIN if density > high else None


def _outcome(trial: Trial) -> str:
    if not trial.finished:
        return f"unfinished after {trial.spent:,} steps"
    about = "" if trial.exact else "about "
    return f"{about}{trial.solutions:,.0f} solutions in {about}{trial.walking:,.0f} steps"
