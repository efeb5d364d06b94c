"""Graphs by name, forbidden in the complement or in one color, and their Ramsey numbers."""

import json
import random
from itertools import combinations, permutations, product

import networkx as nx
import pytest

import oracle
from isobreak import (
    GraphProblem,
    InputError,
    check,
    enumerate_graphs,
    lex_leader,
    ramsey,
    ramsey_coloring,
    solve,
)
from isobreak.formats.graphs import given_graph
from isobreak.trees import tuning

NAMED = {
    "K1": nx.complete_graph(1),
    "K5": nx.complete_graph(5),
    "c4": nx.cycle_graph(4),
    "P4": nx.path_graph(4),
    "W4": nx.complete_graph(4),
    "W6": nx.wheel_graph(6),
    "B3": nx.complete_multipartite_graph(1, 1, 3),
    "K3,3": nx.complete_bipartite_graph(3, 3),
    "K2,2,2": nx.octahedral_graph(),
    "K4-e": nx.diamond_graph(),
    "petersen": nx.petersen_graph(),
    "1-2 2-3, 2-4": nx.star_graph(3),
}
SHAPES = ["K2", "P3", "K3", "C4", "P4", "K4-e", "K1,3", "4: 1-2", "4: 1-2 3-4", "3:", "K6"]


def contains(order, pairs, name):
    small = given_graph(name)[1]
    return any(
        all(frozenset((at[i - 1], at[j - 1])) in pairs for i, j in small.edges)
        for at in permutations(range(order), small.order)
    )


def pairs_with(order, cells, wanted):
    return {
        frozenset(x) for x, cell in zip(oracle.edges(order), cells, strict=True) if wanted(cell)
    }


@pytest.mark.parametrize("name", NAMED)
def test_a_name_is_that_graph(name):
    assert nx.is_isomorphic(given_graph(name)[1].to_networkx(), NAMED[name])


def test_names_serve_wherever_a_graph_is_given(cli):
    leader = str(lex_leader(nx.petersen_graph()).graph)
    assert str(lex_leader("petersen").graph) == leader
    assert cli("canon", "-", stdin="petersen\nK3\n1-2 2-3\n").stdout.split() == [leader, "Bw", "BW"]


def test_names_among_the_other_kinds():
    def count(size, kind, name):
        return len(list(enumerate_graphs(GraphProblem(size, kind=kind).forbid(name))))

    assert [count(order, "tournament", "TT4") for order in (7, 8)] == [1, 0]
    assert count(6, "tournament", "C3") == 1
    assert count(4, "digraph", "C2") == 42  # the oriented graphs, OEIS A001174
    assert count("3x4", "matrix", "K2,3") == count("3x4", "matrix", "111 111")


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("C2", "the least is C3"),
        ("W3", "the least is W4"),
        ("K0", "the least is K1"),
        ("K1-e", "no edge to lose"),
        ("C4-e", "no graph that has a name"),
        ("K99999999999", "at most 1,000 vertices"),
        ("TT3", "digraph|undirected"),
        ("0:C4", "no color 0"),
    ],
)
def test_bad_names(name, cause):
    with pytest.raises(InputError, match=cause):
        GraphProblem(5).forbid(name)


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(16))
def test_both_sides_agree_with_brute_force(seed, tmp_path, monkeypatch):
    present, absent = random.Random(seed).choices(SHAPES, k=2)
    order = 4 + seed % 2
    right = {
        each
        for each in oracle.leaders(order)
        if not contains(order, pairs_with(order, each, bool), present)
        and not contains(order, pairs_with(order, each, lambda x: not x), absent)
    }
    problem = GraphProblem(order).forbid(present).forbid_complement(absent)

    def found(given, **options):
        return {each.edge_list for each in enumerate_graphs(given, leader="min", **options)}

    assert found(problem, certificate=tmp_path) == found(ramsey(present, absent, order)) == right
    assert check(tmp_path).classes == len(right)
    monkeypatch.setattr(tuning, "MOST_LITERALS", -1)
    assert found(problem, engine="lazy") == right


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(12))
def test_one_color_agrees_with_brute_force(seed, tmp_path):
    first, second = random.Random(seed).choices(SHAPES[1:-2], k=2)
    problem = GraphProblem(4).forbid(f"1:{first}").forbid_complement(second, color=2)
    right = {
        min(oracle.permuted(cells, images) for images in permutations(range(1, 5)))
        for cells in product(range(3), repeat=6)
        if not contains(4, pairs_with(4, cells, lambda x: x == 1), first)
        and not contains(4, pairs_with(4, cells, lambda x: x != 2), second)
    }
    for options in ({"certificate": tmp_path}, {"engine": "lazy"}):
        found = [each.edge_list for each in enumerate_graphs(problem, colors=2, **options)]
        renamed = (min(oracle.permuted(x, p) for p in permutations(range(1, 5))) for x in found)
        assert sorted(renamed) == sorted(right)
    assert check(tmp_path).classes == len(right)


