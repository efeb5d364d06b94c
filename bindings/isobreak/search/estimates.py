"""What a search would find and take, from samples of its tree."""

import time
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from isobreak.monitor import Monitor
from isobreak.search.duels import FIRST_DUEL
from isobreak.trees.tasks import Task
from isobreak.trees.trials import Trial, chosen

_STEPS = 400_000_000  # for each sample
_SAMPLES = 4
_FIRST_SAMPLE, _LARGEST_SAMPLE = 8, 2**15
_SPREAD = 4  # between the largest sample and the smallest, beyond which they tell nothing
_LEARNING_PAYS = 40_000  # steps for each solution
_FERTILE = 20


@dataclass(frozen=True, slots=True)
class Estimate:
    """A value is None if the samples disagree, or meet too few solutions."""

    classes: int | None
    seconds: float | None
    """On one core of this machine."""
    exact: bool
    """The sample was the whole tree, so `classes` is the count."""


def estimate_tasks(tasks: Iterable[Task], merged: bool, monitor: Monitor) -> Estimate:
    """Where nauty merges solutions, the tree does not tell the number of classes."""
    reading = monitor.elapsed()
    found = [_estimate(task, monitor) for task in tasks]
    classes = [each.classes for each in found if each.classes is not None]
    seconds = [each.seconds for each in found if each.seconds is not None]
    counted = len(classes) == len(found) and not (merged and any(classes))
    return Estimate(
        sum(classes) if counted else None,
        reading + sum(seconds) if len(seconds) == len(found) else None,
        counted and all(each.exact for each in found),
    )


def _estimate(task: Task, monitor: Monitor) -> Estimate:
    start = time.process_time()
    best, leader = chosen(task, task.load(monitor), True, monitor)
    preparing = time.process_time() - start
    monitor.begin("sampling")
    ways = [_samples(best, learning=False)]
    plain = ways[0].trials
    if not plain or max(x.walking - _LEARNING_PAYS * x.solutions for x in plain) > 4 * FIRST_DUEL:
        ways.append(_samples(best, learning=True))
    seconds, counts = [], []
    for trials, seconds_per_step in ways:
        exact = bool(trials) and trials[0].exact
        steps = _agreed([each.walking + each.steps_to_write(leader) for each in trials], exact)
        seconds.append(None if steps is None else preparing + steps * seconds_per_step)
        if exact or sum(each.survey.fertile for each in trials) >= _FERTILE:
            counts.append((exact, _agreed([each.solutions for each in trials], exact)))
    exact, classes = max(counts, key=lambda each: each[0], default=(False, None))
    known = None if None in seconds else min(filter(None, seconds), default=0)
    return Estimate(None if classes is None else round(classes), known, exact)


class _Samples(NamedTuple):
    trials: list[Trial]
    seconds_per_step: float


def _samples(first: Trial, *, learning: bool) -> _Samples:
    """The largest that fit the budget: some of one size, or one that is the whole tree."""
    found, sample = _Samples([], 0), _FIRST_SAMPLE
    while sample <= _LARGEST_SAMPLE:
        start = time.process_time()
        trials = [
            first.again(sample, learning=learning, seed=seed, as_walk=True)
            for seed in range(_SAMPLES)
        ]
        for at, trial in enumerate(trials, 1):
            while not trial.finished:
                if trial.stuck or trial.spent > 2 * _STEPS:
                    return found
                trial.advance(_STEPS // 8)
            if trial.exact:
                del trials[at:]
        spent = sum(each.spent for each in trials)
        found = _Samples(trials, (time.process_time() - start) / (spent + 1))
        if len(trials) == 1 or 4 * spent > _SAMPLES * _STEPS:
            break
        sample *= 4
    return found


def _agreed(values: list[float], exact: bool) -> float | None:
    close = len(values) > 1 and max(values) <= _SPREAD * min(values)
    return sum(values) / len(values) if exact or close else None
