"""Constraints beside those of SAT Modulo Symmetries (SMS), in whole-process CPU time with one job.

Both read the same formula. With its default settings SMS may repeat a class, and with `--cutoff 0`
it does not.
"""

import argparse
import re
import sys
import tempfile
from collections.abc import Iterator
from math import comb
from pathlib import Path

import isobreak
from isobreak import GraphProblem, ramsey
from measure import ISOBREAK, measure, print_table
from search_problems import kochen_specker, written

sys.path.append(str(Path(__file__).parent.parent / "examples"))
from kochen_specker import with_010_coloring


def beside_sms(smsg: Path, folder: Path) -> Iterator[list[object]]:
    colorable = written(with_010_coloring(18).cnf(), folder / "second.cnf")
    for name, order, formula, ours, theirs in [
        ("Connected", 9, GraphProblem(9).cnf(), ["--connected"], ["--connected"]),
        ("Planar", 9, GraphProblem(9).cnf(), ["--planar"], ["--planar"]),
        (
            "Triangle-free, not 3-colorable",
            12,
            GraphProblem(12).no_clique(3).cnf(),
            ["--chromatic", "4:"],
            ["--min-chromatic-number=4"],
        ),
        (
            "Kochen-Specker candidates",
            18,
            kochen_specker(18),
            ["--unless", colorable],
            ["--non010", f"--triangle-vars={comb(18, 2) + 1}"],
        ),
    ]:
        file = written(formula, folder / "in.cnf")
        run = measure([ISOBREAK, "enumerate", file, "-n", order, *ours, "--count", "-j", 1], 3)
        options = ["--vertices", order, "--dimacs", file, "--all-graphs", "--hide-graphs"]
        peer, exact = (
            measure([smsg, *options, *theirs, *cutoff], accepted=(0, 10, 20))
            for cutoff in ([], ["--cutoff", 0])
        )
        if [run.output.strip()] != re.findall(r"Number of graphs: (\d+)", exact.output):
            sys.exit(f"{name}: we count {run.output}, but SMS says:\n{exact.output}")
        yield [
            name,
            order,
            int(run.output),
            run.cpu,
            *(x for each in (peer, exact) for x in (each.cpu, each.cpu / run.cpu)),
        ]


def beside_files(folder: Path) -> Iterator[list[object]]:
    for s, t, order in [(3, 7, 23), (4, 4, 14)]:
        isobreak.write_cnf(ramsey(s, t, order), file := folder / "in.cnf")
        flags = ["-n", order, "--no-clique", s, "--no-independent-set", t]
        runs = [
            measure([ISOBREAK, "enumerate", *x, "--count", "-j", 1], 3) for x in ([file], flags)
        ]
        [count] = {int(run.output) for run in runs}
        yield [f"R({s},{t})", order, count, runs[0].cpu, runs[1].cpu, runs[0].cpu / runs[1].cpu]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("smsg", type=Path)
    with tempfile.TemporaryDirectory() as folder:
        heads = ["Problem", "Order", "Classes"]
        rows = beside_sms(parser.parse_args().smsg, Path(folder))
        print_table([*heads, "isobreak", "SMS", "Ratio", "SMS, no cutoff", "Ratio"], rows)
        print_table([*heads, "File", "Flags", "File / flags"], beside_files(Path(folder)))
