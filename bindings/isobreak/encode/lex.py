"""Lexicographic constraints: all the patterns of a permutation in linear size."""

from collections.abc import Iterable, Sequence

from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError
from isobreak.model.breaks import Leader
from isobreak.model.edges import order_of, position
from isobreak.model.formulas import Cnf


def lex_constraint(left: Sequence[int], right: Sequence[int], variables: int) -> Cnf:
    """Clauses for `left` <= `right`, two equally long lists of literals with false < true.

    The helper variables follow `variables`, the highest in use, and the two lists determine them.

    >>> lex_constraint([1, 2], [3, 4], 4).clauses
    ((-1, 3), (-1, 5), (3, 5), (-5, 1, -3), (-5, -2, 4))
    """
    left, right = Cnf(variables, [left, right]).clauses
    if len(left) != len(right):
        raise InputError(f"the lists have different lengths, {len(left)} and {len(right)}")
    builder = ClauseBuilder((), variables)
    lex_at_most(builder, left, right)
    return Cnf(builder.variables, builder.clauses)


def lex_at_most(builder: ClauseBuilder, left: Sequence[int], right: Sequence[int]) -> None:
    """Adds `left` <= `right`, under the builder's condition."""
    clauses = builder.clauses
    tied = builder.condition  # true exactly if that holds and the lists agree so far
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
    *,
    with_diagonal: bool = False,
) -> None:
    """Excludes the graphs that one of the swaps (i, j), i < j, improves.

    `graph` is an edge list of variables, by default the builder's own.

    A swap exchanges rows i and j but for their common cell. Each cell of row i comes before
    its partner in the edge list, so comparing the two rows compares the two graphs.
    `with_diagonal` compares the whole rows, which is weaker: it stops at an edge (i, j).
    """
    variables, width = builder.edge_variables if graph is None else graph, builder.width
    vertices = range(1, order_of(len(variables) // width) + 1)
    sign = 1 if leader is Leader.MIN else -1
    # The highest color comes first, so that colors compare as numbers, and no color as 0.
    cells = [
        [sign * x for x in reversed(variables[at : at + width])]
        for at in range(0, len(variables), width)
    ]
    diagonal = [builder.false()] * width if with_diagonal else []

    rows = {
        i: [diagonal if k == i else cells[position(i, k) - 1] for k in vertices] for i in vertices
    }
    for i, j in swaps:
        columns = [k - 1 for k in vertices if k != j and (with_diagonal or k != i)]
        lex_at_most(builder, *([x for at in columns for x in rows[v][at]] for v in (i, j)))
