"""`isobreak prefix` beside `reduce`, in whole-process time. Both must list equally many."""

import argparse
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from measure import ISOBREAK, measure, print_table

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("reduce", type=Path)
    parser.add_argument("file", type=Path, help="a symmetry graph with a prefix, and no formula")
    parser.add_argument("--repeats", type=int, default=1)
    arguments = parser.parse_args()
    peer = measure([arguments.reduce, "-n", "-g", "-f", arguments.file], arguments.repeats)
    one, two = (
        measure([ISOBREAK, "prefix", arguments.file, "--jobs", jobs], arguments.repeats)
        for jobs in (1, 2)
    )
    # Two cores that share their execution units give far less than twice the speed of one.
    with ThreadPoolExecutor(2) as threads:
        both = threads.map(measure, [[ISOBREAK, "prefix", arguments.file, "--jobs", 1]] * 2)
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
