"""What the runner and its workers say to each other."""

from collections.abc import Callable
from typing import Any, NamedTuple, Protocol

from isobreak.errors import InputError
from isobreak.monitor import Monitor, Stop

Job = Callable[[Any, Monitor], list[Any]]
"""Works on one piece. It can be pickled, and its result is plain JSON data that depends only on
the job and the piece."""


class Outcome(NamedTuple):
    number: int
    result: list[Any] | None = None
    failure: str | None = None
    """Why there is no result."""
    refused: bool = False
    """The failure is about the input, so another try would end alike."""


class Pool(Protocol):
    def has_room(self) -> bool: ...

    def submit(self, number: int, piece: object) -> None: ...

    def finished(self) -> list[Outcome]:
        """Waits for a tenth of a second or so."""

    def close(self) -> None:
        """Stops the pieces that are still running."""


def attempt(job: Job, number: int, piece: object, monitor: Monitor) -> Outcome:
    try:
        return Outcome(number, job(piece, monitor))
    except Stop:
        raise
    except InputError as error:
        return Outcome(number, failure=str(error), refused=True)
    except Exception as error:
        return Outcome(number, failure=f"{type(error).__name__}: {error}")
