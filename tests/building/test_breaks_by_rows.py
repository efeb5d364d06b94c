"""Deriving, building, checking and measuring by rows, against brute force."""

import pickle
import random

import pytest

import isobreak
import objects as brute
import oracle
from conftest import first_quick
from isobreak import Break, InputError, Pattern, Permutation, Proof, Sampling, build, stats, verify
from isobreak.engines import kernel
from objects import BY_ROWS, by_rows

BEST = {"min": min, "max": max}


def some_setting(seed):
    rng, objects = random.Random(seed), BY_ROWS[seed % len(BY_ROWS)]
    parts = objects.random_parts(rng) if rng.random() < 0.6 else None
    return rng, objects, parts, rng.choice(["min", "max"])


def complete(objects, parts, leader, **options):
    return build(objects.order, partition=parts, leader=leader, **objects.options, **options)


@pytest.mark.kernel
@pytest.mark.parametrize("objects", BY_ROWS[::2], ids=repr)
def test_both_engines_derive_the_graphs_that_get_smaller(objects):
    for images in random.Random(1).sample(oracle.part_keeping(objects.parts), 6):
        smaller = {at: [] for at in range(1, len(objects.cells) + 1)}
        for bits in objects.everything():
            if (image := objects.permuted(bits, images)) < bits:
                smaller[next(at for at in smaller if bits[at - 1] != image[at - 1])].append(bits)
        for at, graphs in smaller.items():
            pattern = isobreak.derive(images, at, **objects.options)
            assert (sorted(brute.instances(pattern)) if pattern else []) == graphs
            assert not pattern or kernel.derive(pattern.proof) == pattern


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(12, range(90)))
def test_each_method_leaves_what_its_layer_cannot_improve(seed):
    rng, objects, parts, leader = some_setting(seed)
    layer = rng.choice(["ct", "t", "ci", "di", "i", "all", "all"])
    method = rng.choice([None, "cegar", "flat-cegar", "greedy"])
    found = complete(objects, parts, leader, layer=layer, method=method, minimum=seed % 4 == 0)
    left = brute.unimproved(objects, layer, parts)
    expected = left if leader == "min" else sorted(tuple(1 - x for x in bits) for bits in left)
    assert brute.survivors(objects, found) == expected
    verdict, is_complete = verify(found), len(left) == len(brute.classes(objects, parts))
    assert verdict and verdict.lower_bound == found.lower_bound
    assert verify(found, complete=True).complete == is_complete
    assert stats(found).survivors == len(left)


