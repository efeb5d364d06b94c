"""Child processes that work whatever the host program has done to its own."""

import os
import selectors
import sys
from collections.abc import Iterable
from typing import Protocol, TypeVar


class _HasDescriptor(Protocol):
    def fileno(self) -> int: ...


Pipe = TypeVar("Pipe", bound=_HasDescriptor)


def child_environment() -> dict[str, str]:
    """Lets a child import what this process can. `import` too skips an entry that is no string."""
    folders = [entry for entry in sys.path if isinstance(entry, str)]
    return os.environ | {"PYTHONPATH": os.pathsep.join(folders)}


def readable(pipes: Iterable[Pipe], seconds: float) -> list[Pipe]:
    """Waits at most so long for one. `select.select` fails on descriptors from 1,024 on."""
    with selectors.DefaultSelector() as selector:
        for pipe in pipes:
            selector.register(pipe, selectors.EVENT_READ, pipe)
        return [key.data for key, _ in selector.select(seconds)]
