"""What every goal has. A new one is a file beside this, and a caller that hands it to `Search`."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Any

from isobreak.search.round import Rounds
from isobreak.search.search import Search


class Goal(ABC):
    @property
    def by_class(self) -> bool:
        """It wants exactly one solution of each class. Otherwise a break alone thins them out."""
        return True

    def options(self) -> dict[str, Any]:
        """Its arguments by their public names, for the table in `model/options.py`."""
        return {}

    def facts(self) -> Sequence[str]:
        """What the table should know beside its arguments, such as that it has a limit."""
        return ()

    @abstractmethod
    def pursue(self, search: Search) -> Rounds:
        """Calls `search.run` with a demand and some sinks, and yields what the caller gets."""
