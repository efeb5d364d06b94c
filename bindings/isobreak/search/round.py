"""What travels from an engine, through the sinks, to a goal."""

from collections.abc import Generator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Self

from isobreak.engines.search_kernel import Node
from isobreak.model.certificates import Steps


@dataclass(frozen=True, slots=True)
class Round:
    """What an engine has done since its last round."""

    lines: Sequence[str] = ()
    """The solutions, each as it is printed. There are none if the plan only counts."""
    count: int = 0
    steps: int = 0
    left: Sequence[Node] = ()
    """The nodes that are still to come. It is empty if the engine is done, or cannot tell."""
    learning: bool = False
    proof: Sequence[Steps] = ()
    statistics: Mapping[str, int] = field(default_factory=dict)

    @classmethod
    def taken(cls, engine: Any, **others: Any) -> Self:
        """With what a walk or a hook of the kernel has found since it was last asked."""
        text, count = engine.take()
        return cls(text.split("\n")[:-1], count, statistics=engine.take_statistics(), **others)

    def holding(self, lines: Sequence[str]) -> Self:
        return replace(self, lines=lines, count=len(lines))

    def cut_at(self, limit: float) -> Self:
        """With at most so many solutions."""
        if self.count <= limit:
            return self
        return replace(self, lines=self.lines[: int(limit)], count=int(limit))


Rounds = Generator[Round, None, None]
