"""Other people's formulas about digraphs, tournaments and matrices."""

import logging
import random
from itertools import combinations, permutations

import pytest
from pysat.card import CardEnc, EncType
from pysat.formula import IDPool

import objects as brute
import oracle
from isobreak import Cnf, InputError, NotSymmetric, check, enumerate_graphs
from objects import digraphs, matrices, tournaments

pytestmark = pytest.mark.filterwarnings("error")


def count(*arguments, **options):
    return len(list(enumerate_graphs(*arguments, **options)))


def scores(order, arc, top, encoding, low, high):
    clauses = []
    for v in range(1, order + 1):
        own = [arc(v, w) for w in range(1, order + 1) if w != v]
        for make, bound in ((CardEnc.atleast, low), (CardEnc.atmost, high)):
            counter = make(own, bound, top, encoding=getattr(EncType, encoding))
            clauses, top = clauses + counter.clauses, max(top, counter.nv)
    return Cnf(top, clauses)


@pytest.mark.parametrize("encoding", ["seqcounter", "totalizer", "sortnetwrk", "cardnetwrk"])
def test_regular_tournaments_in_each_numbering(encoding, tmp_path):
    def entry(i, j):
        return (i - 1) * 9 + j

    half = scores(9, tournaments(9).literal, 36, encoding, 4, 4)
    whole = scores(9, entry, 81, encoding, 4, 4)
    ties = [
        (s * entry(i, j), s * entry(j, i))
        for i, j in combinations(range(1, 10), 2)
        for s in (1, -1)
    ]
    whole = Cnf(whole.variables, [*whole.clauses, *ties, *((-entry(v, v),) for v in range(1, 10))])
    for at, (formula, kind, numbering) in enumerate(
        [(half, "tournament", None), (whole, "tournament", "matrix"), (whole, "digraph", "matrix")]
    ):
        assert count(formula, 9, kind=kind, numbering=numbering) == 15
        assert (
            count(formula, 9, kind=kind, numbering=numbering, certificate=tmp_path / str(at)) == 15
        )
        assert check(tmp_path / str(at), formula).classes == 15


