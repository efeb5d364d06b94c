"""What a long search relies on: two jobs, memory, `--estimate`, and `solve` beside CaDiCaL."""

import argparse
import json
import tempfile
from collections.abc import Iterator
from pathlib import Path

import isobreak
from isobreak import GraphProblem, ramsey
from measure import ISOBREAK, measure, print_table
from search_problems import TUNED, written


def jobs(file: Path) -> Iterator[list[object]]:
    for name, order, formula in [
        ("All graphs", 10, GraphProblem(10).cnf()),
        ("R(4,4)", 13, ramsey(4, 4, 13)),
    ]:
        search = [ISOBREAK, "enumerate", written(formula, file), "-n", order, "--count"]
        one, two = (measure([*search, "--jobs", count], 3) for count in (1, 2))
        yield [name, order, int(one.output), one.wall, two.wall, one.wall / two.wall, two.megabytes]


def estimates(file: Path, sms: Path | None) -> Iterator[list[object]]:
    for problem in TUNED:
        if problem.write(file, sms):
            search = [ISOBREAK, "enumerate", file, "-n", problem.order]
            search += ["--jobs", 1, "--count"]
            run, guess = (
                measure(search),
                json.loads(measure([*search, "--estimate", "--json"]).output),
            )
            classes, seconds = (
                "cannot tell" if guess[x] is None else guess[x] for x in ("classes", "seconds")
            )
            yield [problem.name, problem.order, int(run.output), classes, run.cpu, seconds]


def solving(file: Path) -> Iterator[list[object]]:
    trivial = [ISOBREAK, "solve", written(ramsey(3, 3, 5), file), "-n", 5]
    start_up = measure(trivial, 5, (10,)).cpu
    for s, t, order in [(4, 5, 23), (5, 5, 30), (3, 7, 21)]:
        isobreak.write_cnf(ramsey(s, t, order), file)
        peer = measure(["cadical", "-q", file], 5, (10,)).cpu
        ours = measure([ISOBREAK, "solve", file], 5, (10,)).cpu
        yield [f"R({s},{t})", order, peer, ours, (ours - start_up) / peer]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--sms", type=Path, help="as for bench_search.py")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "in.cnf")
        print_table(
            ["Problem", "Order", "Classes", "One job, s", "Two jobs, s", "Ratio", "MB"],
            jobs(file),
        )
        heads = ["Problem", "Order", "Classes", "Estimated", "CPU s", "Estimated"]
        print_table(heads, estimates(file, arguments.sms))
        print_table(
            ["Problem", "Order", "CaDiCaL", "isobreak", "Ratio without start-up"], solving(file)
        )
