"""A graph problem as independent pieces for the runner."""

from collections.abc import Sequence
from dataclasses import dataclass

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clause, checksum
from isobreak.model.graphs import Graph
from isobreak.model.pieces import Job
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.runner.run import PIECES, Runner, Workplace, in_pieces
from isobreak.search.distinct import Batches, classes_of
from isobreak.search.leaders import Engine, Goal, find_graphs
from isobreak.search.probe import best_estimate

Task = tuple[Problem, Goal]

_PREFIXES_PER_PIECE = 4


def in_cubes(
    job: "GraphsInCubes", cubes: list[Clause], where: Workplace, monitor: Monitor
) -> Batches:
    identity = (_identity(job.problem), checksum(cubes), job.keep_duplicates, job.wanted)
    return _run(job, in_pieces(cubes), job.any_one, identity, where, monitor)


def at_prefixes(
    tasks: Sequence[Task], where: Workplace, monitor: Monitor
) -> tuple[Leader, Batches]:
    """The graphs of each task in turn, as `find_graphs` would give them."""
    monitor.begin("splitting")
    settled, pieces = [], []
    share = max(1, PIECES // len(tasks))
    for number, (problem, goal) in enumerate(tasks):
        goal, cubes = _prefixes(problem, goal, share * _PREFIXES_PER_PIECE, monitor)
        settled.append((problem, goal))
        pieces += [(number, some) for some in in_pieces(cubes, share)]
    identity = [(_identity(problem), goal) for problem, goal in tasks]
    job = GraphsBelowPrefixes(tuple(settled))
    return goal.leaders[0], _run(job, pieces, tasks[0][1].any_one, identity, where, monitor)


def _run(
    job: Job,
    pieces: Sequence[object],
    any_one: bool,
    identity: object,
    where: Workplace,
    monitor: Monitor,
) -> Batches:
    with Runner.at(where, identity, monitor) as runner:
        if any_one:
            yield runner.first("pieces", job, pieces)
        else:
            yield from runner.map("pieces", job, pieces)


def _identity(problem: Problem) -> object:
    return problem.space.partition, checksum(problem.clauses)


def _prefixes(
    problem: Problem, goal: Goal, enough: int, monitor: Monitor
) -> tuple[Goal, list[Clause]]:
    """All pieces must agree on the leader, so it is chosen here."""
    cubes: list[Clause] = [()]
    if problem.space.order == 1:
        return goal, cubes
    loaded = search_kernel.Formula(problem, goal.leaders_only, monitor)
    estimate = best_estimate(loaded, goal.leaders)
    for order in range(2, problem.space.order):
        graphs = (Graph(line).edge_list for line in loaded.prefixes(estimate.leader, order))
        cubes = [tuple(x if edge else -x for x, edge in enumerate(each, 1)) for each in graphs]
        if not 0 < len(cubes) < enough:
            break
    engine = goal.engine or (Engine.WALK if estimate.walk_wins(goal.wanted) else None)
    return goal._replace(leaders=[estimate.leader], engine=engine), cubes


@dataclass(frozen=True, slots=True)
class GraphsBelowPrefixes:
    tasks: tuple[Task, ...]

    def __call__(self, piece: tuple[int, Sequence[Clause]], monitor: Monitor) -> list[str]:
        problem, goal = self.tasks[piece[0]]
        builder = ClauseBuilder.over(problem)
        builder.require_one_of(piece[1])
        found: list[str] = []
        for batch in find_graphs(builder.added_to(problem), goal, 1, monitor)[1]:
            found += batch
            if len(found) >= goal.wanted:
                return found[: int(goal.wanted)]
        return found


@dataclass(frozen=True, slots=True)
class GraphsInCubes:
    """The job for cases that share no class. One incremental solver takes a piece's cubes."""

    problem: Problem
    keep_duplicates: bool
    any_one: bool
    wanted: float

    def __call__(self, cubes: Sequence[Clause], monitor: Monitor) -> list[str]:
        found: dict[object, str] = {}
        with Solver(monitor, self.problem, MANY_SHORT_CALLS) as solver:
            for cube in cubes:
                while (model := solver.solve(cube)) is not None:
                    line = self.problem.space.line(model)
                    found.setdefault(
                        line if self.keep_duplicates else classes_of(self.problem.space)(line), line
                    )
                    if len(found) >= self.wanted:
                        return list(found.values())
                    solver.add([[-literal for literal in model[: self.problem.space.variables]]])
        return list(found.values())
