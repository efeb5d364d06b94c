"""Breaks that are learned from a search, against brute force."""

import logging
import random
import warnings

import pytest
from pysat.examples.genhard import PHP
from pysat.solvers import Cadical195

import isobreak
import objects as brute
import oracle
from isobreak import (
    Break,
    GraphProblem,
    InputError,
    IsobreakWarning,
    apply,
    build,
    enumerate_graphs,
    ramsey,
    verify,
)
from isobreak.trees import tuning
from isobreak.trees.trial import Trial
from objects import by_rows, digraphs, matrices, tournaments
from random_problems import sample
from test_experiments import table_of

BEST = {"min": min, "max": max}
KINDS = [
    brute.Objects("graph", 5),
    by_rows("graph", 5),
    by_rows("tournament", 5),
    by_rows("digraph", 4),
    tournaments(5),
    digraphs(3),
    matrices(3, 4),
]


@pytest.fixture(autouse=True)
def in_any_order_of_the_cells():
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the search orders the cells", IsobreakWarning)
        yield


@pytest.fixture
def notes(caplog):
    caplog.set_level(logging.INFO, "isobreak")
    return caplog


def graphs_in(formula, order):
    """Its helper variables may be free."""
    variable_of, found = oracle.row_variables(order), set()
    with Cadical195(bootstrap_with=[list(each) for each in formula.clauses]) as solver:
        solver.add_clause([formula.variables + 1])
        while solver.solve():
            model = solver.get_model()
            found.add(oracle.graph_in(model, variable_of, order))
            solver.add_clause([-x for x in model[: len(variable_of)]])
    return found


def conflicts_to_refute(formula):
    with Cadical195(bootstrap_with=[list(each) for each in formula.clauses]) as solver:
        assert not solver.solve()
        return solver.accum_stats()["conflicts"]


@pytest.mark.kernel
@pytest.mark.parametrize("kind", ["plain", "helpers", "counters", "conditional"])
@pytest.mark.parametrize("seed", range(10))
def test_every_class_of_a_random_formula_keeps_a_graph(seed, kind):
    given, rng = sample(seed, kind), random.Random(seed)
    options = {
        "leader": rng.choice([None, "min", "max"]),
        "edge_order": rng.choice([None, "rows", "columns"]),
        "budget": rng.choice([None, None, 2]),
        "effort": rng.choice([None, 1, 0]),
    }
    applied = apply(given.formula, given.order, partition=given.parts, learn=True, **options)
    assert set(given.leaders_of(graphs_in(applied.formula, given.order))) == set(given.leaders(min))


@pytest.mark.kernel
@pytest.mark.parametrize("leader", BEST)
@pytest.mark.parametrize("objects", KINDS, ids=repr)
def test_the_leaders_of_every_kind_stay_and_determine_the_added_variables(objects, leader):
    options = {"kind": objects.kind, "edge_order": objects.edge_order or "columns"}
    options["edge_order"] = None if objects.rows else options["edge_order"]
    leaders = brute.leaders(objects, best=BEST[leader])
    learned = build(objects.size, learn=True, leader=leader, **options)
    left = brute.survivors(objects, learned)
    assert set(leaders) <= set(left) and verify(learned).sound

    nothing = GraphProblem(objects.size, kind=objects.kind).cnf()
    applied = apply(nothing, learn=True, leader=leader, edge_order=options["edge_order"])
    models = brute.models(objects, applied.formula)
    assert set(leaders) <= set(models) <= set(left) and len(set(models)) == len(models)


@pytest.mark.kernel
@pytest.mark.parametrize("edge_order", ["rows", "columns"])
@pytest.mark.parametrize("leader", BEST)
def test_a_whole_search_leaves_far_fewer_copies_than_t(leader, edge_order, notes):
    options = {"leader": leader, "edge_order": edge_order}
    formula = ramsey(3, 5, 9)
    learned = apply(formula, learn=True, **options).formula
    left, by_swaps = (
        len(graphs_in(x, 9)) for x in (learned, apply(formula, None, "t", **options).formula)
    )
    assert 290 <= left < 360 < by_swaps / 5
    assert "has settled the problem: 290 classes" in notes.text


def test_a_small_sample_pays_and_more_patterns_pay_more(monkeypatch, notes):
    monkeypatch.setattr(tuning, "LEARNING", tuning.Scale(100, 20_000, 10_000_000))
    monkeypatch.setattr(tuning, "OVERESTIMATE", 0)
    formula, options = GraphProblem(14).girth_at_least(5).edges(24).cnf(), {"leader": "max"}
    few, many = (
        conflicts_to_refute(apply(formula, learn=True, budget=budget, **options).formula)
        for budget in (20, None)
    )
    assert many < few < conflicts_to_refute(apply(formula, None, "t", **options).formula)
    assert "settled" not in notes.text and "the sample took" in notes.text


