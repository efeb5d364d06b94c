"""Tensor rank modulo 2, as in Junttila, Karppa, Kaski and Kohonen's experiments."""

import random
from collections.abc import Sequence
from itertools import count, product
from numbers import Integral

from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError
from isobreak.model.formulas import Cnf
from isobreak.model.headers import header_comment, versioned
from isobreak.model.systems import SymmetryGraph, System, check_vertex_count

Tensor = Sequence[Sequence[Sequence[int]]]

_VARIABLE, _PRODUCT, _SUM, _FALSE, _TRUE = range(1, 6)


def random_tensor(size: int, ones: int, seed: int = 0) -> Tensor:
    """A cube with sides of `size`, and exactly so many ones."""
    _check_sides(size, size, size)
    if not isinstance(ones, Integral) or not 0 <= ones <= size**3:
        raise InputError(f"this tensor can have 0 to {size**3} ones, not {ones!r}")
    if not isinstance(seed, int | float | str | bytes | bytearray | None):
        raise InputError(f"the seed is a number or a string, not {seed!r:.40}")
    rng, side = random.Random(seed), range(size)
    # Of all its methods, only `random` is sure to give the same in every Python.
    chosen = set(sorted(product(side, repeat=3), key=lambda _: rng.random())[:ones])
    return [[[int((i, j, k) in chosen) for k in side] for j in side] for i in side]


def matrix_tensor(a: int, b: int, c: int) -> Tensor:
    """The product of an a by b matrix and a b by c matrix. Each matrix runs by rows."""
    _check_sides(a, b, c)
    _check_sides(a * b, b * c, a * c)
    left, right, result = (list(product(range(m), range(n))) for m, n in ((a, b), (b, c), (a, c)))
    return [
        [[int((j, (i, k)) == (row, cell)) for cell in result] for row, k in right] for i, j in left
    ]


def tensor_rank(tensor: Tensor, rank: int, *, rows: int | None = None) -> System:
    """Whether the tensor is a sum of `rank` products, modulo 2.

    The first variables are three matrices with `rank` columns, each by rows. The prefix is so many
    `rows` of the first, by default two.
    """
    sides = _sides(tensor)
    if not isinstance(rank, Integral) or rank < 1:
        raise InputError(f"the rank is a whole number, at least 1, not {rank!r}")
    rows = min(2, sides[0]) if rows is None else rows
    if not isinstance(rows, Integral) or not 1 <= rows <= sides[0]:
        raise InputError(f"the prefix can take 1 to {sides[0]} rows, not {rows!r}")
    cells = list(product(*map(range, sides)))
    check_vertex_count(sum(sides) * rank + len(cells) * (rank + 1) + 2)
    numbers = count(1)
    a, b, c = ([[next(numbers) for _ in range(rank)] for _ in range(side)] for side in sides)
    equations = [(list(zip(a[i], b[j], c[k], strict=True)), tensor[i][j][k]) for i, j, k in cells]
    variables = sum(sides) * rank
    builder, graph = _encoded(equations, variables), _graph(equations, variables)
    vouched = System(Cnf(builder.variables, builder.clauses), graph).checksum()
    comments = [
        header_comment("system", versioned({"symmetric": vouched})),
        f"rank at most {rank}, modulo 2, of a {' by '.join(map(str, sides))} tensor",
    ]
    formula = Cnf(builder.variables, builder.clauses, comments)
    return System(formula, graph, tuple(range(1, rows * rank + 1)))


Equations = list[tuple[list[tuple[int, int, int]], int]]
"""Each as its products and their sum."""


def _encoded(equations: Equations, variables: int) -> ClauseBuilder:
    builder = ClauseBuilder((), variables)
    pairs: dict[tuple[int, int], int] = {}
    for products, value in equations:
        total = 0
        for x, y, z in products:
            if (x, y) not in pairs:
                pairs[x, y] = builder.conjunction([x, y])
            term = builder.conjunction([pairs[x, y], z])
            total = builder.xor(total, term) if total else term
        builder.clauses.append((total if value else -total,))
    return builder


def _graph(equations: Equations, variables: int) -> SymmetryGraph:
    """The paper's Example 2: a vertex for each variable, product, sum and constant."""
    colors = [*[_VARIABLE] * variables, _FALSE, _TRUE]
    edges = []
    for products, value in equations:
        colors.append(_SUM)
        sum_vertex = len(colors)
        edges.append((variables + 1 + value, sum_vertex))
        for factors in products:
            colors.append(_PRODUCT)
            edges += [(end, len(colors)) for end in (*factors, sum_vertex)]
    names = {x: x for x in range(1, variables + 1)}
    return SymmetryGraph(colors, edges, names, {variables + 1: "false", variables + 2: "true"})


def _sides(tensor: Tensor) -> tuple[int, int, int]:
    try:
        sides = len(tensor), len(tensor[0]), len(tensor[0][0])
        regular = all(len(plane) == sides[1] for plane in tensor) and all(
            len(row) == sides[2] and set(row) <= {0, 1} for plane in tensor for row in plane
        )
    except (TypeError, IndexError):
        regular = False
    if not regular:
        raise InputError("a tensor is a list of equally large matrices of 0s and 1s")
    _check_sides(*sides)
    return sides


def _check_sides(*sides: int) -> None:
    if not all(isinstance(side, Integral) and side >= 1 for side in sides):
        raise InputError(f"the sides of a tensor are whole numbers, at least 1, not {sides}")
    check_vertex_count(2 * sides[0] * sides[1] * sides[2])
