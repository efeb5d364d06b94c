"""Graphs of girth 5 with 80 edges on 31 vertices and with 85 on 32."""

import argparse
import time

import isobreak
from extremal_published import EDGES
from isobreak.problems.girth import girth
from measure import print_table


def row(order: int, edges: int) -> list[object]:
    import networkx

    start = time.process_time()
    min_degree = edges - EDGES[5][order - 1]
    graph = isobreak.solve(girth(5, order, edges, min_degree=min_degree), jobs=1)
    seconds = time.process_time() - start
    if graph is None:
        return [order, edges, min_degree, seconds, "none"]
    checked = graph.to_networkx()
    assert (checked.number_of_edges(), networkx.girth(checked)) == (edges, 5)
    return [order, edges, min_degree, seconds, graph]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--refute", action="store_true", help="try 81 edges on 31 vertices too")
    parser.add_argument("--quick", action="store_true", help="orders 14 and 15 instead")
    arguments = parser.parse_args()
    orders = (14, 15) if arguments.quick else (31, 32)
    sizes = [(order, EDGES[5][order]) for order in orders]
    if arguments.refute:
        sizes.append((orders[0], EDGES[5][orders[0]] + 1))
    print(f"The degree bounds rest on the published f4({orders[0] - 1}) and f4({orders[0]}).\n")
    print_table(["v", "Edges", "Least degree", "CPU s", "Graph"], (row(*size) for size in sizes))
