"""The `cadical` command's CPU seconds after each break, from which `apply` takes its default.

`t` is what PySMS adds as its static break: rows compared for each pair of vertices. Each figure is
the median over three solver seeds. The last row is the geometric mean, with the limit for a >.
"""

import argparse
import statistics
import tempfile
from collections.abc import Iterator

import isobreak
from isobreak import Cnf, GraphProblem, ramsey
from measure import measure, print_table

BREAKS = {"none": "none", "ct": "ct", "t": "t", "default": None}


def problems(quick: bool) -> Iterator[tuple[str, Cnf]]:
    for s, t, order in [(3, 4, 9)] if quick else [(3, 5, 14), (4, 4, 17), (4, 4, 18), (3, 6, 18)]:
        yield f"R({s},{t};{order})", ramsey(s, t, order)
    for order, edges in [] if quick else [(13, 22), (14, 24), (15, 27)]:
        yield (
            f"Girth 5, {order} vertices, {edges} edges",
            GraphProblem(order).girth_at_least(5).edges(edges).cnf(),
        )


def seconds(formula: Cnf, limit: int) -> float:
    with tempfile.NamedTemporaryFile(suffix=".cnf") as file:
        isobreak.write_cnf(formula, file.name)
        times = []
        for seed in range(3):
            command = [
                "cadical",
                "-q",
                "-n",
                "-t",
                limit,
                f"--seed={seed}",
                "--shuffle=1",
                "--shufflerandom=1",
                file.name,
            ]
            run = measure(command, accepted=(0, 10, 20))
            times.append(run.cpu if "SATISFIABLE" in run.output else limit)
            if times == [limit, limit]:  # the median is settled
                break
        return statistics.median(times)


def rows(limit: int, quick: bool) -> Iterator[list[object]]:
    table = []
    for name, formula in problems(quick):
        table.append(
            [
                seconds(isobreak.apply(formula, None, spec).formula, limit)
                for spec in BREAKS.values()
            ]
        )
        yield [name, *(f">{limit}" if time == limit else float(time) for time in table[-1])]
    yield [
        "Mean",
        *(
            statistics.geometric_mean(max(t, 0.001) for t in column)
            for column in zip(*table, strict=True)
        ),
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=int, default=10)
    parser.add_argument("--quick", action="store_true")
    arguments = parser.parse_args()
    print_table(["Problem", *BREAKS], rows(arguments.time_limit, arguments.quick))
