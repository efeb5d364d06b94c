"""Searches for digraphs, tournaments and matrices, against brute force and nauty."""

import json
import random
import subprocess
import sys
from itertools import permutations, product

import dratify
import networkx as nx
import pytest

import isobreak
import objects as brute
from conftest import ROOT, first_quick
from isobreak import Digraph, GraphProblem, InputError, Matrix, check, enumerate_graphs, solve
from isobreak.problems.statements import OFFERS
from objects import SMALL, TINY, digraphs, matrices, nauty, tournaments


def has_copy(objects, arcs, shape, wanted, induced):
    sides = zip(objects.parts, shape.parts, strict=True)
    for parts in product(*(permutations(host, len(own)) for host, own in sides)):
        at = (0, *sum(parts, ()))
        seen = {(i, j) for i, j in shape.entries if (at[i], at[j]) in arcs}
        if seen == wanted or (seen > wanted and not induced):
            return True
    return False


def as_networkx(objects, arcs):
    graph = nx.empty_graph(objects.tails, nx.DiGraph)
    graph.add_edges_from(arcs)
    return graph


def random_constraint(objects, rng):
    """A method of GraphProblem, its arguments, and what they mean."""
    sums = ("row_sums", "column_sums") if objects.rows else ("out_degrees", "in_degrees")
    directed = () if objects.rows else ("acyclic", "strongly_connected")
    name = rng.choice([*sums, *directed, "edges", "forbid", "forbid", "forbid_induced"])
    if name in sums:
        side, low = sums.index(name), rng.choice([0, 0, 1, 1, 2])
        high, lines = low + rng.randrange(3), (objects.tails, objects.heads)[side]
        return (
            name,
            (low, high),
            lambda arcs: all(low <= sum(x[side] == v for x in arcs) <= high for v in lines),
        )
    if name == "edges":
        low = rng.randrange(len(objects.cells) + 1)
        return name, (low, low + 3), lambda arcs: low <= len(arcs) <= low + 3
    if name in directed:
        test = nx.is_directed_acyclic_graph if name == "acyclic" else nx.is_strongly_connected
        return name, (), lambda arcs: test(as_networkx(objects, arcs))
    shape = (
        matrices(rng.randint(1, 3), rng.randint(1, 3))
        if objects.rows
        else digraphs(rng.randint(2, 4))
    )
    kind = (
        shape._replace(kind="tournament")
        if objects.kind == "tournament" and rng.random() < 0.7
        else shape
    )
    wanted = kind.arcs([rng.randrange(2) for _ in kind.cells]) or frozenset(shape.cells[:1])
    line, induced = shape.line(shape.bits(wanted)).replace(" ", "/"), name != "forbid"
    return name, (line,), lambda arcs: not has_copy(objects, arcs, shape, wanted, induced)


def random_problem(seed):
    rng = random.Random(seed)
    objects = rng.choice(SMALL * 3 + TINY + [tournaments(6)] * 2)
    parts = objects.random_parts(rng) if rng.random() < 0.3 and objects.order < 6 else None
    problem, meanings = GraphProblem(objects.size, parts, kind=objects.kind), []
    for name, arguments, holds in (
        random_constraint(objects, rng) for _ in range(rng.randrange(3))
    ):
        getattr(problem, name)(*arguments)
        meanings.append(holds)
    return objects, parts, problem, lambda arcs: all(holds(arcs) for holds in meanings)


def listed(objects, found):
    return sorted(map(objects.bits_of, found))


