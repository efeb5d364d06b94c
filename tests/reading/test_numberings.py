"""Shifted and negated numberings, and the advice for a formula that is read wrongly."""

import json
import random
import re
from itertools import combinations, permutations, product

import pytest
from pysat.card import CardEnc
from pysat.solvers import Solver

import objects
import oracle
from conftest import ROOT
from isobreak import (
    Cnf,
    GraphProblem,
    InputError,
    IsobreakWarning,
    NotSymmetric,
    add_to_pysat,
    apply,
    build,
    check,
    enumerate_graphs,
    ramsey_coloring,
    read_break,
    read_cnf,
    solve,
    verify,
    write_break,
    write_cnf,
)

ORDER = 5
PAIRS = [(i + 1, j + 1) for i, j in oracle.edges(ORDER)]
RENAMINGS = list(permutations(range(1, ORDER + 1)))
TRIPLES = list(combinations(range(1, ORDER + 1), 3))


def count(*arguments, **options):
    return sum(1 for _ in enumerate_graphs(*arguments, **options))


def scrambled(cells, seed):
    rng = random.Random(seed)
    variables = rng.sample(range(1, len(cells) + 1), len(cells))
    return {cell: rng.choice((x, -x)) for cell, x in zip(cells, variables, strict=True)}


def sparse(edge, top=10):
    """No triangle, and no degree above 2."""
    clauses = [[-edge[pair] for pair in combinations(each, 2)] for each in TRIPLES]
    for vertex in range(1, ORDER + 1):
        counter = CardEnc.atmost([x for pair, x in edge.items() if vertex in pair], 2, top)
        clauses, top = clauses + counter.clauses, counter.nv
    return Cnf(top, clauses)


def is_sparse(graph):
    edges = {pair for pair, on in zip(PAIRS, graph, strict=True) if on}
    return not any(edges.issuperset(combinations(each, 2)) for each in TRIPLES) and all(
        sum(vertex in pair for pair in edges) <= 2 for vertex in range(1, ORDER + 1)
    )


SPARSE = {graph for graph in oracle.leaders(ORDER) if is_sparse(graph)}


def cells_in_models(clauses, literals):
    with Solver(bootstrap_with=clauses) as solver:
        return {
            bits
            for bits in product((0, 1), repeat=len(literals))
            if solver.solve([x if on else -x for x, on in zip(literals, bits, strict=True)])
        }


@pytest.fixture(params=range(3))
def edge(request):
    return scrambled(PAIRS, request.param)


@pytest.mark.parametrize(
    "options", [{}, {"engine": "lazy"}, {"symmetry_break": "ct"}, {"own_break": True}]
)
def test_searches_read_negated_edges(edge, options):
    found = enumerate_graphs(sparse(edge), ORDER, numbering=edge, **options)
    leaders = (min(oracle.permuted(x.edge_list, each) for each in RENAMINGS) for x in found)
    assert sorted(leaders) == sorted(SPARSE)
    assert is_sparse(solve(sparse(edge), ORDER, numbering=edge, **options).edge_list)


@pytest.mark.parametrize("name", ["all", "t", "ct", "rows", "rows-all", "refine-1-complete"])
@pytest.mark.parametrize("leader", ["min", "max"])
def test_a_break_leaves_the_same_graphs_with_negated_edges(edge, name, leader):
    def left(numbering):
        applied = apply(sparse(numbering), ORDER, name, numbering=numbering, leader=leader)
        return cells_in_models(applied.formula.clauses, list(numbering.values()))

    assert left(edge) == left({pair: abs(x) for pair, x in edge.items()})
    assert (name, leader) != ("all", "min") or left(edge) == SPARSE


def test_breaks_for_a_problem_and_for_other_tools_read_negated_edges(edge, tmp_path):
    formula, literals = sparse(edge), list(edge.values())
    tailored = build(ORDER, problem=formula, numbering=edge)
    assert set(filter(is_sparse, oracle.survivors(tailored))) == SPARSE
    assert verify(tailored, problem=formula, numbering=edge).complete
    assert not verify(build(ORDER, "ct"), problem=formula, numbering=edge).complete

    for format in ("dimacs", "opb"):
        write_break(build(ORDER), tmp_path / format, format, numbering=edge)
    clauses = read_cnf(tmp_path / "dimacs").clauses
    assert cells_in_models(clauses, literals) == set(oracle.leaders(ORDER))
    terms = (re.findall(r"([-+])1 x(\d+)", x) for x in (tmp_path / "opb").read_text().splitlines())
    assert tuple(tuple(int(s + x) for s, x in each) for each in terms if each) == clauses

    with Solver() as solver:
        added = add_to_pysat(solver, edge, variables=formula.variables).formula
        with pytest.raises(InputError, match="variable 3 is in use"):
            add_to_pysat(Solver(), {(1, 2): -3}, variables=2)
    assert cells_in_models(added.clauses + formula.clauses, literals) == SPARSE


