"""Exit statuses, and the notes and progress bars on standard error."""

import io
import logging
import os
import sys
import time
from argparse import Namespace
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, redirect_stderr, redirect_stdout
from enum import IntEnum
from typing import TextIO

from isobreak.cli.flags import with_flags
from isobreak.errors import NOTES
from isobreak.monitor import Progress


class Exit(IntEnum):
    DONE = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    LIMIT_REACHED = 3
    SATISFIABLE = 10
    UNSATISFIABLE = 20
    INTERRUPTED = 130


def note(message: str) -> None:
    """A note that nobody can read is no reason to fail."""
    try:
        print(f"isobreak: {with_flags(message)}", file=sys.stderr)
    except OSError:
        silence(sys.stderr)


class _Notes(logging.Handler):
    """Prints the library's notes, but keeps its assumptions for the closing one."""

    def __init__(self) -> None:
        super().__init__()
        self.assumed: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if claim := getattr(record, "assumed", None):
            self.assumed.add(claim)
        elif self.assumed and hasattr(record, "concluded"):
            note(f"{record.getMessage()}, if {self.claims}")
        else:
            note(record.getMessage())

    @property
    def claims(self) -> str:
        return " and ".join(sorted(self.assumed))


_notes = _Notes()


@contextmanager
def showing_notes() -> Iterator[None]:
    """A command that has no closing note gets one if its result rests on an assumption."""
    _notes.assumed.clear()
    level = NOTES.level
    NOTES.setLevel(logging.INFO)
    NOTES.addHandler(_notes)
    try:
        yield
        if _notes.assumed:
            closing_note("this result holds")
    finally:
        NOTES.removeHandler(_notes)
        NOTES.setLevel(level)


def assumptions() -> list[str]:
    return sorted(_notes.assumed)


def closing_note(message: str, *, certain: bool = False) -> None:
    """Repeats what was assumed. A `certain` message is true whether or not that is."""
    if claims := _notes.claims:
        message += f"; it was assumed that {claims}" if certain else f", if {claims}"
    _notes.assumed.clear()
    note(message)


def resuming(arguments: Namespace) -> str:
    """How a note about a stop ends."""
    checkpoint = getattr(arguments, "checkpoint", None)
    return f"; the same command resumes from {checkpoint}" if checkpoint else ""


def silence(stream: TextIO) -> None:
    """Python flushes the stream once more on exit, and would fail again."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def drop_unwritten_output() -> None:
    """What could not be written stays in the buffer, though its error has been dealt with."""
    try:
        if sys.stdout is not None:
            sys.stdout.flush()
    except OSError:
        silence(sys.stdout)


@contextmanager
def silence_closed_pipe() -> Iterator[None]:
    """A reader that has seen enough is no error."""
    try:
        yield
    except BrokenPipeError:
        silence(sys.stdout)


def prepare_streams() -> None:
    if sys.stderr is None:  # closed by the shell; print would fall back on standard output
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace")


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """One bar for the current stage on a terminal, and nothing elsewhere."""
    if not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    # miniters=0 keeps the clock running while the count stands still.
    with tqdm(leave=False, delay=0.3, dynamic_ncols=True, miniters=0) as bar:
        clock, drawn = TimeLeft(), False

        def show(stage: str, done: int, total: int | None) -> None:
            nonlocal drawn
            amount = "{percentage:3.0f}%|{bar}|" if total else "{n:,}" if done else ""
            seconds = clock.estimate(time.monotonic(), done, total)
            left = "" if seconds is None else f", about {tqdm.format_interval(seconds)} left"
            bar.bar_format = "{desc}: " + amount + " {elapsed}" + left
            bar.desc, bar.total, bar.n = stage, total, done
            bar.last_print_n = done
            drawn |= bool(bar.update(0))

        def erase() -> None:
            nonlocal drawn
            if drawn:
                bar.clear()
            drawn = False

        with ExitStack() as stack:
            stack.enter_context(redirect_stderr(_AboveBar(sys.stderr, erase)))
            if sys.stdout is not None and sys.stdout.isatty():
                stack.enter_context(redirect_stdout(_AboveBar(sys.stdout, erase)))
            yield show


class _AboveBar:
    """A stream that erases the bar before it writes. The next report draws it again, below."""

    def __init__(self, stream: TextIO, erase: Callable[[], None]) -> None:
        self._stream, self._erase = stream, erase

    def write(self, text: str) -> int:
        self._erase()
        return self._stream.write(text)

    def flush(self) -> None:
        self._stream.flush()

    def __getattr__(self, name: str) -> object:
        return getattr(self._stream, name)


class TimeLeft:
    """Goes by the last two minutes, since a resumed run starts with a leap."""

    def __init__(self) -> None:
        self._total: int | None = None
        self._seen: deque[tuple[float, int]] = deque(maxlen=120)

    def estimate(self, now: float, done: int, total: int | None) -> float | None:
        seen = self._seen
        if total != self._total or (seen and done < seen[-1][1]):
            self._total = total
            seen.clear()
        if not seen or now >= seen[-1][0] + 1:
            seen.append((now, done))
        then, before = seen[0]
        if total is None or done <= before or now < then + 1:
            return None
        return (total - done) * (now - then) / (done - before)