def classes_met(objects, parts, found):
    leader_of = {bits: min(each) for each in brute.classes(objects, parts) for bits in each}
    return sorted(leader_of[objects.bits_of(each)] for each in found)


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(20, range(120)))
def test_every_way_gives_the_leaders(seed):
    objects, parts, problem, wanted = random_problem(seed)
    expected = brute.leaders(objects, parts, min, wanted)
    for options in ({}, {"engine": "lazy"}):
        assert listed(objects, enumerate_graphs(problem, leader="min", **options)) == expected
    largest = enumerate_graphs(problem, leader="max")
    assert listed(objects, largest) == brute.leaders(objects, parts, max, wanted)
    for options in (
        {"form": "found"},
        {"form": "nauty"},
        {"symmetry_break": "t"},
        {"own_break": True},
    ):
        if len(objects.cells) < 11 or not options.get("own_break"):
            assert classes_met(objects, parts, enumerate_graphs(problem, **options)) == expected
    shares = (x for k in range(3) for x in enumerate_graphs(problem, leader="min", part=(k, 3)))
    assert listed(objects, shares) == expected
    one = solve(problem)
    assert wanted(objects.arcs(objects.bits_of(one))) if expected else one is None


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("seed", range(200, 280))
def test_clauses_say_the_same_and_are_proved_symmetric(seed, tmp_path):
    objects, parts, problem, wanted = random_problem(seed)
    try:
        formula = problem.cnf()
    except InputError as error:
        assert "strongly_connected" in str(error)
        return
    expected = brute.leaders(objects, parts, min, wanted)
    assert listed(objects, enumerate_graphs(formula, leader="min")) == expected
    bare = isobreak.Cnf(formula.variables, formula.clauses)
    options = {"kind": objects.kind, "partition": parts, "leader": "min"}
    found = enumerate_graphs(bare, objects.size, certificate=tmp_path, **options)
    assert listed(objects, found) == expected
    assert check(tmp_path, bare).classes == len(expected), check(tmp_path, bare).message
    second = GraphProblem(objects.size, parts, kind=objects.kind).unless(problem)
    others = list(enumerate_graphs(second, leader="min", certificate=tmp_path / "others"))
    assert listed(objects, others) == brute.leaders(objects, parts, min, lambda x: not wanted(x))
    assert check(tmp_path / "others").classes == len(others)


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(40, range(300, 400)))
def test_certificates(seed, tmp_path):
    objects, parts, problem, wanted = random_problem(seed)
    expected = brute.leaders(objects, parts, min, wanted)
    assert classes_met(objects, parts, enumerate_graphs(problem, certificate=tmp_path)) == expected
    assert check(tmp_path).classes == len(expected), check(tmp_path).message
    formula = dratify.parse_dimacs((tmp_path / "formula.cnf").read_text())
    assert dratify.check_proof(formula, (tmp_path / "proof.drat").read_text()).reached_empty


def confirmed_classes(folder):
    try:
        return check(folder).classes
    except InputError:
        return None


@pytest.mark.parametrize("seed", range(400, 440))
def test_no_certificate_passes_for_other_constraints(seed, tmp_path):
    """Unless the count is right for those too."""
    objects, rng = random.Random(seed).choice(SMALL), random.Random(seed)
    stated, counts = [], []
    for at in range(2):
        name, arguments, holds = random_constraint(objects, rng)
        problem = getattr(GraphProblem(objects.size, kind=objects.kind), name)(*arguments)
        list(enumerate_graphs(problem, certificate=tmp_path / str(at)))
        stated.append(json.loads((tmp_path / str(at) / "certificate.json").read_text()))
        counts.append(len(brute.leaders(objects, wanted=holds)))
    for constraints, count in (
        (stated[1]["constraints"], counts[1]),
        ([], len(brute.classes(objects))),
    ):
        (tmp_path / "0" / "certificate.json").write_text(
            json.dumps(stated[0] | {"constraints": constraints})
        )
        assert confirmed_classes(tmp_path / "0") in (None, count)


def test_no_certificate_passes_for_another_kind(tmp_path):
    list(enumerate_graphs(GraphProblem(4, kind="tournament"), certificate=tmp_path))
    assert "the tournaments of order 4 form exactly 4 classes" in check(tmp_path).message
    stated = json.loads((tmp_path / "certificate.json").read_text())
    as_graph = {key: value for key, value in stated.items() if key != "kind"} | {"version": 1}
    for changed in (as_graph, stated | {"kind": "digraph"}, stated | {"kind": "matrix", "rows": 2}):
        (tmp_path / "certificate.json").write_text(json.dumps(changed))
        assert confirmed_classes(tmp_path) is None


def test_certificates_of_version_2_open():
    assert check(ROOT / "tests" / "samples" / "certificate-version-2").classes == 3


