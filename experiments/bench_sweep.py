"""`isobreak build` beside `nauty-geng -u`, which only counts the graphs of the same order.

The break is then checked twice: `verify` has Prolog derive each pattern from its permutation, and
`stats` counts the graphs that are left, which must be geng's count.
"""

import argparse
import json
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from isobreak import read_break
from measure import ISOBREAK, measure, print_table


def rows(order: int, efforts: list[str], file: Path) -> Iterator[list[object]]:
    peer = measure(["nauty-geng", "-u", order])
    classes = int(re.findall(r"(\d+) graphs generated", peer.output)[0])
    for effort in efforts:
        options = {"none": [], "minimum": ["--minimum"]}.get(effort, ["--effort", effort])
        built = measure([ISOBREAK, "build", order, *options, "-o", file])
        verified = measure([ISOBREAK, "verify", file])
        counted = json.loads(measure([ISOBREAK, "stats", file, "--json"]).output)
        if not counted["exact"] or counted["survivors"] != classes:
            sys.exit(f"geng counts {classes} graphs, but the break has {counted}")
        bound = read_break(file).lower_bound or ""
        times = [built.cpu, built.wall, round(built.megabytes), peer.cpu, built.cpu / peer.cpu]
        yield [order, effort, counted["patterns"], bound, classes, *times, verified.cpu]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orders", type=int, nargs="+")
    parser.add_argument(
        "--efforts", nargs="+", default=["none", "minimum"], metavar="ROUNDS|none|minimum"
    )
    parser.add_argument("--keep", type=Path, metavar="FILE", help="the last break")
    arguments = parser.parse_args()
    heads = ["Order", "Effort", "Patterns", "Lower bound", "Graphs left", "CPU s", "Wall s"]
    heads += ["Peak MB", "geng, CPU s", "build / geng", "verify, CPU s"]
    with tempfile.TemporaryDirectory() as folder:
        file = arguments.keep or Path(folder, "break.pl")
        print_table(heads, (r for n in arguments.orders for r in rows(n, arguments.efforts, file)))
