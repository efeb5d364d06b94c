"""Large formulas: `isobreak apply` beside CaDiCaL, which only reads the same file.

The files have no comments, so the symmetry must be proved. Times are of the whole process.
"""

import argparse
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import ISOBREAK, measure, print_table

# Another process writes the file, since a child's peak memory starts at that of its parent.
WRITE = """
import sys, isobreak
order, problem = int(sys.argv[1]), isobreak.GraphProblem(int(sys.argv[1]))
problem.no_clique(5).no_independent_set(5)
if sys.argv[2] == "True":
    problem.degrees(max(order - 25, 1), min(24, order - 2))
formula = problem.cnf()
isobreak.write_cnf(isobreak.Cnf(formula.variables, formula.clauses), sys.argv[3])
"""


def row(order: int, counters: bool, folder: Path, repeats: int) -> list[object]:
    file = folder / "in.cnf"
    measure([sys.executable, "-c", WRITE, order, counters, file])
    given = ["-n", order] if counters else []  # without helpers, the order is worked out
    peer = measure(["cadical", "-q", "-c", 1, file], repeats, accepted=(0, 10))
    ours = measure([ISOBREAK, "apply", file, *given, "-o", folder / "out.cnf"], repeats)
    if "not proved" in ours.output:
        sys.exit(ours.output)
    stopped = measure([ISOBREAK, "solve", file, *given, "--time-limit", 1], repeats, (3, 10))
    name, size = "R(5,5), degrees" if counters else "R(5,5)", file.stat().st_size / 2**20
    ratio = ours.cpu / peer.cpu
    return [name, order, size, peer.cpu, ours.cpu, ratio, round(ours.megabytes), stopped.wall]


def rows(orders: list[int], repeats: int) -> Iterator[list[object]]:
    with tempfile.TemporaryDirectory() as folder:
        yield from (row(order, False, Path(folder), repeats) for order in orders)
        yield row(orders[-1], True, Path(folder), repeats)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orders", type=int, nargs="*", default=[26, 30, 35, 40])
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    heads = ["Formula", "Order", "File, MB", "CaDiCaL, CPU s", "apply, CPU s", "apply / CaDiCaL"]
    heads += ["apply, MB", "solve --time-limit 1, wall s"]
    print_table(heads, rows(arguments.orders, arguments.repeats))