def test_certificates_have_negated_edges(edge, tmp_path):
    formula, folder = sparse(edge), tmp_path / "list"
    assert count(formula, ORDER, numbering=edge, certificate=folder) == len(SPARSE)
    assert check(folder, formula).classes == len(SPARSE)
    solve(formula, ORDER, numbering=edge, certificate=tmp_path / "example")
    assert check(tmp_path / "example", formula)

    statement = json.loads((folder / "certificate.json").read_text())
    assert statement["version"] == 3
    statement["edges"][0] *= -1
    (folder / "certificate.json").write_text(json.dumps(statement))
    assert not check(folder, formula)
    statement["edges"][0] = -statement["edges"][1]
    (folder / "certificate.json").write_text(json.dumps(statement))
    with pytest.raises(InputError, match="'edges' is missing or wrong"):
        check(folder, formula)


def test_the_stored_certificate_with_negated_edges():
    assert check(ROOT / "tests" / "samples" / "certificate-version-3").classes == 7


@pytest.mark.parametrize(
    "kind", [objects.digraphs(3), objects.tournaments(5), objects.matrices(2, 3)]
)
@pytest.mark.parametrize("seed", range(3))
def test_other_kinds_read_negated_cells(kind, seed, tmp_path):
    cell = scrambled([(i, j - kind.rows) for i, j in kind.cells], seed)
    arc = dict(zip(kind.cells, cell.values(), strict=True))
    if kind.kind == "tournament":
        arc |= {(j, i): -x for (i, j), x in arc.items()}
    no_sink = Cnf(len(cell), [[x for (i, _), x in arc.items() if i == v] for v in kind.tails])
    right = objects.leaders(kind, wanted=lambda arcs: {i for i, _ in arcs} == set(kind.tails))
    order, given = "2x3" if kind.rows else kind.order, {"kind": kind.kind, "numbering": cell}
    found = enumerate_graphs(no_sink, order, leader="min", certificate=tmp_path, **given)
    assert sorted(map(kind.bits_of, found)) == sorted(right)
    assert check(tmp_path, no_sink).classes == len(right)
    applied = apply(no_sink, order, **given).formula
    assert cells_in_models(applied.clauses, list(cell.values())) == set(right)


def test_commands_read_a_file_with_negated_edges(cli, edge, tmp_path):
    (tmp_path / "map").write_text("".join(f"{i} {j} {x}\n" for (i, j), x in edge.items()))
    write_cnf(sparse(edge), tmp_path / "f.cnf")
    read = ["-n", ORDER, "--numbering", "map"]
    right = sum(sum(graph) == 3 for graph in SPARSE)
    found = cli("enumerate", "f.cnf", *read, "--edges", 3, "--connected", "--count")
    assert found.stdout == "0\n"
    found = cli("enumerate", "f.cnf", *read, "--edges", 3, "--count", "--certificate", "a")
    assert found.stdout == f"{right}\n"
    cli("check", "a")
    found = cli("enumerate", *read, "--unless", "f.cnf", "--count", "--certificate", "b")
    assert found.stdout == f"{34 - len(SPARSE)}\n"
    cli("check", "b")
    cube = [x if pair == (4, 5) else -x for pair, x in edge.items()]
    icnf = f"p inccnf\n1 -1 0\na {' '.join(map(str, cube))} 0\n"
    assert cli("solve", "-", *read, "--format", "edges", stdin=icnf, status=10).stdout == "5: 4-5\n"


def test_what_a_numbering_cannot_be():
    with pytest.raises(InputError, match="share variable 1"):
        apply(Cnf(3, []), 3, numbering={(1, 2): 1, (1, 3): -1, (2, 3): 2})
    with pytest.raises(InputError, match="no negated variables"):
        apply(Cnf(3, []), 2, colors=3, numbering={(1, 2): -1})
    with pytest.raises(InputError, match="has variables above"):
        apply(Cnf(3, []), 3, numbering=f"rows+{2**31}")


def shifted(formula, by, first=()):
    clauses = ([x + by if x > 0 else x - by for x in each] for each in formula.clauses)
    return Cnf(formula.variables + by, [*first, *clauses])


def bare(problem):
    return shifted(problem.cnf(), 0)


def by_columns(first=1):
    return {pair: x for x, pair in enumerate(PAIRS, first)}


