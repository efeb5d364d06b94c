"""The row breaks, and the lex constraint that they are made of."""

import random
from itertools import combinations, pairwise, product

import pytest

import isobreak
import oracle
from isobreak import Cnf, GraphProblem, InputError, lex_constraint

# Codish, Miller, Prosser and Stuckey, for orders 4 to 7
LEFT = {
    "rows": [17, 86, 698, 9551],
    "rows-adjacent": [11, 46, 325, 4045],
    "rows-all": [11, 43, 276, 3158],
}


@pytest.mark.parametrize("leader", ["min", "max"])
@pytest.mark.parametrize("rows", LEFT)
def test_published_counts_without_projection(rows, leader):
    for order, count in enumerate(LEFT[rows], 4):
        formula = isobreak.apply(GraphProblem(order).cnf(), None, rows, leader=leader).formula
        assert len(oracle.models(formula.variables, formula.clauses)) == count


def sorted_by_definition(cells, order, rows, parts):
    matrix = [[0] * order for _ in range(order)]
    for (i, j), cell in zip(oracle.edges(order), cells, strict=True):
        matrix[i][j] = matrix[j][i] = cell

    def in_order(i, j):
        columns = [k for k in range(order) if rows == "rows" or k not in (i, j)]
        return [matrix[i][k] for k in columns] <= [matrix[j][k] for k in columns]

    pairs = (combinations(part, 2) if rows == "rows-all" else pairwise(part) for part in parts)
    return all(in_order(i - 1, j - 1) for some in pairs for i, j in some)


@pytest.mark.parametrize("rows", LEFT)
@pytest.mark.parametrize("text", ["1-5", "1-3/4,5", "1,3,5/2,4", "1,3,4/2/5", "1/2/3/4/5"])
def test_partitioned_rows_are_as_defined(rows, text):
    parts = isobreak.Partition(text).parts
    found = isobreak.enumerate_graphs([], 5, rows, partition=text, keep_duplicates=True)
    graphs = product((0, 1), repeat=10)
    expected = [graph for graph in graphs if sorted_by_definition(graph, 5, rows, parts)]
    assert sorted(graph.edge_list for graph in found) == expected


@pytest.mark.parametrize("rows", LEFT)
@pytest.mark.parametrize("text", ["1-4", "1,3,4/2"])
def test_colored_rows_are_as_defined(rows, text):
    one_color = [(-x, -x - 1) for x in range(1, 13, 2)]
    found = isobreak.enumerate_graphs(
        one_color, 4, rows, colors=2, partition=text, keep_duplicates=True
    )
    parts = isobreak.Partition(text).parts
    expected = [c for c in product(range(3), repeat=6) if sorted_by_definition(c, 4, rows, parts)]
    assert sorted(coloring.edge_list for coloring in found) == expected


def test_rows_two_apart_are_left_out():
    def clauses(rows):
        return len(isobreak.apply(GraphProblem(8).cnf(), None, rows).formula.clauses)

    assert clauses("rows-all") * 7 == clauses("rows-adjacent") * (28 - 6)


@pytest.mark.parametrize("seed", range(30))
def test_lex_constraint_has_one_model_for_each_ordered_pair(seed):
    rng = random.Random(seed)
    length = rng.randint(0, 5)
    left, right = ([rng.choice((1, -1)) * rng.randint(1, 6) for _ in range(length)] for _ in "lr")
    formula = lex_constraint(left, right, 6)

    def values(model, literals):
        return [literal in model for literal in literals]

    models = product(*((-x, x) for x in range(1, 7)))
    expected = [list(m) for m in models if values(m, left) <= values(m, right)]
    found = [model[:6] for model in oracle.models(formula.variables, formula.clauses)]
    assert sorted(found) == sorted(expected)


@pytest.mark.parametrize(
    ("left", "right", "cause"),
    [([1], [2, 3], "different lengths"), ([1], [4], "no literal"), ([0], [1], "no literal")],
)
def test_lex_constraint_refuses(left, right, cause):
    with pytest.raises(InputError, match=cause):
        lex_constraint(left, right, 3)


def test_rows_join_a_pattern_break_of_the_same_leader_only():
    first = isobreak.apply(GraphProblem(5).cnf(), None, "rows").formula
    both = isobreak.apply(first, None, "all").formula
    assert len(oracle.models(both.variables, both.clauses)) == 34
    with pytest.raises(InputError, match="leader min"):
        isobreak.apply(first, None, "rows-all", leader="max")


def test_too_many_rows_are_refused_at_once():
    with pytest.raises(InputError, match="rows-adjacent"):
        isobreak.apply(Cnf(300 * 299 // 2, []), 300, "rows-all")