@pytest.mark.parametrize(
    ("objects", "flags", "program", "arguments"),
    [
        (digraphs(5), [], "directg", []),
        (digraphs(6), ["--acyclic"], "directg", ["-a"]),
        (digraphs(6), ["--edges", "5:7"], "directg", ["-e5:7"]),
        (digraphs(5), ["--forbid", "&AW"], "directg", ["-o"]),
        (tournaments(8), [], "gentourng", ["-z", 8]),
        (tournaments(8), ["--strongly-connected"], "gentourng", ["-zc", 8]),
        (tournaments(9), ["--out-degrees", 4], "gentourng", ["-z", "-d4", "-D4", 9]),
    ],
)
def test_the_lists_of_nauty(cli, objects, flags, program, arguments):
    theirs = nauty(
        program, *arguments, stdin=nauty("geng", objects.order) if program == "directg" else ""
    )
    expected = sorted(nauty("labelg", stdin=theirs).split())
    assert (
        sorted(cli("enumerate", *objects.flags, *flags, "--form", "nauty").stdout.split())
        == expected
    )
    leaders = cli("enumerate", *objects.flags, *flags, "--leader", "min").stdout
    assert sorted(cli("canon", stdin=theirs).stdout.split()) == sorted(leaders.split())


@pytest.mark.parametrize(
    ("rows", "columns", "flags", "arguments"),
    [
        (5, 5, [], []),
        (3, 8, [], []),
        (6, 7, ["--row-sums", "2:3", "--column-sums", "1:"], ["-d2:1", "-D3:6"]),
        (6, 7, ["--forbid", "11 11"], ["-Z1"]),
    ],
)
def test_the_lists_of_genbg(cli, rows, columns, flags, arguments):
    objects = matrices(rows, columns)
    graphs = map(isobreak.Graph, nauty("genbg", *arguments, rows, columns).split())
    theirs = "".join(f"{objects.line(objects.bits(set(graph.edges)))}\n" for graph in graphs)
    expected = cli("canon", "--kind", "matrix", stdin=theirs).stdout.splitlines()
    found = cli("enumerate", *objects.flags, *flags, "--leader", "min").stdout.splitlines()
    assert sorted(found) == sorted(expected) and len(set(found)) == len(found)


@pytest.mark.parametrize(
    ("objects", "count"),
    [
        (digraphs(6), 1_540_944),
        (tournaments(9), 191_536),
        (matrices(6, 6), 251_610),
        pytest.param(tournaments(10), 9_733_056, marks=pytest.mark.slow),
    ],
    ids=repr,
)
def test_published_counts(cli, objects, count):
    assert cli("enumerate", *objects.flags, "--count").stdout == f"{count}\n"


@pytest.mark.parametrize(
    ("points", "count"),
    [(7, 1), (8, 0), (9, 1), (13, 2), pytest.param(15, 80, marks=pytest.mark.slow)],
)
def test_steiner_triple_systems(points, count):
    command = [sys.executable, ROOT / "examples" / "steiner.py", str(points)]
    systems = subprocess.check_output(command, text=True).splitlines()
    assert len(systems) == count
    for line in systems:
        pairs = [pair for triple in line.split() for pair in permutations(triple.split(","), 2)]
        assert len(pairs) == len(set(pairs)) == points * (points - 1)


@pytest.mark.kernel
@pytest.mark.parametrize("objects", TINY + SMALL, ids=repr)
def test_lex_leaders_and_reasons(objects):
    rng = random.Random(0)
    for parts, best in product((None, objects.random_parts(rng)), (min, max)):
        options = {"kind": objects.kind, "partition": parts, "leader": best.__name__}
        for copies in rng.choices(brute.classes(objects, parts), k=25):
            bits = rng.choice(sorted(copies))
            found = isobreak.lex_leader(objects.line(bits), **options)
            assert (
                objects.bits_of(found.graph)
                == best(copies)
                == objects.permuted(bits, found.permutation.images)
            )
            reason = isobreak.why_not_canonical(objects.line(bits), **options)
            assert bits in set(brute.instances(reason)) if reason else bits == best(copies)


@pytest.mark.parametrize(
    "objects", first_quick(2, [digraphs(40), matrices(20, 44), tournaments(62)]), ids=repr
)
def test_large_copies_have_one_leader(objects):
    rng = random.Random(0)
    bits = tuple(rng.randrange(2) for _ in objects.cells)
    images = [v for part in objects.parts for v in rng.sample(part, len(part))]
    copies = (objects.line(x) for x in (bits, objects.permuted(bits, images)))
    assert len({isobreak.lex_leader(line, kind=objects.kind).graph for line in copies}) == 1


