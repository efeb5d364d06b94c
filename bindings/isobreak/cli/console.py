"""Exit statuses, and the notes and progress bars on standard error."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from enum import IntEnum

from isobreak.monitor import Progress


class Exit(IntEnum):
    DONE = 0
    CHECK_FAILED = 1
    BAD_INPUT = 2
    LIMIT_REACHED = 3
    INTERRUPTED = 130


def note(message: str) -> None:
    print(f"isobreak: {message}", file=sys.stderr)


@contextmanager
def progress_bar() -> Iterator[Progress | None]:
    """One bar for the current stage on a terminal, and nothing elsewhere."""
    if not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    # miniters=0 keeps the clock running while the count stands still.
    with tqdm(leave=False, delay=0.3, dynamic_ncols=True, miniters=0) as bar:

        def show(stage: str, done: int, total: int | None) -> None:
            amount = "{percentage:3.0f}%|{bar}|" if total else "{n:,}"
            bar.bar_format = "{desc}: " + amount + " {elapsed}"
            bar.desc, bar.total, bar.n = stage, total, done
            bar.last_print_n = done
            bar.update(0)

        yield show