def test_tournaments_with_no_transitive_four():
    for order, classes in ((7, 1), (8, 0)):
        arc = tournaments(order).literal
        clauses = [
            [-arc(*pair) for pair in combinations(x, 2)]
            for x in permutations(range(1, order + 1), 4)
        ]
        assert count(Cnf(order * (order - 1) // 2, clauses), kind="tournament") == classes


def test_posets_with_a_true_diagonal():
    vertices = range(5)
    clauses = [
        [-(5 * i + j + 1), -(5 * j + k + 1), 5 * i + k + 1] for i, j, k in permutations(vertices, 3)
    ]
    clauses += [[-(5 * i + j + 1), -(5 * j + i + 1)] for i, j in combinations(vertices, 2)]
    reflexive = Cnf(25, [*clauses, *([6 * v + 1] for v in vertices)])
    assert count(reflexive, 5, kind="digraph", numbering="matrix") == 63
    with pytest.raises(NotSymmetric, match="no loops here"):
        count(
            Cnf(25, [*clauses, [6 * v + 1 for v in vertices]]),
            5,
            kind="digraph",
            numbering="matrix",
        )
    with pytest.raises(NotSymmetric, match=r"not about tournaments.*are equal"):
        count(reflexive, 5, kind="tournament", numbering="matrix")


@pytest.mark.parametrize(
    "objects", [digraphs(3), digraphs(4), tournaments(4), tournaments(5), matrices(3, 3)], ids=repr
)
@pytest.mark.parametrize("seed", range(8))
def test_a_formula_is_refused_or_counted_rightly(objects, seed):
    """The orbit of a few clauses, with one of them spoiled half of the time."""
    rng, cells = random.Random(seed), len(objects.cells)
    seeds = [
        [(pair, rng.choice((1, -1))) for pair in rng.sample(objects.cells, 3)] for _ in range(2)
    ]
    clauses = sorted(
        {
            tuple(sorted(sign * objects.literal(p[i - 1], p[j - 1]) for (i, j), sign in each))
            for p in oracle.part_keeping(objects.parts)
            for each in seeds
        }
    )
    formula = Cnf(cells, clauses[seed % 2 :])
    models = set(brute.models(objects, formula))
    met = [each for each in brute.classes(objects) if each & models]
    if all(each <= models for each in met):
        assert count(formula, objects.size, kind=objects.kind) == len(met)
    else:
        with pytest.raises(NotSymmetric):
            count(formula, objects.size, kind=objects.kind)


@pytest.mark.parametrize("objects", [digraphs(4), tournaments(5), matrices(3, 4)], ids=repr)
def test_numberings_by_dict_names_and_file(objects, tmp_path):
    """Every row has a 1."""
    pool = IDPool(start_from=3)
    for i, j in random.Random(0).sample(objects.cells, len(objects.cells)):
        pool.id((i, j - objects.rows))

    def arc(i, j):
        return pool.id((i, j - objects.rows)) if (i, j) in objects.cells else -pool.id((j, i))

    clauses = [[arc(i, j) for j in objects.heads if j != i] for i in objects.tails]
    (tmp_path / "cells").write_text("".join(f"{i} {j} {x}\n" for (i, j), x in pool.obj2id.items()))
    named = Cnf(pool.top, clauses, [f"var {x} e_{i}_{j}" for (i, j), x in pool.obj2id.items()])
    expected = brute.leaders(
        objects, wanted=lambda arcs: {i for i, _ in arcs} == set(objects.tails)
    )
    for numbering in (pool, dict(pool.obj2id), tmp_path / "cells", "names", None):
        found = enumerate_graphs(
            named, objects.size, kind=objects.kind, numbering=numbering, leader="min"
        )
        assert sorted(map(objects.bits_of, found)) == expected


@pytest.mark.parametrize("numbering", [None, "names"])
def test_names_that_would_reverse_a_tournament_are_refused(numbering):
    names = [f"{x} e_{j}_{i}" for x, (i, j) in enumerate(combinations(range(1, 5), 2), 1)]
    with pytest.raises(InputError, match="says that i points to j"):
        count(Cnf(6, [], names), 4, kind="tournament", numbering=numbering)


def test_a_matrix_by_columns():
    every_row = Cnf(6, [[1, 3, 5], [2, 4, 6]])
    expected = brute.leaders(matrices(2, 3), wanted=lambda arcs: len({i for i, _ in arcs}) == 2)
    assert count(every_row, "2x3", numbering="columns") == len(expected)
    with pytest.raises(NotSymmetric, match=r"permuting rows and columns.*'columns'` fits"):
        count(every_row, "2x3")


ARC = digraphs(4).literal
ORIENTED = [[-ARC(i, j), -ARC(j, i)] for i, j in combinations(range(1, 5), 2)]


@pytest.mark.parametrize(
    ("formula", "options", "note"),
    [
        (Cnf(12, []), {}, "a digraph (`kind='digraph'`) or 2 colors"),
        (Cnf(16, []), {}, "`numbering='matrix'`"),
        (Cnf(18, [[x, x + 6, x + 12] for x in range(1, 7)]), {}, "3 colors (`colors=3`)"),
        (Cnf(12, []), {"kind": "graph"}, None),
        (Cnf(12, []), {"numbering": "rows"}, None),
        (Cnf(6, []), {}, None),
        (Cnf(13, []), {}, None),
        (Cnf(12, [[7, 8]]), {}, None),
    ],
)
def test_the_note_on_other_readings(caplog, formula, options, note):
    with caplog.at_level(logging.INFO, "isobreak"):
        assert count(formula, 4, **options) == 11
    assert [note in line and "\n" not in line for line in caplog.messages] == [True] * bool(note)


def test_refusals_point_to_the_kind(cli):
    transitive = [[-ARC(i, j), -ARC(j, k), ARC(i, k)] for i, j, k in permutations(range(1, 5), 3)]
    with pytest.raises(NotSymmetric, match="`kind='digraph'` fits"):
        count(Cnf(12, ORIENTED + transitive), 4)
    text = "p cnf 9 9\n-1 0 -5 0 -9 0 2 4 0 -2 -4 0 3 7 0 -3 -7 0 6 8 0 -6 -8 0\n"
    search = ["enumerate", "-", "-n", 3, "--numbering", "matrix", "--count"]
    assert "--kind tournament" in cli(*search, stdin=text, status=2).stderr
    assert cli(*search, "--kind", "tournament", stdin=text).stdout == "2\n"


@pytest.mark.parametrize("objects", [digraphs(4), tournaments(5), matrices(3, 4)], ids=repr)
def test_headers_carry_the_kind(cli, objects):
    problem = cli("problem", "graph", *objects.flags, "--edges", "6:10").stdout
    applied = cli("apply", "-", stdin=problem).stdout
    expected = len(brute.leaders(objects, wanted=lambda arcs: 6 <= len(arcs) <= 10))
    for text, flags in (
        (problem, []),
        (applied, []),
        (applied, ["--break", "none", "--keep-duplicates"]),
        (problem, ["--kind", objects.kind]),
        (problem, ["-n", objects.size]),
    ):
        assert cli("enumerate", "-", "--count", *flags, stdin=text).stdout == f"{expected}\n"
