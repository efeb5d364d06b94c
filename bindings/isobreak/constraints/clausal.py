"""The constraints that also have clauses."""

from abc import ABC, abstractmethod

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.model.constraints import Constraint
from isobreak.model.kinds import Layout


class Clausal(Constraint, ABC):
    @abstractmethod
    def size(self, order: int, layout: Layout) -> Size:
        """About that of its clauses."""

    @abstractmethod
    def encode(self, builder: ClauseBuilder, order: int) -> None: ...

    def reserved(self, order: int) -> int:
        """The helper variables that it takes as soon as it is stated."""
        return 0
