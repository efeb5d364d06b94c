"""The counter `sample`, against brute force and exact counts."""

import json
import pickle
import random
from itertools import combinations

import pytest

import isobreak
import objects as brute
import oracle
from conftest import first_quick
from isobreak import Break, GraphProblem, InputError, IsobreakWarning, Sampling, build, stats
from isobreak.analysis import solutions
from isobreak.analysis.stats import in_words
from known import GRAPHS_LEFT


def is_near(measured, exact):
    """Within twice the interval, which a seeded test can rely on."""
    margin = measured.ratio_high - measured.ratio_low
    return abs(measured.ratio - exact / measured.classes) <= margin + 0.5 / measured.classes


def some_patterns(rng, size, **options):
    """With holes anywhere, so that no order of the vertices can be relied on."""
    whole = build(size, leader=rng.choice(["min", "max"]), **options)
    kept = rng.sample(whole.patterns, rng.randint(0, len(whole)))
    return Break(size, kept, leader=whole.leader, **options)


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(8, range(60)))
def test_any_break_of_graphs(seed):
    rng = random.Random(seed)
    order = rng.randint(2, 7)
    parts = rng.choice([None, rng.choice(list(oracle.partitions(min(order, 6))))])
    found = some_patterns(rng, order if parts is None else min(order, 6), partition=parts)
    assert is_near(stats(found, counter=Sampling(0.05, seed)), oracle.count_survivors(found))


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(10, range(60)))
def test_any_break_of_another_kind(seed):
    rng = random.Random(seed)
    objects = (brute.SMALL + brute.TINY)[seed % 13]
    parts = objects.random_parts(rng) if seed % 3 == 2 else None
    found = some_patterns(rng, objects.size, kind=objects.kind, partition=parts)
    measured = stats(found, counter=Sampling(0.05, seed))
    assert is_near(measured, len(brute.survivors(objects, found)))


def test_an_unsound_break_is_counted_too():
    found = Break(5, map(isobreak.Pattern, ["[0,0,A,B,C,D,E,F,G,A]", "[A,B,1,C,0,B,D,E,F,G]"]))
    assert is_near(stats(found, counter="sample"), oracle.count_survivors(found))


def test_a_break_that_leaves_nothing_is_doubted():
    with pytest.warns(IsobreakWarning, match="far too low"):
        assert stats(Break(3, [isobreak.Pattern("[A,B,C]")]), counter="sample").survivors == 0


@pytest.mark.parametrize("case", first_quick(1, [(7, "t"), (9, "di"), (10, "ct")]))
def test_the_interval_holds_about_95_times_in_100(case):
    order, layer = case
    found = build(order, layer)
    ratio = GRAPHS_LEFT[order][layer] / GRAPHS_LEFT[order]["all"]
    runs = (stats(found, counter=Sampling(0.1, seed)) for seed in range(100))
    assert 89 <= sum(each.ratio_low <= ratio <= each.ratio_high for each in runs) <= 99


def test_it_is_the_default_where_nothing_exact_is_quick(cli):
    cli("build", 12, "--layer", "ct", "-o", "ct.pl")
    told = json.loads(cli("stats", "ct.pl", "--json").stdout)
    assert (told["counter"], told["exact"], told["approx"]) == ("sample", False, None)
    assert told["ratio_low"] < told["ratio"] < told["ratio_high"] < 1.03 * told["ratio"]
    assert told["survivors"] == pytest.approx(8_085_067_416_957, rel=0.03)
    assert "95% interval" in cli("stats", "ct.pl").stdout
    assert stats(build(6, "ct")).ratio_low == stats(build(6, "ct")).ratio_high == 325 / 156


def test_only_the_seed_decides(cli):
    cli("build", 8, "--layer", "t", "-o", "t.pl")
    first, second, third = (
        cli("stats", "t.pl", "--counter", "sample", "--seed", seed, "-j", jobs).stdout
        for seed, jobs in [(1, 1), (1, 3), (2, 1)]
    )
    assert first == second != third


