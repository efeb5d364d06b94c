"""Greedy on samples. What its breaks leave is counted exactly, by other code."""

import random
import signal

import pytest

import isobreak
import objects as brute
import oracle
from conftest import first_quick
from isobreak import (
    Break,
    EngineError,
    GraphProblem,
    InputError,
    IsobreakWarning,
    Sampling,
    build,
    stats,
    verify,
)
from isobreak.engines import prolog
from known import GRAPHS_LEFT, LAYERS


def left_of(problem, found):
    return sum(1 for _ in isobreak.enumerate_graphs(problem, None, found, keep_duplicates=True))


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(6, range(40)))
def test_it_keeps_each_leader_of_a_graph(seed):
    rng = random.Random(seed)
    parts = rng.choice([((1, 2, 3, 4, 5, 6),), rng.choice(list(oracle.partitions(6)))])
    layer, best, budget = LAYERS[-1 - seed % 6], rng.choice([min, max]), rng.randint(1, 30)
    found = build(6, layer, budget=budget, partition=parts, leader=best.__name__)
    symmetries = oracle.part_keeping(parts, layer)
    assert len(found) <= budget and all(x.proof.permutation.images in symmetries for x in found)
    unimproved, left = oracle.unimproved(6, symmetries, best), oracle.survivors(found)
    assert unimproved <= left and (len(found) == budget or unimproved == left)


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(13, range(52)))
def test_it_keeps_each_leader_of_another_kind(seed):
    rng, objects = random.Random(seed), (brute.SMALL + brute.TINY)[seed % 13]
    parts = objects.random_parts(rng) if seed % 4 == 3 else None
    best, budget = rng.choice([min, max]), rng.randint(1, 25)
    options = {"kind": objects.kind, "partition": parts, "leader": best.__name__}
    found = build(objects.size, budget=budget, **options)
    leaders, left = brute.leaders(objects, parts, best), brute.survivors(objects, found)
    assert set(leaders) <= set(left) and len(found) <= budget
    assert found.complete or len(found) == budget
    assert not found.complete or leaders == left


@pytest.fixture(scope="module")
def order_9():
    return build(9, budget=91)


def test_it_beats_the_layer_of_its_size(order_9):
    assert len(order_9) == len(build(9, "t")) and verify(order_9)
    assert stats(order_9).survivors < GRAPHS_LEFT[9]["t"] / 2.5
    assert not (order_9.complete or order_9.stopped)


def test_each_start_is_a_good_break(order_9):
    for size in (10, 40, 70):
        start = stats(order_9.patterns[:size]).survivors
        assert start < 1.25 * stats(build(9, budget=size)).survivors


def test_it_is_about_as_good_as_exact_ranks():
    exact = oracle.count_survivors(build(7, method="greedy", budget=40))
    assert oracle.count_survivors(build(7, budget=40)) <= 1.06 * exact


def test_a_complete_break_that_fits_is_given():
    found = build(6, budget=50)
    assert (len(found), found.complete) == (36, True) and verify(found)
    assert oracle.count_survivors(Break(6, found.patterns[:2])) == 2**14


def test_only_the_seed_decides():
    first, second = (build(10, budget=60, jobs=jobs) for jobs in (1, 3))
    assert (
        first.patterns == second.patterns != build(10, budget=60, counter=Sampling(seed=2)).patterns
    )


def test_naming_greedy_keeps_exact_ranks_where_they_reach():
    assert build(6, method="greedy", budget=4).gains == (8192, 8192, 4096, 4096)
    assert build(6, method="greedy", budget=4, counter="sample").gains is None
    assert len(build(13, method="greedy", budget=4)) == 4


def test_prolog_confirms_each_pattern(monkeypatch):
    monkeypatch.setattr(prolog, "derive", lambda proof: None)
    with pytest.raises(EngineError, match="Prolog does not derive"):
        build(10, budget=3)


@pytest.mark.parametrize("stage", ["choosing patterns, ratio", "swapping", "putting"])
def test_a_stopped_build_keeps_what_it_has(stage):
    def stop_there(now, done, _total):
        if now.startswith(stage) and (done > 20 or stage == "swapping"):
            signal.raise_signal(signal.SIGINT)

    with pytest.raises(isobreak.Interrupted) as stop:
        build(10, budget=90, progress=stop_there)
    found = stop.value.partial
    assert found.stopped and verify(found)
    assert len(found) <= 90 and stats(found).survivors <= GRAPHS_LEFT[10]["ct"]


def test_the_command_tells_the_ratio(cli):
    said = cli("build", 9, "--budget", 60, "-o", "b.pl").stderr.splitlines()
    ratio = float(cli("stats", "b.pl").stdout.partition("redundancy ratio")[2].split()[0])
    assert len(said) == 2 and float(said[0].split()[2]) == pytest.approx(ratio, rel=0.1)


@pytest.mark.parametrize("leader", ["min", "max"])
def test_a_break_for_a_problem_suits_it_better(leader):
    problem = GraphProblem(10).degrees(3, 3)
    own, general = (build(10, budget=50, leader=leader, problem=x) for x in (problem, None))
    assert verify(own) and 21 <= 2 * left_of(problem, own) < left_of(problem, general)


def test_what_a_problem_does_not_need_goes_to_ct(cli, tmp_path):
    cli("build", 8, "--budget", 200, "--degrees", 3, "--connected", "-o", "b.pl")
    found = isobreak.read_break(tmp_path / "b.pl")
    assert set(build(8, "ct")) < set(found) and len(found) < 200
    assert left_of(GraphProblem(8).degrees(3, 3).connected(), found) == 5


def test_a_problem_with_no_solution_gets_the_break_for_all():
    with pytest.warns(IsobreakWarning, match="no solution, so the patterns are chosen for all"):
        found = build(9, budget=30, problem=isobreak.ramsey(3, 4, 9))
    assert found.patterns == build(9, budget=30).patterns


def test_cegar_takes_the_constraint_flags(cli):
    cli("build", 7, "--no-clique", 3, "-o", "b.pl")
    left = cli("enumerate", "-n", 7, "--no-clique", 3, "--break", "b.pl", "--keep-duplicates")
    assert len(left.stdout.split()) == 107
    assert "needs clauses" in cli("build", 7, "--planar", status=2).stderr


@pytest.mark.parametrize(
    ("order", "options", "cause"),
    [
        (51, {"budget": 3}, "up to 50 vertices"),
        (9, {"budget": 0}, "at least 1"),
        (5, {"method": "greedy", "counter": "sample"}, "needs `budget`"),
        (5, {"budget": 3, "counter": "ganak", "problem": GraphProblem(5)}, "ranked on a sample"),
        (5, {"budget": 3, "minimum": True}, "does not work with `budget`"),
        (12, {}, "`budget` alone"),
    ],
)
def test_refusals(order, options, cause):
    with pytest.raises(InputError, match=cause):
        build(order, **options)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("order", "budget", "most"),
    [
        (10, 128, 4.0),
        (10, 526, 1.4),
        (12, 230, 5.0),
        (12, 1000, 1.66),
        (16, 800, 4.4),
        (20, 700, 14.6),
    ],
)
def test_the_ratios_that_it_reaches(order, budget, most):
    found = build(order, budget=budget)
    assert verify(found) and stats(found).ratio_high <= most


@pytest.mark.slow
def test_ramsey_graphs():
    formula = isobreak.ramsey(3, 6, 10)
    assert left_of(formula, build(10, budget=128, problem=formula)) <= 28_000
