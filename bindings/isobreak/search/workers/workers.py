"""What the driver asks of its workers."""

from abc import ABC, abstractmethod
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass

from isobreak.engines.search_kernel import Node
from isobreak.search.plan import Plan
from isobreak.search.round import Round
from isobreak.trees.trials import Spend

Lots = Sequence[Sequence[Node]]
"""The nodes of a plan, in a lot for each piece."""


@dataclass(frozen=True, eq=False)
class Piece:
    plan: Plan
    nodes: Sequence[Node]


class Workers(ABC):
    holds_back = False
    """All pieces must be done before the first solution is handed on. A second run replays them."""

    def open(self, stack: ExitStack) -> None:
        self._stack = stack

    @abstractmethod
    def split(self, plans: Iterable[Plan], spend: Spend) -> Iterator[tuple[Plan, Lots]]:
        """Each plan, settled, with the nodes of its first pieces."""

    @abstractmethod
    def run(self, pieces: Iterable[Piece]) -> Generator[tuple[Piece, Round], None, None]:
        """The rounds of each piece in turn. The last one tells what the piece has left undone."""