def test_the_best_patterns_come_first():
    problem = GraphProblem(8).no_clique(3)
    swaps = build(8, "ct", leader="max", edge_order="rows")
    learned = build(8, problem=problem, learn=True, budget=10_000, leader="max", edge_order="rows")
    others = [each for each in learned if each not in set(swaps)]

    def left(some):
        chosen = Break(8, [*swaps, *some], leader="max")
        return sum(1 for _ in enumerate_graphs(problem, None, chosen, keep_duplicates=True))

    assert set(learned[: len(swaps)]) == set(swaps) and len(others) > 60
    assert left(others[:20]) < 0.7 * left(others[-20:])


@pytest.mark.parametrize(
    ("problem", "leader"),
    [
        (GraphProblem(14).girth_at_least(5).edges(24), "max"),
        (GraphProblem(18).forbid("Cr").no_independent_set(6), "min"),
    ],
    ids=["girth", "ramsey"],
)
def test_it_chooses_the_leader_and_says_so(problem, leader, notes):
    learned = build(problem.order, problem=problem, learn=True)
    assert (learned.leader, learned.edge_order) == (leader, "rows")
    assert f"chose `leader='{leader}'` and `edge_order='rows'`" in notes.text
    assert "has settled the problem: no solution" in notes.text

    notes.clear()
    apply(problem.cnf())
    assert ("`leader='max'` looks far better" in notes.text) == (leader == "max")
    notes.clear()
    apply(problem.cnf(), leader="min")
    assert "looks far better" not in notes.text


@pytest.mark.parametrize("budget", [1, 30, 60, 500])
def test_a_budget_counts_every_pattern_of_a_file(budget):
    whole = build(8, problem=ramsey(4, 4, 8), learn=True)
    assert len(build(8, problem=ramsey(4, 4, 8), learn=True, budget=budget)) in (
        range(budget, budget + 1) if budget < len(whole) else range(61, budget + 1)
    )


def test_it_keeps_to_a_layer_a_start_and_candidates():
    options = {"learn": True, "problem": ramsey(4, 4, 7)}
    assert {each.proof.permutation.layer for each in build(7, "ci", **options)} == {"ct", "t", "ci"}
    start = build(5, leader="max")
    learned = build(7, start=start, **options)
    assert learned[: len(start)].patterns == start.padded(7).patterns and learned.leader == "max"
    offered = build(7, "di")
    chosen = set(build(7, candidates=offered, **options)) - set(build(7, "t"))
    assert chosen and chosen <= set(offered)


@pytest.mark.kernel
@pytest.mark.parametrize("leader", BEST)
@pytest.mark.parametrize(
    ("small", "large"),
    [
        (by_rows("graph", 4), by_rows("graph", 5)),
        (by_rows("graph", 5), by_rows("graph", 6)),
        (by_rows("tournament", 4), by_rows("tournament", 5)),
        (by_rows("digraph", 3), by_rows("digraph", 4)),
        (matrices(3, 3), matrices(3, 4)),
        (matrices(2, 3), matrices(4, 3)),
    ],
    ids=repr,
)
def test_patterns_by_rows_are_derived_again_at_a_larger_size(small, large, leader):
    given = build(small.size, learn=True, leader=leader, **small.options)
    applied = apply(GraphProblem(large.size, kind=large.kind).cnf(), None, given)
    models = set(brute.models(large, applied.formula))
    assert "derived again" in applied.description and not applied.complete
    assert set(brute.leaders(large, best=BEST[leader])) <= models
    again = build(large.size, learn=True, effort=0, start=given)
    assert set(brute.survivors(large, again)) == models and verify(again).sound


def test_what_was_learned_at_a_smaller_order_helps_at_a_larger_one():
    small = build(14, problem=GraphProblem(14).girth_at_least(5).edges(24), learn=True)
    formula = GraphProblem(15).girth_at_least(5).edges(27).cnf()
    assert 2 * conflicts_to_refute(apply(formula, None, small).formula) < conflicts_to_refute(
        apply(formula, None, "t", leader="max").formula
    )


@pytest.mark.parametrize("leader", BEST)
@pytest.mark.parametrize("objects", KINDS, ids=repr)
def test_a_file_with_all_swaps_leaves_exactly_what_its_patterns_do(objects, leader):
    """Its swaps are encoded as comparisons of rows."""
    learned = build(objects.size, learn=True, leader=leader, **objects.options)
    own = objects._replace(
        edge_order=None if objects.rows or learned.edge_order == "columns" else "rows"
    )
    nothing = GraphProblem(objects.size, kind=objects.kind).cnf()
    for given in (learned, learned[1:]):
        assert brute.models(own, apply(nothing, None, given).formula) == brute.survivors(own, given)