def test_a_certificate_does_not_pass_for_another_color(cli, tmp_path):
    cli("enumerate", "-n", 4, "--colors", 2, "--forbid", "2:K3", "--certificate", "c")
    assert "in color 2 have no subgraph Bw" in cli("check", "c").stdout
    statement = json.loads((path := tmp_path / "c" / "certificate.json").read_text())
    statement["constraints"][0]["color"] = 1
    path.write_text(json.dumps(statement))
    assert "FAILED" in cli("check", "c", status=1).stdout


def test_a_number_before_edges_is_their_order(cli):
    def run(graph, *more):
        return cli("enumerate", "-n", 4, "--count", "--forbid", graph, *more)

    every, one = run("3:1-2 2-3", "--colors", 3), run("3:3: 1-2 2-3", "--colors", 3)
    assert every.stdout == run("P3", "--colors", 3).stdout and "every color" in every.stderr
    assert one.stdout == run("3:Bg", "--colors", 3).stdout != every.stdout and not one.stderr
    assert (run("3: ,1-2").stdout, run("3:1-2").stderr) == ("1\n", "")


def test_a_color_that_is_not_there_is_refused():
    problem = GraphProblem(4).forbid("K3", color=3)
    for colors in (None, 2):
        with pytest.raises(InputError, match="is for color 3"):
            solve(problem, colors=colors)
    with pytest.raises(InputError, match="no clauses for a constraint on one color"):
        problem.cnf()


@pytest.mark.parametrize(
    ("present", "absent", "number", "largest"),
    [("C4", "K4", 10, 8), ("B2", "B3", 11, 4), ("K4-e", "K5", 16, 13), ("W5", "W5", 15, 62)],
)
def test_published_ramsey_numbers(present, absent, number, largest):
    def count(order):
        problem = GraphProblem(order).forbid(present).forbid_complement(absent)
        return len(list(enumerate_graphs(problem, form="found")))

    assert [count(number - 1), count(number)] == [largest, 0]


def test_the_command_takes_sizes_and_graphs(cli):
    def count(*forbidden, order):
        formula = cli("problem", "ramsey", *forbidden, "-n", order).stdout
        return int(cli("enumerate", "-", "--count", stdin=formula).stdout)

    assert count("C4", 4, order=9) == 8
    assert [count("P3", "P3", "P3", order=order) for order in (4, 5)] == [1, 0]


def test_a_clique_by_name_gives_the_clauses_of_its_size():
    assert ramsey("K3", "K4", 7).clauses == ramsey(3, 4, 7).clauses
    assert ramsey_coloring(["K3", 3, "K4"], 6).clauses == ramsey_coloring([3, 3, 4], 6).clauses


def test_exactly_is_both_bounds():
    assert len(list(enumerate_graphs(GraphProblem(10).connected().degrees(exactly=3)))) == 19
    assert len(list(enumerate_graphs(GraphProblem(4).edges(exactly=0)))) == 1
    problem = GraphProblem(4)
    problem.cardinality([problem.edge(*x) for x in combinations(range(1, 5), 2)], exactly=3)
    assert len(list(enumerate_graphs(problem))) == 3
    with pytest.raises(InputError, match="give `exactly`, or else"):
        GraphProblem(5).degrees(2, exactly=3)
