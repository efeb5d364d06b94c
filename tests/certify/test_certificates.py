"""Certificates of every kind of run are confirmed, and say what brute force and geng say."""

import json
import random
import shutil
import signal
import stat
import sys

import dratify
import pytest

import isobreak
from conftest import ROOT, first_quick, start_and_stop
from isobreak import (
    Cnf,
    GraphProblem,
    InputError,
    IsobreakWarning,
    LimitReached,
    check,
    enumerate_graphs,
    ramsey,
    read_cnf,
    write_cnf,
)
from isobreak.engines import refutations
from isobreak.trees import tuning
from properties import EVEN, FOREST_NOT_MATCHING, PROPERTIES, expected, random_properties, stated
from random_problems import KINDS, sample

CERTIFIABLE = [each for each in PROPERTIES if each not in (EVEN, FOREST_NOT_MATCHING)]


def certified(folder, problem, **options):
    return list(enumerate_graphs(problem, certificate=folder, **options))


def second_opinion(folder):
    formula = dratify.parse_dimacs((folder / "formula.cnf").read_text())
    result = dratify.check_proof(formula, (folder / "proof.drat").read_text())
    return result.ok and result.reached_empty


@pytest.fixture
def tiny_nodes(monkeypatch):
    """Small problems then split, and are shared between threads and pieces, as large ones are."""
    monkeypatch.setattr(tuning, "STEPS_PER_NODE", 3000)
    monkeypatch.setattr(tuning, "SOLUTIONS_PER_NODE", 3)
    monkeypatch.setattr(tuning, "LINES_PER_PIECE", 2)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(8))
@pytest.mark.kernel
def test_random_formulas(seed, kind, tmp_path, tiny_nodes):
    problem = sample(seed, kind)
    found = certified(tmp_path, problem.formula, jobs=1 + seed % 2, **problem.options)
    assert problem.leaders_of(each.edge_list for each in found) == problem.leaders(min)
    checked = check(tmp_path, problem.formula)
    assert checked.classes == len(problem.classes), checked
    assert second_opinion(tmp_path)


@pytest.mark.parametrize("each", CERTIFIABLE, ids=repr)
def test_each_constraint(each, tmp_path):
    for order in (1, 2, 6):
        certified(tmp_path / str(order), stated(order, [each]))
        checked = check(tmp_path / str(order))
        assert checked.classes == len(expected(order, [each])), checked


@pytest.mark.parametrize("seed", range(20))
def test_random_constraints_in_parts_and_pieces(seed, tmp_path, tiny_nodes):
    chosen = random_properties(random.Random(seed), 6, CERTIFIABLE)
    problem, right = stated(6, chosen), expected(6, chosen)
    options = [{"jobs": 2}, {"split": "prefix", "jobs": 1}][seed % 2] | {"form": "nauty"}
    parts = [certified(tmp_path, problem, part=(k, 3), **options) for k in range(3)]
    assert sorted(str(graph) for part in parts for graph in part) == right
    assert check(tmp_path).classes == len(right), chosen
    assert all(map(second_opinion, tmp_path.iterdir()))


def test_the_output_is_the_same_for_any_jobs(tmp_path, tiny_nodes):
    runs = [certified(tmp_path / str(jobs), ramsey(3, 5, 9), jobs=jobs) for jobs in (1, 2)]
    assert runs[0] == runs[1] and len(runs[0]) == 290
    assert sorted(map(str, runs[0])) == sorted(map(str, enumerate_graphs(ramsey(3, 5, 9))))


@pytest.mark.kernel
def test_a_list_long_enough_to_forget_its_blocks(tmp_path):
    certified(tmp_path, GraphProblem(8).no_clique(5), jobs=1)
    assert check(tmp_path).classes == len(list(enumerate_graphs(GraphProblem(8).no_clique(5))))


