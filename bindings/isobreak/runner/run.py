"""Runs a job on many pieces, and gives the results in order however they were computed."""

import math
import os
import time
from collections import Counter
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence, Sized
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from typing import Any, NamedTuple, TypeVar

from isobreak.engines.dask import Cluster
from isobreak.errors import EngineError, InputError, inform
from isobreak.formats.source import Path
from isobreak.model.pieces import Job, Outcome, Pool
from isobreak.monitor import Monitor, thread_count
from isobreak.runner.checkpoint import CHOICES, Checkpoint, digest
from isobreak.runner.local import Inline, Processes

_TRIES = 3

# While a slow piece holds up the output, later ones go on until their results have so many items.
_MAX_WAITING = 2_000_000

# A later piece's answer waits at least so long for those before it.
_GRACE_SECONDS = 5

PIECES = 128

Item = TypeVar("Item")
Result = list[Any]
Notes = Callable[[], object]
"""Travels with a job. After each piece it gives plain data, for the checkpoint to keep."""


class Workplace(NamedTuple):
    """None of this changes a result."""

    jobs: int | None = None
    scheduler: str | None = None
    checkpoint: Path | None = None

    @property
    def needs_pieces(self) -> bool:
        return self.scheduler is not None or self.checkpoint is not None


def in_pieces(items: Sequence[Item], pieces: int = PIECES) -> list[Sequence[Item]]:
    """Runs of neighbours, which have the most in common. The split does not depend on the cores."""
    size = max(1, math.ceil(len(items) / pieces))
    return [items[at : at + size] for at in range(0, len(items), size)]


