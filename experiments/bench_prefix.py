"""`isobreak prefix` beside `reduce`, in whole-process time. Both must list equally many."""

import argparse
import re
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations
from pathlib import Path

from isobreak import SymmetryGraph, System, write_system
from measure import ISOBREAK, measure, print_table


def all_graphs(order: int) -> System:
    """A vertex for each edge, joined to those for its ends, and two more for the values."""
    pairs = dict(enumerate(combinations(range(1, order + 1), 2), 1))
    last = len(pairs) + order
    graph = SymmetryGraph(
        [1] * len(pairs) + [2] * order + [3, 4],
        [(edge, len(pairs) + end) for edge, ends in pairs.items() for end in ends],
        {edge: f"e{i}{j}" for edge, (i, j) in pairs.items()},
        {last + 1: "false", last + 2: "true"},
    )
    return System(graph=graph, prefix=list(pairs))


def compare(reduce: Path, file: Path, repeats: int) -> None:
    peer = measure([reduce, "-n", "-g", "-f", file], repeats)
    one, two = (measure([ISOBREAK, "prefix", file, "--jobs", jobs], repeats) for jobs in (1, 2))
    # Two cores that share their execution units give far less than twice the speed of one.
    with ThreadPoolExecutor(2) as threads:
        both = threads.map(measure, [[ISOBREAK, "prefix", file, "--jobs", 1]] * 2)
        ceiling = 2 * one.wall / max(run.wall for run in both)
    count = len(one.output.splitlines())
    if one.output != two.output or count != len(re.findall(r"\d+: \[", peer.output)):
        sys.exit("the runs do not agree")
    runs = {"reduce": peer, "prefix --jobs 1": one, "prefix --jobs 2": two}
    print_table(
        ["Run", "Assignments", "CPU s", "Wall s"],
        ([name, count, run.cpu, run.wall] for name, run in runs.items()),
    )
    ratios = {
        "CPU: reduce / one job": peer.cpu / one.cpu,
        "Wall: one job / two": one.wall / two.wall,
        "The most that two cores give, from two such runs at once": ceiling,
        "Wall: reduce / two jobs": peer.wall / two.wall,
    }
    print_table(["Ratio", "Value"], ratios.items())


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reduce", type=Path)
    parser.add_argument("--order", type=int, default=8)
    parser.add_argument("--repeats", type=int, default=1)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        write_system(all_graphs(arguments.order), file := Path(folder, "graphs.sym"))
        compare(arguments.reduce, file, arguments.repeats)