@pytest.mark.parametrize(
    "objects", first_quick(1, [tournaments(7), matrices(4, 6), digraphs(5)]), ids=repr
)
def test_checkpoints_parts_and_the_estimate(cli, objects):
    search = ["enumerate", *objects.flags, "--leader", "min"]
    whole = cli(*search).stdout
    for _ in range(2):
        assert cli(*search, "--checkpoint", "saved").stdout == whole
    other = digraphs(objects.order) if objects.kind == "tournament" else tournaments(objects.order)
    assert (
        "checkpoint"
        in cli(
            "enumerate", *other.flags, "--leader", "min", "--checkpoint", "saved", status=2
        ).stderr
    )
    count = whole.count("\n")
    estimate = json.loads(cli(*search, "--estimate", "--json").stdout)
    assert count / 2 < estimate["classes"] < 2 * count
    for part in ("0/2", "1/2"):
        cli(*search, "--part", part, "--certificate", "proof")
    assert f"exactly {count:,} classes" in cli("check", "proof").stdout
    edges = cli(*search, "--format", "edges").stdout
    assert cli("canon", "--kind", objects.kind, stdin=edges).stdout == whole


@pytest.mark.parametrize(
    "flags",
    [
        "--acyclic --in-degrees 1:",
        "--strongly-connected --edges :39",
        "--acyclic --strongly-connected",
    ],
)
def test_arithmetic_settles_these(cli, flags):
    cli("solve", "-n", 40, "--kind", "digraph", *flags.split(), "--certificate", "proof", status=20)
    assert "there are no digraphs" in cli("check", "proof").stdout


def test_functions_get_the_objects():
    def has_king(tournament):
        return 4 in (
            len(nx.single_source_shortest_path(tournament.to_networkx(), v, 1)) for v in range(1, 5)
        )

    assert len(list(enumerate_graphs(GraphProblem(4, kind="tournament").filter(has_king)))) == 2
    distinct = GraphProblem("3x3").filter(lambda matrix: len(set(matrix.rows)) == 3)
    assert len(list(enumerate_graphs(distinct))) == 16
    sparse = GraphProblem(4, kind="digraph").prune(lambda so_far, _: len(so_far.edges) > 2)
    assert len(list(enumerate_graphs(sparse))) == 7
    with pytest.raises(isobreak.NotSymmetric):
        list(enumerate_graphs(GraphProblem("3x3").filter(lambda matrix: matrix.rows[0][0] == 0)))


@pytest.mark.parametrize("kind", ["graph", "digraph", "tournament", "matrix"])
def test_the_other_constraints_are_refused_by_name(cli, kind):
    size, refused = "3x3" if kind == "matrix" else 4, [x for x in OFFERS if kind not in x.kinds]
    for offer in refused:
        with pytest.raises(InputError, match=f"^`{offer.method.__name__}`"):
            getattr(GraphProblem(size, kind=kind), offer.method.__name__)(
                *[2] * len(offer.placeholders)
            )
    flag = f"--{refused[0].name}"
    assert f"error: {flag} " in cli("solve", "-n", size, "--kind", kind, flag, 2, status=2).stderr


def test_values():
    assert Digraph.of(nx.DiGraph([("a", "b"), ("c", "b")])) == Digraph.from_edges(
        3, [(1, 2), (3, 2)]
    )
    assert Matrix("01/10") == Matrix([[0, 1], [1, 0]]) == Matrix(["01", "10"]) and Matrix(
        "011 100"
    ).size == (2, 3)
    for make, cause in [
        (lambda: Digraph.from_digraph6("&A_"), "loop"),
        (lambda: Digraph.from_digraph6("&C?"), "does not end"),
        (lambda: Digraph.from_edge_list("02"), "0 or 1"),
        (
            lambda: isobreak.derive([2, 1, 3], 1, kind="digraph", order=4),
            "no permutation for order 4",
        ),
        (lambda: Matrix("01 1"), "row 2 has 1 entries"),
        (lambda: isobreak.lex_leader("&AW", kind="tournament"), "no tournament"),
        (lambda: GraphProblem(3, kind="digraph").forbid("Bw"), "not in digraph6"),
        (lambda: GraphProblem("2x3").edge(3, 1), "not an entry"),
        (lambda: solve(GraphProblem(3), kind="digraph"), "has its own"),
        (
            lambda: solve(GraphProblem(3).unless(GraphProblem(3, kind="tournament"))),
            "about tournaments, not graphs",
        ),
        (lambda: solve(GraphProblem("30x40")), "the rows and the columns together"),
    ]:
        with pytest.raises(InputError, match=cause):
            make()
