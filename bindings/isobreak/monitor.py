"""Progress reports from a long computation, and the safe points at which it stops."""

import math
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from numbers import Integral, Real
from typing import ClassVar

from isobreak.errors import InputError, LimitReached

Progress = Callable[[str, int, int | None], None]
"""Hears the current stage, how much of it is done, and its total if that is known."""

# `timeout` signals its command and then the whole group. Two signals so close are one.
_ECHO_SECONDS = 0.1


class Stop(Exception):
    """Unwinds a computation from a safe point."""


@contextmanager
def limit_as_error() -> Iterator[None]:
    """For a public function that has no partial result to give."""
    try:
        yield
    except Stop:
        raise LimitReached("the time limit was reached before the work was done") from None


class Monitor:
    origin: ClassVar[float | None] = None
    """When the command started, if this is one. Its time limit counts from then."""

    def __init__(self, time_limit: float | None = None, progress: Progress | None = None) -> None:
        if time_limit is not None and not (isinstance(time_limit, Real) and time_limit > 0):
            raise InputError(f"the time limit must be a positive number, not {time_limit!r}")
        if progress and not callable(progress):
            raise InputError(f"`progress` must be a function, not {progress!r:.40}")
        self._start = start = self.origin or time.monotonic()
        self._deadline = math.inf if time_limit is None else start + time_limit
        self._progress = progress
        self._stage = ""
        self._amount: tuple[int, int | None] = (0, None)
        self.interrupted = False

    def begin(self, stage: str) -> None:
        self._stage = stage
        self.report(0)

    def report(self, done: int, total: int | None = None) -> None:
        self._amount = (done, total or None)
        self.pulse()

    def relay(self, stage: str, done: int, total: int | None) -> None:
        """The `Progress` for a computation that is part of this one."""
        self._stage = stage
        self.report(done, total)

    def silent(self) -> "Monitor":
        """For a part of the work whose own reports would mislead. It stops when this one does."""
        part = Monitor(None, lambda *_: self.pulse())
        part._deadline = self._deadline
        return part

    @property
    def is_watched(self) -> bool:
        return self._progress is not None

    def elapsed(self) -> float:
        return time.monotonic() - self._start

    def time_left(self) -> float:
        return self._deadline - time.monotonic()

    def rate(self, found: int) -> str:
        """For the name of a stage."""
        return f"{found:,} found, {found / (self.elapsed() + 1e-3):,.0f} a second"

    def pulse(self) -> None:
        """Repeats the last report, to show that the work goes on."""
        if self._progress:
            self._progress(self._stage, *self._amount)
        self.check()

    def poll(self, _done: int, _total: int) -> None:
        """For the kernel, where its own count of the work means nothing to a user."""
        self.pulse()

    def check(self) -> None:
        """A safe point: raises `Stop` if time is up or Ctrl-C was pressed."""
        if self.interrupted or time.monotonic() >= self._deadline:
            raise Stop

    @contextmanager
    def ticking(self, stage: str) -> Iterator[None]:
        """For a command's work that can be stopped anywhere, such as waiting for input."""
        self.begin(stage)
        before = signal.signal(signal.SIGALRM, lambda *_: self.pulse())
        signal.setitimer(signal.ITIMER_REAL, 0.1, 0.1)
        try:
            yield
        finally:
            signal.setitimer(signal.ITIMER_REAL, 0)
            signal.signal(signal.SIGALRM, before)

    @contextmanager
    def deferring_interrupt(self) -> Iterator[None]:
        """Makes the first Ctrl-C wait for a safe point. A second one acts at once.

        SIGTERM counts too where the program treats it as Ctrl-C.
        """
        in_main_thread = threading.current_thread() is threading.main_thread()
        signals = [
            number
            for number in (signal.SIGINT, signal.SIGTERM)
            if in_main_thread and signal.getsignal(number) is signal.default_int_handler
        ]
        echo_until = 0.0

        def note_interrupt(number: int, _frame: object) -> None:
            nonlocal echo_until
            if not self.interrupted:
                self.interrupted, echo_until = True, time.monotonic() + _ECHO_SECONDS
            elif number == signal.SIGINT and time.monotonic() > echo_until:
                raise KeyboardInterrupt

        for number in signals:
            signal.signal(number, note_interrupt)
        try:
            yield
        finally:
            if echo_until:  # the echo must not break into the saving that follows
                time.sleep(max(0, echo_until - time.monotonic()))
            for number in signals:
                signal.signal(number, signal.default_int_handler)


def thread_count(jobs: int | None) -> int:
    """The threads to use for a `jobs` argument: by default, one for each usable core."""
    if jobs is None:
        return (
            len(os.sched_getaffinity(0))
            if hasattr(os, "sched_getaffinity")
            else os.cpu_count() or 1
        )
    if not isinstance(jobs, Integral) or jobs < 1:
        raise InputError(f"the number of jobs must be whole and at least 1, not {jobs!r}")
    return min(jobs, 256)
