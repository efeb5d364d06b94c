"""Files and pictures of breaks for digraphs, tournaments and matrices, and by rows."""

import re
import subprocess

import clingo
import pytest
from ortools.sat.python import cp_model
from pysat.solvers import Solver

import isobreak
import objects as brute
from conftest import BIN, ROOT
from isobreak import InputError, Pattern, build, read_break, write_break
from isobreak.model.display import tiles
from objects import digraphs, matrices, tournaments

SAMPLES = ROOT / "tests" / "samples"
KINDS = pytest.mark.parametrize(
    "objects", [digraphs(3), tournaments(5), matrices(3, 4), *brute.BY_ROWS[::2]], ids=repr
)


def built(objects, **options):
    return build(objects.size, **objects.options, **options)


def named(objects):
    return [(i, j - objects.rows) for i, j in objects.cells]


@KINDS
@pytest.mark.parametrize("format", ["pl", "plain", "json", "dimacs"])
def test_breaks_come_back(objects, format, tmp_path):
    parts = [part[:1] for part in objects.parts] + [part[1:] for part in objects.parts]
    for found in (built(objects), built(objects, leader="max", method="greedy", partition=parts)):
        for numbering in ("rows", "columns", "matrix"):
            write_break(found, tmp_path / "file", format, numbering=numbering)
            assert read_break(tmp_path / "file") == found
        proofs = [x.proof for x in isobreak.with_proofs(read_break(tmp_path / "file"))]
        assert all(proofs) and (format == "plain" or proofs == [x.proof for x in found])


@pytest.mark.parametrize("format", ["pl", "plain", "json", "dimacs"])
def test_samples_of_version_3(format, tmp_path):
    for name, objects in (("tournament", tournaments(5)), ("matrix", matrices(2, 3))):
        found = read_break(sample := SAMPLES / f"version-3-{name}.{format}")
        assert brute.survivors(objects, found) == brute.leaders(objects)
        write_break(found, tmp_path / "again", format)
        assert (tmp_path / "again").read_text() == sample.read_text()


@pytest.mark.parametrize("format", ["pl", "plain", "json", "dimacs"])
def test_samples_of_version_4(format, tmp_path):
    objects = brute.by_rows("graph", 5)
    found = read_break(sample := SAMPLES / f"version-4.{format}")
    assert found.edge_order == "rows" and brute.survivors(objects, found) == brute.leaders(objects)
    write_break(found, tmp_path / "again", format)
    assert (tmp_path / "again").read_text() == sample.read_text()


def test_a_file_keeps_its_edge_order(cli, tmp_path):
    write_break(build(4), tmp_path / "columns.pl")
    for file, other in ((SAMPLES / "version-4.pl", "columns"), ("columns.pl", "rows")):
        refusal = cli("convert", file, "--edge-order", other, status=2).stderr
        assert "another --edge-order has other canonical graphs" in refusal


def test_a_formula_header_of_version_3():
    formula = isobreak.read_cnf(SAMPLES / "applied-version-3.cnf")
    assert [str(x) for x in isobreak.enumerate_graphs(formula, leader="min")] == [
        "001 001",
        "001 010",
    ]


@KINDS
def test_a_list_with_no_header_takes_the_kind(cli, objects):
    listed = cli("patterns", *objects.flags, "--dominating").stdout
    assert (
        "sound and complete"
        in cli("verify", "-", *objects.flags, "--complete", stdin=listed).stdout
    )
    converted = cli("convert", "-", *objects.flags, stdin=listed).stdout
    assert (f"kind({objects.kind})" in converted) == (objects.kind != "graph")
    assert ("edge_order(rows)" in converted) == bool(objects.edge_order)
    assert "none,none" not in converted
    other = "digraph" if objects.kind == "graph" else "graph"
    assert (
        "unlike the --kind" in cli("stats", "-", "--kind", other, stdin=converted, status=2).stderr
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("% isobreak break version=2 kind=digraph order=2\n[1,0]", "must have version 3"),
        ("% isobreak break version=3 edge_order=rows order=2\n[1]", "must have version 4"),
        ("% isobreak break version=4 edge_order=snake order=2\n[1]", "line 1: .*snake"),
        ("% isobreak break version=4 edge_order=rows order=4\n[1,0,A]", "line 2: .*order 3"),
        ("[1,0,A].\nisobreak_break([version(4),edge_order(rows),order(3)]).", "order 3 by rows"),
        ("% isobreak break version=3 kind=poset order=2\n[1,0]", "line 1: .*poset"),
        ("% isobreak break version=3 kind=matrix order=3\n[1,0]", "line 1: .*`rows`"),
        ("% isobreak break version=3 kind=matrix rows=3 order=3\n[1,0]", "at least one row"),
        ("% isobreak break version=3 kind=digraph order=2\n[A,-A]", "line 2: cell 2"),
        ("% isobreak break version=3 kind=digraph order=3\n[1,0,A]", "line 2: no digraph has 3"),
        ("% isobreak break version=3 kind=tournament order=3\n[1,-1,A]", "line 2: cell 2"),
        ("[1,0,A].\nisobreak_break([version(3),kind(tournament),order(3)]).", "not a pattern of"),
        (
            "isobreak_break([version(3),kind(matrix),rows(1),order(3)]).\n"
            "break_pattern([2,1,3],1,[1,0]).",
            "line 2: .*rows and the columns apart",
        ),
    ],
)
def test_refusals(tmp_path, text, cause):
    (tmp_path / "file").write_text(text)
    with pytest.raises(InputError, match=cause):
        read_break(tmp_path / "file")


