"""Counters are proved symmetric, and damaged ones never are."""

import random
import warnings
from itertools import product

import pytest

import oracle
from conftest import first_quick
from counters import AT_MOST_ONE, ENCODINGS, Writer
from isobreak import (
    Cnf,
    IsobreakWarning,
    NotSymmetric,
    apply,
    enumerate_graphs,
    ramsey,
    read_cnf,
    solve,
)
from isobreak.engines.clause_kernel import Blocks
from isobreak.model.clauses import Clauses
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Reading
from isobreak.reading.reader import Reader
from isobreak.symmetry import closure


def evidence(formula, order):
    """A warning would be an error."""
    return Reader(formula, Reading(order), Monitor()).symmetric().evidence


def bounded(encoding, kind, order, low, high):
    writer = Writer(order)
    for literals in writer.inputs(kind):
        writer.bound(encoding, literals, low, high)
    return writer


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    ("kind", "order", "low", "high"),
    [
        ("degrees", 12, 3, 3),
        ("degrees", 9, 0, 1),
        ("edges", 16, 20, 28),
        ("common", 8, 1, 2),
        ("common", 8, 0, 1),
        ("triangles", 7, 0, 5),
        ("dominating", 9, 0, 3),
    ],
)
def test_each_encoding_is_proved(encoding, kind, order, low, high):
    writer = bounded(encoding, kind, order, low, high)
    for shuffler in (None, random.Random(0)):
        assert not evidence(writer.cnf(shuffler), order).stray


@pytest.mark.kernel
@pytest.mark.parametrize("encoding", AT_MOST_ONE)
@pytest.mark.parametrize("kind", ["degrees", "edges", "common"])
def test_each_encoding_of_at_most_one_is_proved(encoding, kind):
    assert not evidence(bounded(encoding, kind, 8, 0, 1).cnf(), 8).stray


@pytest.mark.kernel
def test_the_evidence_holds_what_each_counter_says():
    writer = bounded("exact-chain", "degrees", 8, 2, 4)
    said = {(each.groups, each.allowed) for each in evidence(writer.cnf(), 8).tallies}
    rows = (tuple(at for at, edge in enumerate(oracle.edges(8), 1) if v in edge) for v in range(8))
    assert said == {((row,), ((2,), (3,), (4,))) for row in rows}


@pytest.mark.kernel
def test_outputs_of_counters_may_be_used():
    writer = Writer(9)  # some vertex has degree 5 or more
    writer.clauses.append([writer.unary(row, 5)[4] for row in writer.inputs("degrees")])
    assert len(evidence(writer.cnf(), 9).tallies) == 9


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(150))
def test_a_tally_is_what_any_block_says(seed):
    rng = random.Random(seed)
    inputs, variables = 4, rng.randint(5, 11)
    clauses = [
        [rng.choice((x, -x)) for x in rng.sample(range(1, variables + 1), rng.randint(1, 4))]
        for _ in range(rng.randint(6, 22))
    ]
    blocks = Blocks(Clauses.of(clauses), range(1, inputs + 1), Monitor())
    for block in blocks.all:
        tally = blocks.tally([block])
        own = [list(clause) for clause in blocks.clauses([block])]
        with oracle.Cadical195(bootstrap_with=own) as solver:
            for cube in product(*((x, -x) for x in range(1, inputs + 1))):
                counts = tuple(sum(x in cube for x in group) for group in tally.groups)
                assert (counts in tally.allowed) == solver.solve(cube)


def damaged(rng, order):
    writer, encoding = Writer(order), rng.choice(ENCODINGS)
    lists = writer.inputs(rng.choice(["degrees", "degrees", "edges", "common", "dominating"]))
    high = rng.randint(1, len(lists[0]) - 1)
    low = rng.randint(0, high)
    damage = rng.choice(["none", "bound", "input", "clause", "literal", "rows", "degrees"])
    victim = rng.choice(lists)
    if damage == "input":
        spare = [x for x in range(1, len(writer.pairs) + 1) if x not in victim]
        victim[1] = rng.choice([-victim[1], *spare[:1]])
    for literals in lists:
        changed = damage == "bound" and literals is victim
        writer.bound(encoding, literals, *((max(low - 1, 0), high - 1) if changed else (low, high)))
    if damage in ("clause", "literal"):
        clause = writer.clauses.pop(rng.randrange(len(writer.clauses)))
        writer.clauses += [[-clause[0], *clause[1:]]] if damage == "literal" else []
    for i in range(rng.choice([1, order - 1])) if damage in ("rows", "degrees") else ():
        (writer.order_rows if damage == "rows" else writer.order_degrees)(i, i + 1)
    return writer.cnf(rng.choice([None, rng]))


