"""The lex-leaders that satisfy a problem, by whichever engine suits it."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing
from typing import NamedTuple

from isobreak.engines import search_kernel
from isobreak.engines.cadical import Solver
from isobreak.model.breaks import Leader
from isobreak.model.choice import Choice
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.search.distinct import Batches
from isobreak.search.lazy import lazy_search
from isobreak.search.probe import best_estimate, unknown


class Engine(Choice):
    WALK = "walk"
    """Assigns the edges in order, with unit propagation. For many solutions."""
    LAZY = "lazy"
    """CaDiCaL. For few."""


class Goal(NamedTuple):
    leaders: list[Leader]
    """To choose from."""
    engine: Engine | None
    leaders_only: bool
    """Or else every solution counts."""
    own_break: bool
    """The problem holds no break, so the lazy engine should bring one."""
    wanted: float
    any_one: bool


def find_graphs(
    problem: Problem, goal: Goal, jobs: int, monitor: Monitor
) -> tuple[Leader, Batches]:
    if problem.space.order == 1:  # no edges, so no tree
        return goal.leaders[0], lazy_search(problem, Leader.MIN, False, None, monitor)
    monitor.begin("choosing an engine")
    loaded = search_kernel.Formula(problem, goal.leaders_only, monitor)
    settled = goal.engine and len(goal.leaders) == 1 and jobs == 1
    estimate = unknown(goal.leaders[0]) if settled else best_estimate(loaded, goal.leaders)
    leader = estimate.leader

    def walk() -> Batches:
        monitor.begin(f"graphs (walk, leader {leader})")
        return _confirmed(loaded.walk(leader, jobs, estimate.split), problem, monitor)

    if goal.engine is Engine.WALK or (goal.engine is None and estimate.walk_wins(goal.wanted)):
        return leader, walk()
    monitor.begin(f"graphs (lazy, leader {leader})")
    survey = loaded.survey(leader) if goal.own_break else None
    lazy = lazy_search(problem, leader, goal.leaders_only and not goal.any_one, survey, monitor)
    return leader, lazy if goal.engine else _handing_over(lazy, estimate.lazy_allowance(), walk)


def _handing_over(lazy: Batches, allowance: float, walk: Callable[[], Batches]) -> Batches:
    """A sample can miss that solutions are many. Both engines give the same graphs."""
    given: set[str] = set()
    with closing(lazy):
        for batch in lazy:
            yield batch
            given.update(batch)
            if len(given) >= allowance:
                break
        else:
            return
    with closing(walk()) as batches:
        for batch in batches:
            yield [line for line in batch if line not in given]


def _confirmed(batches: Iterator[list[str]], problem: Problem, monitor: Monitor) -> Batches:
    """Has CaDiCaL finish the graphs whose helper variables the walk could not."""
    solver: Solver | None = None
    with ExitStack() as stack:
        for batch in batches:
            sure: list[str] = []
            for line in batch:
                if line[0] == search_kernel.UNSURE:
                    yield sure  # a stop in the solver must not lose these
                    sure, line = [], line[1:]
                    solver = solver or stack.enter_context(Solver(monitor, problem, {}))
                    if solver.solve(problem.space.literals(line)) is None:
                        continue
                sure.append(line)
            yield sure
