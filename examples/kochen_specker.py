"""Prints the Kochen-Specker candidates of an order, in graph6: python kochen_specker.py 19

Such a graph has no 4-cycle, degrees of at least 3, each vertex in a triangle, and a 4-coloring.
But it has no 010-coloring: no independent set has a vertex of each triangle.
"""

import sys
from itertools import combinations

from isobreak import GraphProblem, enumerate_graphs


def with_010_coloring(order: int) -> GraphProblem:
    problem = GraphProblem(order)
    marked = {v: problem.new_variable() for v in range(1, order + 1)}
    for u, v in combinations(marked, 2):
        problem.add_clause([-problem.edge(u, v), -marked[u], -marked[v]])
    for triple in combinations(marked, 3):
        no_triangle = [-problem.edge(u, v) for u, v in combinations(triple, 2)]
        problem.add_clause([*no_triangle, *(marked[v] for v in triple)])
    return problem


def candidates(order: int) -> GraphProblem:
    problem = GraphProblem(order).forbid("Cr").degrees(at_least=3).chromatic(at_most=4)
    triangles = {triple: problem.new_variable() for triple in combinations(range(1, order + 1), 3)}
    for triple, present in triangles.items():
        for u, v in combinations(triple, 2):
            problem.add_clause([-present, problem.edge(u, v)])
    for v in range(1, order + 1):
        problem.add_clause(present for triple, present in triangles.items() if v in triple)
    return problem.unless(with_010_coloring(order))


if __name__ == "__main__":
    for graph in enumerate_graphs(candidates(int(sys.argv[1]))):
        print(graph)
