"""What was shown about the symmetry of a formula's helper variables."""

from dataclasses import dataclass, field
from math import prod
from typing import NamedTuple

from isobreak.model.clauses import Clause, Clauses


class Tally(NamedTuple):
    """What a counter says: a constraint on how many variables of each group are true."""

    groups: tuple[tuple[int, ...], ...]
    allowed: tuple[tuple[int, ...], ...]
    """Each has a count for each group."""
    helpers: tuple[int, ...]
    """Those of the counter."""
    beside: tuple[Clause, ...] = ()
    """Clauses on its inputs alone, which were taken as part of the counter."""

    @property
    def always_holds(self) -> bool:
        return len(self.allowed) == prod(len(group) + 1 for group in self.groups)


@dataclass
class Evidence:
    """With the formula's clauses on shown variables, these parts say exactly what it says."""

    plain: Clauses = field(default_factory=Clauses)
    """More clauses on shown variables, which remain of blocks once constants are put in."""
    matched: Clauses = field(default_factory=Clauses)
    tallies: list[Tally] = field(default_factory=list)
    """Each renaming takes these, and the `matched` clauses, to some that the formula implies."""
    helper_images: list[dict[int, int]] = field(default_factory=list)
    """For each renaming, the images of the helpers in `matched` and in the tallies' groups."""
    stray_tallies: list[Tally] = field(default_factory=list)
    """On shown variables, with an image that was not found."""
    stray_counters: Clauses = field(default_factory=Clauses)
    """Their blocks."""
    stray: Clauses = field(default_factory=Clauses)
    """The blocks of which nothing was shown."""
