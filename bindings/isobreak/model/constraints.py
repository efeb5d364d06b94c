"""What is asked of a graph beside clauses. Renaming the vertices never matters to a constraint."""

from collections.abc import Callable, Iterable, Sequence
from typing import ClassVar, Literal, NamedTuple

from isobreak.model.spaces import Space

Conjunction = Callable[[Sequence[int]], int]
"""Gives a new variable that is true exactly if all these literals are."""


class Rule(NamedTuple):
    """A test in the kernel, which looks at a partial graph and answers with a reason."""

    name: str
    arguments: tuple[object, ...] = ()


class Bound(NamedTuple):
    quantity: Literal["degree", "out", "in", "smallest", "edges", "chromatic", "diameter"]
    """The second and third are the 1s in each row and in each column.

    The fourth bounds the smallest of either from above.
    """
    at_least: int = 0
    at_most: int | None = None


IMPOSSIBLE = Bound("edges", 1, 0)


class Constraint:
    """Its bounds and its rules together say all that it asks."""

    kind: ClassVar[str]
    """In a certificate, where its fields follow by name."""

    @property
    def name(self) -> str:
        """For a message."""
        return repr(self)

    def bounds(self, order: int) -> Iterable[Bound]:
        """Those on degrees and edges are enforced. The others only show contradictions early."""
        return ()

    def rules(self, space: Space, conjunction: Conjunction) -> Iterable[Rule]:
        """Asked only if the bounds can be met."""
        return ()

    def fingerprint(self) -> str:
        """For a checkpoint."""
        return repr(self)
