"""Patterns and breaks of digraphs, tournaments and matrices, against brute force."""

import json
import random
from itertools import product

import pytest

import isobreak
import objects as brute
import oracle
from isobreak import (
    Break,
    Cnf,
    InputError,
    Pattern,
    Permutation,
    Proof,
    apply,
    build,
    stats,
    verify,
)
from isobreak.analysis.classes import count_classes
from isobreak.engines import kernel
from isobreak.model.kinds import layout_of
from objects import SMALL, TINY, digraphs, matrices, tournaments

LAYERS = ["ct", "t", "ci", "di", "i", "all"]
QUICK = [digraphs(3), tournaments(4), tournaments(5), matrices(3, 3), matrices(2, 4)]


def built(objects, layer="all", **options):
    return build(objects.size, layer, kind=objects.kind, **options)


def nothing(objects):
    return Cnf(len(objects.cells), [])


@pytest.mark.kernel
@pytest.mark.parametrize("objects", [digraphs(3), tournaments(4), matrices(2, 3)], ids=repr)
def test_a_pattern_is_what_gets_smaller_there(objects):
    layout = layout_of(objects.kind, objects.size)
    for images, at in product(oracle.part_keeping(objects.parts), range(len(objects.cells))):
        moved = ((x, objects.permuted(x, images)) for x in objects.everything())
        expected = [x for x, y in moved if x[:at] == y[:at] and x[at] > y[at]]
        pattern = isobreak.derive(images, at + 1, kind=objects.kind, order=objects.size)
        assert (sorted(brute.instances(pattern)) if pattern else []) == expected
        assert kernel.derive(Proof(Permutation(images), at + 1, layout)) == pattern
        assert pattern is None or pattern.cover_size == len(expected)


@pytest.mark.parametrize("objects", [digraphs(3), tournaments(5), matrices(3, 3)], ids=repr)
def test_dominance_and_orthogonality_are_those_of_the_instances(objects):
    every = isobreak.patterns(objects.size, kind=objects.kind)
    covered = {pattern: frozenset(brute.instances(pattern)) for pattern in every}
    assert len(set(covered.values())) == len(every)
    assert brute.survivors(objects, every) == brute.leaders(objects)
    maximal = {
        x for x, own in covered.items() if not any(own < other for other in covered.values())
    }
    assert set(isobreak.patterns(objects.size, kind=objects.kind, dominating=True)) == maximal
    rng = random.Random(0)
    for first, second in (rng.choices(every, k=2) for _ in range(400)):
        assert isobreak.dominates(first, second) == (covered[first] >= covered[second])
        assert isobreak.orthogonal(first, second) == covered[first].isdisjoint(covered[second])
        bits = min(covered[second])
        assert isobreak.covers(first, bits) == (bits in covered[first])


def test_negation():
    def pattern(text):
        return Pattern(text, kind="tournament")

    assert pattern("[-x,x,-x]") == pattern("[A,-A,A]") != pattern("[A,A,A]")
    assert isobreak.orthogonal(pattern("[A,-A,B]"), pattern("[A,A,B]"))
    assert pattern("[A,-A,1]") != Pattern("[A,A,1]") != pattern("[A,A,1]")
    with pytest.raises(InputError, match="cell 2"):
        Pattern("[A,-A,1]")
    with pytest.raises(InputError, match="one pattern is of graphs"):
        isobreak.dominates(Pattern("[A,A,1]"), pattern("[A,A,1]"))


@pytest.mark.parametrize("objects", TINY + SMALL, ids=repr)
@pytest.mark.parametrize("method", ["cegar", "flat-cegar", "greedy"])
def test_complete_breaks_leave_the_leaders(objects, method):
    found = built(objects, method=method)
    assert found.complete and verify(found)
    assert brute.survivors(objects, found) == brute.leaders(objects)
    if method == "greedy":
        assert sum(found.gains) == 2 ** len(objects.cells) - len(brute.leaders(objects))


