"""`apply`, `enumerate` and `solve` with a break by rows, against brute force."""

import random
from itertools import combinations, permutations

import pytest
from pysat.solvers import Solver

import isobreak
import objects as brute
from conftest import ROOT, first_quick
from isobreak import Break, Cnf, InputError, apply, build, enumerate_graphs, ramsey, solve
from objects import BY_ROWS, by_rows

BEST = {"min": min, "max": max}


def some_problem(seed):
    """No three vertices, in any order, have certain values in two cells."""
    rng, objects = random.Random(seed), BY_ROWS[seed % len(BY_ROWS)]
    parts = rng.choice([None, objects.random_parts(rng), [objects.tails[:2], objects.tails[2:]]])
    parts, leader = parts and tuple(map(tuple, parts)), rng.choice(["min", "max"])
    shape = [(cell, rng.choice((1, -1))) for cell in ((0, 1), (1, 2), rng.choice([(0, 2), (2, 3)]))]
    clauses = [
        [sign * objects.literal(p[i], p[j]) for (i, j), sign in shape]
        for p in permutations(objects.tails, min(4, objects.order))
        if len(p) > shape[2][0][1]
    ]
    formula = Cnf(len(objects.cells), clauses)
    solutions = set(brute.models(objects, formula))
    leaders = [x for x in brute.leaders(objects, parts, BEST[leader]) if x in solutions]
    return rng, objects, formula, {"kind": objects.kind, "partition": parts}, leader, leaders


@pytest.mark.parametrize("seed", first_quick(9, range(60)))
def test_apply_keeps_the_leaders(seed):
    _, objects, formula, options, leader, leaders = some_problem(seed)
    order, solutions = objects.order, set(brute.models(objects, formula))

    def left(wanted, **more):
        applied = apply(formula, order, wanted, leader=leader, **options, **more)
        return brute.models(objects, applied.formula)

    assert left(build(order, edge_order="rows", **options)) == leaders
    assert left("all", edge_order="rows") == leaders
    for wanted in (None, "rows-all", "rows" if objects.kind == "graph" else "rows-adjacent"):
        assert set(leaders) <= set(left(wanted, edge_order="rows"))
    for layer in ("ct", "t"):
        listed = build(order, layer, leader=leader, edge_order="rows", **options)
        expected = sorted(solutions.intersection(brute.survivors(objects, listed)))
        assert left(layer, edge_order="rows") == expected
    if leaders:
        assert set(leaders) <= set(left(None, edge_order="rows", budget=3))


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(18, range(180)))
def test_each_class_comes_out_once(seed):
    rng, objects, formula, options, leader, leaders = some_problem(seed)
    whole = build(objects.order, leader=leader, edge_order="rows", **options)
    kept = rng.sample(whole.patterns, rng.choice([len(whole), rng.randint(0, len(whole))]))
    found = Break(objects.order, kept, leader=leader, edge_order="rows", **options)
    options |= rng.choice([{}, {"engine": "lazy"}, {"engine": "walk"}, {"split": "prefix"}])
    options |= {"formula": formula, "order": objects.order, "symmetry_break": found, "jobs": 1}

    def listed(**more):
        return sorted(map(str, enumerate_graphs(**options, **more)))

    lines = sorted(map(objects.line, leaders))
    assert listed(form="lex") == lines and len(listed()) == len(listed(form="nauty")) == len(lines)
    left = set(brute.models(objects, formula)).intersection(brute.survivors(objects, found))
    assert listed(keep_duplicates=True) == sorted(map(objects.line, left))
    assert str(solve(**options)) in map(objects.line, left) if left else solve(**options) is None


@pytest.mark.parametrize("leader", BEST)
def test_a_larger_search_prints_the_graphs_that_the_break_keeps(leader):
    found = build(8, budget=60, leader=leader, edge_order="rows")
    for problem, classes in ((ramsey(4, 4, 8), 2079), (isobreak.GraphProblem(8), 12346)):
        graphs = list(enumerate_graphs(problem, None, found))
        assert len(set(graphs)) == len(graphs) == classes
        for graph in graphs[::50]:
            assert isobreak.lex_leader(graph, leader=leader, edge_order="rows").graph == graph
    parts = (enumerate_graphs(ramsey(4, 4, 8), None, found, part=(at, 3)) for at in range(3))
    assert sum(len(list(each)) for each in parts) == 2079


