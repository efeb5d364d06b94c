"""What every sink has. The driver calls these methods in the order in which they stand."""

from collections.abc import Sequence
from contextlib import ExitStack

from isobreak.engines.search_kernel import Node
from isobreak.search.plan import Plan
from isobreak.search.round import Round


class Refuted(Exception):
    """A sink has shown that there is no solution. The engine stops, and all sinks `finish`."""


class Sink:
    is_slow = False
    """It works long on each line, so it gets few at a time."""

    def open(self, stack: ExitStack) -> None:
        """What it puts on the stack is closed, however the search ends."""

    def begin(self, plan: Plan, nodes: Sequence[Node]) -> None:
        """A plan is settled, and will run below these nodes."""

    def take(self, found: Round) -> Round:
        """Returns what the next sink gets. The steps of trials come as rounds too."""
        return found

    def finish(self) -> None:
        """There are no more solutions."""