@pytest.mark.parametrize(
    ("problem", "classes"),
    [
        (ramsey(4, 4, 18), 0),
        (ramsey(3, 6, 17), 7),
        (isobreak.ramsey_coloring([3, 3, 3], 5), 198),
        (GraphProblem(11).no_clique(3).chromatic(4), 1),
        (GraphProblem(16).strongly_regular(6, 2, 2), 2),
        (GraphProblem(41).degrees(3, 3), 0),
    ],
)
def test_known_results(problem, classes, tmp_path):
    assert len(certified(tmp_path, problem)) == len(list(enumerate_graphs(problem)))
    assert check(tmp_path).classes == classes


@pytest.mark.parametrize(
    ("name", "order", "classes"),
    [
        ("cnf/pysms-cubic-14", 14, 540),
        ("cnf/pysms-girth5-11-16", 11, 3),
        ("field/first-use-8", None, 3),
        pytest.param("cnf/pysms-girth5-16-29", 16, 0, marks=pytest.mark.slow),
    ],
)
def test_files_from_outside(outside_inputs, name, order, classes, tmp_path):
    formula = read_cnf(outside_inputs / f"{name}.cnf")
    certified(tmp_path, formula, order=order)
    assert check(tmp_path, formula).classes == classes


def test_a_whole_matrix_keeps_its_own_variables(tmp_path):
    def cell(i, j):
        return 5 * i + j + 1

    pairs = [(i, j) for i in range(5) for j in range(5) if i != j]
    clauses = [[-cell(i, j), cell(j, i)] for i, j in pairs] + [[-cell(i, i)] for i in range(5)]
    clauses += [
        [-cell(i, j), -cell(j, i), -cell(j, k), -cell(k, i)]
        for i, j in pairs
        for k in {*range(5)} - {i, j}
    ]
    certified(tmp_path, Cnf(25, clauses), order=5, numbering="matrix")
    checked = check(tmp_path, Cnf(25, clauses))
    assert checked.classes == 14 and "above the diagonal" in checked.message
    assert read_cnf(tmp_path / "formula.cnf").clauses[: len(clauses)] == Cnf(25, clauses).clauses


def test_the_commands(cli, tmp_path):
    cli("problem", "ramsey", 3, 4, "-n", 8, "-o", "r.cnf")
    printed = cli("enumerate", "r.cnf", "--leader", "min", "--certificate", "list").stdout
    assert sorted(printed.split()) == sorted(
        cli("enumerate", "r.cnf", "--leader", "min").stdout.split()
    )
    assert "satisfy your formula" in (said := cli("check", "r.cnf", "list").stdout)
    assert said.startswith("proved: the graphs of order 8") and "exactly 3 classes" in said
    assert "the first 126 clauses of list/formula.cnf" in cli("check", "list").stdout
    cli("solve", "r.cnf", "--certificate", "one", status=10)
    assert "one/graphs.g6 has one of the graphs" in cli("check", "r.cnf", "one").stdout
    cli("solve", "r.cnf", "--planar", "--bipartite", "--certificate", "none", status=20)
    assert "there are no graphs of order 8" in (said := cli("check", "r.cnf", "none").stdout)
    assert "are planar and have chromatic number at most 2" in said
    cli("problem", "ramsey", 4, 3, "-n", 8, "-o", "other.cnf")
    assert "FAILED: the formula" in cli("check", "other.cnf", "list", status=1).stdout
    assert "no finished certificate" in cli("check", "r.cnf", "absent", status=2).stderr


def test_second_formulas_can_be_given_too(cli):
    for colors in (2, 3):
        cli("problem", "graph", "-n", 5, "--chromatic", f":{colors}", "-o", f"{colors}.cnf")
    cli("enumerate", "-n", 5, "--unless", "2.cnf", "--certificate", "c")
    said = cli("check", "c", "--unless", "2.cnf").stdout
    assert "your second formula 1 (in numbering rows) form exactly 21 classes" in said
    assert "other clauses" in cli("check", "c", "--unless", "3.cnf", status=1).stdout
    cli("check", "c", "--unless", "2.cnf", "--unless", "2.cnf", status=1)


