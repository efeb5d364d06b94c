"""What was shown about the symmetry of a formula's helper variables."""

from dataclasses import dataclass, field
from math import prod
from typing import NamedTuple

from isobreak.model.clauses import Clause, Clauses


class Tally(NamedTuple):
    """A constraint on how many variables of each group are true.

    It is what a block of clauses says if that encodes a cardinality constraint. A block is the
    clauses that helper variables join.
    """

    groups: tuple[tuple[int, ...], ...]
    allowed: tuple[tuple[int, ...], ...]
    """Each has a count for each group."""
    helpers: tuple[int, ...]
    """Those of the block."""
    beside: tuple[Clause, ...] = ()
    """Clauses on its inputs alone, which were taken together with the block."""

    @property
    def always_holds(self) -> bool:
        return len(self.allowed) == prod(len(group) + 1 for group in self.groups)


@dataclass
class Evidence:
    """With the formula's clauses on shown variables, these say exactly what it says."""

    plain: Clauses = field(default_factory=Clauses)
    """More clauses on shown variables, which remain of blocks once constants are put in."""
    matched: Clauses = field(default_factory=Clauses)
    tallies: list[Tally] = field(default_factory=list)
    """Each renaming takes these, and the `matched` clauses, to some that the formula implies."""
    helper_images: list[dict[int, int]] = field(default_factory=list)
    """For each renaming, the images of the helpers in `matched` and in the tallies' groups."""
    stray_tallies: list[Tally] = field(default_factory=list)
    """On shown variables, with an image that was not found."""
    stray_tally_blocks: Clauses = field(default_factory=Clauses)
    stray: Clauses = field(default_factory=Clauses)
    """The blocks of which nothing was shown."""