def test_the_default_by_rows_pads_nothing():
    objects = by_rows("graph", 10)
    applied = apply(Cnf(45, []), 10, edge_order="rows")
    assert "padded" not in applied.description and "by rows" in applied.description
    rng = random.Random(1)
    with Solver(bootstrap_with=applied.formula.clauses) as solver:
        for _ in range(200):
            line = objects.line([rng.randrange(2) for _ in objects.cells])
            edges = isobreak.lex_leader(line, edge_order="rows").graph.edges
            pairs = enumerate(combinations(objects.tails, 2), 1)
            assert solver.solve([x if pair in edges else -x for x, pair in pairs])


def test_two_edge_orders_are_never_mixed():
    formula, rows = ramsey(3, 4, 6), build(6, edge_order="rows")
    for first, second in permutations((rows, build(6))):
        once = apply(formula, None, first).formula
        assert apply(once, None, first).complete
        assert len(list(enumerate_graphs(once))) == 15
        with pytest.raises(
            InputError, match=f"already has a break with edge_order {first.edge_order}"
        ):
            apply(once, None, second)
    with pytest.raises(InputError, match="already has a break with edge_order rows"):
        apply(apply(formula, None, rows).formula)
    with pytest.raises(InputError, match="runs by rows"):
        apply(formula, None, rows, edge_order="columns")


def test_what_has_another_order_is_refused():
    rows = build(5, edge_order="rows")
    for run in (apply, solve):
        with pytest.raises(InputError, match="cannot serve order 4"):
            run(ramsey(3, 4, 4), None, rows)
    for formula, options in (
        (ramsey(3, 4, 6), {"symmetry_break": "refine-1"}),
        (ramsey(3, 4, 6), {"split": "degrees"}),
        (Cnf(20, []), {"order": 5, "colors": 2}),
        (isobreak.read_cnf(ROOT / "tests" / "samples" / "cases-version-2.cnf"), {}),
    ):
        with pytest.raises(InputError, match="by rows does not work with"):
            apply(formula, edge_order="rows", **options)


def test_the_command_line(cli, tmp_path):
    objects = by_rows("graph", 5)
    (tmp_path / "bare").write_text("\n".join(map(str, build(5, edge_order="rows"))))
    cli("convert", "bare", "--edge-order", "rows", "-o", "rows.pl")
    run = cli("enumerate", "-n", 5, "--break", "rows.pl")
    assert sorted(run.stdout.split()) == sorted(map(objects.line, brute.leaders(objects)))
    for arguments in (["rows.pl"], ["bare", "--edge-order", "rows"]):
        cli("apply", "-", "-n", 5, "--break", *arguments, "-o", "out.cnf", stdin="p cnf 10 0")
        assert brute.models(objects, isobreak.read_cnf(tmp_path / "out.cnf")) == brute.leaders(
            objects
        )
    refusal = cli("apply", "-", "-n", 5, "--break", "bare", stdin="p cnf 10 0", status=2)
    assert "could remove solutions" in refusal.stderr


def test_constraints_and_checkpoints(cli):
    cli("build", 7, "--edge-order", "rows", "--degrees", "2:3", "-o", "rows.pl")
    assert '"edge_order": "rows"' in cli("stats", "rows.pl", "--degrees", "2:3", "--json").stdout
    search = "enumerate", "-n", 7, "--degrees", "2:3", "--checkpoint", "state"
    first, again = (cli(*search, "--break", "rows.pl").stdout for _ in range(2))
    graphs = brute.nauty("geng", 7, "-d2", "-D3")
    leaders = cli("canon", "--edge-order", "rows", stdin=graphs).stdout
    assert sorted(first.split()) == sorted(again.split()) == sorted(leaders.split())
