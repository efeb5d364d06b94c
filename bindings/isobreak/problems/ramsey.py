"""Ramsey graphs and colorings."""

from collections.abc import Iterable
from itertools import combinations
from math import comb

from isobreak.encode.sizes import Size
from isobreak.model.arguments import iterable
from isobreak.model.clauses import Clause
from isobreak.model.edges import edge_count
from isobreak.model.formulas import Cnf
from isobreak.model.headers import problem_comments
from isobreak.model.numbering import Numbering
from isobreak.problems.builder import GraphProblem, checked_problem_order


def ramsey(clique: int, independent_set: int, order: int) -> Cnf:
    """The graphs with no clique and no independent set of these sizes."""
    order = checked_problem_order(order)
    (Size.of_cliques(order, clique) + Size.of_cliques(order, independent_set)).check(order)
    problem = GraphProblem(order).no_clique(clique).no_independent_set(independent_set)
    return problem.cnf(
        f"no clique of size {clique}, and no independent set of size {independent_set}"
    )


def ramsey_coloring(sizes: Iterable[int], order: int) -> Cnf:
    """The colorings of the complete graph with no clique of size `sizes[c - 1]` in color c.

    >>> from isobreak import solve
    >>> solve(ramsey_coloring([3, 3, 3], 16)).order
    16
    """
    sizes, order = list(iterable(sizes, "the sizes")), checked_problem_order(order)
    one_color_each = Size.of(edge_count(order) * (1 + comb(len(sizes), 2)))
    sum((Size.of_cliques(order, size) for size in sizes), one_color_each).check(order)
    numbering = Numbering.named("rows", order).colored(len(sizes))
    vertices, colors = range(1, order + 1), range(1, len(sizes) + 1)
    clauses: list[Clause] = []
    for i, j in combinations(vertices, 2):
        cell = [numbering.variable(i, j, color) for color in colors]
        clauses += [tuple(cell), *((-a, -b) for a, b in combinations(cell, 2))]
    for color, size in enumerate(sizes, 1):
        absent = {edge: -numbering.variable(*edge, color) for edge in combinations(vertices, 2)}
        for chosen in combinations(vertices, min(size, order + 1)):
            clauses.append(tuple(map(absent.__getitem__, combinations(chosen, 2))))
    summary = f"no clique of size {', '.join(map(str, sizes))} in color 1 to {len(sizes)}"
    comments = [*problem_comments(order, clauses, colors=len(sizes)), summary]
    return Cnf(numbering.highest, clauses, comments)