def test_the_output_cannot_replace_a_file_of_the_certificate(cli, tmp_path):
    (tmp_path / "c").mkdir()
    search = ["enumerate", "-n", 4, "--certificate", "c", "-o"]
    assert "a file of the certificate" in cli(*search, "c/graphs.g6", status=2).stderr
    cli(*search, "c/printed.g6")
    cli("check", "c")


def test_the_sentence_has_what_a_reader_might_not_expect(tmp_path):
    certified(tmp_path / "far", GraphProblem(4).diameter(3))
    assert "infinite if not connected" in check(tmp_path / "far").message
    certified(tmp_path / "colors", isobreak.ramsey_coloring([3, 3], 4))
    assert "each pair at most one of 2 colors" in check(tmp_path / "colors").message


def test_parts_in_folders_of_their_own(cli):
    for part in range(2):
        cli("enumerate", "-n", 6, "--part", f"{part}/2", "--certificate", f"at-{part}")
    assert "exactly 156 classes" in cli("check", "at-0", "at-1").stdout
    assert "FAILED: the pieces: none has" in cli("check", "at-0", status=1).stdout


def test_an_outside_checker(cli, tmp_path):
    script = tmp_path / "checker"
    script.write_text(
        f"#!{sys.executable}\nimport dratify, sys\n"
        "formula, proof = (open(name).read() for name in sys.argv[1:])\n"
        "result = dratify.check_proof(dratify.parse_dimacs(formula), proof)\n"
        "print('s VERIFIED' if result.ok and result.reached_empty else 's NOT VERIFIED')\n"
    )
    script.chmod(script.stat().st_mode | stat.S_IXUSR)
    cli(
        "solve",
        "-n",
        9,
        "--no-clique",
        3,
        "--no-independent-set",
        4,
        "--certificate",
        "c",
        status=20,
    )
    cli("check", "c", "--checker", script)
    assert "did not verify" in cli("check", "c", "--checker", "true", status=1).stdout
    assert "cannot run" in cli("check", "c", "--checker", "./absent", status=2).stderr
    (tmp_path / "c" / "proof.drat").write_text("0\n")
    assert "FAILED: the refutation" in cli("check", "c", "--checker", script, status=1).stdout


@pytest.mark.parametrize(
    ("needs_proof", "verdict", "status", "confirmed"),
    [
        (False, "VERIFIED", 1, True),  # as drat-trim does
        (False, "NOT VERIFIED", 1, False),
        (False, "VERIFIED", 2, False),
        (True, "VERIFIED", 1, False),
        (True, "VERIFIED", 0, True),
    ],
)
def test_status_1_passes_only_if_no_proof_is_needed(
    needs_proof, verdict, status, confirmed, tmp_path
):
    problem = ramsey(3, 4, 9) if needs_proof else GraphProblem(5).degrees(3, 3)
    certified(tmp_path / "c", problem)
    script = tmp_path / "checker"
    script.write_text(f"#!/bin/sh\necho 's {verdict}'\nexit {status}\n")
    script.chmod(0o700)
    assert check(tmp_path / "c", checker=script).confirmed == confirmed


@pytest.mark.skipif(not shutil.which("drat-trim"), reason="needs drat-trim")
def test_drat_trim(tmp_path):
    certified(tmp_path / "odd", GraphProblem(5).degrees(3, 3))
    assert check(tmp_path / "odd", checker="drat-trim").classes == 0
    for part in range(20):  # some are empty
        certified(tmp_path / "parts", GraphProblem(4), part=(part, 20))
    assert check(tmp_path / "parts", checker="drat-trim").classes == 11
    certified(tmp_path / "c", ramsey(3, 4, 9))
    assert check(tmp_path / "c", checker="drat-trim")
    (tmp_path / "c" / "proof.drat").write_text("0\n")
    assert not check(tmp_path / "c", checker="drat-trim")


