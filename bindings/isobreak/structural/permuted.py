"""The constraint that a permutation does not make a graph smaller, with the edges by rows."""

from collections.abc import Sequence
from itertools import combinations

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import lex_at_most
from isobreak.model.clauses import Clause
from isobreak.model.edges import position
from isobreak.model.permutations import Permutation


def by_rows(order: int) -> list[int]:
    """The positions of the edge list, in the order in which this paper compares them."""
    return [position(i, j) for i, j in combinations(range(1, order + 1), 2)]


def require_no_gain(builder: ClauseBuilder, graph: Sequence[int], permutation: Permutation) -> None:
    pairs = _compared(graph, permutation)
    lex_at_most(builder, [x for x, _ in pairs], [y for _, y in pairs])


def no_gain(builder: ClauseBuilder, permutation: Permutation) -> Clause:
    """The same as a clause that is returned, not added, and that may be negated."""
    holds = -builder.false()
    for x, y in reversed(_compared(builder.edge_variables, permutation)):
        later, holds = holds, builder.fresh()
        for a, b in combinations((-x, y, later), 2):  # it holds exactly if two of these do
            builder.clauses += [(-a, -b, holds), (a, b, -holds)]
    return (holds,)


def _compared(graph: Sequence[int], permutation: Permutation) -> list[tuple[int, int]]:
    """Each cell with its image, but for those that are equal once all before them are."""
    images = (0, *permutation.images)
    equal: dict[int, set[int]] = {x: {x} for x in graph}
    pairs = []
    for i, j in combinations(range(1, permutation.order + 1), 2):
        x, y = graph[position(i, j) - 1], graph[position(images[i], images[j]) - 1]
        if y not in equal[x]:
            pairs.append((x, y))
            joined = equal[x] | equal[y]
            equal |= dict.fromkeys(joined, joined)
    return pairs