BY_ROWS = {pair: x for x, pair in enumerate(combinations(range(1, ORDER + 1), 2), 1)}
NO_SINK = Cnf(
    10,
    [
        [x if v == i else -x for (i, j), x in by_columns().items() if v in (i, j)]
        for v in range(1, 6)
    ],
)
NO_TRIANGLE = bare(GraphProblem(ORDER).no_clique(3))
# Each of the first variables says that its vertex has an edge, and one of them is false.
ISOLATED = [[-1, -2, -3, -4, -5], *([-x - 5, v] for pair, x in BY_ROWS.items() for v in pair)]


@pytest.mark.parametrize(
    ("formula", "given", "meant", "classes"),
    [
        (shifted(NO_TRIANGLE, 1, [[1]]), {}, {"numbering": "rows+1"}, 14),
        (shifted(NO_TRIANGLE, 3), {}, {"numbering": "rows+3"}, 14),
        (
            shifted(sparse(by_columns()), 2, [[1], [-2]]),
            {},
            {"numbering": "columns+2"},
            len(SPARSE),
        ),
        (Cnf(15, ISOLATED), {}, {"numbering": "rows+5"}, 11),
        (NO_SINK, {"numbering": "columns"}, {"kind": "tournament"}, 8),
        (NO_SINK, {"numbering": by_columns()}, {"kind": "tournament"}, 8),
        (NO_SINK, {}, {"kind": "tournament", "numbering": "columns"}, 8),
        (shifted(NO_SINK, 1, [[1]]), {}, {"kind": "tournament", "numbering": "columns+1"}, 8),
        (NO_TRIANGLE, {"kind": "tournament"}, {"kind": "graph"}, 14),
        (NO_TRIANGLE, {"order": 4}, {"order": 5}, 14),
        (
            bare(GraphProblem(4, kind="digraph").out_degrees(1, 1)),
            {"order": 4},
            {"kind": "digraph"},
            6,
        ),
        (
            bare(GraphProblem("4x4").row_sums(1, 1)),
            {"order": 4},
            {"kind": "matrix", "order": "4x4"},
            5,
        ),
        (shifted(ramsey_coloring([3, 3, 3], 4), 0), {"order": 4}, {"colors": 3}, 36),
    ],
)
def test_the_reading_that_fits_is_named_before_a_break_is_blamed(formula, given, meant, classes):
    given = {"order": ORDER} | given
    advice = re.escape(
        " with ".join(f"`{key}={value!r}`" for key, value in meant.items()) + " fits"
    )
    with pytest.raises(NotSymmetric, match=rf"\. {advice}") as error:
        count(formula, **given)
    assert "own_break" not in str(error.value)
    with pytest.warns(IsobreakWarning, match=f"since {advice}"):
        solve(formula, **given, own_break=True)
    assert count(formula, **given | meant) == classes
    assert count(formula, **given | meant, own_break=True) == classes


def test_a_shift_is_kept_in_headers_and_with_colors(tmp_path):
    applied = apply(shifted(NO_TRIANGLE, 1, [[1]]), ORDER, numbering="rows+1").formula
    assert count(applied) == count(applied, None, "none", keep_duplicates=True) == 14
    write_break(build(4), tmp_path / "break", "dimacs", numbering="matrix+2")
    assert read_break(tmp_path / "break").patterns == build(4).patterns
    colored = shifted(ramsey_coloring([3, 3, 3], 4), 1, [[1]])
    assert count(colored, 4, colors=3, numbering="rows+1") == 36


@pytest.mark.parametrize("by", [7, 10, 30])
def test_edges_that_come_after_unused_variables_are_pointed_out(by):
    with pytest.warns(IsobreakWarning, match=rf"occurs in no clause.*'rows\+{by}'` fits"):
        solve(shifted(NO_TRIANGLE, by), ORDER)


@pytest.mark.parametrize("name", ["ct", "t", "rows", "all", "refine-1"])
@pytest.mark.parametrize("order", [3, 4, 5])
def test_no_other_reading_is_made_up_for_a_real_break(name, order):
    for problem in (GraphProblem(order), GraphProblem(order).no_clique(3).degrees(0, 2)):
        broken = shifted(apply(problem, None, name).formula, 0)
        with pytest.raises(NotSymmetric, match=r"No other usual numbering.*own_break"):
            count(broken, order)
        assert count(broken, order, own_break=True) == count(problem)


@pytest.mark.parametrize(
    "line", ['"1","2","-1"', "1;2;\N{MINUS SIGN}1;\n;;", "1.000e+00 2.000e+00 -1.000e+00"]
)
def test_a_numbering_may_come_from_a_spreadsheet_or_numpy(line, tmp_path):
    (tmp_path / "map").write_text(line, encoding="utf-8")
    assert solve([[-1]], 2, numbering=tmp_path / "map").edges == ((1, 2),)
    (tmp_path / "map").write_text("1 2 1.5")
    with pytest.raises(InputError, match="line 1: expected three numbers"):
        solve([[-1]], 2, numbering=tmp_path / "map")
