"""Formulas whose helper variables the edges do not determine."""

from itertools import combinations, permutations, product

from isobreak import GraphProblem


def colorable(order, colors):
    """The coloring is in free helper variables."""
    problem, vertices = GraphProblem(order), range(1, order + 1)
    has = {v: [problem.new_variable() for _ in range(colors)] for v in vertices}
    for v in vertices:
        problem.add_clause(has[v])
    for (u, v), color in product(combinations(vertices, 2), range(colors)):
        problem.add_clause([-problem.edge(u, v), -has[u][color], -has[v][color]])
    return problem.cnf()


def outerplanar(order):
    """Free helper variables seat the vertices round a circle, where no two edges cross."""
    problem, vertices = GraphProblem(order), range(1, order + 1)
    before = {}
    for u, v in combinations(vertices, 2):
        before[u, v] = problem.new_variable()
        before[v, u] = -before[u, v]
    for a, b, c in permutations(vertices, 3):
        problem.add_clause([-before[a, b], -before[b, c], before[a, c]])
    for a, b, c, d in permutations(vertices, 4):
        seated = [before[a, b], before[b, c], before[c, d]]
        problem.add_clause([-x for x in (*seated, problem.edge(a, c), problem.edge(b, d))])
    return problem.cnf()