@pytest.mark.parametrize("objects", QUICK, ids=repr)
@pytest.mark.parametrize("layer", LAYERS)
def test_layers_with_and_without_parts(objects, layer):
    for parts in (None, objects.random_parts(random.Random(layer))):
        found, expected = (
            built(objects, layer, partition=parts),
            brute.unimproved(objects, layer, parts),
        )
        assert brute.survivors(objects, found) == expected
        covered = [set(brute.instances(pattern)) for pattern in found]
        assert all(own.difference(*(x for x in covered if x is not own)) for own in covered)
        measured = stats(found)
        assert (measured.survivors, measured.classes) == (
            len(expected),
            len(brute.classes(objects, parts)),
        )
        assert measured.profile[layer] == len(found)
        assert bool(verify(found, complete=True)) == (measured.ratio == 1)
        applied = apply(nothing(objects), objects.size, layer, kind=objects.kind, partition=parts)
        assert brute.models(objects, applied.formula) == expected


@pytest.mark.parametrize("objects", TINY + SMALL, ids=repr)
def test_apply_by_default_and_for_the_other_leader(objects):
    for leader in (min, max):
        applied = apply(nothing(objects), objects.size, kind=objects.kind, leader=leader.__name__)
        assert applied.complete
        assert brute.models(objects, applied.formula) == brute.leaders(objects, best=leader)


@pytest.mark.parametrize("objects", [digraphs(4), tournaments(6)], ids=repr)
def test_a_break_can_be_padded(objects):
    smaller = built(objects._replace(order=objects.order - 1))
    left = brute.survivors(objects, smaller.padded(objects.order))
    assert set(brute.leaders(objects)) < set(left)
    applied = apply(nothing(objects), objects.size, smaller, kind=objects.kind)
    assert not applied.complete and brute.models(objects, applied.formula) == left


@pytest.mark.parametrize("objects", [digraphs(9), tournaments(11), matrices(6, 9)], ids=repr)
def test_the_default_at_large_orders_keeps_leaders_and_little_else(objects):
    applied, rng = apply(nothing(objects), objects.size, kind=objects.kind), random.Random(1)
    assert not applied.complete
    with oracle.Cadical195(bootstrap_with=applied.formula.clauses) as solver:

        def is_kept(bits):
            cells = zip(objects.cells, bits, strict=True)
            return solver.solve([objects.literal(*cell) * (1 if on else -1) for cell, on in cells])

        for _ in range(20):
            bits = tuple(rng.randrange(2) for _ in objects.cells)
            leader = isobreak.lex_leader(objects.line(bits), kind=objects.kind).graph
            assert is_kept(objects.bits_of(leader)) and not is_kept(bits)


def test_burnside_gives_the_published_counts():
    def counts(kind, sizes):
        return [
            count_classes(
                n if kind != "matrix" else 2 * n,
                None,
                layout_of(kind, (n, n) if kind == "matrix" else n),
            )
            for n in sizes
        ]

    assert counts("digraph", range(3, 8)) == [16, 218, 9_608, 1_540_944, 882_033_440]
    assert counts("tournament", range(5, 11)) == [12, 56, 456, 6_880, 191_536, 9_733_056]
    assert counts("matrix", range(3, 8)) == [36, 317, 5_624, 251_610, 33_642_660]


@pytest.mark.parametrize("objects", QUICK, ids=repr)
def test_the_counters_agree(objects):
    pytest.importorskip("pyganak")
    found = built(objects, "i")
    assert stats(found, counter="ganak").survivors == stats(found, counter="bitset").survivors


@pytest.mark.kernel
@pytest.mark.parametrize("objects", QUICK, ids=repr)
def test_verify_judges_any_bare_pattern(objects):
    rng, leaders = random.Random(2), set(brute.leaders(objects))
    words = [0, 1, 1, "_", "A", "B", *["-A"] * (objects.kind == "tournament")]
    for _ in range(60):
        pattern = Pattern(
            rng.choices(words, k=len(objects.cells)), kind=objects.kind, order=objects.size
        )
        verdict, covered = (
            verify(Break(objects.size, [pattern], kind=objects.kind)),
            set(brute.instances(pattern)),
        )
        assert verdict.sound == leaders.isdisjoint(covered)
        assert verdict.sound or verdict.flaw.graph in leaders & covered
        assert not verdict.sound or stats(Break(pattern.order, [pattern])).survivors == 2 ** len(
            objects.cells
        ) - len(covered)


