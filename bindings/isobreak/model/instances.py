"""A formula about graphs, renumbered so that the search need not care how it came."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import Self

from isobreak.model.breaks import Leader
from isobreak.model.edges import EdgeList, edge_count, edges
from isobreak.model.formulas import Clause, Cnf, checksum
from isobreak.model.numbering import Numbering
from isobreak.model.partitions import Partition


@dataclass(frozen=True, slots=True)
class Instance:
    """Each edge's variable is its position. The helper variables follow, with no gaps."""

    order: int
    variables: int
    clauses: tuple[Clause, ...]
    partition: Partition
    width: int = 1
    """The variables of each edge. With colors, edge p has (p - 1) * width + 1 to p * width."""

    @classmethod
    def all_graphs(cls, order: int, partition: Partition | None = None) -> Self:
        return cls(order, edge_count(order), (), partition or Partition.whole(order))

    @classmethod
    def of(cls, formula: Cnf, numbering: Numbering, partition: Partition | None = None) -> Self:
        new = {variable: at for at, variable in enumerate(numbering.variables, 1)}
        if numbering.name == "matrix":
            new |= _mirror_cells(formula, numbering)
        helpers = sorted(
            {abs(literal) for literal in set(chain.from_iterable(formula.clauses))} - new.keys()
        )
        edge_variables = len(numbering.variables)
        new |= {variable: at for at, variable in enumerate(helpers, edge_variables + 1)}
        new |= {-variable: -at for variable, at in new.items()}
        clauses = tuple(tuple(map(new.__getitem__, clause)) for clause in formula.clauses)
        partition = partition or Partition.whole(numbering.order)
        variables = edge_variables + len(helpers)
        return cls(numbering.order, variables, clauses, partition, numbering.colors or 1)

    @property
    def edges(self) -> int:
        """The number of variables that describe the graph."""
        return edge_count(self.order) * self.width

    def graph_in(self, model: Sequence[int]) -> EdgeList:
        return tuple(int(literal > 0) for literal in model[: self.edges])

    def seen_as_min(self, leader: Leader) -> "Instance":
        """For max, the instance whose solutions are the complements of these."""
        if leader is Leader.MIN:
            return self
        last_edge = self.edges
        clauses = tuple(
            tuple([-x if -last_edge <= x <= last_edge else x for x in clause])
            for clause in self.clauses
        )
        return replace(self, clauses=clauses)

    def fingerprint(self) -> str:
        """The same for any order of the clauses and their literals, and in any numbering."""
        clauses = sorted({tuple(sorted(clause)) for clause in self.clauses})
        return f"cnf_{checksum([(self.order,), *clauses])}"  # an atom in Prolog


def _mirror_cells(formula: Cnf, numbering: Numbering) -> dict[int, int]:
    """The cells below the diagonal that two clauses tie to their edges."""
    binary = {frozenset(clause) for clause in formula.clauses if len(clause) == 2}
    tied = {}
    for at, (i, j) in enumerate(edges(numbering.order), 1):
        above, below = numbering.variable(i, j), (j - 1) * numbering.order + i
        if {frozenset((above, -below)), frozenset((-above, below))} <= binary:
            tied[below] = at
    return tied
