"""Each engine with each strategy, whichever the trials would choose."""

import random
import subprocess
from dataclasses import replace
from itertools import combinations, product

import pytest

import isobreak
from counters import Writer
from isobreak import Coloring, Graph, GraphProblem, Leader, ramsey, ramsey_coloring
from isobreak.engines.search_kernel import Strategy
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Input, Reading
from isobreak.reading.reader import Reader
from isobreak.search.engines.lazy import Lazy
from isobreak.search.engines.walk import Duels, Walk
from isobreak.search.nodes import between
from isobreak.search.plan import Demand, Plan
from isobreak.search.round import Round
from isobreak.trees.loading import with_tallies
from random_problems import KINDS, sample

pytestmark = pytest.mark.kernel

BEST = {Leader.MIN: min, Leader.MAX: max}
WAYS = [(Walk(), False), (Walk(), True), (Lazy(), False)]


@pytest.fixture(autouse=True)
def no_duels(monkeypatch):
    """So that a walk learns, or does not, to its end."""
    monkeypatch.setattr(Duels, "is_due", lambda *_: False)


def plan_of(formula, order=None, partition=None, colors=None):
    reading = Reading(order, None, partition, colors, True)
    problem = Reader(Input.of(formula), reading, Monitor(), None).symmetric()
    return Plan(problem, Walk(), ())


def rounds(plan, engine, strategy, writing="found", nodes=("",), jobs=1):
    """The `writing` may also be a leader."""
    leader = writing if isinstance(writing, Leader) else None
    settled = plan.following(strategy, leader, Demand("lex" if leader else writing))
    return engine.run(settled, nodes, jobs, Monitor(60))


def run(*arguments, **options):
    return [line for each in rounds(*arguments, **options) for line in each.lines]


def counted(*arguments):
    return sum(each.count for each in rounds(*arguments, "none"))


def edge_lists(lines):
    return sorted((Coloring.from_text if ":" in x else Graph)(x).edge_list for x in lines)


def layouts(colors=None):
    return product([True] if colors else [True, False], Leader)


def nauty(program, *arguments, lines=()):
    command = [f"nauty-{program}", "-q", *map(str, arguments)]
    text = "".join(f"{line}\n" for line in lines)
    return sorted(subprocess.check_output(command, input=text, text=True).split())


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(16))
def test_every_engine_agrees_with_brute_force(seed, kind):
    given, rng = sample(seed, kind), random.Random(seed)
    plan = plan_of(given.formula, **given.options)
    for by_rows, leader in layouts(given.colors):
        found = []
        for engine, learning in WAYS:
            strategy = Strategy(by_rows, leader, learning)
            found.append(run(plan, engine, strategy, jobs=rng.randint(1, 3)))
            assert given.leaders_of(edge_lists(found[-1])) == given.leaders(min)
            assert counted(plan, engine, strategy) == len(given.classes)
            if not given.colors:
                form = rng.choice(list(Leader))
                assert edge_lists(run(plan, engine, strategy, form)) == given.leaders(BEST[form])
        plain, learned, lazy = found
        assert plain == learned and set(plain) == set(lazy)
        assert by_rows or edge_lists(plain) == given.leaders(BEST[leader])


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(16, 20))
def test_every_engine_can_list_every_solution(seed, kind):
    given = sample(seed, kind)
    plan = replace(plan_of(given.formula, **given.options), leaders_only=False)
    expected = sorted(member for each in given.classes for member in each)
    for (by_rows, leader), (engine, learning) in product(layouts(given.colors), WAYS):
        assert edge_lists(run(plan, engine, Strategy(by_rows, leader, learning))) == expected


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(20, 26))
def test_the_engines_agree_below_any_nodes(seed, kind):
    given, rng, monitor = sample(seed, kind), random.Random(seed), Monitor()
    plan = plan_of(given.formula, **given.options)
    for strategy in (Strategy(*each) for each in layouts(given.colors)):
        nodes = Walk().split(plan.following(strategy), None, rng.choice([2, 5, 30]), monitor)
        cut, found = rng.randint(0, len(nodes)), []
        for some in (nodes[:cut], nodes[cut:]):
            plain, learned, lazy = (
                run(plan, engine, strategy._replace(learning=learning), nodes=some)
                for engine, learning in WAYS
            )
            assert plain == learned and sorted(plain) == sorted(lazy)
            found += plain
        assert found == run(plan, Walk(), strategy)


def test_the_samples_reach_the_native_counters():
    conditions = set()
    for seed in range(8):
        given = sample(seed, "conditional")
        _, rules = with_tallies(plan_of(given.formula, **given.options).problem, Monitor())
        conditions |= {bool(condition) for rule in rules for *_, condition in rule.arguments[0]}
    assert True in conditions


@pytest.mark.parametrize(("by_rows", "leader"), list(layouts()))
def test_threads_and_switches_of_learning_do_not_change_the_order(by_rows, leader):
    plan, strategy = plan_of(ramsey(4, 4, 8)), Strategy(by_rows, leader)
    expected, monitor, rng = run(plan, Walk(), strategy), Monitor(), random.Random(0)
    walk, found = plan.forest(monitor).walk(strategy, [""], "found"), []
    while walk.waiting():
        walk.advance(rng.randint(1, 3), 1, monitor.poll)
        found += Round.taken(walk).lines
        walk.learning = rng.random() < 0.5
    assert found == expected and len(found) == 2079


