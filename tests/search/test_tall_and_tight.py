"""Matrices with many equal rows, and bounds that leave no slack."""

import pytest

import objects
from isobreak import GraphProblem, check, enumerate_graphs


def found(problem, **options):
    return list(enumerate_graphs(problem, jobs=1, time_limit=300, **options))


@pytest.mark.parametrize(("rows", "columns"), [(20, 2), (14, 3), (8, 4)])
def test_tall_matrices_against_genbg(rows, columns):
    expected = len(objects.nauty("genbg", columns, rows).split())
    assert len(found(GraphProblem(f"{rows}x{columns}"))) == expected


def test_a_tall_matrix_keeps_its_released_leader():
    assert set(found(GraphProblem("8x2"))) == set(found(GraphProblem("8x2"), leader="min"))


@pytest.mark.parametrize("side", ["out_degrees", "in_degrees"])
def test_one_arc_at_each_vertex_connects_only_as_a_cycle(side):
    problem = GraphProblem(40, kind="digraph").strongly_connected()
    (cycle,) = found(getattr(problem, side)(1, 1))
    assert sorted(i for i, _ in cycle.edges) == sorted(j for _, j in cycle.edges) == [*range(1, 41)]


@pytest.mark.parametrize(
    "problem",
    [
        GraphProblem("6x4").row_sums(0, 2).column_sums(3),
        GraphProblem("6x4").row_sums(2).column_sums(0, 3),
        GraphProblem("6x4").edges(12, 12).row_sums(2).column_sums(0, 3),
    ],
)
def test_tight_sums_against_genbg_and_in_a_certificate(problem, tmp_path):
    expected = len(objects.nauty("genbg", "-d2:3", "-D2:3", 6, 4).split())
    assert len(found(problem)) == len(found(problem, certificate=tmp_path / "c")) == expected > 1
    check(tmp_path / "c")
