"""The scripts in examples/ that study patterns."""

import re
import subprocess
import sys
from operator import ne

import pytest

import isobreak
import oracle
from conftest import ROOT
from known import GRAPHS_LEFT

SHORT = ["three_cycles.py", "short_clauses.py", "cegar_coverage.py", "rows_or_columns.py"]


@pytest.fixture
def run(tmp_path):
    def lines(script, *arguments):
        command = [sys.executable, ROOT / "examples" / script, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, text=True).splitlines()

    return lines


def numbers(line):
    return [float(word) for word in re.findall(r"(?<= )\d+(?:\.\d+)?\b(?!-)", line)]


@pytest.mark.parametrize("script", SHORT)
def test_an_experiment_is_short(script):
    assert len((ROOT / "examples" / script).read_text().splitlines()) <= 15


def test_three_cycles(run):
    rows = list(map(numbers, run("three_cycles.py")))
    for (order, _, before), (_, _, after) in zip(rows[::2], rows[1::2], strict=True):
        left = GRAPHS_LEFT[order]
        assert 1 <= after <= before == pytest.approx(left["i"] / left["all"], abs=1e-4)
    assert [row[0] for row in rows[::2]] == [5, 6, 7, 8]
    cycles = [x for x in oracle.part_keeping([range(1, 8)]) if sum(map(ne, x, range(1, 8))) == 3]
    left = oracle.survivors(isobreak.build(7, "i"))
    kept = [graph for graph in left if all(graph <= oracle.permuted(graph, x) for x in cycles)]
    assert rows[5][2] == round(len(kept) / 1044, 4)


def test_short_clauses(run):
    for patterns, literals, ratio in map(numbers, run("short_clauses.py")):
        assert 36 <= patterns < literals and 1 < ratio < 3


def test_cegar_coverage(run, tmp_path):
    (layered, early, _), (flat, late, _) = map(numbers, run("cegar_coverage.py"))
    assert 114 <= layered < flat and early > late
    assert (tmp_path / "cegar-coverage.png").read_bytes().startswith(b"\x89PNG")


def test_rows_or_columns(run):
    assert [numbers(line)[1] for line in run("rows_or_columns.py")] == [1044, 1044]


def test_the_tour(run, tmp_path):
    shown = "\n".join(run("tour.py", "out.cnf"))
    assert all(x in shown for x in ("4,610", "1,648", "8,192, 8,192", "156, in 156 classes"))
    formula = isobreak.read_cnf(tmp_path / "out.cnf")
    assert len(oracle.models(formula.variables, formula.clauses)) == 38
