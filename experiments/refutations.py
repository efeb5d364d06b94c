"""Formulas with no solution, for the benchmarks of learned breaks, and a way to time a solver."""

import signal
import sys
from collections.abc import Callable, Sequence
from itertools import combinations, permutations
from pathlib import Path
from typing import NamedTuple

from isobreak import Cnf, GraphProblem, ramsey
from measure import measure

Edges = list[tuple[int, int]]

SQUARE: Edges = [(0, 1), (1, 2), (2, 3), (0, 3)]


class Refutation(NamedTuple):
    name: str
    order: int | str
    formula: Callable[[], Cnf]


def clique(size: int) -> Edges:
    return list(combinations(range(size), 2))


def book(pages: int) -> Edges:
    return [(0, 1), *((end, page) for end in (0, 1) for page in range(2, pages + 2))]


def copies(shape: Edges, order: int) -> list[Edges]:
    """Each copy of a small graph on the vertices 1 to `order`."""
    size = 1 + max(map(max, shape))
    namings = {
        tuple(sorted((min(new[a], new[b]), max(new[a], new[b])) for a, b in shape))
        for new in permutations(range(size))
    }
    places = combinations(range(1, order + 1), size)
    return [[(at[a], at[b]) for a, b in each] for at in places for each in sorted(namings)]


def ramsey_of(present: Edges, absent: Edges, order: int) -> Cnf:
    edge = GraphProblem(order).edge
    number = {pair: edge(*pair) for pair in combinations(range(1, order + 1), 2)}
    clauses = [[-number[pair] for pair in each] for each in copies(present, order)]
    clauses += [[number[pair] for pair in each] for each in copies(absent, order)]
    return Cnf(len(number), clauses)


def schutte(order: int, size: int) -> Cnf:
    """A tournament in which, for every `size` players, some other one beats them all."""
    problem, players = GraphProblem(order, kind="tournament"), range(1, order + 1)
    for losers in combinations(players, size):
        winners = {v: problem.new_variable() for v in players if v not in losers}
        for v, wins in winners.items():
            for loser in losers:
                problem.add_clause([-wins, problem.edge(v, loser)])
        problem.add_clause(winners.values())
    return problem.cnf()


def girth(least: int, order: int, edges: int) -> Refutation:
    problem = GraphProblem(order).girth_at_least(least).edges(edges)
    return Refutation(f"Girth {least}, order {order}, {edges} edges", order, problem.cnf)


def no_square(order: int, edges: int) -> Refutation:
    problem = GraphProblem(order).no_subgraph(SQUARE).edges(edges)
    return Refutation(f"No 4-cycle, order {order}, {edges} edges", order, problem.cnf)


def strongly_regular(order: int, *numbers: int) -> Refutation:
    name = f"Strongly regular ({order},{','.join(map(str, numbers))})"
    return Refutation(name, order, GraphProblem(order).strongly_regular(*numbers).cnf)


def no_block(side: int, block: int, ones: int) -> Refutation:
    size = f"{side}x{side}"
    problem = GraphProblem(size, kind="matrix").forbid(" ".join(["1" * block] * block)).edges(ones)
    return Refutation(f"Matrix {size}, no {block}x{block} of 1s, {ones} 1s", size, problem.cnf)


TUNED = [
    Refutation("R(3,7;23)", 23, lambda: ramsey(3, 7, 23)),
    Refutation("R(C4,K7;22)", 22, lambda: ramsey_of(SQUARE, clique(7), 22)),
    girth(5, 16, 29),
    strongly_regular(28, 9, 2, 3),
    strongly_regular(31, 10, 3, 3),
    Refutation("Tournament of 15, any 3 are beaten", 15, lambda: schutte(15, 3)),
    no_block(11, 2, 40),
    no_block(9, 3, 50),
]

# No setting of `learn` was chosen with these in view.
HELD_OUT = [
    no_square(16, 34),
    girth(5, 17, 32),
    girth(6, 18, 30),
    Refutation("R(B4,B4;18)", 18, lambda: ramsey_of(book(4), book(4), 18)),
]

QUICK = [Refutation("R(3,5;14)", 14, lambda: ramsey(3, 5, 14)), no_block(5, 2, 13)]


def limited(command: Sequence[object], limit: float) -> tuple[float, str]:
    """The CPU seconds, or the limit, and the output."""
    # The system's own count runs a little ahead of the time that it reports.
    shell = ["sh", "-c", f'ulimit -t {int(limit * 1.01 + 1.5)}; exec "$@"', "sh", *command]
    run = measure(shell, accepted=(0, 10, 20, -signal.SIGKILL, -signal.SIGXCPU))
    return min(run.cpu, limit), run.output


def refuting(solver: object, file: Path, limit: float, seed: int = 0) -> float:
    seconds, output = limited([solver, "-q", "-n", f"--seed={seed}", file], limit)
    if seconds < limit and "s UNSATISFIABLE" not in output:
        sys.exit(f"{solver} does not refute {file}:\n{output}")
    return seconds


def shown(seconds: float, limit: float) -> str:
    return f">{limit:g}" if seconds >= limit else f"{seconds:.1f}"
