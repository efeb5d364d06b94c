"""What a search would find and take, from samples of its tree."""

import time
from dataclasses import dataclass
from typing import NamedTuple

from isobreak.monitor import Monitor
from isobreak.search.goals.listing import Listing
from isobreak.search.plan import Plan
from isobreak.search.search import Search
from isobreak.trees import tuning
from isobreak.trees.trial import Trial


@dataclass(frozen=True, slots=True)
class Estimate:
    """A value is None if the samples disagree, or meet too few solutions."""

    classes: int | None
    seconds: float | None
    """On one core of this machine."""
    exact: bool
    """The sample was the whole tree, so `classes` is the count."""


def estimate_of(search: Search) -> Estimate:
    """If nauty must merge solutions, their number does not tell the number of classes."""
    goal, reading = search.goal, search.monitor.elapsed()
    assert isinstance(goal, Listing)
    found = [_estimate(plan, search.monitor) for plan in search.plans(goal.demand(search))]
    classes = [each.classes for each in found if each.classes is not None]
    seconds = [each.seconds for each in found if each.seconds is not None]
    counted = len(classes) == len(found) and not (goal.merges(search) and any(classes))
    return Estimate(
        sum(classes) if counted else None,
        reading + sum(seconds) if len(seconds) == len(found) else None,
        counted and all(each.exact for each in found),
    )


def _estimate(unsettled: Plan, monitor: Monitor) -> Estimate:
    start = time.process_time()
    plan, best = unsettled.tried(monitor, same_tree=False)
    preparing = time.process_time() - start
    monitor.begin("sampling")
    ways = [_samples(best, learning=False)]
    barren = [each.walking - tuning.LEARNING_PAYS * each.solutions for each in ways[0].trials]
    if not barren or max(barren) > 4 * tuning.FIRST_DUEL:
        ways.append(_samples(best, learning=True))
    seconds, counts = [], []
    for trials, seconds_per_step in ways:
        exact = bool(trials) and trials[0].exact
        steps = _agreed([each.steps_with(plan.writing) for each in trials], exact)
        seconds.append(None if steps is None else preparing + steps * seconds_per_step)
        if exact or sum(each.survey.fertile for each in trials) >= tuning.ESTIMATE_FERTILE:
            counts.append((exact, _agreed([each.solutions for each in trials], exact)))
    exact, classes = max(counts, key=lambda each: each[0], default=(False, None))
    known = None if None in seconds else min(filter(None, seconds), default=0)
    return Estimate(None if classes is None else round(classes), known, exact)


class _Samples(NamedTuple):
    trials: list[Trial]
    seconds_per_step: float


def _samples(first: Trial, *, learning: bool) -> _Samples:
    """Several samples of the largest size that fits the budget, or one that is the whole tree."""
    found, sample = _Samples([], 0), tuning.ESTIMATE_FIRST_SAMPLE
    while sample <= tuning.ESTIMATE_LARGEST_SAMPLE:
        start = time.process_time()
        trials = [
            first.again(sample, learning=learning, seed=seed, as_walk=True)
            for seed in range(tuning.ESTIMATE_SAMPLES)
        ]
        for at, trial in enumerate(trials, 1):
            while not trial.finished:
                if trial.stuck or trial.spent > 2 * tuning.ESTIMATE_STEPS:
                    return found
                trial.advance(tuning.ESTIMATE_STEPS // 8)
            if trial.exact:
                del trials[at:]
        spent = sum(each.spent for each in trials)
        found = _Samples(trials, (time.process_time() - start) / (spent + 1))
        if len(trials) == 1 or 4 * spent > tuning.ESTIMATE_SAMPLES * tuning.ESTIMATE_STEPS:
            break
        sample *= 4
    return found


def _agreed(values: list[float], exact: bool) -> float | None:
    close = len(values) > 1 and max(values) <= tuning.MOST_ERROR * min(values)
    return sum(values) / len(values) if exact or close else None
