"""The Prolog examples, and what Prolog and Python make of each other's files."""

import re
import subprocess
from itertools import permutations
from pathlib import Path

import pytest

from conftest import BIN
from isobreak import read_break

EXAMPLES = Path(__file__).parent.parent / "examples"


def output_of(*command, folder, queries=""):
    done = subprocess.run(
        command, input=queries, cwd=folder, capture_output=True, text=True, timeout=120, check=True
    )
    assert not re.search("ERROR|Warning", done.stderr), done.stderr
    return done.stdout


def ask(queries, folder):
    return output_of(BIN / "isobreak", "shell", folder=folder, queries=queries)


@pytest.mark.parametrize("name", ["three_cycles.pl", "six_patterns.pl"])
def test_an_example_is_short(name):
    assert len((EXAMPLES / name).read_text().splitlines()) <= 15


def ratio_by_brute_force(images):
    edges = [(i, j) for j in range(5) for i in range(j)]
    sources = [[edges.index(tuple(sorted((p[i], p[j])))) for i, j in edges] for p in images]
    graphs = (f"{number:010b}" for number in range(1024))
    return sum(all("".join(g[at] for at in each) >= g for each in sources) for g in graphs) / 34


def test_three_cycles(tmp_path):
    moved = {p: sum(i != p[i] for i in p) for p in permutations(range(5))}
    involutions = [p for p in moved if all(p[p[i]] == i for i in p)]
    layers = {
        "t": [p for p in moved if moved[p] == 2],
        "i": involutions,
        "i+goal(three_cycle)": involutions + [p for p in moved if moved[p] == 3],
    }
    printed = output_of("swipl", "-f", "none", EXAMPLES / "three_cycles.pl", folder=tmp_path)
    assert re.findall(r"(.*): \d+ patterns, ratio (.*)", printed) == [
        (name, f"{ratio_by_brute_force(images):.2f}") for name, images in layers.items()
    ]


def test_six_patterns(cli, tmp_path):
    printed = ask((EXAMPLES / "six_patterns.pl").read_text(), tmp_path)
    assert "gains([16,16,8,6,5,2])" in printed
    assert printed.split()[-5:] == ["true.", "Kept", "=", "11.", "true."]
    assert set(map(str, read_break(tmp_path / "six.pl"))) == {
        *("[1,0,A,B,C,D]", "[A,1,0,B,C,D]", "[A,1,B,0,C,D]"),
        *("[A,B,1,B,0,C]", "[A,A,B,C,1,0]", "[A,B,B,1,0,C]"),
    }
    assert cli("verify", "six.pl").stdout.startswith("sound and complete: 6 patterns")


@pytest.mark.parametrize("leader", ["min", "max"])
@pytest.mark.parametrize(
    "fields",
    [
        "order(5)",
        "order(5),edge_order(rows)",
        "order(5),partition([[1,2,4],[3,5]])",
        "kind(digraph),order(3),edge_order(rows)",
        "kind(tournament),order(5)",
        "kind(tournament),order(5),edge_order(rows),partition([[1,5],[2,3,4]])",
        "kind(matrix),rows(2),order(5)",
        "kind(matrix),rows(2),order(5),partition([[1,2],[3,5],[4]])",
    ],
)
def test_a_file_goes_to_python_and_back(cli, tmp_path, fields, leader):
    start = f"break([{fields},leader({leader})], [])"
    ask(f"greedy_break(all, {start}, B), write_break('own.pl', B).", tmp_path)
    assert cli("verify", "own.pl").stdout.startswith("sound and complete")
    cli("convert", "own.pl", "--format", "plain", "-o", "back.plain")
    assert ask("read_break('back.plain', _B), complete_break(_B).", tmp_path).strip() == "true."


def test_patterns_that_are_not_quite_derived(cli, tmp_path):
    """The first is narrower than a derived one, and no one permutation proves the second."""
    patterns = "[[1,0,0,_,_,_], [_,_,_,0,1,0]]"
    ask(f"patterns_break(4, {patterns}, B), write_break('own.pl', B).", tmp_path)
    assert cli("verify", "own.pl").stdout.startswith("sound")
