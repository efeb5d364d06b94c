"""Phase 1: rounds of partition refinement on an unknown graph, whose vertices must be in order.

The parts are intervals, so a partition is the paper's Δ: a *cut* after each vertex but the last.
A round compares neighbouring vertices of a part by their edges to the vertices up to each cut.
The paper sums those edges anew in each round. Here each row is counted once, column by column, and
a round only picks the counts at its cuts. The edges determine every variable.
"""

from collections.abc import Sequence
from functools import cache
from itertools import combinations, pairwise

from isobreak.encode import unary
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import break_swaps
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clause
from isobreak.model.edges import position
from isobreak.model.partitions import Partition


class Refinement:
    """With the leader max, all of this is about the complement of the graph."""

    def __init__(self, builder: ClauseBuilder, order: int, rounds: int, leader: Leader) -> None:
        self._builder = builder
        self._leader = leader
        self._vertices = range(1, order + 1)
        self.order, self.rounds = order, rounds
        self.graph = [x if leader is Leader.MIN else -x for x in builder.edge_variables]
        self._greater = cache(self._define_greater)
        self._counts = {i: self._count_row(i) for i in self._vertices} if rounds else {}
        self._cuts = self._order_by_degree() if rounds else []
        for _ in range(min(rounds, order - 1) - 1):  # each round that matters adds a cut
            self._cuts = [self._refined_cut(i) for i in self._vertices[:-1]]

    def sort_within_parts(self) -> None:
        """The paper's plex. Rows two apart follow from the row between them."""
        for i, j in combinations(self._vertices, 2):
            if j != i + 2:
                together = self._builder.all_of([-cut for cut in self._cuts[i - 1 : j - 1]])
                with self._builder.only_if(together):
                    break_swaps(self._builder, [(i, j)], self._leader)

    def ends_in(self, partition: Partition) -> Clause:
        """The literals that say so."""
        return self.cuts_at(
            [not partition.together(i, i + 1) for i in range(1, len(self._cuts) + 1)]
        )

    def cuts_at(self, cuts: Sequence[bool]) -> Clause:
        return tuple([x if cut else -x for x, cut in zip(self._cuts, cuts, strict=True)])

    def has_degrees(self, degrees: Sequence[int]) -> Clause:
        literals: list[int] = []
        for i, degree in enumerate(degrees, 1):
            at_least = self._counts[i][-1]
            literals += [*at_least[:degree][-1:], *(-x for x in at_least[degree : degree + 1])]
        return tuple(literals)

    def _count_row(self, i: int) -> list[unary.Unary]:
        """For each j from 0, the edges from i to the vertices up to j."""
        counts: list[unary.Unary] = [[]]
        for j in self._vertices:
            edge = [] if j == i else [self.graph[position(i, j) - 1]]
            counts.append(unary.total(self._builder, [counts[-1], edge], self.order))
        return counts

    def _define_greater(self, i: int, k: int, column: int) -> int:
        """True exactly if vertex i has more edges than k to the vertices up to `column`."""
        left, right = self._counts[i][column], self._counts[k][column]
        greater = self._builder.fresh()
        for size, x in enumerate(left):
            self._builder.clauses.append((-x, *right[size : size + 1], greater))
        for size in range(len(right) + 1):  # left <= size <= right
            reaches = [-right[size - 1]] if size else []
            self._builder.clauses.append((*left[size : size + 1], *reaches, -greater))
        return greater

    def _order_by_degree(self) -> list[int]:
        for i, k in pairwise(self._vertices):
            degrees = zip(self._counts[i][-1], self._counts[k][-1], strict=True)
            self._builder.clauses += [(x, -y) for x, y in degrees]
        return [self._greater(i, k, self.order) for i, k in pairwise(self._vertices)]

    def _refined_cut(self, i: int) -> int:
        """If i and i + 1 share a part, i has more edges into the last part where they differ.

        Their degrees are equal, so i has fewer up to the cut before that part. The paper's text
        starts from the first part, but its Table 1 comes out only this way.
        """
        tied = -self._cuts[i - 1]
        for column, cut in reversed(list(enumerate(self._cuts, 1))):
            if column == i:
                continue
            more, fewer = self._greater(i, i + 1, column), self._greater(i + 1, i, column)
            still = self._builder.fresh()
            self._builder.clauses += [
                (-tied, -cut, -more),
                (-still, tied),
                (-still, -cut, -fewer),
                (still, -tied, cut),
                (still, -tied, fewer),
            ]
            tied = still
        return -tied