def test_flags_describe_a_problem_for_another_tool(cli, tmp_path):
    flags = ["build", 10, "--learn", "--girth", 5, "--edges", "15:"]
    told = cli(*flags, "-o", "girth.pl").stderr
    assert "chose --leader max and --edge-order rows" in told and "problem: 1 class" in told
    assert "sound" in cli("verify", "girth.pl").stdout
    assert cli(*flags, "--jobs", 1).stdout == (tmp_path / "girth.pl").read_text()
    for format in ("minizinc", "asp", "opb", "dimacs"):
        assert (
            cli(*flags, "--format", format).stdout
            == cli("convert", "girth.pl", "--format", format).stdout
        )
    assert (
        cli(
            "enumerate", "-n", 11, "--girth", 5, "--edges", 16, "--break", "girth.pl", "--count"
        ).stdout
        == "3\n"
    )


@pytest.mark.parametrize("command", [["apply", "-n", 4], ["build", 4, "--problem"]])
def test_a_settled_problem_names_what_was_assumed(cli, command):
    """This formula is satisfiable, but no lex-leader satisfies it."""
    flags = ["--learn", "--leader", "min", "--no-symmetry-check"]
    told = cli(*command, "-", *flags, stdin="p cnf 6 2\n1 0\n-6 0\n").stderr
    assert "no solution, if the formula is closed under renaming vertices" in told


def test_the_commands_take_a_file_for_smaller_matrices(cli):
    cli("build", "3x3", "--kind", "matrix", "--learn", "-o", "small.pl")
    cli("build", "4x4", "--learn", "--effort", 0, "--start", "small.pl", "-o", "large.pl")
    count = ["enumerate", "--kind", "matrix", "--count", "--break"]
    for name in ("small.pl", "large.pl"):
        assert cli(*count, name, "-n", "4x4").stdout == "317\n"  # OEIS A028657
    assert "size 3x3" in cli(*count, "small.pl", "-n", "2x5", status=2).stderr
    assert "size 3x3" in cli("build", "2x5", "--start", "small.pl", status=2).stderr


@pytest.mark.parametrize("leader", BEST)
@pytest.mark.parametrize("objects", KINDS, ids=repr)
def test_it_follows_a_break_that_the_formula_has(objects, leader):
    nothing = GraphProblem(objects.size, kind=objects.kind).cnf()
    first = apply(nothing, None, "ct", leader=leader, **objects.options).formula
    models = brute.models(objects, apply(first, learn=True).formula)
    assert set(brute.leaders(objects, best=BEST[leader])) <= set(models)


def test_the_note_on_the_leader_gives_up_on_hard_helper_variables(monkeypatch, notes):
    spent, advance = [], Trial.advance
    monkeypatch.setattr(Trial, "advance", lambda *given: spent.append(advance(*given)) or spent[-1])
    pigeons = [[x + 66 if x > 0 else x - 66 for x in clause] for clause in PHP(12).clauses]
    apply(pigeons, 12, "t")
    assert 0 < sum(spent) < 4 * tuning.ADVISING.steps


def test_a_stopped_build_keeps_a_sound_break():
    def stop_while_choosing(stage, done, total):
        if stage == "choosing patterns" and done == 5:
            raise isobreak.monitor.Stop

    stopped = build(9, learn=True, progress=stop_while_choosing)
    assert stopped.stopped and len(stopped) == len(build(9, "t")) + 5 and verify(stopped).sound


def test_where_the_search_orders_the_cells_otherwise_it_says_so():
    with pytest.warns(IsobreakWarning, match="few of its witnesses serve"):
        build(4, kind="digraph", learn=True)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: build(65, learn=True), "reaches order 64"),
        (lambda: build(6, learn=True, effort=101), "from 0 to 100"),
        (lambda: build(6, learn=True, minimum=True), "counts no graphs"),
        (lambda: build(6, learn=True, counter="bitset"), "counts no graphs"),
        (lambda: build(6, learn=True, method="cegar"), "needs `method='greedy'`"),
        (lambda: apply([], 6, effort=3), "needs `learn`"),
        (lambda: apply([], 6, learn=True, effort=-1), "from 0 to 100"),
        (lambda: apply([], 6, learn=True, budget=0), "at least 1"),
        (lambda: apply([], 6, "refine-1", learn=True), "can only be a layer"),
        (lambda: apply([], 4, colors=2, learn=True), "only 0s and 1s"),
        (lambda: apply(isobreak.girth(5, 12, 18, min_degree=2), learn=True), "parts of its own"),
    ],
)
def test_refusals(call, cause):
    with pytest.raises(InputError, match=cause):
        call()


def test_an_asymmetric_formula_is_refused():
    with pytest.raises(isobreak.NotSymmetric):
        apply([[1], [-2]], 4, learn=True)


@pytest.mark.parametrize("order", [1, 2])
def test_the_least_orders(order):
    assert len(build(order, learn=True)) == 0
    assert len(graphs_in(apply(GraphProblem(2).cnf(), learn=True).formula, 2)) == 2


@pytest.mark.slow
def test_the_benchmarks_run():
    assert len(table_of("bench_learn.py", "--quick")) == 3
    assert [row[1] for row in table_of("bench_clients.py", "--quick")] == ["CP-SAT", "clingo"]
    assert len(table_of("bench_encodings.py", "--quick")) == 3
