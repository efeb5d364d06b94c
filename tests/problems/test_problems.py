"""The problem builder against networkx's atlas of small graphs, and breaks for one problem."""

import networkx
import pytest
from networkx.algorithms.isomorphism import GraphMatcher

import oracle
from conftest import ROOT
from isobreak import (
    Break,
    GraphProblem,
    InputError,
    apply,
    build,
    enumerate_graphs,
    ramsey,
    read_break,
    verify,
    write_break,
)

CLAW = [("hub", "a"), ("hub", "b"), ("c", "hub")]


def largest_clique(graph):
    return max(map(len, networkx.find_cliques(graph)))


def claws_in(graph):
    return GraphMatcher(graph, networkx.Graph(CLAW))


@pytest.mark.parametrize(
    ("constrain", "holds"),
    [
        (lambda p: p.degrees(2, 3), lambda g: all(2 <= d <= 3 for _, d in g.degree)),
        (lambda p: p.degrees(at_most=0), lambda g: g.size() == 0),
        (lambda p: p.degrees(6), lambda g: False),
        (lambda p: p.edges(5, 7), lambda g: 5 <= g.size() <= 7),
        (lambda p: p.edges(14, 99), lambda g: g.size() >= 14),
        (lambda p: p.no_clique(4), lambda g: largest_clique(g) < 4),
        (lambda p: p.no_clique(1), lambda g: False),
        (lambda p: p.no_clique(9), lambda g: True),
        (lambda p: p.no_independent_set(3), lambda g: largest_clique(networkx.complement(g)) < 3),
        (lambda p: p.girth_at_least(5), lambda g: networkx.girth(g) >= 5),
        (lambda p: p.girth_at_least(99), networkx.is_forest),
        (lambda p: p.no_subgraph(CLAW), lambda g: not claws_in(g).subgraph_is_monomorphic()),
        (
            lambda p: p.no_subgraph(CLAW, induced=True),
            lambda g: not claws_in(g).subgraph_is_isomorphic(),
        ),
    ],
)
def test_constraints(constrain, holds):
    expected = [graph for graph in networkx.graph_atlas_g()[53:209] if holds(graph)]  # order 6
    found = [graph.to_networkx() for graph in enumerate_graphs(constrain(GraphProblem(6)).cnf())]
    assert len(found) == len(expected) and all(map(holds, found))


def test_triangle_free_graphs():
    counts = [len(list(enumerate_graphs(GraphProblem(n).no_clique(3).cnf()))) for n in range(1, 11)]
    assert counts == [1, 2, 3, 7, 14, 38, 107, 410, 1897, 12172]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: GraphProblem(4).edge(0, 1), "not an edge"),
        (lambda: GraphProblem(4).add_clause([7]), "7 is no literal"),
        (lambda: GraphProblem(4).no_subgraph([(1, 1)]), "two different vertices"),
        (lambda: ramsey(0, 3, 5), "at least 1"),
        (lambda: ramsey(9, 9, 200), "literals"),
        (lambda: build(5, problem=ramsey(3, 3, 5), method="sweep"), "needs `method='cegar'`"),
        (lambda: build(4, problem=[[1], [-6]]), "not closed under renaming"),
    ],
)
def test_refusals(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


@pytest.mark.parametrize("leader", ["min", "max"])
@pytest.mark.parametrize(
    ("method", "size", "order", "classes"),
    [
        ("cegar", 5, 8, 179),
        ("cegar", 5, 12, 12),
        ("cegar", 5, 14, 0),
        ("flat-cegar", 4, 7, 9),
        ("flat-cegar", 4, 9, 0),
    ],
)
def test_a_tailored_break_is_complete_for_its_formula_alone(method, size, order, classes, leader):
    formula = ramsey(3, size, order)
    tailored = build(order, problem=formula, method=method, leader=leader)
    applied = apply(formula, symmetry_break=tailored)
    assert len(oracle.models(applied.formula.variables, applied.formula.clauses)) == classes
    assert applied.complete and not tailored.complete
    assert not apply(ramsey(4, 4, order), symmetry_break=tailored).complete
    assert verify(tailored, problem=formula).complete
    if classes:
        assert (
            verify(Break(order, tailored.patterns[:-1], leader=leader), problem=formula).complete
            is False
        )


@pytest.mark.parametrize("format", ["pl", "plain", "json", "dimacs"])
def test_the_file_records_the_formula(tmp_path, format):
    tailored = build(6, problem=ramsey(3, 4, 6))
    write_break(tailored, tmp_path / "break", format)
    assert read_break(tmp_path / "break") == tailored and tailored.complete_for


def test_commands(cli):
    cli("problem", "ramsey", 3, 5, "-n", 11, "-o", "r.cnf")
    assert "complete for its formula" in cli("build", 11, "--problem", "r.cnf", "-o", "r.pl").stderr
    assert "a complete break" in cli("apply", "r.cnf", "--break", "r.pl").stderr
    assert (
        cli("enumerate", "r.cnf", "--break", "r.pl", "--keep-duplicates", "--count").stdout
        == "105\n"
    )
    assert "formula's solutions" in cli("verify", "r.pl", "--problem", "r.cnf").stdout
    assert "complete_for" not in cli("build", 11, "--problem", "r.cnf", "--layer", "t").stdout


def test_a_tailored_break_is_not_complete_for_the_other_leader():
    formula = ramsey(3, 4, 7)
    tailored = build(7, problem=formula)
    assert tailored.with_leader("max").complete_for is None
    assert not apply(formula, symmetry_break=tailored, leader="max").complete
    assert build(7, problem=apply(formula).formula) == tailored


def test_a_tailored_break_in_dimacs_numbers_the_edges_as_its_formula_does(cli):
    names = [
        f"c varname {at} e_{{{i + 1},{j + 1}}}" for at, (i, j) in enumerate(oracle.edges(5), 1)
    ]
    text = cli(
        "build", 5, "--problem", "-", "--format", "dimacs", stdin="\n".join([*names, "p cnf 10 0"])
    ).stdout
    assert {
        tuple(int(x > 0) for x in model[:10]) for model in oracle.models(*oracle.parse_dimacs(text))
    } == oracle.leaders(5)


@pytest.mark.parametrize(
    ("name", "classes"),
    [
        ("applied-version-1", 3),
        ("refined-version-2", 3),
        ("applied-version-2", 4),
        ("cases-version-2", 2),
        ("colors-version-2", 36),
        ("labeling-version-1", 1),
    ],
)
def test_stored_formulas_keep_their_meaning(cli, name, classes):
    sample = ROOT / "tests" / "samples" / f"{name}.cnf"
    assert cli("enumerate", sample, "--count").stdout == f"{classes}\n"
    assert ("labels" in cli("solve", sample, status=10).stdout) == name.startswith("labeling")


def test_a_stored_predicate_still_keeps_other_breaks_off(cli):
    sample = ROOT / "tests" / "samples" / "predicate-version-1.cnf"
    assert "isobreak prefix" in cli("enumerate", sample, status=2).stderr
