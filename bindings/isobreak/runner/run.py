"""Runs a job on many pieces, and gives the results in order however they were computed."""

import math
import time
from collections import Counter, deque
from collections.abc import Generator, Sequence
from contextlib import closing
from typing import Any, TypeVar

from isobreak.errors import EngineError, InputError
from isobreak.model.pieces import Job, Outcome, Pool
from isobreak.monitor import Monitor, thread_count
from isobreak.runner.local import Inline, Processes

_TRIES = 3

# While a slow piece holds up the output, later ones go on until their results have so many items.
_MAX_WAITING = 2_000_000

# A later piece's answer waits at least so long for those before it.
_GRACE_SECONDS = 5

_PIECES = 128

Item = TypeVar("Item")


def in_pieces(items: Sequence[Item]) -> list[Sequence[Item]]:
    """Runs of neighbours, which have the most in common. The split does not depend on the cores."""
    size = max(1, math.ceil(len(items) / _PIECES))
    return [items[at : at + size] for at in range(0, len(items), size)]


class Runner:
    def __init__(self, jobs: int | None, monitor: Monitor) -> None:
        self._jobs = thread_count(jobs)
        self._monitor = monitor

    def map(
        self, stage: str, job: Job, pieces: Sequence[object]
    ) -> Generator[list[Any], None, None]:
        """Each piece's result. A piece that keeps failing raises `EngineError`."""
        waiting: dict[int, list[Any]] = {}
        due = 0
        with closing(self._as_finished(stage, job, pieces, waiting)) as rounds:
            for _ in rounds:
                while due in waiting:
                    yield waiting.pop(due)
                    due += 1

    def first(self, stage: str, job: Job, pieces: Sequence[object]) -> list[Any]:
        """The first result that is not empty, or else an empty one.

        Which is first does not depend on the workers, unless waiting for the pieces before it
        would more than double the time.
        """
        waiting: dict[int, list[Any]] = {}
        due, start, deadline = 0, time.monotonic(), math.inf
        with closing(self._as_finished(stage, job, pieces, waiting)) as rounds:
            for _ in rounds:
                while waiting.get(due) == []:
                    del waiting[due]
                    due += 1
                if answers := [number for number, result in waiting.items() if result]:
                    now = time.monotonic()
                    deadline = min(deadline, now + max(now - start, _GRACE_SECONDS))
                    if due in answers or now >= deadline:
                        return waiting[min(answers)]
        return []

    def _as_finished(
        self, stage: str, job: Job, pieces: Sequence[object], results: dict[int, list[Any]]
    ) -> Generator[None, None, None]:
        """Fills `results`, and pauses now and then for the caller to take some out."""
        self._monitor.begin(stage)
        queue, done, running = deque(range(len(pieces))), 0, 0
        failures: Counter[int] = Counter()
        with closing(self._pool(job, len(queue))) as pool:
            while done < len(pieces):
                crowded = sum(map(len, results.values())) > _MAX_WAITING
                while queue and pool.has_room() and not (crowded and running):
                    number = queue.popleft()
                    pool.submit(number, pieces[number])
                    running += 1
                for outcome in pool.finished():
                    running -= 1
                    if outcome.result is None:
                        failures[outcome.number] += 1
                        _raise_if_final(outcome, failures[outcome.number], len(pieces))
                        queue.appendleft(outcome.number)
                    else:
                        results[outcome.number] = outcome.result
                        done += 1
                yield
                self._monitor.relay(stage, done, len(pieces))

    def _pool(self, job: Job, pieces: int) -> Pool:
        count = min(self._jobs, pieces)
        return Processes(job, count) if count > 1 else Inline(job, self._monitor)


def _raise_if_final(outcome: Outcome, failures: int, pieces: int) -> None:
    if outcome.refused:
        raise InputError(outcome.failure)
    if failures == _TRIES:
        raise EngineError(
            f"piece {outcome.number + 1} of {pieces} failed {failures} times, so the answer is "
            f"unknown: {outcome.failure}"
        )
