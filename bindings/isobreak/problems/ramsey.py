"""Ramsey graphs and colorings."""

from collections.abc import Iterable
from itertools import combinations
from math import comb
from numbers import Number
from typing import Any

from isobreak.constraints.subgraphs import NoSubgraph, NoUniformSet
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.formats.graphs import given_graph
from isobreak.model.arguments import iterable
from isobreak.model.clauses import Clause
from isobreak.model.edges import edge_count, edges
from isobreak.model.formulas import Cnf
from isobreak.model.graphs import Graph
from isobreak.model.headers import problem_comments
from isobreak.model.kinds import GRAPHS
from isobreak.model.numbering import Numbering
from isobreak.problems.builder import GraphProblem, checked_problem_order

Forbidden = int | Graph | str | Any
"""The size of a clique, or a graph in any form."""


def ramsey(clique: Forbidden, independent_set: Forbidden, order: int) -> Cnf:
    """The graphs with no clique and no independent set of these sizes.

    In place of a size, give any graph, such as "C4". The second is forbidden in the complement.
    """
    order = checked_problem_order(order)
    present, absent = _forbidden(clique, order), _forbidden(independent_set, order)
    (present.size(order, GRAPHS) + absent.size(order, GRAPHS)).check(order)
    problem = GraphProblem(order)
    if isinstance(present, NoUniformSet):
        problem.no_clique(present.vertices)
    else:
        problem.forbid(clique)
    if isinstance(absent, NoUniformSet):
        problem.no_independent_set(absent.vertices)
        second = f"independent set of size {independent_set}"
    else:
        problem.forbid_complement(independent_set)
        second = f"{_in_words(independent_set)} in the complement"
    return problem.cnf(f"no {_in_words(clique)}, and no {second}")


def ramsey_coloring(sizes: Iterable[Forbidden], order: int) -> Cnf:
    """The colorings of the complete graph with no clique of size `sizes[c - 1]` in color c.

    In place of a size, give any graph, such as "C4".

    >>> from isobreak import solve
    >>> solve(ramsey_coloring([3, 3, 3], 16)).order
    16
    """
    sizes, order = list(iterable(sizes, "the sizes")), checked_problem_order(order)
    forbidden = [_forbidden(each, order) for each in sizes]
    one_color_each = Size.of(edge_count(order) * (1 + comb(len(sizes), 2)))
    sum((each.size(order, GRAPHS) for each in forbidden), one_color_each).check(order)
    numbering = Numbering.named("rows", order).colored(len(sizes))
    colors = range(1, len(sizes) + 1)
    clauses: list[Clause] = []
    for i, j in combinations(range(1, order + 1), 2):
        cell = [numbering.variable(i, j, color) for color in colors]
        clauses += [tuple(cell), *((-a, -b) for a, b in combinations(cell, 2))]
    for color, each in enumerate(forbidden, 1):
        own = [numbering.variable(*edge, color) for edge in edges(order)]
        each.encode(builder := ClauseBuilder(own, numbering.highest), order)
        clauses += builder.clauses
    listed = ", ".join(map(_in_words, sizes))
    if all(map(_is_size, sizes)):
        listed = f"clique of size {', '.join(map(str, sizes))}"
    summary = f"no {listed} in color 1 to {len(sizes)}"
    comments = [*problem_comments(order, clauses, colors=len(sizes)), summary]
    return Cnf(numbering.highest, clauses, comments)


def _is_size(given: Forbidden) -> bool:
    return given is None or isinstance(given, Number)


def _forbidden(given: Any, order: int) -> NoUniformSet | NoSubgraph:
    if _is_size(given):
        Size.of_cliques(order, given)  # refuses what is no size
        return NoUniformSet(given, adjacent=True)
    graph = given_graph(given, GRAPHS)[1]
    return NoSubgraph(graph.order, tuple(sorted((i - 1, j - 1) for i, j in graph.edges)))


def _in_words(given: Forbidden) -> str:
    if _is_size(given):
        return f"clique of size {given}"
    return f"subgraph {given_graph(given, GRAPHS)[1]} (in graph6)"
