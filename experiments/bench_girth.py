"""`isobreak problem girth | isobreak enumerate` beside SAT Modulo Symmetries, in CPU time.

SMS needs a formula that is closed under renaming, so it reads the one without stars. That has the
same path variables, edge count and degree bounds. Our time includes writing the formula.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from isobreak.problems.girth import girth
from measure import ISOBREAK, measure, print_table
from search_problems import written


def row(smsg: Path, order: int, edges: int, min_degree: int, folder: str) -> list[object]:
    stars, plain = Path(folder, "stars.cnf"), Path(folder, "plain.cnf")
    size = ["-n", order, "--edges", edges, "--min-degree", min_degree]
    writing = measure([ISOBREAK, "problem", "girth", 5, *size, "-o", stars], 3)
    searched = measure([ISOBREAK, "enumerate", stars, "--jobs", 1, "--count"], 3)
    formula = girth(5, order, edges, min_degree=min_degree, stars="none")
    written(formula, plain)
    options = ["--all-graphs", "--hide-graphs", "--cutoff", 0]
    peer = measure([smsg, "--vertices", order, "--dimacs", plain, *options], accepted=(0, 10, 20))
    count = int(searched.output.split()[-1])
    if [str(count)] != re.findall(r"Number of graphs: (\d+)", peer.output):
        sys.exit(f"we count {count}, but SMS says:\n{peer.output}")
    ours = writing.cpu + searched.cpu
    return [order, edges, min_degree, count, peer.cpu, ours, peer.cpu / ours]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("smsg", type=Path)
    parser.add_argument("--quick", action="store_true", help="the Petersen graph alone")
    arguments = parser.parse_args()
    sizes = [(10, 15, 3)] if arguments.quick else [(16, 28, 2), (20, 41, 3)]
    heads = [
        "v",
        "Edges",
        "Least degree",
        "Classes",
        "SMS, CPU s",
        "isobreak, CPU s",
        "SMS / isobreak",
    ]
    with tempfile.TemporaryDirectory() as folder:
        print_table(heads, (row(arguments.smsg, *size, folder) for size in sizes))
