"""Prints the snarks of an order, in graph6: python snarks.py 20

A snark is cubic, has girth at least 5, and has no 3-edge-coloring. It is also cyclically 4-edge-
connected: removing three edges never leaves two parts that both have a cycle.
"""

import sys
from itertools import combinations

import networkx

from isobreak import Graph, GraphProblem, enumerate_graphs


def with_3_edge_coloring(order: int) -> GraphProblem:
    problem = GraphProblem(order)
    pairs = combinations(range(1, order + 1), 2)
    colors = {pair: [problem.new_variable() for _ in range(3)] for pair in pairs}
    for pair, own in colors.items():
        problem.add_clause([-problem.edge(*pair), *own])
    for first, second in combinations(colors, 2):
        if set(first) & set(second):
            for x, y in zip(colors[first], colors[second], strict=True):
                problem.add_clause([-x, -y])
    return problem


def is_cyclically_4_connected(graph: Graph) -> bool:
    """In a cubic graph: three edges that share no vertex never separate it."""
    for first, second in combinations(graph.edges, 2):
        rest = networkx.Graph(set(graph.edges) - {first, second})
        if any(len({*first, *second, *third}) == 6 for third in networkx.bridges(rest)):
            return False
    return True


def snarks(order: int) -> GraphProblem:
    cubic = GraphProblem(order).degrees(exactly=3).girth_at_least(5).connectivity(3)
    return cubic.unless(with_3_edge_coloring(order)).filter(is_cyclically_4_connected)


if __name__ == "__main__":
    for graph in enumerate_graphs(snarks(int(sys.argv[1]))):
        print(graph)