def test_one_solver_refutes_a_second_formula_for_all_graphs(tmp_path, monkeypatch):
    certified(tmp_path, GraphProblem(6).unless(GraphProblem(6).chromatic(0, 3)))
    started, start = [], refutations.Consequences.__init__
    monkeypatch.setattr(
        refutations.Consequences, "__init__", lambda *given: started.append(start(*given))
    )
    assert (check(tmp_path).classes, len(started)) == (37, 1)


def test_a_stopped_run_leaves_no_certificate(cli, tmp_path):
    with pytest.raises(LimitReached):
        certified(tmp_path / "a", GraphProblem(12), time_limit=0.3)
    graphs = enumerate_graphs(GraphProblem(5), certificate=tmp_path / "b")
    next(graphs)
    graphs.close()
    cli("enumerate", "-n", 6, "--limit", 5, "--certificate", "c", status=3)
    for name in "abc":
        assert not list((tmp_path / name).glob("*"))
        cli("check", name, status=2)


@pytest.mark.parametrize("number", first_quick(1, [signal.SIGINT, signal.SIGKILL]))
def test_a_checkpoint_resumes_to_a_whole_certificate(cli, tmp_path, number):
    run = ["enumerate", "-n", 8, "--count", "--checkpoint", "checkpoint", "--certificate", "c"]
    start_and_stop(tmp_path, run, number)
    cli("check", "c", status=2)
    assert cli(*run).stdout == "12346\n"
    assert "exactly 12,346 classes" in cli("check", "c").stdout
    assert "checkpoint" in cli(*run[:-2], status=2).stderr


def test_nothing_is_replaced(tmp_path):
    certified(tmp_path / "done", GraphProblem(3))
    with pytest.raises(InputError, match="already holds a certificate"):
        certified(tmp_path / "done", GraphProblem(4))
    write_cnf(ramsey(3, 3, 5), tmp_path / "formula.cnf")
    with pytest.raises(InputError, match="would replace"):
        certified(tmp_path, GraphProblem(4))
    with pytest.raises(InputError, match="cannot write"):
        certified(tmp_path / "formula.cnf", GraphProblem(4))
    assert check(tmp_path / "done").classes == 4


@pytest.mark.parametrize(
    ("problem", "options"),
    [
        (GraphProblem(5).filter(bool), {}),
        (GraphProblem(5), {"own_break": True}),
        (GraphProblem(5), {"symmetry_break": "t"}),
        (GraphProblem(5), {"engine": "lazy"}),
        (GraphProblem(5), {"split": "degrees"}),
        (isobreak.girth(5, 8, 10), {}),
        (isobreak.apply(ramsey(3, 3, 5), symmetry_break="t").formula, {}),
        (isobreak.ramsey_coloring([3, 3], 5), {"permute_colors": True}),
    ],
)
def test_what_cannot_be_certified_is_refused_at_once(problem, options, tmp_path):
    with pytest.raises(InputError, match="`certificate`"):
        next(enumerate_graphs(problem, certificate=tmp_path / "c", **options))
    assert not (tmp_path / "c").exists()


def test_unproved_symmetry_fails_with_a_note(tmp_path):
    lopsided = Cnf(6, [[1], [-6]])
    with pytest.warns(IsobreakWarning, match="no proof of symmetry"):
        certified(tmp_path / "b", lopsided, order=4, check_symmetry=False)
    with pytest.raises(IsobreakWarning, match="no proof of symmetry"):  # before any search
        certified(tmp_path / "early", lopsided, order=4, check_symmetry=False)
    assert not (tmp_path / "early").exists()
    checked = check(tmp_path / "b", lopsided)
    assert not checked and checked.message.startswith("symmetry") and "rest held" in checked.message


def test_version_1_opens(tmp_path):
    folder = shutil.copytree(ROOT / "tests" / "samples" / "certificate-version-1", tmp_path / "c")
    assert check(folder).classes == 3
    statement = json.loads((folder / "certificate.json").read_text())
    (folder / "certificate.json").write_text(json.dumps(statement | {"version": 9}))
    with pytest.raises(InputError, match="has version 9"):
        check(folder)
