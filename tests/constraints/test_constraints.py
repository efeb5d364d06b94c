"""Every constraint on every route, against geng's graphs as networkx filters them."""

import random
from itertools import combinations

import networkx as nx
import pytest

import oracle
import properties
from conftest import first_quick
from isobreak import Graph, GraphProblem, InputError, enumerate_graphs, estimate, solve
from isobreak.model.breaks import Leader
from isobreak.trees import tuning
from properties import PROPERTIES, always_learning, expected, random_properties, stated


def found(problem, **options):
    return sorted(map(str, enumerate_graphs(problem, form="nauty", **options)))


@pytest.fixture
def no_clauses(monkeypatch):
    """CaDiCaL gets rules, as it does where clauses would be huge."""
    monkeypatch.setattr(tuning, "MOST_LITERALS", -1)


@pytest.mark.parametrize("each", PROPERTIES, ids=repr)
def test_each_constraint(each, monkeypatch):
    for order in (1, 2, 3, 5, 6):
        problem, right = stated(order, [each]), expected(order, [each])
        assert found(problem) == right
        assert found(problem, engine="lazy") == right
        assert (solve(problem) is None) == (not right)
        if each.clausal:
            assert found(problem.cnf()) == right
        else:
            with pytest.raises(InputError, match="no clauses for"):
                problem.cnf()
        with monkeypatch.context() as patch:
            patch.setattr(tuning, "MOST_LITERALS", -1)
            assert found(problem, engine="lazy") == right
            always_learning(patch, Leader.MAX)
            assert found(problem) == right


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(12, range(40)))
def test_random_combinations(seed, no_clauses, monkeypatch):
    rng = random.Random(seed)
    order = rng.choice([6, 7, 7])
    chosen = random_properties(rng, order)
    problem, right = stated(order, chosen), expected(order, chosen)
    assert found(problem, jobs=2) == right, chosen
    assert found(problem, engine="lazy") == right, chosen
    assert found(problem, symmetry_break="t") == right, chosen
    assert sorted(x for k in range(3) for x in found(problem, part=(k, 3))) == right, chosen
    assert estimate(problem).classes == len(right), chosen
    for engine in (None, "walk", "lazy"):
        graph = solve(problem, engine=engine)
        assert (graph is None) == (not right), chosen
        labeled = graph and nx.from_graph6_bytes(graph.graph6.encode())
        assert not graph or all(each.holds(labeled) for each in chosen), chosen
    always_learning(monkeypatch, rng.choice(list(Leader)))
    assert found(problem) == right, chosen


@pytest.mark.parametrize("seed", first_quick(1, range(4)))
def test_pieces_in_other_processes(seed, no_clauses, tmp_path):
    chosen = random_properties(random.Random(f"pieces {seed}"), 6)
    problem, right = stated(6, chosen), expected(6, chosen)
    assert found(problem, jobs=2, checkpoint=tmp_path / "checkpoint") == right, chosen
    assert found(problem, jobs=1, split="degrees") == right, chosen
    assert found(problem, jobs=2, split="partition") == right, chosen
    assert found(problem, own_break=True) == right, chosen


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(12))
def test_partitions_and_own_clauses(seed, no_clauses):
    """Vertex 2 has a neighbour among 1 and 4, and the parts are no intervals."""
    chosen, parts = random_properties(random.Random(seed), 5), [[1, 4], [2], [3, 5]]
    problem = stated(5, chosen, partition=parts)
    problem.add_clause([problem.edge(1, 2), problem.edge(2, 4)])
    right, group = set(), oracle.part_keeping(parts)
    for size in range(11):
        for edges in combinations(combinations(range(1, 6), 2), size):
            graph = nx.from_graph6_bytes(Graph.from_edges(5, edges).graph6.encode())
            if {(1, 2), (2, 4)} & {*edges} and all(each.holds(graph) for each in chosen):
                copies = ([(p[i - 1], p[j - 1]) for i, j in edges] for p in group)
                right.add(min(Graph.from_edges(5, each).edge_list for each in copies))
    for engine in ("walk", "lazy"):
        graphs = enumerate_graphs(problem, leader="min", engine=engine)
        assert sorted(graph.edge_list for graph in graphs) == sorted(right), chosen


@pytest.mark.parametrize("each", [x for x in properties.FLAGS if x.clausal][::3], ids=repr)
def test_clauses_are_proved_symmetric(each):
    problem = stated(5, [each]).add_clause([1, -1])  # now no header vouches for it
    assert found(problem.cnf()) == expected(5, [each])


@pytest.mark.parametrize(
    ("problem", "classes"),
    [
        (GraphProblem(9).connected(), 261_080),
        (GraphProblem(12).connected().degrees(3, 3), 85),
        (GraphProblem(8).planar(), 6966),
        (GraphProblem(9).planar().connectivity(3), 2606),  # OEIS A000944
        (GraphProblem(11).no_clique(3).chromatic(4), 1),
        (GraphProblem(16).strongly_regular(6, 2, 2), 2),
        (GraphProblem(17).no_clique(3).no_independent_set(6), 7),
        (GraphProblem(13).connected().edges(12, 12), 1301),  # trees
        (GraphProblem(30).degrees(3, 3).girth_at_least(8), 1),  # Tutte's cage
    ],
)
def test_published_counts(problem, classes):
    assert sum(1 for _ in enumerate_graphs(problem, form="found")) == classes


@pytest.mark.parametrize(
    "problem",
    [
        GraphProblem(41).degrees(3, 3),
        GraphProblem(40).degrees(3, 3).edges(61),
        GraphProblem(40).degrees(4).degrees(0, 3),
        GraphProblem(40).planar().degrees(6),
        GraphProblem(40).bipartite().chromatic(3),
        GraphProblem(40).chromatic(5).degrees(0, 3),
        GraphProblem(40).connected().edges(0, 38),
        GraphProblem(40).connected().diameter(40),
        GraphProblem(40).connectivity(40),
        GraphProblem(40).strongly_regular(12, 2, 5),
    ],
)
def test_bounds_that_contradict_each_other_need_no_search(problem):
    assert list(enumerate_graphs(problem, time_limit=60)) == []
    assert solve(problem, time_limit=60) is None
