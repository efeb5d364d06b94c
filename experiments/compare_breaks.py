"""Every kind of break side by side, in CPU seconds.

The size, the graphs left and the time to build are for all graphs of one order. CaDiCaL then
lists the magic graphs modulo 2 and 3 that the break leaves one order below, and refutes two
problems that are too large for a complete break.
"""

import argparse
import time
from collections.abc import Iterator

import isobreak
from bench_apply import seconds
from isobreak import Cnf, GraphProblem, InputError
from measure import print_table

BREAKS = [
    *("rows", "rows-adjacent", "rows-all", "ct", "t", "di", "i", "all", None),
    *("refine-1", "refine-2", "refine-0-complete", "refine-1-complete", "refine-2-complete"),
]


def count(broken: Cnf, order: int, engine: str) -> int:
    """Without the header, which would have the break taken out again."""
    bare = Cnf(broken.variables, broken.clauses)
    options = {"keep_duplicates": True, "engine": engine, "leader": "min", "jobs": 1}
    return sum(1 for _ in isobreak.enumerate_graphs(bare, order, "none", **options))


def refutation(formula: Cnf, name: str | None, limit: int) -> object:
    if name in ("di", "i", "all"):  # far too slow to build at these orders, if at all
        return ""
    try:
        taken = seconds(isobreak.apply(formula, None, name).formula, limit)
    except InputError:
        return ""
    return f">{limit}" if taken == limit else float(taken)


def rows(order: int, hard: list[Cnf], limit: int) -> Iterator[list[object]]:
    for name in BREAKS:
        start = time.process_time()
        broken = isobreak.apply(GraphProblem(order).cnf(), None, name, jobs=1).formula
        build_seconds = time.process_time() - start
        magic = isobreak.apply(isobreak.magic(order - 1, [2, 3]), None, name).formula
        start = time.process_time()
        count(magic, order - 1, "lazy")
        list_seconds = time.process_time() - start
        size = [len(broken.clauses), count(broken, order, "walk"), build_seconds, list_seconds]
        yield [name or "(default)", *size, *(refutation(each, name, limit) for each in hard)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--time-limit", type=int, default=10)
    arguments = parser.parse_args()
    hard = {
        "R(4,4;18)": isobreak.ramsey(4, 4, 18),
        "Girth 5, 13 vertices, 22 edges": GraphProblem(13).girth_at_least(5).edges(22).cnf(),
    }
    hard, order = ({}, 5) if arguments.quick else (hard, 8)
    heads = ["Break", "Clauses", "Graphs left", "Build", f"Magic, order {order - 1}", *hard]
    print_table(heads, rows(order, list(hard.values()), arguments.time_limit))
