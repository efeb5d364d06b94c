"""Prints the Steiner triple systems on some points, one a line: python steiner.py 13

Such a system is a set of triples in which each pair of points lies exactly once. Its incidence
matrix has a row for each point and a column for each triple.
"""

import sys

from isobreak import GraphProblem, Matrix, enumerate_graphs


def steiner_systems(points: int) -> GraphProblem:
    triples = points * (points - 1) // 6
    problem = GraphProblem((points, triples)).column_sums(exactly=3)
    # A point meets two others in each of its triples, and never the same one twice.
    return problem.row_sums(points // 2, (points - 1) // 2).forbid("11 11")


def triples_of(matrix: Matrix) -> list[list[int]]:
    columns = zip(*matrix.rows, strict=True)
    return sorted([point for point, inside in enumerate(each, 1) if inside] for each in columns)


if __name__ == "__main__":
    for system in enumerate_graphs(steiner_systems(int(sys.argv[1])), form="found"):
        assert isinstance(system, Matrix)
        print(*(",".join(map(str, triple)) for triple in triples_of(system)))
