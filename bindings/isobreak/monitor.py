"""Progress reports from a long computation, and the safe points at which it stops."""

import math
import os
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from isobreak.errors import InputError

Progress = Callable[[str, int, int | None], None]
"""Hears the current stage, how much of it is done, and its total if that is known."""


class Stop(Exception):
    """Unwinds a computation from a safe point."""


class Monitor:
    def __init__(self, time_limit: float | None = None, progress: Progress | None = None) -> None:
        if time_limit is not None and not time_limit > 0:
            raise InputError(f"the time limit must be a positive number, not {time_limit}")
        self._deadline = math.inf if time_limit is None else time.monotonic() + time_limit
        self._progress = progress
        self._stage = ""
        self.interrupted = False

    def begin(self, stage: str) -> None:
        self._stage = stage
        self.report(0)

    def report(self, done: int, total: int | None = None) -> None:
        if self._progress:
            self._progress(self._stage, done, total or None)
        self.check()

    def check(self) -> None:
        """A safe point: raises `Stop` if time is up or Ctrl-C was pressed."""
        if self.interrupted or time.monotonic() >= self._deadline:
            raise Stop

    @contextmanager
    def deferring_interrupt(self) -> Iterator[None]:
        """Makes the first Ctrl-C wait for a safe point. A second one acts at once."""
        ours_to_handle = (
            threading.current_thread() is threading.main_thread()
            and signal.getsignal(signal.SIGINT) is signal.default_int_handler
        )
        if not ours_to_handle:
            yield
            return

        def note_interrupt(*_: object) -> None:
            self.interrupted = True
            signal.signal(signal.SIGINT, signal.default_int_handler)

        signal.signal(signal.SIGINT, note_interrupt)
        try:
            yield
        finally:
            signal.signal(signal.SIGINT, signal.default_int_handler)


def thread_count(jobs: int | None) -> int:
    """The threads to use for a `jobs` argument: by default, one for each usable core."""
    if jobs is None:
        return (
            len(os.sched_getaffinity(0))
            if hasattr(os, "sched_getaffinity")
            else os.cpu_count() or 1
        )
    if jobs < 1:
        raise InputError(f"the number of jobs must be at least 1, not {jobs}")
    return min(jobs, 256)
