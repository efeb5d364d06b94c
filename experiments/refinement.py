"""Tables 1 to 4 of Codish, Gange, Itzhakov and Stuckey, "Breaking Symmetries in Graphs: The Nauty
Way". Published values are in parentheses. Times are CPU seconds on one core.
"""

import argparse
import time
from collections.abc import Iterator

import pynauty

import isobreak
from common import beside
from isobreak import CanonizingSets, Cnf, Graph, GraphProblem, LimitReached, Permutation
from isobreak.model.canonizing import refined_partitions
from isobreak.monitor import Monitor
from isobreak.structural.canonizing import FindSet
from measure import print_table

# By order, for 0, 1, 2 and 3 rounds: the clauses, and the graphs left.
TABLE_1 = {
    3: [(2, 4), (76, 4), (357, 4)],
    4: [(20, 11), (243, 11), (1142, 11)],
    5: [(70, 43), (551, 34), (2618, 34)],
    6: [(165, 276), (1048, 158), (5113, 156)],
    7: [(320, 3158), (1765, 1141), (8870, 1048)],
    8: [(550, 66595), (2741, 14745), (14196, 12642)],
    9: [(870, 2587488), (4015, 355294), (21422, 284041)],
}
TABLE_2 = {
    3: [(791, 3), (852, 3), (1139, 3), (1426, 3)],
    4: [(1645, 4), (1817, 4), (2702, 4), (3587, 4)],
    5: [(3024, 16), (3379, 13), (5398, 13), (7417, 13)],
    6: [(4973, 60), (5606, 39), (9574, 39), (13542, 39)],
    7: [(7705, 426), (8715, 179), (15658, 171), (22601, 171)],
    8: [(11438, 7087), (12936, 1647), (24154, 1447), (35372, 1430)],
}
# The permutations for regular graphs, which the next table leaves out.
REGULAR = {6: 0, 7: 2, 8: 12, 9: 20, 10: 144}
# For 1, 2 and 3 rounds: the largest set, all permutations, and all seconds.
TABLE_3 = {
    6: [(1, 2, 1.73), (0, 0, 2.60), (0, 0, 3.87)],
    7: [(5, 49, 6.24), (1, 2, 10.75), (0, 0, 15.68)],
    8: [(18, 330, 35.11), (5, 93, 62.21), (6, 40, 82.52)],
    9: [(44, 1875, 303.19), (13, 640, 400.65), (14, 225, 512.03)],
    10: [(215, 8608, 4649.30), (51, 3703, 3309.17), (37, 1497, 4576.36)],
}
# The classes, and the seconds with a classical set and with 1 and 2 rounds.
TABLE_4 = {
    3: (3, 0.0, 0.0, 0.0),
    4: (4, 0.02, 0.02, 0.02),
    5: (13, 0.13, 0.18, 0.21),
    6: (39, 1.03, 1.52, 1.92),
    7: (171, 14.49, 26.19, 28.24),
    8: (1425, 304.20, 766.32, 678.68),
}

Rows = Iterator[list[object]]


def graphs_left(
    formula: Cnf, symmetry_break: str | CanonizingSets, limit: float, split: str | None = None
) -> tuple[list[Graph] | None, float]:
    start = time.process_time()
    options = {"keep_duplicates": True, "jobs": 1, "time_limit": limit, "split": split}
    try:
        found = list(isobreak.enumerate_graphs(formula, None, symmetry_break, **options))
    except LimitReached:
        found = None
    return found, time.process_time() - start


def phase_1(formula: Cnf, order: int, published: list[tuple[int, int]], limit: float) -> Rows:
    for rounds, (clauses, left) in enumerate(published):
        size = len(isobreak.apply(formula, None, f"refine-{rounds}").formula.clauses)
        found, seconds = graphs_left(formula, f"refine-{rounds}", limit)
        count = "not reached" if found is None else len(found)
        yield [order, rounds, beside(size, clauses), beside(count, left), seconds]


def table_1(order: int, limit: float) -> Rows:
    return phase_1(GraphProblem(order).cnf(), order, TABLE_1[order], limit)


def table_2(order: int, limit: float) -> Rows:
    return phase_1(isobreak.magic(order, [2, 3]), order, TABLE_2[order], limit)


def certificate(graph: Graph) -> bytes:
    labeled = pynauty.Graph(graph.order)
    for i, j in graph.edges:
        labeled.connect_vertex(i - 1, j - 1)
    return bytes(pynauty.certificate(labeled))


def table_3(order: int, limit: float) -> Rows:
    """Up to order 8, pynauty tells the graphs that the complete break leaves apart."""
    for rounds, (largest, total, seconds) in enumerate(TABLE_3[order], 1):
        sets, times = {}, []
        for partition in refined_partitions(order, rounds):
            start = time.process_time()
            sets[partition] = list(map(Permutation, FindSet(rounds)(partition, Monitor())))
            times.append(time.process_time() - start)
        complete, checked = CanonizingSets(order, rounds, sets), ""
        if order <= 8 and (left := graphs_left(GraphProblem(order).cnf(), complete, limit)[0]):
            checked = f"{len(left):,} / {len(set(map(certificate, left))):,}"
        regular, *others = map(len, sets.values())
        sizes = map(beside, (regular, max(others), sum(others)), (REGULAR[order], largest, total))
        yield [order, rounds, *sizes, max(times), beside(sum(times), seconds), checked]


def table_4(order: int, limit: float) -> Rows:
    classes, *published = TABLE_4[order]
    formula = isobreak.magic(order, [2, 3])
    for rounds, their_seconds in enumerate(published):
        sets, split = isobreak.canonizing_sets(order, rounds), "degrees" if rounds else None
        cases = len(isobreak.apply(formula, None, sets, split=split).cubes) or 1
        found, seconds = graphs_left(formula, sets, limit, split)
        count = "not reached" if found is None else len(found)
        yield [order, rounds, cases, beside(count, classes), beside(seconds, their_seconds)]


PHASE_1 = ["Clauses", "Graphs left", "Seconds"]
SETS = ["Regular", "Largest other", "All others", "Longest, s", "All, s", "Graphs left / classes"]
TABLES = {
    1: (table_1, TABLE_1, PHASE_1),
    2: (table_2, TABLE_2, PHASE_1),
    3: (table_3, TABLE_3, SETS),
    4: (table_4, TABLE_4, ["Cases", "Graphs", "Seconds"]),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=int, choices=TABLES)
    parser.add_argument("orders", type=int, nargs="*", help="default: all that the paper has here")
    parser.add_argument("--time-limit", type=float, default=120, help="for each enumeration")
    arguments = parser.parse_args()
    rows, published, heads = TABLES[arguments.table]
    if not set(arguments.orders) <= published.keys():
        parser.error(f"this table has the orders {min(published)} to {max(published)}")
    orders = arguments.orders or published
    found = (row for order in orders for row in rows(order, arguments.time_limit))
    print_table(["Order", "Rounds", *heads], found)
