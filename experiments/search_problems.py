"""The problems of `bench_search.py`, with the arguments of `nauty-geng` where it can state them."""

from collections.abc import Callable
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

from pysat.card import CardEnc, EncType

from isobreak import Cnf, GraphProblem, ramsey


class Problem(NamedTuple):
    name: str
    order: int
    formula: Callable[[int], Cnf] | str
    """Or the name of a file that another tool wrote."""
    geng: str | None = None


def _vertices(problem: GraphProblem) -> range:
    return range(1, problem.order + 1)


def _add(problem: GraphProblem, encode: Callable[..., Cnf], *bound: object, kind: int) -> None:
    top = problem.new_variable()
    encoded = encode(*bound, top_id=top, encoding=kind)
    while top < encoded.nv:
        top = problem.new_variable()
    for clause in encoded.clauses:
        problem.add_clause(clause)


def colorable(problem: GraphProblem, colors: int) -> Cnf:
    """Free helper variables choose a color for each vertex."""
    has = {v: [problem.new_variable() for _ in range(colors)] for v in _vertices(problem)}
    for own in has.values():
        problem.add_clause(own)
    for i, j in combinations(has, 2):
        for x, y in zip(has[i], has[j], strict=True):
            problem.add_clause([-problem.edge(i, j), -x, -y])
    return problem.cnf()


def hamiltonian(problem: GraphProblem) -> Cnf:
    """Free helper variables give each vertex a place on a cycle."""
    at = [{v: problem.new_variable() for v in _vertices(problem)} for _ in _vertices(problem)]
    for here, there in pairwise([*at, at[0]]):
        problem.add_clause(here.values())
        for i, j in permutations(here, 2):
            problem.add_clause([-here[i], -there[j], problem.edge(i, j)])
    for v in _vertices(problem):
        for first, second in combinations(at, 2):
            problem.add_clause([-first[v], -second[v]])
    return problem.cnf()


def dominated(problem: GraphProblem, size: int) -> Cnf:
    """A counter over free helper variables: some `size` vertices are next to all others."""
    chosen = {v: problem.new_variable() for v in _vertices(problem)}
    for v, own in chosen.items():
        through = {u: problem.new_variable() for u in chosen if u != v}
        problem.add_clause([own, *through.values()])
        for u, x in through.items():
            problem.add_clause([-x, chosen[u]]).add_clause([-x, problem.edge(u, v)])
    _add(problem, CardEnc.atmost, list(chosen.values()), size, kind=EncType.cardnetwrk)
    return problem.cnf()


def without_squares(order: int, edges: int) -> Cnf:
    problem = GraphProblem(order).no_subgraph([(0, 1), (1, 2), (2, 3), (3, 0)])
    every = [problem.edge(i, j) for i, j in combinations(_vertices(problem), 2)]
    _add(problem, CardEnc.atleast, every, edges, kind=EncType.totalizer)
    return problem.cnf()


TUNED = [
    Problem("All graphs", 9, lambda n: GraphProblem(n).cnf(), "9"),
    Problem("R(4,4)", 10, lambda n: ramsey(4, 4, n)),
    Problem("R(4,4)", 14, lambda n: ramsey(4, 4, n)),
    Problem("R(7,3)", 23, lambda n: ramsey(7, 3, n)),
    Problem("Cubic", 18, "pysms-cubic-18", "-d3 -D3 18"),
    Problem("Cubic, girth 5", 20, "pysms-cubic-girth5-20", "-tf -d3 -D3 20"),
    Problem("Diameter-2-critical", 12, "pysms-diameter2-critical-12"),
    Problem("Maximal triangle-free", 14, "pysms-maximal-triangle-free-14"),
    Problem("Kochen-Specker, without the coloring", 16, "pysms-kochen-specker-16"),
    Problem("Girth 5, 28 edges", 16, "pysms-girth5-16-28", "-tf 16 28:120"),
    Problem("Outerplanar, by free helpers", 8, "outerplanar-8"),
    Problem("Strongly regular (25,12,5,6)", 25, "strongly-regular-25"),
]

_CLAW = [(0, 1), (0, 2), (0, 3)]

# These were first run after the search had been tuned.
HELD_OUT = [
    Problem("Triangle-free", 11, lambda n: GraphProblem(n).no_clique(3).cnf(), "-t 11"),
    Problem("Claw-free", 10, lambda n: GraphProblem(n).no_subgraph(_CLAW, induced=True).cnf()),
    Problem("R(3,6)", 14, lambda n: ramsey(3, 6, n)),
    Problem("4-regular", 13, lambda n: GraphProblem(n).degrees(4, 4).cnf(), "-d4 -D4 13"),
    Problem("No 4-cycle, 31 edges", 15, lambda n: without_squares(n, 31), "-f 15 31:105"),
    Problem("3-colorable, by free helpers", 9, lambda n: colorable(GraphProblem(n), 3)),
    Problem("Bipartite, by free helpers", 11, lambda n: colorable(GraphProblem(n), 2), "-b 11"),
    Problem(
        "Hamiltonian cubic, by free helpers",
        12,
        lambda n: hamiltonian(GraphProblem(n).degrees(3, 3)),
    ),
    Problem(
        "Triangle-free, dominated by 2", 11, lambda n: dominated(GraphProblem(n).no_clique(3), 2)
    ),
]
