"""The quick mode of each script in experiments/."""

import re
import subprocess
import sys
from itertools import combinations, product

import pytest

import isobreak
from conftest import ROOT
from known import GRAPHS_LEFT, LAYERS


def table_of(script, *arguments):
    command = [sys.executable, ROOT / "experiments" / script, *map(str, arguments)]
    lines = subprocess.check_output(command, text=True).splitlines()
    rows = [
        [cell.strip() for cell in line.split("|")[1:-1]] for line in lines if line.startswith("| ")
    ]
    return rows[1:]


def pairs(cell):
    """Each (ours, published) in a cell."""
    return re.findall(r"(\d[\d,./ ]*) \(([^)]*)\)", cell)


def test_table_1_equals_the_published_one():
    found = [
        pair for row in table_of("table1.py", "--quick") for cell in row[1:] for pair in pairs(cell)
    ]
    assert len(found) == 18 and all(ours == published for ours, published in found)


@pytest.mark.slow
def test_table_2():
    rows = {row[1]: row for row in table_of("table2.py", "--quick")}
    assert len(rows) == 6
    assert (
        rows["greedy complete"][-2:]
        == rows["cegar complete"][-2:]
        == ["1.00 (1.00)", "100.00 (100.00)"]
    )
    assert rows["involutions partial"][-2:] == ["1.01 (1.01)", "99.99 (99.99)"]


def test_table_3_has_the_published_ratios():
    ratios = [pairs(cell)[1] for row in table_of("table3.py", "--quick") for cell in row[1:]]
    assert len(ratios) == 24 and all(ours == published for ours, published in ratios)


@pytest.mark.parametrize(
    ("script", "rows"), [("figure1.py", 6), ("figure2.py", 3), ("figure3.py", 2), ("figure4.py", 4)]
)
@pytest.mark.slow
def test_figures(tmp_path, script, rows):
    table = table_of(script, "--quick", "--plot", tmp_path / "plot.png")
    assert len(table) == rows
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")
    if script == "figure1.py":
        layered, flat = (int(row[2].replace(",", "")) for row in table[-2:])
        assert 36 <= layered < flat
    if script == "figure4.py":
        assert [row[-2] for row in table] == ["84", "362", "37", "100"]
        for name, order, *counts in (row[:7] for row in table):
            formula = isobreak.ramsey(int(name[2]), int(name[4]), int(order))
            breaks = (isobreak.build(int(order), layer) for layer in LAYERS[:5])
            left = (
                isobreak.enumerate_graphs(formula, None, x, keep_duplicates=True) for x in breaks
            )
            assert counts == [f"{len(list(graphs)):,}" for graphs in left]


@pytest.mark.slow
def test_ratios_from_random_graphs():
    ((_, *cells),) = table_of("labelings.py", "--quick")
    for layer, cell in zip(LAYERS, cells, strict=True):
        ratio, error = map(float, cell.split("±"))
        assert abs(ratio - GRAPHS_LEFT[9][layer] / GRAPHS_LEFT[9]["all"]) < 2 * error < ratio / 10


@pytest.mark.slow
def test_the_table_of_colorings():
    row = table_of("ramsey_colorings.py", "--quick")[0]
    triangles = list(combinations(range(4), 3))
    colorings = (
        dict(zip(combinations(range(4), 2), colors, strict=True))
        for colors in product(range(3), repeat=6)
    )
    count = sum(
        all(len({color[edge] for edge in combinations(each, 2)}) > 1 for each in triangles)
        for color in colorings
    )
    unbroken, broken, classes, weak = (int(row[at].split(",")[0]) for at in (2, 4, 5, 6))
    assert count == unbroken > broken > classes > weak >= classes / 6


@pytest.mark.slow
def test_small_breaks(tmp_path):
    table = table_of("small_breaks.py", "--quick", "--plot", tmp_path / "plot.png")
    ratios, layers, shapes = table[0:2], table[3:5], table[6:8]
    assert [row[1] for row in ratios] == ["3.02 with 40", "5.39 with 62"]  # as published
    for _, of_t, *greedy in ratios:
        falling = [float(cell) for cell in (of_t.split()[0], *greedy)]
        assert falling == sorted(falling, reverse=True) and falling[-1] >= 1
    for (_, size, *counts, _), shape in zip(layers, shapes, strict=True):
        assert sum(map(int, counts)) == int(size)
        types = re.findall(r"([\d+]+) \((\d+)\)", shape[1])
        assert all(int(lengths.split("+")[0]) > 2 for lengths, _ in types)
        assert 0 < sum(int(count) for _, count in types) <= int(counts[-1])
    assert (tmp_path / "plot.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.slow
def test_benchmarks_run():
    assert [row[1] for row in table_of("bench_layers.py", 5)] == ["ci", "di", "i"]
    assert [row[0] for row in table_of("bench_apply.py", "--quick")] == ["R(3,4;9)", "Mean"]
    assert [row[1] for row in table_of("bench_large.py", 10, "--repeats", 1)] == ["10", "10"]


@pytest.mark.parametrize(("table", "column"), [(1, 3), (2, 3), (4, 3)])
def test_refinement_counts_are_the_published_ones(table, column):
    found = [pairs(row[column])[0] for row in table_of("refinement.py", table, 4, 5)]
    assert len(found) >= 6 and all(ours == published for ours, published in found)


def test_refinement_sets_and_the_comparison_of_breaks():
    assert [row[-1] for row in table_of("refinement.py", 3, 6)] == ["156 / 156"] * 3
    left = {row[0]: row[2] for row in table_of("compare_breaks.py", "--quick")}
    assert (left["rows"], left["t"], left["refine-0-complete"]) == ("86", "43", "34")


def test_tensor_rank_is_found_with_and_without_reduction():
    answers = [re.findall("yes|no", row[2] + row[5]) for row in table_of("tensor_rank.py", "quick")]
    assert answers == [["no", "no"], ["yes", "yes"]]


def test_the_sweep_beside_geng_and_the_estimate_of_the_next_order():
    table = table_of("bench_sweep.py", 6)
    assert [row[4] for row in table] == ["156", "156"] and table[1][2:4] == ["36", "36"]
    estimate = dict(table_of("estimate_next_order.py", 9, "--sample", 3000))
    assert abs(int(estimate["Classes, from the sample"].replace(",", "")) / 274_668 - 1) < 0.1


@pytest.mark.slow
def test_the_benchmark_of_budgets():
    rows = [row for row in table_of("bench_budget.py", "--quick") if row[1].isdigit()]
    sizes, reach, cubic, intervals, _ = rows
    assert float(sizes[2]) < float(sizes[5]) and int(reach[-1]) < 256
    assert int(cubic[1]) == 6 <= int(cubic[3]) < int(cubic[4]) and int(intervals[-1]) > 85


@pytest.mark.slow
def test_the_other_kinds():
    table = table_of("bench_kinds.py", "--quick")
    assert [row[-2] for row in table[:3]] == ["16", "4", "36"]
    assert [row[2] for row in table[-3:]] == ["218", "12", "36"]
