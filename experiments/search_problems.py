"""The problems of `bench_search.py`, with the arguments of `nauty-geng` where it can state them."""

import subprocess
import sys
from collections.abc import Callable
from itertools import combinations, pairwise, permutations
from pathlib import Path
from typing import NamedTuple

from pysat.card import CardEnc, EncType

from isobreak import Cnf, GraphProblem, ramsey, read_cnf, write_cnf


class Problem(NamedTuple):
    name: str
    order: int
    formula: Callable[[int], Cnf] | str
    """Or the arguments with which PySMS writes it."""
    geng: str | None = None

    def write(self, file: Path, sms: Path | None) -> bool:
        """False if that needs PySMS, and `sms`, a checkout of SMS, is not given."""
        if not isinstance(self.formula, str):
            written(self.formula(self.order), file)
            return True
        if sms:
            builder = [sys.executable, "-m", "pysms.graph_builder", "--no-solve"]
            options = ["--cnf-file", str(file), "-v", str(self.order), *self.formula.split()]
            subprocess.run([*builder, *options], cwd=sms, check=True, capture_output=True)
            written(read_cnf(file), file)
        return bool(sms)


def written(formula: Cnf, file: Path) -> Path:
    """With no comments, so that its symmetry must be proved."""
    write_cnf(Cnf(formula.variables, formula.clauses), file)
    return file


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


def outerplanar(problem: GraphProblem) -> Cnf:
    """Free helper variables seat the vertices round a circle, where no two edges cross."""
    seats = range(problem.order)
    at = [{v: problem.new_variable() for v in _vertices(problem)} for _ in seats]
    joined = {pair: problem.new_variable() for pair in combinations(seats, 2)}
    for v in _vertices(problem):
        problem.add_clause(seat[v] for seat in at)
    for seat in at:
        for x, y in combinations(seat.values(), 2):
            problem.add_clause([-x, -y])
    for (a, b), chord in joined.items():
        for i, j in permutations(_vertices(problem), 2):
            problem.add_clause([-at[a][i], -at[b][j], -problem.edge(i, j), chord])
    for a, b, c, d in combinations(seats, 4):
        problem.add_clause([-joined[a, c], -joined[b, d]])
    return problem.cnf()


def kochen_specker(order: int) -> Cnf:
    """SMS wants the variables of the triangles to follow those of the edges."""
    problem, vertices = GraphProblem(order), range(1, order + 1)
    triangles = {triple: problem.new_variable() for triple in combinations(vertices, 3)}
    for triple, present in triangles.items():
        sides = [problem.edge(*pair) for pair in combinations(triple, 2)]
        for clause in [[present, *(-x for x in sides)], *([-present, x] for x in sides)]:
            problem.add_clause(clause)
    for v in vertices:
        problem.add_clause(x for triple, x in triangles.items() if v in triple)
    return problem.forbid("Cr").degrees(3).chromatic(at_most=4).cnf()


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


def split(problem: GraphProblem) -> Cnf:
    """Free helper variables choose a clique, and the other vertices are independent."""
    inside = {v: problem.new_variable() for v in _vertices(problem)}
    for i, j in combinations(inside, 2):
        problem.add_clause([-inside[i], -inside[j], problem.edge(i, j)])
        problem.add_clause([inside[i], inside[j], -problem.edge(i, j)])
    return problem.cnf()


def edge_colorable(problem: GraphProblem, colors: int) -> Cnf:
    """Free helper variables choose a color for each edge."""
    pairs = list(combinations(_vertices(problem), 2))
    has = {pair: [problem.new_variable() for _ in range(colors)] for pair in pairs}
    for pair, own in has.items():
        problem.add_clause([-problem.edge(*pair), *own])
    for first, second in combinations(pairs, 2):
        for x, y in zip(has[first], has[second], strict=True) if {*first} & {*second} else ():
            problem.add_clause([-x, -y])
    return problem.cnf()


def locally_linear(problem: GraphProblem) -> Cnf:
    """Each edge is in exactly one triangle."""
    for i, j in combinations(_vertices(problem), 2):
        apex = {k: problem.new_variable() for k in _vertices(problem) if k not in (i, j)}
        for k, x in apex.items():
            sides = [problem.edge(i, j), problem.edge(i, k), problem.edge(j, k)]
            problem.add_clause([x, *(-side for side in sides)])
            for side in sides:
                problem.add_clause([-x, side])
        problem.add_clause([-problem.edge(i, j), *apex.values()])
        _add(problem, CardEnc.atmost, list(apex.values()), 1, kind=EncType.ladder)
    return problem.cnf()


_CLAW, _PATH = [(0, 1), (0, 2), (0, 3)], [(0, 1), (1, 2), (2, 3)]

TUNED = [
    Problem("All graphs", 9, lambda n: GraphProblem(n).cnf(), "9"),
    Problem("R(4,4)", 10, lambda n: ramsey(4, 4, n)),
    Problem("R(4,4)", 14, lambda n: ramsey(4, 4, n)),
    Problem("R(7,3)", 23, lambda n: ramsey(7, 3, n)),
    Problem("Cubic", 18, "-d 3 -D 3", "-d3 -D3 18"),
    Problem("Cubic, girth 5", 20, "-d 3 -D 3 --girth 5", "-tf -d3 -D3 20"),
    Problem("Diameter-2-critical", 12, "--diam2-critical"),
    Problem("Maximal triangle-free", 14, "--mtf"),
    Problem("Kochen-Specker, without the coloring", 16, kochen_specker),
    Problem("Girth 5, 28 edges", 16, "--girth 5 -e 28", "-tf 16 28:120"),
    Problem("Outerplanar, by free helpers", 8, lambda n: outerplanar(GraphProblem(n))),
    Problem(
        "Strongly regular (25,12,5,6)",
        25,
        lambda n: GraphProblem(n).strongly_regular(12, 5, 6).cnf(),
    ),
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

# These were first run after the search had been tuned.
HELD_OUT = [
    Problem("No 4-clique", 9, lambda n: GraphProblem(n).no_clique(4).cnf(), "-k 9"),
    Problem("5-regular", 12, lambda n: GraphProblem(n).degrees(5, 5).cnf(), "-d5 -D5 12"),
    Problem(
        "Girth 5, degrees at least 3",
        17,
        lambda n: GraphProblem(n).girth_at_least(5).degrees(3).cnf(),
        "-tf -d3 17",
    ),
    Problem("Cographs", 12, lambda n: GraphProblem(n).no_subgraph(_PATH, induced=True).cnf()),
    Problem("Split, by free helpers", 11, lambda n: split(GraphProblem(n))),
    Problem(
        "Cubic, 3-edge-colorable by free helpers",
        16,
        lambda n: edge_colorable(GraphProblem(n).degrees(3, 3), 3),
    ),
    Problem("Each edge in one triangle", 16, lambda n: locally_linear(GraphProblem(n))),
]