@pytest.mark.parametrize("objects", QUICK, ids=repr)
def test_verify_finds_the_gap_of_each_missing_pattern(objects):
    found = built(objects)
    for gone in found:
        rest = Break(
            objects.size, [x for x in found if x != gone], complete=True, kind=objects.kind
        )
        flaw = verify(rest).flaw
        assert flaw.graph in set(brute.instances(gone)) and objects.line(flaw.graph) in str(flaw)


def test_a_break_for_one_formula():
    formula = isobreak.GraphProblem(7, kind="tournament").out_degrees(3, 3).cnf()
    found = build(7, kind="tournament", problem=formula)
    assert verify(found, problem=formula) and not verify(found, complete=True)
    assert apply(formula, None, found).complete
    left = isobreak.enumerate_graphs(formula, None, found, keep_duplicates=True)
    assert len(list(left)) == 3


@pytest.mark.parametrize(
    ("objects", "count"),
    [
        (digraphs(5), 9_608),
        (tournaments(7), 456),
        (matrices(5, 5), 5_624),
        pytest.param(tournaments(8), 6_880, marks=pytest.mark.slow),
    ],
    ids=repr,
)
def test_one_model_for_each_class_in_a_solver(cli, objects, count):
    text = cli("build", objects.size, "--kind", objects.kind, "--format", "dimacs").stdout
    assert len(oracle.models(*oracle.parse_dimacs(text))) == count
    assert "sound and complete" in cli("verify", "-", stdin=text).stdout
    measured = json.loads(cli("stats", "-", "--json", stdin=text).stdout)
    assert (measured["kind"], measured["classes"], measured["survivors"]) == (
        objects.kind,
        count,
        count,
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["build", 4, "--kind", "matrix"], "rows and columns, such as 3x4"),
        (["build", "3x4", "--kind", "digraph"], "only a matrix has a size"),
        (["build", "0x4"], "at least one row"),
        (["build", "3by4"], "a size like 3x4"),
        (["build", 4, "--kind", "digraph", "--method", "sweep"], "graphs alone"),
        (["build", 9, "--kind", "digraph"], "up to 55 cells"),
        (["build", "2x2", "--partition", "1,3/2,4"], "both a row and a column"),
        (["patterns", "7x7"], "too many to list"),
        (["apply", "-", "-n", 4, "--kind", "digraph", "--break", "rows"], "use rows-all"),
        (["apply", "-", "-n", 4, "--kind", "digraph", "--break", "refine-1"], "use rows-all"),
        (["apply", "-", "-n", 3, "--kind", "digraph", "--colors", 2], "undirected"),
        (
            ["apply", "-", "-n", 5, "--kind", "digraph"],
            "a digraph of order 5 has variables up to 20",
        ),
    ],
)
def test_refusals(cli, arguments, cause):
    assert cause in cli(*arguments, status=2, stdin="p cnf 12 0\n").stderr


def test_a_formula_of_another_kind_is_refused():
    formula = isobreak.GraphProblem(4, kind="digraph").edges(2, 2).cnf()
    for use in (lambda: build(4, problem=formula), lambda: verify(build(4), problem=formula)):
        with pytest.raises(InputError, match="is about digraphs, not graphs"):
            use()


@pytest.mark.parametrize("size", ["1x25", "20x1"])
def test_a_single_line_is_sorted(size):
    found = build(size)
    assert found.complete and stats(found).survivors == len(found) + 2


def test_a_break_serves_only_its_own_kind():
    for given, order in [(build(4), 4), (build(3, kind="digraph"), 4), (build("2x2"), 4)]:
        with pytest.raises(InputError, match="read as about tournaments"):
            apply(Cnf(6, []), order, given, kind="tournament")
    with pytest.raises(InputError, match="matrices of size 2x3"):
        apply(Cnf(6, []), "3x2", build("2x3"))
    with pytest.raises(InputError, match="only their own size"):
        build("2x2").padded(5)
    with pytest.raises(InputError, match="is about graphs, not tournaments"):
        apply(apply(Cnf(6, []), 4).formula, kind="tournament")
