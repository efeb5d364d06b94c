"""`isobreak enumerate` beside SAT Modulo Symmetries, in whole-process CPU time with one job.

Both read the same file, without our header, and must find the same number of graphs.
"""

import argparse
import re
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import isobreak
from isobreak import Cnf, GraphProblem, ramsey
from measure import ISOBREAK, measure, print_table

CLAW = [(0, 1), (0, 2), (0, 3)]


def problems() -> Iterator[tuple[str, int, Cnf]]:
    yield "All graphs", 9, GraphProblem(9).cnf()
    for s, t, order in [
        (4, 4, 10),
        (3, 6, 12),
        (4, 4, 15),
        (4, 4, 18),
        (3, 6, 16),
        (3, 6, 17),
        (3, 5, 10),
    ]:
        yield f"R({s},{t})", order, ramsey(s, t, order)
    yield "Triangle-free", 11, GraphProblem(11).no_clique(3).cnf()
    yield "Claw-free", 10, GraphProblem(10).no_subgraph(CLAW, induced=True).cnf()
    yield "4-regular", 12, GraphProblem(12).degrees(4, 4).cnf()


def row(smsg: Path, name: str, order: int, file: Path) -> list[object]:
    ours = measure([ISOBREAK, "enumerate", file, "-n", order, "--jobs", 1, "--count"], 3)
    options = ["--all-graphs", "--hide-graphs", "--cutoff", 0]
    peer = measure([smsg, "--vertices", order, "--dimacs", file, *options], accepted=(0, 10, 20))
    count = int(ours.output.split()[-1])
    if [str(count)] != re.findall(r"Number of graphs: (\d+)", peer.output):
        sys.exit(f"{name}: we count {count}, but SMS says:\n{peer.output}")
    return [name, order, count, peer.cpu, ours.cpu, peer.cpu / ours.cpu]


def rows(smsg: Path, files: list[str]) -> Iterator[list[object]]:
    with tempfile.TemporaryDirectory() as folder:
        for name, order, formula in problems():
            isobreak.write_cnf(Cnf(formula.variables, formula.clauses), f"{folder}/in.cnf")
            yield row(smsg, name, order, Path(folder, "in.cnf"))
    for file, _, order in (each.rpartition(":") for each in files):
        yield row(smsg, Path(file).stem, int(order), Path(file))


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("smsg", type=Path)
    parser.add_argument("files", nargs="*", metavar="CNF:ORDER", help="more formulas")
    arguments = parser.parse_args()
    heads = ["Problem", "Order", "Classes", "SMS, CPU s", "isobreak, CPU s", "SMS / isobreak"]
    print_table(heads, rows(arguments.smsg, arguments.files))