def test_padding_multiplies_the_estimate():
    assert is_near(stats(build(6, "t").padded(9), counter="sample"), 276 * 2 ** (36 - 15))


def is_triangle_free(graph):
    edges = set(isobreak.Graph.from_edge_list(graph).edges)
    return not any(edges >= set(combinations(x, 2)) for x in combinations(range(1, 7), 3))


@pytest.mark.kernel
@pytest.mark.parametrize("leader", ["min", "max"])
@pytest.mark.parametrize("counter", ["sample", "ganak"])
def test_the_solutions_of_a_problem(leader, counter):
    """These have from 1 to 720 automorphisms."""
    found = build(6, "ct", leader=leader)
    measured = stats(found, problem=GraphProblem(6).no_clique(3), counter=counter)
    assert (measured.classes, measured.solutions) == (38, 5789)  # OEIS A006785 and A213434
    assert measured.sample == "all 38 classes of solutions" and measured.classes_exact
    assert is_near(measured, sum(map(is_triangle_free, oracle.survivors(found))))
    assert pickle.loads(pickle.dumps(measured)) == measured


@pytest.mark.kernel
@pytest.mark.parametrize("leader", ["min", "max"])
@pytest.mark.parametrize(
    "problem",
    [
        GraphProblem(6, kind="tournament").strongly_connected(),
        GraphProblem(4, kind="digraph").acyclic().edges(2),
        GraphProblem("4x5").forbid("11 10"),
        GraphProblem(7, "1,3,5/2,4,6,7").connected().degrees(0, 3),
    ],
    ids=repr,
)
def test_problems_of_each_kind(problem, leader):
    layout, parts = problem._layout, problem._partition
    found = build(problem.order, "t", kind=layout, partition=parts, leader=leader)
    left = list(isobreak.enumerate_graphs(problem, None, found, keep_duplicates=True))
    assert is_near(stats(found, problem=problem), len(left))


def test_solutions_too_many_to_list(monkeypatch):
    monkeypatch.setattr(solutions, "_MOST_TO_LIST", 0)
    monkeypatch.setattr(solutions, "_ENOUGH", 64)
    measured = stats(build(9, "t"), problem=GraphProblem(9))
    assert not measured.classes_exact and "independent descents" in measured.sample
    assert measured.classes == pytest.approx(GRAPHS_LEFT[9]["all"], rel=0.3)
    assert is_near(measured, measured.classes * GRAPHS_LEFT[9]["t"] / GRAPHS_LEFT[9]["all"])


def test_a_formula_and_flags_together(cli, tmp_path):
    isobreak.write_cnf(isobreak.ramsey(3, 4, 7), tmp_path / "f.cnf")
    cli("build", 7, "--layer", "ct", "-o", "ct.pl")
    both = "f.cnf", "--connected"
    told = json.loads(cli("stats", "ct.pl", "--json", "--problem", *both).stdout)
    assert told["classes"] == int(cli("enumerate", *both, "--count").stdout)
    left = cli("enumerate", *both, "--count", "--break", "ct.pl", "--keep-duplicates").stdout
    assert told["survivors"] == pytest.approx(int(left), rel=0.05)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"problem": isobreak.ramsey(3, 3, 6)}, "has no solution"),
        ({"problem": GraphProblem(6).planar(), "counter": "ganak"}, "needs clauses"),
        ({"problem": GraphProblem(6), "counter": "bitset"}, "visits every graph"),
        ({"problem": GraphProblem(5)}, "its own `order`"),
        ({"numbering": "rows"}, "needs `problem`"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(InputError, match=cause):
        stats(build(6, "ct"), **options)


def test_an_estimate_verifies_nothing():
    with pytest.raises(InputError, match="verifies nothing"):
        isobreak.verify(build(4), counter="sample")


def test_a_share_of_estimated_solutions_is_marked():
    measured = stats(build(5, "ct"), problem=[], counter="ganak")
    assert measured.exact and in_words(measured)["non-canonical covered"].startswith("about")