@pytest.mark.parametrize("seed", range(20))
def test_a_stretch_has_exactly_the_leaves_before_its_end(seed):
    rng, leaves = random.Random(seed), ["".join(bits) for bits in product("01", repeat=6)]
    start = sorted(rng.sample(["000", "001", "01", "100", "1010", "1011", "11"], 4))
    end = rng.choice(start) + "".join(rng.choices("01", k=rng.randint(0, 2)))
    below = [leaf for node in between(start, end) for leaf in leaves if leaf.startswith(node)]
    assert below == [leaf for leaf in leaves if leaf.startswith(tuple(start)) and leaf < end]


def with_degrees(order, low, high, encoding):
    writer = Writer(order)
    for literals in writer.inputs("degrees"):
        writer.bound(encoding, literals, low, high)
    return writer.cnf()


@pytest.mark.parametrize(
    ("formula", "order", "flags"),
    [
        (lambda: [], 7, []),
        (lambda: with_degrees(12, 3, 3, "seqcounter"), 12, ["-d3", "-D3"]),
        (lambda: with_degrees(10, 4, 4, "totalizer"), 10, ["-d4", "-D4"]),
        (lambda: with_degrees(10, 6, 6, "exact-tree"), 10, ["-d6", "-D6"]),
        (lambda: with_degrees(13, 0, 2, "cardnetwrk"), 13, ["-D2"]),
        (lambda: GraphProblem(12).edges(0, 6).cnf(), 12, ["0:6"]),
        (lambda: GraphProblem(11).degrees(2).girth_at_least(5).cnf(), 11, ["-d2", "-t", "-f"]),
    ],
    ids=["all", "cubic", "quartic", "sextic", "paths and cycles", "few edges", "girth"],
)
def test_every_engine_agrees_with_geng(formula, order, flags):
    plan = plan_of(formula(), order)
    expected = nauty("geng", "-l", order, *flags)
    # The other leader by columns is only slow.
    rarer = Leader.MIN if "-d6" in flags else Leader.MAX
    for layout, (engine, learning) in product([(True, x) for x in Leader] + [(False, rarer)], WAYS):
        found = run(plan, engine, Strategy(*layout, learning), jobs=2)
        assert nauty("labelg", lines=found) == expected


@pytest.mark.parametrize(("engine", "learning"), WAYS)
@pytest.mark.parametrize("leader", Leader)
def test_published_counts_with_parts_and_colors(engine, learning, leader):
    def count(*arguments, by_rows=True, **options):
        strategy = Strategy(by_rows, leader, learning)
        return counted(plan_of(*arguments, **options), engine, strategy)

    edge = Writer(8).edge
    bipartite = [[-x] for (i, j), x in edge.items() if i < j and i % 2 == j % 2]
    for by_rows in (False, True):
        assert count(bipartite, 8, "1,3,5,7/2,4,6,8", by_rows=by_rows) == 317  # OEIS A028657
        assert count([], 6, "3/1,2,4-6", by_rows=by_rows) == 544  # OEIS A000666
    assert count(ramsey_coloring([6, 6, 6], 5)) == 792  # OEIS A004102


@pytest.mark.parametrize(("engine", "learning"), WAYS)
@pytest.mark.parametrize(("by_rows", "leader"), list(layouts()))
def test_the_least_and_the_greatest_orders(engine, learning, by_rows, leader):
    strategy = Strategy(by_rows, leader, learning)
    assert run(plan_of([], 1), engine, strategy, leader) == ["@"]
    assert run(plan_of([[]], 1), engine, strategy, leader) == []
    assert run(plan_of([[1, 2], [1, -2], [-1, 2], [-1, -2]], 1), engine, strategy) == []
    assert sorted(run(plan_of([], 2), engine, strategy, leader)) == ["A?", "A_"]
    assert run(plan_of([[1]], 2, "1/2"), engine, strategy, leader) == ["A_"]
    # A star from the first vertex, where all of the last part or none of it are leaves.
    edge = Writer(64).edge
    clauses = [[-x] for (i, j), x in edge.items() if 0 < i < j]
    clauses += [[-edge[0, i], edge[0, j]] for i, j in product(range(32, 64), repeat=2)]
    plan = plan_of(clauses, 64, "1/2-32/33-64")
    sizes = sorted(map(sum, edge_lists(run(plan, engine, strategy, leader))))
    assert sizes == list(range(64))


@pytest.mark.parametrize("by_rows", [False, True])
def test_a_refutation_long_enough_to_forget_and_restart(by_rows):
    """With a triangle, nine pigeons need eight holes: tens of thousands of conflicts."""
    problem = GraphProblem(5)
    triangle = problem.new_variable()
    for corners in combinations(range(1, 6), 3):
        problem.add_clause([triangle, *(-problem.edge(*e) for e in combinations(corners, 2))])
    sits = [[problem.new_variable() for _ in range(8)] for _ in range(9)]
    for pigeon in sits:
        problem.add_clause([-triangle, *pigeon])
    for hole, (first, second) in product(range(8), combinations(sits, 2)):
        problem.add_clause([-first[hole], -second[hole]])
    strategy = Strategy(by_rows, Leader.MAX, learning=by_rows)
    found = run(plan_of(problem.cnf()), Walk(), strategy)
    assert nauty("labelg", lines=found) == nauty("geng", "-l", "-t", 5)


def test_a_long_search_with_learning_keeps_its_few_solutions():
    strategy = Strategy(True, Leader.MAX, learning=True)
    found = run(plan_of(ramsey(4, 4, 16)), Walk(), strategy, Leader.MIN)
    assert len(set(found)) == len(found) == 2
    assert all(isobreak.lex_leader(line).graph.graph6 == line for line in found)
