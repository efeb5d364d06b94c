"""Lexicographic constraints: all the patterns of a permutation in linear size."""

from collections.abc import Iterable, Sequence
from functools import cache
from itertools import starmap

from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError
from isobreak.model.breaks import Leader
from isobreak.model.formulas import Cnf
from isobreak.model.patterns import Proof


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
        last = tuple(dict.fromkeys((-left[-1], right[-1])))
        clauses.append(last if tied is None else (-tied, *last))


def compare_up_to(builder: ClauseBuilder, proofs: Iterable[Proof], leader: Leader) -> None:
    """Excludes the pattern of each proof, and more: the earlier cells may also exceed their images.

    The clause says: at the position the graph is at most its image, or before that it is smaller.
    One known cell can rule out "smaller", where "different" needs two, so it propagates sooner.
    """
    sign = 1 if leader is Leader.MIN else -1
    smaller = cache(lambda own, image: builder.conjunction([-own, image]))
    cells = builder.layout.cells(builder.layout.order_of(len(builder.edge_variables)))
    for proof in proofs:
        images = (0, *proof.permutation.images)
        pairs: dict[tuple[int, int], None] = {}
        for at, (i, j) in enumerate(cells[: proof.position], 1):
            own, image = sign * builder.edge(at), sign * builder.between(images[i], images[j])
            # Of two cells that change places, the later is smaller only if the earlier is larger.
            if own != image and (image, own) not in pairs and (-own, -image) not in pairs:
                pairs[own, image] = None
        pairs.pop((own, image), None)
        clause = dict.fromkeys([*starmap(smaller, pairs), -own, image])
        builder.clauses.append(tuple(clause))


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

    `with_diagonal` compares the whole rows of a graph, which is weaker: it stops at an edge (i, j).
    """
    variables, width = builder.edge_variables if graph is None else graph, builder.width
    layout, sign = builder.layout, 1 if leader is Leader.MIN else -1
    vertices = range(1, layout.order_of(len(variables) // width) + 1)
    # The highest color comes first, so that colors compare as numbers, and no color as 0.
    cells = [[builder.false()] * width if with_diagonal else []] + [
        [sign * x for x in reversed(variables[at : at + width])]
        for at in range(0, len(variables), width)
    ]
    rows = [[layout.entry(i, j) for j in vertices] for i in vertices]
    lines = [rows] if layout.is_graph else [rows, list(map(list, zip(*rows, strict=True)))]
    for i, j in swaps:
        if with_diagonal:
            pairs = list(zip(rows[i - 1], rows[j - 1], strict=True))
            del pairs[j - 1]
        else:
            pairs = _exchanged(lines, i - 1, j - 1)
        left = [x for own, _ in pairs for x in cells[own]]
        right = [x if at >= 0 else -x for _, at in pairs for x in cells[abs(at)]]
        lex_at_most(builder, left, right)


def _exchanged(lines: Iterable[list[list[int]]], i: int, j: int) -> list[tuple[int, int]]:
    """The positions that can decide between a graph and its image, each with its source.

    Of two cells that change places, the later ties if the earlier does. A cell that becomes its
    own negation never ties.
    """
    pairs = []
    for matrix in lines:
        for own, other in ((i, j), (j, i)):
            sources = matrix[other].copy()
            sources[i], sources[j] = sources[j], sources[i]
            both = zip(matrix[own], sources, strict=True)
            pairs += [(at, x) for at, x in both if 0 < at < abs(x) or 0 < at == -x]
    ordered = sorted(set(pairs))
    return ordered[: next((k for k, (at, x) in enumerate(ordered, 1) if at == -x), None)]
