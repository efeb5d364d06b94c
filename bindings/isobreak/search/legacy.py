"""Resumes a checkpoint of version 1, which release 0.2.0 wrote.

It holds only hashes of its settings and pieces. So this repeats that release's choices exactly, and
none of its names or numbers may change. The pieces themselves run on today's engines.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from isobreak.engines.search_kernel import Strategy, legacy_survey
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clause, checksum
from isobreak.model.graphs import Graph
from isobreak.monitor import Monitor
from isobreak.runner.run import Runner, in_pieces
from isobreak.search.choices import Engine, Request
from isobreak.search.engines import Route
from isobreak.search.settled import Settled
from isobreak.search.solutions import Batches
from isobreak.trees.tasks import Task


class Goal(NamedTuple):
    leaders: list[Leader]
    engine: Engine | None
    leaders_only: bool
    own_break: bool
    """No break was given."""
    wanted: float
    any_one: bool


def resumed(
    settled: Settled, tasks: Sequence[Task], request: Request, wanted: float, monitor: Monitor
) -> tuple[Leader, Batches]:
    monitor.begin("splitting")
    share = max(1, 128 // len(tasks))
    identity, routes, pieces = [], [], []
    for number, task in enumerate(tasks):
        leaders = [task.leader] if task.leader else list(Leader)
        unbroken = settled.symmetry_break is None
        goal = Goal(leaders, settled.engine, task.leaders_only, unbroken, wanted, request.any_one)
        leader, cubes = _prefixes(task, goal.leaders, 4 * share, monitor)
        identity.append(((task.problem.space.partition, checksum(task.problem.clauses)), goal))
        routes.append(Route(task, Engine.WALK, Strategy(False, leader), "found"))
        pieces += [(number, some) for some in in_pieces(cubes, share)]
    job = _BelowPrefixes(tuple(routes), goal.wanted)

    def batches() -> Batches:
        with Runner.at(request.where, identity, monitor) as runner:
            if goal.any_one:
                yield runner.first("pieces", job, pieces)
            else:
                yield from runner.map("pieces", job, pieces)

    return leader, batches()


@dataclass(frozen=True, slots=True)
class _BelowPrefixes:
    routes: tuple[Route, ...]
    wanted: float

    def __call__(self, piece: tuple[int, Sequence[Clause]], monitor: Monitor) -> list[str]:
        route, found = self.routes[piece[0]], []
        flipped = route.strategy.leader is Leader.MAX
        nodes = ["".join(str(int((x > 0) != flipped)) for x in cube) for cube in piece[1]]
        for each in route.run(route.task.load(monitor), nodes, 1, monitor):
            found += each.lines
            if len(found) >= self.wanted:
                return found[: int(self.wanted)]
        return found


def _prefixes(
    task: Task, leaders: list[Leader], enough: int, monitor: Monitor
) -> tuple[Leader, list[Clause]]:
    cubes: list[Clause] = [()]
    if task.problem.space.order == 1:
        return leaders[0], cubes
    first, *others = (_estimate(task, leader, monitor) for leader in leaders)
    leader = next((each for each in others if _is_cheaper(each, first)), first).leader
    for order in range(2, task.problem.space.order):
        survey = legacy_survey(task.problem, order, leader, task.leaders_only, monitor)
        while survey.grow(2**62, 2**62, monitor.poll):
            pass
        lists = (Graph(line).edge_list for line in survey.prefixes())
        cubes = [tuple(x if edge else -x for x, edge in enumerate(each, 1)) for each in lists]
        if not 0 < len(cubes) < enough:
            break
    return leader, cubes


class _Estimate(NamedTuple):
    leader: Leader
    steps: list[float]


def _estimate(task: Task, leader: Leader, monitor: Monitor) -> _Estimate:
    order = task.problem.space.order
    survey = legacy_survey(task.problem, order, leader, task.leaders_only, monitor)
    steps: list[float] = []
    budget = 10**7
    while level := survey.grow(48, max(budget, 0), monitor.poll):
        steps.append(level[0])
        budget -= level[1]
    return _Estimate(leader, steps)


def _is_cheaper(one: _Estimate, other: _Estimate) -> bool:
    if len(one.steps) != len(other.steps):
        return len(one.steps) > len(other.steps)
    ratios = [a / b for a, b in zip(one.steps, other.steps, strict=True) if a and b]
    return sum(map(math.log, ratios)) < len(ratios) * math.log(0.95)