@pytest.mark.parametrize("layer", ["ct", "t"])
def test_the_swaps_of_a_graph_are_the_same_in_either_order(layer):
    def named(pattern, cells):
        ones, zeros, equal = pattern.conditions
        ties = {frozenset((cells[a - 1], cells[b - 1])) for a, b in equal}
        return [cells[at - 1] for at in ones], [cells[at - 1] for at in zeros], ties

    cells = oracle.edges(9)
    for parts in (None, "1,3,4,8/2,5-7,9"):
        rows, columns = (build(9, layer, partition=parts, edge_order=x) for x in ("rows", None))
        assert [named(x, sorted(cells)) for x in rows] == [named(x, cells) for x in columns]


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(6, range(60)))
def test_counters_and_flaws_of_any_break(seed):
    rng, objects, parts, leader = some_setting(seed)
    whole = complete(objects, parts, leader)
    kept = rng.sample(whole.patterns, rng.randint(0, max(len(whole) - 1, 0)))
    found = Break(objects.order, kept, leader=leader, partition=parts, **objects.options)
    left, leaders = brute.survivors(objects, found), brute.leaders(objects, parts, BEST[leader])
    for counter in ("bitset", "ganak"):
        assert stats(found, counter=counter).survivors == len(left)
    sampled = stats(found, counter=Sampling(0.05, seed))
    margin = (sampled.ratio_high - sampled.ratio_low) * len(leaders)
    assert abs(sampled.survivors - len(left)) <= margin + 1
    if flaw := verify(found, complete=True).flaw:
        assert flaw.graph in left and flaw.graph not in leaders
        assert str(flaw).endswith(objects.line(flaw.graph))
    assert bool(flaw) == (left != leaders)


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(6, range(36)))
def test_a_bare_pattern_is_sound_if_it_covers_no_leader(seed):
    rng, objects, parts, leader = some_setting(seed)
    leaders = set(brute.leaders(objects, parts, BEST[leader]))
    for _ in range(12):
        cells = [rng.choice([0, 1, 1, "_", "_", "A"]) for _ in objects.cells]
        pattern = Pattern(cells, **objects.options)
        verdict = verify(Break(objects.order, [pattern], leader=leader, partition=parts))
        assert verdict.sound == leaders.isdisjoint(brute.instances(pattern))
        assert verdict.sound or verdict.flaw.graph in leaders


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(12, range(48)))
def test_lex_leaders_and_reasons(seed):
    rng, objects, parts, leader = some_setting(seed)
    objects = objects._replace(order=objects.order + 2 * (seed % 2))
    parts = parts and objects.random_parts(rng)
    symmetries = oracle.part_keeping(parts or objects.parts)
    options = {**objects.options, "leader": leader, "partition": parts}
    for density in (0, 0.1, 0.2, 0.3, 0.5, 0.5, 0.7, 0.9, 1):
        bits = tuple(int(rng.random() < density) for _ in objects.cells)
        best = BEST[leader](objects.permuted(bits, images) for images in symmetries)
        found = isobreak.lex_leader(objects.line(bits), **options)
        assert str(found.graph) == objects.line(best)
        assert found.permutation.images in symmetries
        assert objects.permuted(bits, found.permutation.images) == best
        reason = isobreak.why_not_canonical(objects.line(bits), **options)
        assert (reason is None) == (bits == best)
        assert reason is None or isobreak.covers(reason, objects.line(bits))
        assert reason is None or not isobreak.covers(reason, objects.line(best))


@pytest.mark.kernel
@pytest.mark.parametrize("leader", BEST)
def test_symmetric_graphs_have_one_leader(leader):
    rng = random.Random(1)
    cube = [(x + 1, (x ^ 1 << k) + 1) for x in range(32) for k in range(5) if not x >> k & 1]
    cycles = [(at + 1, at - at % 5 + (at + 1) % 5 + 1) for at in range(40)]
    for order, edges in ((32, cube), (40, cycles), (60, [(x, x + 30) for x in range(1, 31)])):
        renamings = (rng.sample(range(1, order + 1), order) for _ in range(3))
        lines = (" ".join(f"{p[i - 1]}-{p[j - 1]}" for i, j in edges) for p in renamings)
        found = (
            isobreak.lex_leader(f"{order}: {x}", leader=leader, edge_order="rows") for x in lines
        )
        assert len({str(each.graph) for each in found}) == 1


