"""What is asked of a graph beside clauses. Renaming the vertices never matters to a constraint."""

import dataclasses
import json
from collections.abc import Callable, Iterable, Sequence
from typing import Any, ClassVar, Literal, NamedTuple

from isobreak.model.spaces import Space

Conjunction = Callable[[Sequence[int]], int]
"""Gives a new variable that is true exactly if all these literals are."""


@dataclasses.dataclass(frozen=True)
class Rule:
    """A test in the kernel, which looks at a partial graph and answers with a reason."""

    name: str
    arguments: tuple[object, ...] = ()
    color: int = 0
    """The color, from 0, whose edges are the graph that it looks at."""


class Bound(NamedTuple):
    quantity: Literal["degree", "out", "in", "smallest", "edges", "chromatic", "diameter"]
    """Here "out" is the number of 1s in each row, and "in" that in each column.

    "smallest" takes only an upper bound, which some row and some column must keep.
    """
    at_least: int = 0
    at_most: int | None = None


IMPOSSIBLE = Bound("edges", 1, 0)


class Constraint:
    """A frozen dataclass. Its bounds and its rules together say all that it asks."""

    __dataclass_fields__: ClassVar[dict[str, Any]]
    kind: ClassVar[str]
    """Its name in certificates and checkpoints, which never changes."""
    revision: ClassVar[int] = 1
    """Raise it when the same fields come to mean something else: old checkpoints then differ."""
    of_one_graph: ClassVar[bool] = True
    """It speaks of one graph, so a coloring keeps it in each color. If not, it sees all at once."""

    @property
    def name(self) -> str:
        """What a message calls it."""
        return f"`{self.kind.replace('-', '_')}`"

    def bounds(self, order: int) -> Iterable[Bound]:
        """Those on degrees and edges are enforced. The others only show contradictions early."""
        return ()

    def rules(self, space: Space, conjunction: Conjunction) -> Iterable[Rule]:
        """Called only if the bounds of all constraints can be met."""
        return ()

    def colors_in(self, space: Space) -> range:
        """The colors, from 0, that get its bounds, rules and clauses. A plain graph is color 0."""
        return range(space.values.width if self.of_one_graph else 1)

    def fields(self) -> dict[str, object]:
        """What it asks, as plain data. A certificate states these after its kind."""
        return {each.name: getattr(self, each.name) for each in dataclasses.fields(self)}

    def identity(self) -> str:
        """How a checkpoint knows it."""
        return json.dumps([self.kind, self.revision, self.identifying_fields()], sort_keys=True)

    def identifying_fields(self) -> dict[str, object]:
        """One at its default is left out, so that adding a field keeps the old identities."""
        defaults = {each.name: each.default for each in dataclasses.fields(self)}
        return {name: value for name, value in self.fields().items() if value != defaults[name]}
