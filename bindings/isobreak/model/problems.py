"""A formula as everything below the reader sees it, however it came."""

from dataclasses import dataclass, field, replace
from typing import NamedTuple, Self

from isobreak.model.breaks import Leader
from isobreak.model.cases import Case
from isobreak.model.clauses import Clauses, checksum
from isobreak.model.constraints import Constraint
from isobreak.model.evidence import Evidence
from isobreak.model.formulas import Cnf
from isobreak.model.kinds import Layout
from isobreak.model.numbering import Numbering
from isobreak.model.partitions import Partition
from isobreak.model.spaces import Space


@dataclass(frozen=True, slots=True)
class Problem:
    """The variables of the space come first. The helper variables follow, with no gaps."""

    space: Space
    variables: int
    clauses: Clauses = field(default_factory=Clauses)
    cases: tuple[Case, ...] = ()
    evidence: Evidence | None = None
    """How its symmetry was proved, if that took a look at the clauses."""
    doubted: bool = False
    """Its symmetry was checked, and neither proved nor refuted."""
    constraints: tuple[Constraint, ...] = ()
    """Only a search knows these."""

    @classmethod
    def everything(cls, space: Space) -> Self:
        """With no clauses, so only its `cell_variables` have a meaning."""
        return cls(space, space.variables)

    def within(self, partition: Partition) -> Self:
        """The same clauses, with no cases and other symmetries."""
        return replace(self, space=replace(self.space, partition=partition), cases=())

    def in_order(self, layout: Layout) -> Self:
        """The same clauses and variables. Only a break sees the order of the edges."""
        return replace(self, space=replace(self.space, layout=layout))

    @property
    def plain(self) -> Self:
        """As the reader, the constraints and the search take it."""
        return self.in_order(self.space.layout.plain)

    def seen_as_min(self, leader: Leader) -> Self:
        """For max, the problem whose solutions are the complements of these."""
        if leader is Leader.MIN:
            return self
        return replace(self, clauses=self.clauses.negating(self.space.variables), evidence=None)

    def identity(self) -> tuple[str, ...]:
        """Of its clauses, kind and constraints, for a checkpoint."""
        kind = map(str, self.space.layout.fields.values())
        return checksum(self.clauses), *kind, *(each.identity() for each in self.constraints)

    def fingerprint(self) -> str:
        """The same for any order of the clauses and their literals, and in any numbering."""
        clauses = sorted({tuple(sorted(clause)) for clause in self.clauses})
        return f"cnf_{checksum([(self.space.order,), *clauses])}"  # an atom in Prolog


class Source(NamedTuple):
    """A user's formula, and how it became a problem."""

    cnf: Cnf
    numbering: Numbering
    helpers: tuple[int, ...]
    """The user's variable for each helper of the problem."""
    tied: tuple[tuple[int, int], ...]
    """Each is a variable, and the literal of an edge that two clauses make it equal."""
    problem: Problem
    centers: tuple[tuple[int, int], ...] = ()
    """In a tournament: a helper of the problem, and the vertex whose arcs its clauses name."""
