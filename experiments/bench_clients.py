"""CP-SAT and clingo, each on its own model of a problem, with a learned break and with `t`.

isobreak is told the problem only as constraints. `t` gets the better of its two leaders. The times
are CPU seconds on one thread, and clingo's include grounding.
"""

import argparse
import tempfile
import time
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple

import clingo
from ortools.sat.python import cp_model

import isobreak
from isobreak import Break, GraphProblem
from measure import print_table
from refutations import SQUARE, Edges, clique, copies, shown


class Forbidding(NamedTuple):
    """At least so many edges, with none of some subgraphs among the edges, or the non-edges."""

    name: str
    order: int
    edges: int
    present: list[Edges]
    independent: int | None = None

    def constraints(self) -> GraphProblem:
        problem = GraphProblem(self.order).edges(self.edges)
        for shape in self.present:
            problem.no_subgraph(shape)
        return problem.no_independent_set(self.independent) if self.independent else problem

    def forbidden(self) -> Iterator[tuple[bool, Edges]]:
        absent = [clique(self.independent)] if self.independent else []
        for value, shapes in ((True, self.present), (False, absent)):
            yield from ((value, each) for shape in shapes for each in copies(shape, self.order))


PROBLEMS = [
    Forbidding("Girth 5, order 14, 24 edges", 14, 24, [clique(3), SQUARE]),
    Forbidding("No 4-cycle, order 14, 28 edges", 14, 28, [SQUARE]),
    Forbidding("R(3,6;18)", 18, 0, [clique(3)], 6),
]
QUICK = [Forbidding("Girth 5, order 8, 11 edges", 8, 11, [clique(3), SQUARE])]


def refuted_by(model: cp_model.CpModel, limit: float) -> float:
    solver, start = cp_model.CpSolver(), time.process_time()
    solver.parameters.num_workers, solver.parameters.max_time_in_seconds = 1, limit
    status = solver.solve(model)
    assert status in (cp_model.INFEASIBLE, cp_model.UNKNOWN)
    return time.process_time() - start if status == cp_model.INFEASIBLE else limit


def with_cp_sat(problem: Forbidding, given: Break, limit: float) -> float:
    model = cp_model.CpModel()
    edge = {pair: model.new_bool_var("") for pair in combinations(range(1, problem.order + 1), 2)}
    model.add(sum(edge.values()) >= problem.edges)
    for value, pairs in problem.forbidden():
        model.add_bool_or([~edge[pair] if value else edge[pair] for pair in pairs])
    isobreak.add_to_cp_sat(model, edge, given)
    return refuted_by(model, limit)


def with_clingo(problem: Forbidding, given: Break, limit: float) -> float:
    rules = [f"{problem.edges} {{ edge(I,J) : I = 1..{problem.order}, J = I+1..{problem.order} }}."]
    for value, pairs in problem.forbidden():
        rules.append(f":- {', '.join('not ' * (not value) + f'edge({i},{j})' for i, j in pairs)}.")
    control = clingo.Control()
    with tempfile.NamedTemporaryFile(suffix=".lp") as file:
        isobreak.write_break(given, file.name, "asp")
        start = time.process_time()
        control.load(file.name)
    control.add("\n".join(rules))
    control.ground([("base", [])])
    with control.solve(async_=True) as solving:
        while not solving.wait(0.1):
            if time.process_time() - start > limit:
                solving.cancel()
        assert not solving.get().satisfiable
    return min(time.process_time() - start, limit)


def rows(problems: list[Forbidding], limit: float) -> Iterator[list[object]]:
    clients: dict[str, Callable[..., float]] = {"CP-SAT": with_cp_sat, "clingo": with_clingo}
    for problem in problems:
        start = time.process_time()
        learned = isobreak.build(problem.order, problem=problem.constraints(), learn=True)
        learning = time.process_time() - start
        for name, client in clients.items():
            best = limit
            for leader in sorted(("min", "max"), key=lambda each: each != learned.leader):
                swaps = isobreak.build(problem.order, "t", leader=leader)
                best = min(best, client(problem, swaps, best))
            solving = shown(client(problem, learned, limit), limit)
            yield [problem.name, name, shown(best, limit), f"{learning:.1f}", solving]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--limit", type=int, default=30, help="seconds")
    parser.add_argument("--quick", action="store_true")
    arguments = parser.parse_args()
    heads = ["Problem", "Solver", "`t`", "Learning", "Solving"]
    print_table(heads, rows(QUICK if arguments.quick else PROBLEMS, arguments.limit))
