"""The kernel's rules and statistics, below any engine."""

import random
from itertools import product

import pytest

import isobreak
from counters import Writer
from isobreak import Leader
from isobreak.engines.search_kernel import Forest, Strategy
from isobreak.model.clauses import Clauses
from isobreak.model.constraints import Rule
from isobreak.model.graphs import Graph
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Input, Reading
from isobreak.reading.reader import Reader
from isobreak.trees.loading import load

pytestmark = pytest.mark.kernel


def forest_of(order, rules, clauses=(), helpers=0, leaders_only=True):
    space = Reader(Input.of([]), Reading(order), Monitor(), None).symmetric().space
    problem = Problem(space, space.variables + helpers, Clauses.of(clauses))
    return Forest(problem, rules, Clauses(), leaders_only, Monitor())


def walked(forest, learning=False, jobs=1):
    """The finished walk, and the sum of the steps that it has returned."""
    walk, steps = forest.walk(Strategy(True, Leader.MAX, learning), [""], "found"), 0
    while walk.waiting():
        steps += walk.advance(jobs, 10**6, Monitor().poll)
    return walk, steps


@pytest.mark.parametrize("learning", [False, True])
@pytest.mark.parametrize("seed", range(40))
def test_tallies_on_any_literals_agree_with_brute_force(seed, learning):
    rng, edges, variables = random.Random(seed), 6, 13

    def literals(count):
        return [rng.choice([x, -x]) for x in rng.sample(range(1, variables + 1), count)]

    clauses, bounds = [literals(3) for _ in range(12)], []
    for _ in range(8):
        condition, *counted = literals(rng.randint(4, 9))
        at_most = rng.randint(-1, len(counted))
        needs_condition = at_most < len(counted) // 2 or rng.random() < 0.5
        bounds.append((counted, at_most, condition if needs_condition else 0))

    def solves(true):
        active = (each for each in bounds if each[2] in {0, *true})
        return all(true.intersection(each) for each in clauses) and all(
            len(true.intersection(counted)) <= at_most for counted, at_most, _ in active
        )

    models = product(*((x, -x) for x in range(1, variables + 1)))
    expected = {tuple(x > 0 for x in each[:edges]) for each in models if solves(set(each))}
    forest = forest_of(4, [Rule("tallies", (bounds,))], clauses, variables - edges, False)
    text, _ = walked(forest, learning)[0].take()
    assert sorted(Graph(line).edge_list for line in text.split()) == sorted(expected)


def test_learning_with_a_long_tally_is_no_slower_than_with_its_encoding():
    writer = Writer(13)
    for counted, low, high in (("common", 0, 1), ("edges", 25, 78)):
        for literals in writer.inputs(counted):
            writer.bound("totalizer", literals, low, high)
    problem = Reader(Input.of(writer.cnf()), Reading(13), Monitor(), None).symmetric()
    walk, steps = walked(load(problem, Monitor(), leaders_only=True), learning=True)
    _, with_clauses = walked(Forest(problem, [], Clauses(), True, Monitor()), learning=True)
    assert walk.take_statistics()["prunings by tallies"] and steps < with_clauses


@pytest.mark.parametrize("jobs", [1, 3])
@pytest.mark.parametrize("learning", [False, True])
def test_statistics_count_all_threads_since_the_last_call(learning, jobs):
    rules = [Rule("no_uniform_set", (True, 3)), Rule("connectivity", (1,))]
    walk, steps = walked(forest_of(9, [*rules, Rule("in_all", (True, 12))]), learning, jobs)
    (_, count), counts = walk.take(), walk.take_statistics()
    names = ["no_uniform_set", "connectivity", "in_all"]
    in_rules = [f"{what} {name}" for what in ("steps in", "prunings by") for name in names]
    assert set(counts) == {"nodes", "tests", "witnesses", "conflicts", "steps", *in_rules}
    assert counts["steps"] == steps > sum(counts[f"steps in {name}"] for name in names)
    assert counts["nodes"] > counts["tests"] >= counts["witnesses"] + count
    assert all(counts[key] for key in [*in_rules, "witnesses"])
    assert set(walk.take_statistics().values()) == {0}


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        (Rule("no_such_rule"), "no rule no_such_rule"),
        (Rule("connectivity"), "other arguments"),
        (Rule("connectivity", (1,), color=1), "no such color"),
    ],
)
def test_a_wrong_rule_is_refused(rule, message):
    with pytest.raises(ValueError, match=message):
        walked(forest_of(4, [rule]))


@pytest.mark.parametrize("order", [6, 7])
def test_a_certificate_does_not_change_the_printed_graphs(order, tmp_path):
    """The trials choose the leader by steps, so they must keep their tallies."""
    for degree in range(order):
        writer = Writer(order)
        for literals in writer.inputs("degrees"):
            writer.bound("seqcounter", literals, degree, degree + 1)
        plain, certified = (
            set(isobreak.enumerate_graphs(writer.cnf(), order, certificate=folder, jobs=1))
            for folder in (None, tmp_path / str(degree))
        )
        assert plain == certified
