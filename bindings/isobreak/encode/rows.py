"""Breaks that sort the rows of the adjacency matrix, within each part.

From Codish, Miller, Prosser and Stuckey, "Constraints for symmetry breaking in graph
representation". They hold for colored edges too.
"""

from itertools import combinations, pairwise

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import break_swaps
from isobreak.model.breaks import Leader
from isobreak.model.choice import Choice
from isobreak.model.kinds import Kind, Layout
from isobreak.model.partitions import Partition


class Rows(Choice):
    WHOLE = "rows"
    """sb: each whole row is at most the next."""
    ADJACENT = "rows-adjacent"
    """sb+: the same without the two rows' own columns."""
    ALL = "rows-all"
    """sb*: that for every pair of rows."""


def row_pairs(rows: Rows, partition: Partition, layout: Layout) -> list[tuple[int, int]]:
    # The rows of a matrix have no cell in common, so their order is transitive.
    if rows is not Rows.ALL or layout.kind is Kind.MATRIX:
        return [pair for part in partition.parts for pair in pairwise(part)]
    pairs = [pair for part in partition.parts for pair in combinations(part, 2)]
    if not layout.is_graph:
        return pairs
    # Rows two apart follow from the row between them (Theorem 3), if that is in their part.
    return [(i, j) for i, j in pairs if not (j == i + 2 and partition.together(i, i + 1))]


def break_rows(builder: ClauseBuilder, rows: Rows, partition: Partition, leader: Leader) -> None:
    break_swaps(
        builder,
        row_pairs(rows, partition, builder.layout),
        leader,
        with_diagonal=rows is Rows.WHOLE,
    )
