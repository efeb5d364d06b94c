"""With colors, the graph of each color keeps the constraints. Brute force and networkx decide."""

import random
from functools import cache
from itertools import combinations, product

import networkx as nx
import pytest

from isobreak import GraphProblem, InputError, enumerate_graphs
from isobreak.constraints.bounds import are_contradictory
from isobreak.model.clauses import Clauses
from isobreak.model.kinds import GRAPHS
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.trees.rules import RuledSolver
from properties import FLAGS, stated


def pairs_of(order):
    return [(i, j) for j in range(order) for i in range(j)]


@cache
def graphs_that(order, each):
    """Labeled, as sets of positions in the edge list."""
    pairs, found = pairs_of(order), set()
    for size in range(len(pairs) + 1):
        for places in combinations(range(len(pairs)), size):
            graph = nx.empty_graph(order)
            graph.add_edges_from(pairs[at] for at in places)
            if each.holds(graph):
                found.add(frozenset(places))
    return found


def colorings_that(order, colors, chosen):
    """Labeled, as edge lists."""
    allowed = set.intersection(*(graphs_that(order, each) for each in chosen))
    return {
        cells
        for cells in product(range(colors + 1), repeat=len(pairs_of(order)))
        if all(
            frozenset(at for at, x in enumerate(cells) if x == color) in allowed
            for color in range(1, colors + 1)
        )
    }


def draw(rng, order, colors, choices):
    """Some properties of different kinds, and their colorings, of which there mostly are some."""
    kinds = sorted({each.flags[0] for each in choices})
    while True:
        some = rng.sample(kinds, rng.randint(1, 3))
        chosen = [rng.choice([x for x in choices if x.flags[0] == kind]) for kind in some]
        right = colorings_that(order, colors, chosen)
        if rng.random() < 0.03 or 1 < len(right) < (colors + 1) ** len(pairs_of(order)):
            return chosen, right


@pytest.mark.parametrize("seed", range(12))
def test_the_clauses_leave_the_right_labeled_colorings(seed):
    colors = 2 + seed % 2
    chosen, right = draw(random.Random(seed), 4, colors, [x for x in FLAGS if x.clausal])
    space, constraints = Space.of(GRAPHS, 4, colors=colors), stated(4, chosen)._constraints
    if are_contradictory(constraints, space):
        assert not right, chosen
        return
    clauses = Clauses.of(space.one_value_each())
    problem, found = Problem(space, space.variables, clauses, constraints=constraints), set()
    with RuledSolver(Monitor(), problem, {}) as solver:
        while (model := solver.solve()) is not None:
            found.add(space.values.solution(space.truths_in(model)).edge_list)
            solver.add([[-x for x in model[: space.variables]]])
    assert found == right, chosen


@pytest.mark.parametrize(
    ("problem", "most_colors"),
    [
        (GraphProblem(40).degrees(4), 9),
        (GraphProblem(40).connected(), 20),
        (GraphProblem(40).edges(260), 3),
    ],
)
def test_the_colors_must_fit_side_by_side(problem, most_colors):
    spaces = (Space.of(GRAPHS, 40, colors=most_colors + more) for more in (0, 1))
    assert [are_contradictory(problem._constraints, each) for each in spaces] == [False, True]


def test_own_clauses_of_a_problem_have_no_color():
    with pytest.raises(InputError, match="its own clauses"):
        enumerate_graphs(GraphProblem(4).add_clause([1, -1]), colors=2)
