"""The comparison of breaks in Codish, Miller, Prosser and Stuckey, with ours beside theirs.

A cell is the CPU time of the search alone. The degree bounds come from values computed here.
"""

import argparse
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import isobreak
from isobreak.problems.girth import girth
from isobreak.search.extremal import extremal_graphs
from measure import print_table


class Column(NamedTuple):
    stars: str
    symmetry_break: str | None
    """Given to CaDiCaL with nothing else. None is the default engine."""
    applied: bool = False
    """The formula first goes through `apply` with its default break."""


COLUMNS = {
    "No break": Column("none", "none"),
    "sb": Column("none", "rows"),
    "sb+": Column("none", "rows-adjacent"),
    "sb*": Column("none", "rows-all"),
    "`apply`": Column("none", "none", applied=True),
    "Engine": Column("none", None),
    "Simple stars, sb*": Column("simple", "rows-all"),
    "Exact stars, engine": Column("exact", None),
}


class Task(NamedTuple):
    girth: int
    order: int
    edges: int
    min_degree: int


def cell(task: Task, column: Column, listing: bool, limit: float) -> str:
    formula = girth(*task[:3], min_degree=task.min_degree, stars=column.stars)
    if column.applied:
        formula = isobreak.apply(formula, jobs=1).formula
    static = column.symmetry_break is not None
    options = {"engine": "lazy" if static else None, "jobs": 1, "time_limit": limit}
    start = time.process_time()
    try:
        if listing:
            graphs = isobreak.enumerate_graphs(
                formula, None, column.symmetry_break, keep_duplicates=static, **options
            )
            answer = f"{sum(1 for _ in graphs):,}"
        else:
            graph = isobreak.solve(formula, None, column.symmetry_break, **options)
            answer = "unsat" if graph is None else "sat"
    except isobreak.LimitReached:
        return "limit"
    return f"{time.process_time() - start:.2f} ({answer})"


def tasks(girth: int, orders: Sequence[int], beyond: Sequence[int]) -> Iterator[Task]:
    """With the most edges, plus each number in `beyond`."""
    found = extremal_graphs(girth, max(orders), witness_only=True, jobs=1)
    most = {each.order: each.edges for each in found}
    for order in orders:
        for edges in (most[order] + more for more in beyond):
            yield Task(girth, order, edges, edges - most[order - 1])


def table(title: str, rows: Iterator[Task], listing: bool, limit: float) -> None:
    print(f"{title}\n")
    print_table(
        ["v", "Edges", *COLUMNS],
        (
            [task.order, task.edges, *(cell(task, c, listing, limit) for c in COLUMNS.values())]
            for task in rows
        ),
    )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--time-limit", type=float, default=5, help="for each cell (default: 5)")
    parser.add_argument("--quick", action="store_true", help="one small order in each table")
    arguments = parser.parse_args()
    limit = arguments.time_limit
    f4, listed, f5 = (
        ([7], [6], [7]) if arguments.quick else ([11, 16, 23], [8, 10, 12, 14], [13, 15, 16])
    )
    table("Girth 5: f4(v) edges, and one more", tasks(5, f4, [0, 1]), False, limit)
    table("Girth 5: the graphs left with f4(v) edges", tasks(5, listed, [0]), True, limit)
    table("Girth 6: f5(v) edges, and one more", tasks(6, f5, [0, 1]), False, limit)