def all_solutions(formula, order):
    numbers = [oracle.row_variables(order)[edge] for edge in oracle.edges(order)]
    with oracle.Cadical195(bootstrap_with=formula.clauses) as solver:
        return {
            graph
            for graph in product((0, 1), repeat=len(numbers))
            if solver.solve([x if on else -x for x, on in zip(numbers, graph, strict=True)])
        }


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(100, range(200)))
def test_damaged_formulas_agree_with_brute_force(seed):
    order = 5
    formula = damaged(random.Random(seed), order)
    solutions = all_solutions(formula, order)
    generators = [(2, 1, 3, 4, 5), (2, 3, 4, 5, 1)]
    closed = all(oracle.permuted(each, p) in solutions for each in solutions for p in generators)
    group, classes, left = oracle.part_keeping([range(1, order + 1)]), 0, set(solutions)
    while left:
        graph, classes = left.pop(), classes + 1
        left -= {oracle.permuted(graph, images) for images in group}

    own = [graph.edge_list for graph in enumerate_graphs(formula, order, own_break=True)]
    assert len(own) == classes and set(own) <= solutions
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        try:
            found = list(enumerate_graphs(formula, order))
        except NotSymmetric:
            assert not closed
            return
    assert closed or any("not proved" in str(each.message) for each in doubts)
    assert len(found) == classes or not closed


@pytest.fixture
def blind(monkeypatch):
    """The check before the search then proves nothing, and finds nothing."""
    monkeypatch.setattr(closure._Trial, "run", lambda *_: None)


def test_solutions_are_renamed_as_they_are_found(blind):
    writer = Writer(6)
    writer.order_rows(0, 1)
    with pytest.warns(IsobreakWarning, match="not proved"), pytest.raises(NotSymmetric) as error:
        list(enumerate_graphs(writer.cnf(), 6))
    assert "is a solution, but not once renamed" in str(error.value)


@pytest.mark.parametrize("engine", ["walk", None])  # with none, plain CaDiCaL refutes it first
def test_none_is_tried_with_no_break(blind, engine):
    writer = bounded("seqcounter", "degrees", 6, 2, 2)
    for i in range(5):
        writer.order_rows(i, i + 1)
    with pytest.warns(IsobreakWarning), pytest.raises(NotSymmetric, match="leaves no solution"):
        solve(writer.cnf(), 6, "all", leader="max", engine=engine)


def test_an_own_break_is_refused_where_no_solution_is_found_in_time():
    writer = Writer(18)
    hard = ramsey(4, 4, 18).clauses
    writer.order_rows(7, 8)
    del writer.clauses[0]  # the only one on edges alone
    formula = Cnf(writer.cnf().variables, [*hard, *writer.clauses])
    with pytest.raises(NotSymmetric, match=r"a block of helper.*own_break") as error:
        apply(formula, 18)
    assert "check_symmetry" not in str(error.value)


@pytest.mark.parametrize(
    ("command", "status"),
    [
        (["apply"], 0),
        (["solve"], 10),
        (["enumerate"], 0),
        (["enumerate", "--count"], 0),
        (["enumerate", "--limit", 1], 3),
        (["build", 4, "--problem"], 0),
    ],
)
def test_every_closing_note_repeats_the_assumption(cli, command, status):
    order = [] if "build" in command else ["-n", 4]
    result = cli(*command, "-", *order, "--no-symmetry-check", stdin="p cnf 6 0", status=status)
    assert "the formula is closed under renaming vertices" in result.stderr.splitlines()[-1]


def test_symmetric_files_from_outside_are_proved(outside_inputs):
    files = [*outside_inputs.glob("cnf/pysms*"), *outside_inputs.glob("hard/*")]
    assert len(files) >= 15
    for path in files:
        order = next(word for word in path.name.split(".")[0].split("-") if word.isdigit())
        assert not evidence(read_cnf(path), int(order)).stray


def test_an_empty_part_is_no_contradiction(blind):
    writer = Writer(4)
    writer.clauses += [[x] for x in range(1, 7)]
    writer.order_rows(0, 1)
    with pytest.warns(IsobreakWarning):
        parts = [list(enumerate_graphs(writer.cnf(), 4, part=(k, 2))) for k in range(2)]
    assert sorted(map(len, parts)) == [0, 1]