@KINDS
def test_minizinc_and_clingo_keep_the_leaders(objects, tmp_path):
    write_break(built(objects), tmp_path / "break.mzn", "minizinc")
    free = ",".join(f"A[{i},{j}]" for i, j in named(objects))
    sides = f"1..{len(objects.tails)},1..{len(objects.heads)}"
    unread = {(i, j - objects.rows) for i in objects.tails for j in objects.heads} - {
        *named(objects)
    }
    (tmp_path / "model.mzn").write_text(
        f'include "break.mzn"; array[{sides}] of var 0..1: A; constraint isobreak(A);'
        + "".join(f"constraint A[{i},{j}] = 0;" for i, j in unread)
        + f'output ["found \\([{free}])"];'
    )
    command = ["minizinc", "--solver", "gecode", "-a", "model.mzn"]
    lines = re.findall(
        "^found (.*)", subprocess.check_output(command, cwd=tmp_path, text=True), re.M
    )
    assert sorted(tuple(map(int, re.findall("[01]", x))) for x in lines) == brute.leaders(objects)

    write_break(built(objects), tmp_path / "break.lp", "asp")
    control, atoms = clingo.Control(["0"]), [clingo.parse_term(f"edge{x}") for x in named(objects)]
    control.load(str(tmp_path / "break.lp"))
    control.add("".join(f"{{{atom}}}." for atom in atoms))
    control.ground([("base", [])])
    with control.solve(yield_=True) as models:
        found = [tuple(int(model.contains(atom)) for atom in atoms) for model in models]
    assert sorted(found) == brute.leaders(objects)


@KINDS
@pytest.mark.parametrize("format", ["dimacs", "opb"])
def test_clasp_keeps_the_leaders(objects, format, tmp_path):
    write_break(built(objects), tmp_path / "break", format)
    command = [BIN / "python", "-m", "clingo", "--mode=clasp", "--quiet=0", tmp_path / "break", "0"]
    output = subprocess.run(command, capture_output=True, text=True).stdout
    lines = (re.findall("^v (.*)", x, re.M) for x in output.split("c Answer")[1:])
    models = [" ".join(each).replace("x", "").split() for each in lines]
    found = [
        tuple(int(str(objects.literal(*x)) in model) for x in objects.cells) for model in models
    ]
    assert sorted(found) == brute.leaders(objects)


@KINDS
def test_pysat_and_cp_sat_keep_the_leaders(objects):
    variables = {cell: 2 * at for at, cell in enumerate(named(objects), 1)}
    with Solver() as solver:
        isobreak.add_to_pysat(solver, variables, variables=100, **objects.options)

        def signed(bits):
            return [x if on else -x for x, on in zip(variables.values(), bits, strict=True)]

        assert [x for x in objects.everything() if solver.solve(signed(x))] == brute.leaders(
            objects
        )

    model, found = cp_model.CpModel(), []
    rows = [[model.new_bool_var("") for _ in objects.heads] for _ in objects.tails]
    isobreak.add_to_cp_sat(model, rows, **objects.options)
    for i, j in {(i, j - objects.rows) for i in objects.tails for j in objects.heads} - {
        *variables
    }:
        model.add(rows[i - 1][j - 1] == 0)

    class Collect(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            found.append(tuple(self.value(rows[i - 1][j - 1]) for i, j in variables))

    solver = cp_model.CpSolver()
    solver.parameters.enumerate_all_solutions = True
    solver.solve(model, Collect())
    assert sorted(found) == brute.leaders(objects)


def test_tiles():
    def labels(pattern):
        return [" ".join(x.label or "." for x in row) for row in tiles.matrix(pattern, 3)]

    assert labels(Pattern("[A,-A,1]", kind="tournament")) == [". A -A", "-A . 1", "A 0 ."]
    assert labels(Pattern("[1,0,A,B,C,A]", kind="digraph")) == [". 1 A", "0 . .", ". A ."]
    assert labels(Pattern("[A,B,1,0,A,C]", edge_order="rows")) == [". A .", "A . 0", ". 0 ."]
    assert labels(Pattern("[A,1,B,A,0,C]", order="2x3")) == ["A 1 .", "A 0 ."]


@KINDS
def test_pictures(objects, tmp_path):
    found = built(objects)
    assert isobreak.draw_patterns(found, tmp_path / "patterns.svg")
    assert str(found).split(" (")[0] in (tmp_path / "patterns.svg").read_text()
    assert found.patterns[0]._repr_html_().count("<td") == len(objects.tails) * len(objects.heads)
    curve = isobreak.draw_coverage(found, tmp_path / "curve.svg")
    assert [x.survivors for x in curve] == [
        len(brute.survivors(objects, found.patterns[: x.patterns])) for x in curve
    ]


def test_canon_reads_each_form(cli):
    for text in ("&BOO", ">>digraph6<<&BOO", "3: 1>2 3>2", "0 1 0\n0 0 0\n0 1 0"):
        assert cli("canon", "--kind", "digraph", stdin=text).stdout == "&BH?\n"
    for text in ("110 100", "110/100", "2x3: 1-1 1-2 2-1"):
        assert cli("canon", "--kind", "matrix", stdin=text).stdout == "001 011\n"
    assert "this one is 1x3" in cli("canon", "--kind", "matrix", stdin="110\n100\n").stderr
    assert "line 1: Bw is a graph" in cli("canon", "--kind", "digraph", stdin="Bw", status=2).stderr
    assert "--kind digraph" in cli("canon", stdin="01\n00\n", status=2).stderr
