"""Digraphs, tournaments and matrices: the sizes of their breaks, and the search beside its peers.

Times are whole-process CPU seconds with one job. SMS reads the same file as isobreak, as a digraph.
"""

import argparse
import re
import sys
import tempfile
from collections.abc import Iterator
from itertools import combinations, permutations
from pathlib import Path

from pysat.solvers import Cadical195

import isobreak
from isobreak import Cnf, GraphProblem, Layer
from measure import ISOBREAK, measure, print_table
from search_problems import written

# Lohn, Lambert and Heule, "Compact Symmetry Breaking for Tournaments".
ISOLATORS = {5: 8, 6: 14, 7: 61, 8: 666}
SIZES = {
    "digraph": ["3", "4", "5", "6"],
    "tournament": ["4", "5", "6", "7", "8", "9"],
    "matrix": ["3x3", "4x4", "5x5", "6x6"],
}
_MOST_MODELS = 10_000


def sizes(kind: str, size: str, folder: Path) -> list[object]:
    cells: list[object] = [kind, size]
    for layer in Layer:
        file = folder / "break.cnf"
        run = measure(
            [
                ISOBREAK,
                "build",
                size,
                "--kind",
                kind,
                "--layer",
                layer,
                "--format",
                "dimacs",
                "-o",
                file,
            ]
        )
        built = isobreak.read_break(file)
        measured = isobreak.stats(built)
        cells.append(f"{len(built):,} ({measured.ratio:,.2f})")
    if not isobreak.verify(built, complete=True):
        sys.exit(f"the break for {kind} {size} is not complete")
    if measured.classes <= _MOST_MODELS and models(isobreak.read_cnf(file)) != measured.classes:
        sys.exit(f"the break for {kind} {size} does not have one model for each class")
    isolator = ISOLATORS.get(int(size), "") if kind == "tournament" else ""
    return [*cells, run.cpu, measured.classes, isolator]


def models(formula: Cnf) -> int:
    with Cadical195(bootstrap_with=formula.clauses) as solver:
        return sum(1 for _ in solver.enum_models())


def oriented(order: int) -> GraphProblem:
    problem = GraphProblem(order, kind="digraph")
    for i, j in combinations(range(1, order + 1), 2):
        problem.add_clause([-problem.edge(i, j), -problem.edge(j, i)])
    return problem


def posets(order: int) -> GraphProblem:
    problem = oriented(order)
    for i, j, k in permutations(range(1, order + 1), 3):
        problem.add_clause([-problem.edge(i, j), -problem.edge(j, k), problem.edge(i, k)])
    return problem


def tournaments(order: int) -> GraphProblem:
    problem = oriented(order)
    for i, j in combinations(range(1, order + 1), 2):
        problem.add_clause([problem.edge(i, j), problem.edge(j, i)])
    return problem


def beside_sms(smsg: Path, quick: bool, folder: Path) -> Iterator[list[object]]:
    problems = {
        "All digraphs": GraphProblem(4 if quick else 6, kind="digraph"),
        "Posets": posets(9),
        "Tournaments": tournaments(9),
        "Regular tournaments, by counters": tournaments(11).out_degrees(5, 5),
        "Degrees 2 in and out, by counters": GraphProblem(9, kind="digraph")
        .out_degrees(2, 2)
        .in_degrees(2, 2),
        "Acyclic, by free helpers": GraphProblem(7, kind="digraph").acyclic(),
    }
    for name, problem in list(problems.items())[: 1 if quick else None]:
        formula, file, order = problem.cnf(), folder / "problem.cnf", problem.order
        written(formula, file)
        search = [ISOBREAK, "enumerate", file, "-n", order, "--kind", "digraph", "--jobs", 1]
        ours = measure([*search, "--count"], 3)
        printed = measure([*search, "-o", folder / "found.d6"])
        options = [
            "--vertices",
            order,
            "--directed",
            "--dimacs",
            file,
            "--all-graphs",
            "--hide-graphs",
        ]
        peer = measure([smsg, *options], accepted=(0, 10, 20))
        theirs = int(re.findall(r"Number of graphs: (\d+)", peer.output)[0])
        yield [
            name,
            order,
            int(ours.output),
            theirs,
            peer.cpu,
            ours.cpu,
            peer.cpu / ours.cpu,
            printed.cpu,
        ]


def beside_nauty(quick: bool) -> Iterator[list[object]]:
    for kind, size, command in (
        ("digraph", 4, "nauty-geng -q 4 | nauty-directg -u")
        if quick
        else ("digraph", 6, "nauty-geng -q 6 | nauty-directg -u"),
        ("tournament", 5 if quick else 10, f"nauty-gentourng -u {5 if quick else 10}"),
        ("matrix", "3x3" if quick else "7x7", f"nauty-genbg -u {'3 3' if quick else '7 7'}"),
    ):
        ours = measure([ISOBREAK, "enumerate", "-n", size, "--kind", kind, "--count", "--jobs", 1])
        peer = measure(["sh", "-c", command])
        if not re.search(rf"\b{int(ours.output)} (di)?graphs generated", peer.output):
            sys.exit(f"we count {ours.output}, but nauty says:\n{peer.output}")
        yield [kind, size, int(ours.output), peer.cpu, ours.cpu, ours.cpu / max(peer.cpu, 0.001)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--smsg", type=Path, help="the program of SAT Modulo Symmetries")
    parser.add_argument("--quick", action="store_true")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder, most = Path(name), 1 if arguments.quick else None
        heads = ["Kind", "Size", *Layer, "CPU s", "Classes", "Isolator"]
        print_table(
            heads,
            (sizes(kind, size, folder) for kind, some in SIZES.items() for size in some[:most]),
        )
        if arguments.smsg:
            heads = [
                "Problem",
                "Order",
                "Classes",
                "SMS lists",
                "SMS",
                "isobreak",
                "SMS / isobreak",
                "Printed",
            ]
            print_table(heads, beside_sms(arguments.smsg, arguments.quick, folder))
    heads = ["Kind", "Size", "Classes", "nauty", "isobreak", "isobreak / nauty"]
    print_table(heads, beside_nauty(arguments.quick))


if __name__ == "__main__":
    main()
