"""What every sink has. The driver calls these methods in the order in which they stand."""

from contextlib import ExitStack

from isobreak.search.plan import Piece
from isobreak.search.round import Round


class Refuted(Exception):
    """A sink has shown that there is no solution. The engine stops, and all sinks `finish`."""


class Sink:
    is_slow = False
    """It works long on each line, so it gets few at a time."""

    def open(self, stack: ExitStack) -> None:
        """What it puts on the stack is closed, however the search ends."""

    def begin(self, whole: Piece) -> None:
        """A plan is settled, and is about to run below these nodes."""

    def take(self, found: Round) -> Round:
        """Returns what the next sink gets. The steps of trials come as rounds too."""
        return found

    def finish(self) -> None:
        """There are no more solutions. It is not called after a stop."""
