"""Lexicographic constraints: all the patterns of a permutation in linear size."""

from collections.abc import Iterable, Sequence

from isobreak.encode.builder import ClauseBuilder
from isobreak.model.breaks import Leader
from isobreak.model.edges import order_of, position


def lex_at_most(builder: ClauseBuilder, left: Sequence[int], right: Sequence[int]) -> None:
    """Adds `left` <= `right`, for two lists of literals with false < true."""
    clauses = builder.clauses
    tied = None  # true exactly if the lists agree so far; None while that is trivial
    for x, y in zip(left[:-1], right[:-1], strict=True):
        unless = () if tied is None else (-tied,)
        still = builder.fresh()
        # Given x <= y, the two are equal exactly if x is true or y is false.
        clauses += [(*unless, -x, y), (*unless, -x, still), (*unless, y, still), (-still, x, -y)]
        if tied is not None:
            clauses.append((-still, tied))
        tied = still
    if left:
        clauses.append((-left[-1], right[-1]) if tied is None else (-tied, -left[-1], right[-1]))


def break_swaps(
    builder: ClauseBuilder,
    swaps: Iterable[tuple[int, int]],
    leader: Leader,
    graph: Sequence[int] | None = None,
) -> None:
    """Excludes the graphs that one of the swaps (i, j), i < j, improves.

    `graph` is an edge list of variables, by default the builder's own.

    A swap exchanges rows i and j but for their common cell. Each cell of row i comes before
    its partner in the edge list, so comparing the two rows compares the two graphs.
    """
    cells = builder.edge_variables if graph is None else graph
    vertices = range(1, order_of(len(cells)) + 1)
    sign = 1 if leader is Leader.MIN else -1
    rows = {
        i: [sign * cells[position(i, k) - 1] if k != i else 0 for k in vertices] for i in vertices
    }
    for i, j in swaps:
        left, right = (row[: i - 1] + row[i : j - 1] + row[j:] for row in (rows[i], rows[j]))
        lex_at_most(builder, left, right)
