"""Child processes that work whatever the host program has done to its own."""

import os
import selectors
import signal
import subprocess
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Protocol, TypeVar


class _HasDescriptor(Protocol):
    def fileno(self) -> int: ...


Pipe = TypeVar("Pipe", bound=_HasDescriptor)


def child_environment() -> dict[str, str]:
    """Lets a child import what this process can. `import` too skips an entry that is no string."""
    folders = [entry for entry in sys.path if isinstance(entry, str)]
    return os.environ | {"PYTHONPATH": os.pathsep.join(folders)}


def start_child(module: str, **options: Any) -> subprocess.Popen[Any]:
    """Runs the module between two pipes, with this process's id as its argument."""
    return subprocess.Popen(
        [sys.executable, "-P", "-m", module, str(os.getpid())],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env=child_environment(),
        **options,
    )


@contextmanager
def sheltering_children() -> Iterator[None]:
    """A child that is started inside never gets the signals that this process acts on.

    `timeout` sends them to the whole process group, and SLURM to each process of the job. A child
    that died of one would turn an orderly stop into a failure. It is born with them blocked, since
    a handler of its own would come too late.
    """
    handled = [each for each in (signal.SIGINT, signal.SIGTERM) if callable(signal.getsignal(each))]
    before = signal.pthread_sigmask(signal.SIG_BLOCK, handled)
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


def end_with(parent: int) -> None:
    """For a child whose engine has no safe points: it must not go on if its parent is killed."""
    if sys.platform == "linux":
        import ctypes

        ctypes.CDLL(None).prctl(1, signal.SIGKILL)  # PR_SET_PDEATHSIG
    if os.getppid() != parent:  # it has ended already
        sys.exit(1)


def readable(pipes: Iterable[Pipe], seconds: float) -> list[Pipe]:
    """Waits at most so long for one. `select.select` fails on descriptors from 1,024 on."""
    with selectors.DefaultSelector() as selector:
        for pipe in pipes:
            selector.register(pipe, selectors.EVENT_READ, pipe)
        return [key.data for key, _ in selector.select(seconds)]