class Runner:
    def __init__(
        self,
        jobs: int | None,
        monitor: Monitor,
        scheduler: str | None = None,
        checkpoint: Checkpoint | None = None,
        notes: Notes | None = None,
    ) -> None:
        self._jobs = thread_count(jobs)
        self._monitor, self._scheduler = monitor, scheduler
        self.checkpoint, self._notes = checkpoint, notes

    @classmethod
    @contextmanager
    def at(
        cls, where: Workplace, identity: object, monitor: Monitor, notes: Notes | None = None
    ) -> Iterator["Runner"]:
        """A checkpoint is refused unless it was made with the same `identity`."""
        if not isinstance(where.scheduler, str | None):
            raise InputError(f"`scheduler` is the address of one, not {where.scheduler!r:.40}")
        if where.checkpoint is None:
            yield cls(where.jobs, monitor, where.scheduler)
            return
        with closing(Checkpoint(where.checkpoint, identity, with_notes=bool(notes))) as checkpoint:
            if done := checkpoint.records:
                pieces = "1 finished piece" if done == 1 else f"{done:,} finished pieces"
                inform(f"resumed from {os.fspath(where.checkpoint)}, which holds {pieces}")
            yield cls(where.jobs, monitor, where.scheduler, checkpoint, notes)

    def choices(self, choose: Callable[[], Result]) -> Result:
        """How the run is split. A checkpoint records it, for a later release to go on with."""
        if self.checkpoint and CHOICES in self.checkpoint:
            return self.checkpoint.get(CHOICES)
        chosen = choose()
        if self.checkpoint:
            self.checkpoint.put(CHOICES, [self._notes(), *chosen] if self._notes else chosen)
        return chosen

    def map(
        self, stage: str, job: Job, pieces: Iterable[object], *, eager: bool = False
    ) -> Generator[Result, None, None]:
        """Each piece's result. A piece that keeps failing raises `EngineError`.

        A checkpoint knows a result by the stage and the piece, so each job needs its own stage.

        With a checkpoint, the results come only once all are in it, unless they are wanted `eager`.
        Printing one and recording that cannot be one step, so a killed run would otherwise lose or
        repeat some output.
        """
        waiting: dict[int, Result] = {}
        keys: list[str] = []
        due = 0
        with closing(self._as_finished(stage, job, pieces, waiting, keys)) as rounds:
            for _ in rounds:
                if self.checkpoint and not eager:
                    waiting.clear()
                while due in waiting:
                    yield waiting.pop(due)
                    due += 1
        if self.checkpoint and not eager:
            yield from map(self.checkpoint.get, keys)

    def finished(self, stage: str, pieces: Iterable[object]) -> int:
        """How many of them the checkpoint holds."""
        keys = (digest((stage, number, piece)) for number, piece in enumerate(pieces))
        return sum(key in (self.checkpoint or ()) for key in keys)

    def first(
        self,
        stage: str,
        job: Job,
        pieces: Iterable[object],
        is_answer: Callable[[Result], object] = bool,
    ) -> Result:
        """The first result that is an answer, or else an empty one.

        Which is first does not depend on the workers, unless waiting for the pieces before it
        would more than double the time.
        """
        waiting: dict[int, Result] = {}
        due, start, deadline = 0, time.monotonic(), math.inf
        with closing(self._as_finished(stage, job, pieces, waiting, [])) as rounds:
            for _ in rounds:
                while due in waiting and not is_answer(waiting[due]):
                    del waiting[due]
                    due += 1
                if answers := [number for number, result in waiting.items() if is_answer(result)]:
                    now = time.monotonic()
                    deadline = min(deadline, now + max(now - start, _GRACE_SECONDS))
                    if due in answers or now >= deadline:
                        return waiting[min(answers)]
        return []

    def _as_finished(
        self,
        stage: str,
        job: Job,
        pieces: Iterable[object],
        results: dict[int, Result],
        keys: list[str],
    ) -> Generator[None, None, None]:
        """Fills `results`, and pauses now and then for the caller to take some out."""
        total = len(pieces) if isinstance(pieces, Sized) else None
        self._monitor.relay(stage, 0, total)
        running: dict[int, object] = {}
        failures: Counter[int] = Counter()
        pool: Pool | None = None

        def collect(pool: Pool, started: int) -> None:
            for outcome in pool.finished():
                number = outcome.number
                if outcome.result is None:
                    failures[number] += 1
                    _raise_if_final(outcome, failures[number])
                    pool.submit(number, running[number])
                    continue
                del running[number]
                results[number] = outcome.result[1:] if self._notes else outcome.result
                if self.checkpoint:
                    self.checkpoint.put(keys[number], outcome.result)
            self._monitor.relay(stage, started - len(running), total)

        with ExitStack() as stack:
            number = -1
            for number, piece in enumerate(pieces):
                if self.checkpoint:
                    keys.append(digest((stage, number, piece)))
                    if keys[-1] in self.checkpoint:
                        results[number] = self.checkpoint.get(keys[-1])
                        yield
                        continue
                pool = pool or stack.enter_context(closing(self._pool(job, total)))
                while running and (
                    not pool.has_room() or sum(map(len, results.values())) > _MAX_WAITING
                ):
                    collect(pool, number)
                    yield
                running[number] = piece
                pool.submit(number, piece)
            while pool and running:
                collect(pool, number + 1)
                yield

    def _pool(self, job: Job, pieces: int | None) -> Pool:
        if self._notes:
            job = partial(_with_notes, job, self._notes)
        if self._scheduler is not None:
            return Cluster(self._scheduler, job)
        count = min(self._jobs, pieces or self._jobs)
        return Processes(job, count) if count > 1 else Inline(job, self._monitor)


def _with_notes(job: Job, notes: Notes, piece: object, monitor: Monitor) -> Result:
    result = job(piece, monitor)
    return [notes(), *result]


def _raise_if_final(outcome: Outcome, failures: int) -> None:
    if outcome.refused:
        raise InputError(outcome.failure)
    if failures == _TRIES:
        raise EngineError(
            f"piece {outcome.number + 1} failed {failures} times, so the answer is unknown: "
            f"{outcome.failure}"
        )