def test_canon(cli):
    objects = by_rows("graph", 5)
    every = "\n".join(map(objects.line, objects.everything()))
    found = cli("canon", "--edge-order", "rows", stdin=every).stdout.split()
    assert set(found) == set(map(objects.line, brute.leaders(objects)))
    assert (
        cli("canon", "--edge-order", "rows", "--why", stdin=every).stdout.count("canonical") == 34
    )


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(3, range(18)))
def test_a_budget_is_sound_and_strong(seed):
    _, objects, parts, leader = some_setting(2 * seed + seed // 9)
    found = complete(objects, parts, leader, budget=6, counter=Sampling(seed=seed))
    left = brute.survivors(objects, found)
    assert len(found) <= 6 and {*brute.leaders(objects, parts, BEST[leader])} <= {*left}
    exact = complete(objects, parts, leader, budget=6, method="greedy")
    assert len(left) <= 1.25 * len(brute.survivors(objects, exact))


@pytest.mark.parametrize("leader", BEST)
@pytest.mark.parametrize("kind", ["graph", "digraph", "tournament"])
def test_a_break_for_a_problem(kind, leader):
    objects = by_rows(kind, 4 if kind == "digraph" else 5)
    vertices, problem = objects.tails, isobreak.GraphProblem(objects.order, kind=kind)
    problem = (
        problem.degrees(1, 2)
        if kind == "graph"
        else problem.out_degrees(1, 2 + (kind != "digraph"))
    )

    def fits(arcs):
        degrees = [sum((i, j) in arcs for j in vertices) for i in vertices]
        return min(degrees) >= 1 and max(degrees) <= 2 + (kind == "tournament")

    def solutions_left(found):
        return [x for x in brute.survivors(objects, found) if fits(objects.arcs(x))]

    leaders = brute.leaders(objects, None, BEST[leader], fits)
    found = complete(objects, None, leader, problem=problem)
    assert solutions_left(found) == leaders and verify(found, problem=problem).complete
    assert isobreak.apply(problem.cnf(), None, found).complete
    few = complete(objects, None, leader, problem=problem, budget=5)
    left = solutions_left(few)
    assert set(leaders) < set(left) and not verify(few, problem=problem).complete
    assert stats(few, problem=problem, counter="ganak").survivors == len(left)
    assert stats(few, problem=problem).survivors == pytest.approx(len(left), rel=0.1)


def test_padding_is_refused_since_it_would_exclude_leaders():
    edges, larger = {(1, 7), (2, 6), (3, 5), (3, 7), (4, 5), (4, 7)}, by_rows("graph", 7)
    leader, found = larger.bits(edges), build(6, edge_order="rows")
    assert leader == min(larger.permuted(leader, x) for x in oracle.part_keeping(larger.parts))
    assert any(isobreak.covers(each, by_rows("graph", 6).bits(edges)) for each in found)
    for each in (found, found.patterns[0]):
        assert each.padded(6) is each
        with pytest.raises(InputError, match="only their own order"):
            each.padded(7)


def test_values_say_their_edge_order():
    proof = Proof(Permutation([2, 1, 3, 4]), 2, edge_order="rows")
    pattern = Pattern("[A,1,B,0,C,D]", proof)
    assert pattern.edge_order == "rows" and pattern != Pattern("[A,1,B,0,C,D]")
    assert verify(pattern) and proof != Proof(proof.permutation, 2)
    for value in (proof, pattern):
        assert eval(repr(value)) == value == pickle.loads(pickle.dumps(value))
    with pytest.raises(InputError, match="has a proof for graphs by rows"):
        Pattern(pattern.cells, proof, edge_order="columns")
    with pytest.raises(InputError, match="order 4 by rows"):
        Break(4, [pattern, *build(4)])
    with pytest.raises(InputError, match="by rows"):
        isobreak.dominates(pattern, Pattern(pattern.cells))
    with pytest.raises(InputError, match="unknown edge order 'diagonals'"):
        Pattern("[1]", edge_order="diagonals")
    assert build("2x3", edge_order="rows") == build("2x3")
    with pytest.raises(InputError, match="a matrix runs by rows"):
        build("2x3", edge_order="columns")


@pytest.mark.parametrize("kind", ["graph", "digraph", "tournament"])
def test_the_smallest_orders(kind):
    for objects in (by_rows(kind, 1), by_rows(kind, 2), by_rows(kind, 3)):
        for options in ({}, {"method": "greedy"}, {"budget": 9}, {"minimum": True}):
            found = complete(objects, None, "min", **options)
            assert brute.survivors(objects, found) == brute.leaders(objects)
            assert verify(found, complete=True) and stats(found).ratio == 1


@pytest.mark.kernel
def test_the_proofs_of_large_bare_patterns_are_found():
    found = build(12, kind="tournament", edge_order="rows", budget=160)
    bare = [Pattern(each.cells, kind="tournament", edge_order="rows") for each in found]
    assert all(each.proof for each in isobreak.with_proofs(bare))
