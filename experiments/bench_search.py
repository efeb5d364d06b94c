"""`isobreak enumerate` beside SAT Modulo Symmetries (SMS), in whole-process CPU time with one job.

Both read the same file, without our header, so isobreak proves its symmetry first. SMS has its
default settings, with which it may repeat a class. `nauty-geng` must give our count exactly.
"""

import argparse
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean

from measure import ISOBREAK, measure, print_table
from search_problems import HELD_OUT, TUNED, Problem

HEADS = ["Problem", "Order", "Classes", "SMS", "isobreak", "SMS / isobreak", "Printed", "geng"]


def row(problem: Problem, file: Path, arguments: argparse.Namespace) -> list[object]:
    search = ["enumerate", file, "-n", problem.order, "--jobs", 1]
    ours = measure([ISOBREAK, *search, "--count"], 3)
    printed = measure([ISOBREAK, *search, "-o", file.with_suffix(".g6")], 3)
    options = ["--vertices", problem.order, "--dimacs", file, "--all-graphs", "--hide-graphs"]
    peer = measure([arguments.smsg, *options], accepted=(0, 10, 20))
    count = int(ours.output)  # a warning would be an error here
    if count > int(re.findall(r"Number of graphs: (\d+)", peer.output)[0]):
        sys.exit(f"{problem.name}: we count {count}, but SMS says:\n{peer.output}")
    geng: object = ""
    if problem.geng:
        run = measure(
            ["timeout", arguments.limit, "nauty-geng", "-u", *problem.geng.split()],
            accepted=(0, 124),
        )
        counted = re.findall(r">Z (\d+) graphs", run.output)
        if counted not in ([], [str(count)]):
            sys.exit(f"{problem.name}: we count {count}, but geng counts {counted[0]}")
        geng = run.cpu if counted else f"over {arguments.limit}"
    cells = [problem.name, problem.order, count, peer.cpu, ours.cpu, peer.cpu / ours.cpu]
    cells += [printed.cpu, geng]
    if arguments.earlier:
        limit = ["--time-limit", arguments.limit, "-o", file.with_suffix(".g6")]
        run = measure([arguments.earlier, *search, *limit], accepted=(0, 3))
        cells.append(f"over {arguments.limit}" if "may be more" in run.output else run.cpu)
    return cells


def rows(
    problems: list[Problem], arguments: argparse.Namespace, ratios: list
) -> Iterator[list[object]]:
    with tempfile.TemporaryDirectory() as folder:
        for problem in problems:
            if problem.write(file := Path(folder, "in.cnf"), arguments.sms):
                cells = row(problem, file, arguments)
                ratios.append(cells[HEADS.index("SMS / isobreak")])
                yield cells


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("smsg", type=Path)
    parser.add_argument(
        "--sms", type=Path, help="a checkout of SMS, whose PySMS writes some formulas"
    )
    parser.add_argument("--earlier", type=Path, help="another isobreak, which prints the graphs")
    parser.add_argument("--limit", type=int, default=15, help="seconds, for that and for geng")
    parser.add_argument("--held-out", action="store_true", help="only those problems")
    arguments = parser.parse_args()
    every: list[float] = []
    for problems in [HELD_OUT] if arguments.held_out else [TUNED, HELD_OUT]:
        ratios: list[float] = []
        print_table(
            HEADS + ["Earlier, printed"] * bool(arguments.earlier),
            rows(problems, arguments, ratios),
        )
        print(f"Geometric mean: {geometric_mean(ratios):.1f}\n")
        every += ratios
    print(f"Geometric mean of all: {geometric_mean(every):.1f}")
