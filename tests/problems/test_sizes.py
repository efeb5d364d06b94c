"""Each generator refuses a formula that is too large before it builds any of it."""

import tracemalloc

import pytest

from isobreak import (
    GraphProblem,
    InputError,
    girth,
    magic,
    matrix_tensor,
    ramsey,
    ramsey_coloring,
    random_tensor,
    tensor_rank,
)
from isobreak.encode import sizes


@pytest.mark.parametrize(
    "make",
    [
        lambda: magic(60),
        lambda: magic(40),
        lambda: magic(100, [2]),
        lambda: magic(8, range(2, 60)),
        lambda: ramsey(3, 9, 200),
        lambda: ramsey(3, 3, 350),
        lambda: ramsey_coloring([2] * 32, 1000),
        lambda: girth(5, 200, 1300),
        lambda: girth(3, 300, 20000),
        lambda: random_tensor(10**4, 1),
        lambda: matrix_tensor(50, 50, 50),
        lambda: tensor_rank([[[1]]], 10**9),
        lambda: GraphProblem(250).degrees(100, 100).cnf(),
        lambda: GraphProblem(200).edges(at_most=5000).cnf(),
        lambda: GraphProblem(200).girth_at_least(6).cnf(),
        lambda: GraphProblem(200).diameter(at_most=5).cnf(),
        lambda: GraphProblem(200).strongly_regular(100, 50, 50).cnf(),
        lambda: GraphProblem(200).cardinality(range(1, 19_000), 9000),
        lambda: GraphProblem(100).no_subgraph((k, k + 1) for k in range(8)).cnf(),
    ],
)
def test_a_refusal_takes_no_memory(make):
    tracemalloc.start()
    try:
        with pytest.raises(InputError, match=r"takes over|the limit is"):
            make()
        assert tracemalloc.get_traced_memory()[1] < 5 * 10**6
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize(
    "make",
    [
        lambda: magic(7),
        lambda: magic(9, [2, 3]),
        lambda: magic(3, [30]),
        lambda: ramsey(3, 4, 12),
        lambda: ramsey_coloring([3, 3, 4], 10),
        lambda: GraphProblem(20).degrees(3, 5).cnf(),
        lambda: GraphProblem(20).edges(30, 40).cnf(),
        lambda: GraphProblem(9).girth_at_least(6).cnf(),
        lambda: GraphProblem(9).no_subgraph([(1, 2), (2, 3)]).cnf(),
    ],
)
def test_the_estimates_are_close(make, monkeypatch):
    clauses = len(make().clauses)
    monkeypatch.setattr(sizes, "MAX_CLAUSES", 1.4 * clauses)
    make()
    monkeypatch.setattr(sizes, "MAX_CLAUSES", 0.9 * clauses)
    with pytest.raises(InputError, match="takes over"):
        make()


def test_a_refused_constraint_adds_nothing():
    problem = GraphProblem(40).degrees(at_most=2)
    before = problem.cnf()
    with pytest.raises(InputError, match="takes over"):
        problem.cardinality([1, 2] * 5000, at_most=5000)
    assert problem.cnf() == before
