"""The `cadical` command's CPU seconds after each break, from which `apply` takes its default.

`t` is what PySMS adds as its static break: rows compared for each pair of vertices. Each figure is
the median over three solver seeds. The last row is the geometric mean, with the limit for a >.

`--budgets` sets the default beside breaks of 2n² patterns, built for all graphs or for the
problem's solutions, alone and with `ct`. PySAT's CaDiCaL lists the graphs that each leaves.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Iterator

from pysat.solvers import Cadical195

import isobreak
from isobreak import Break, Cnf, GraphProblem, ramsey
from measure import measure, print_table

BREAKS = {"none": "none", "ct": "ct", "t": "t", "default": None}


def problems(quick: bool) -> Iterator[tuple[str, Cnf]]:
    for s, t, order in [(3, 4, 9)] if quick else [(3, 5, 14), (4, 4, 17), (4, 4, 18), (3, 6, 18)]:
        yield f"R({s},{t};{order})", ramsey(s, t, order)
    for order, edges in [] if quick else [(13, 22), (14, 24), (15, 27)]:
        yield f"Girth 5, {order} vertices, {edges} edges", _girth_5(order, edges)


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
        yield [name, *(_shown(taken, limit) for taken in table[-1])]
    yield [
        "Mean",
        *(
            statistics.geometric_mean(max(t, 0.001) for t in column)
            for column in zip(*table, strict=True)
        ),
    ]


def _shown(taken: float, limit: int) -> object:
    return f">{limit}" if taken >= limit else float(taken)


def listing(formula: Cnf, order: int, limit: int) -> float:
    """A clause on the edges, which are the first variables, blocks each graph."""
    start = time.process_time()
    with Cadical195(bootstrap_with=formula.clauses) as solver:
        while time.process_time() - start < limit:
            solver.conf_budget(5000)
            if (found := solver.solve_limited()) is False:
                return time.process_time() - start
            if found:
                solver.add_clause([-x for x in solver.get_model()[: order * (order - 1) // 2]])
    return limit


def tasks(quick: bool) -> Iterator[tuple[str, int, Cnf]]:
    if quick:
        yield "List R(3,4;7)", 7, ramsey(3, 4, 7)
        return
    yield "List R(3,5;11)", 11, ramsey(3, 5, 11)
    yield "List R(4,4;17)", 17, ramsey(4, 4, 17)
    yield "List cubic, 12", 12, GraphProblem(12).degrees(3, 3).cnf()
    yield "List girth 5, 12 vertices, 18 edges", 12, _girth_5(12, 18)
    yield "Refute R(4,4;18)", 18, ramsey(4, 4, 18)
    yield "Refute R(3,6;18)", 18, ramsey(3, 6, 18)
    yield "Refute girth 5, 13 vertices, 22 edges", 13, _girth_5(13, 22)


def _girth_5(order: int, edges: int) -> Cnf:
    return GraphProblem(order).girth_at_least(5).edges(edges).cnf()


def _built(order: int, problem: Cnf | None) -> tuple[Break, float]:
    start = time.process_time()
    built = isobreak.build(order, budget=2 * order**2, problem=problem, keep_redundant=True, jobs=1)
    return built, time.process_time() - start


def budget_rows(limit: int, quick: bool) -> Iterator[list[object]]:
    for name, order, formula in tasks(quick):
        lists, cells = name.startswith("List"), list[object]()
        formulas = [isobreak.apply(formula, order, spec).formula for spec in (None, "t")]
        with_ct = isobreak.apply(formula, order, "ct").formula
        builds = [_built(order, problem) for problem in ([None, formula] if lists else [None])]
        for built, _ in builds:
            formulas += [
                isobreak.apply(each, order, built, check_symmetry=False).formula
                for each in (formula, with_ct)
            ]
        for each in formulas:
            taken = listing(each, order, limit) if lists else seconds(each, limit)
            cells.append(_shown(taken, limit))
        building = " / ".join(f"{taken:.1f}" for _, taken in builds)
        yield [name, *cells, *[""] * (6 - len(cells)), building]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=int, default=10)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--budgets", action="store_true")
    arguments = parser.parse_args()
    if arguments.budgets:
        heads = ["default", "t", "For all graphs", "with ct", "For solutions", "with ct", "Builds"]
        print_table(["Task", *heads], budget_rows(arguments.time_limit, arguments.quick))
    else:
        print_table(["Problem", *BREAKS], rows(arguments.time_limit, arguments.quick))
