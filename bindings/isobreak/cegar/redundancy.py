"""Removes the patterns, or permutations, whose graphs are all excluded by others."""

from collections.abc import Iterable

from isobreak.cegar.loop import PATTERNS, Lesson, Lessons
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

# Each call assumes a switch for every pattern that is still in doubt in its solver. A new solver
# for so many patterns keeps that from growing with the square of the break.
_PATTERNS_PER_SOLVER = 400


def remove_redundant(
    patterns: list[Pattern],
    monitor: Monitor,
    indices: Iterable[int] | None = None,
    within: Problem | None = None,
) -> None:
    if patterns:
        problem = within or Problem.everything(Space.of(patterns[0].layout, patterns[0].order))
        remove_implied(problem, patterns, monitor, PATTERNS, indices)


def remove_implied(
    problem: Problem,
    found: list[Lesson],
    monitor: Monitor,
    kind: Lessons[Lesson],
    indices: Iterable[int] | None = None,
) -> None:
    """Tries those at `indices`, or all, from the last to the first.

    Works in place. What the list covers, among the solutions of `problem`, never changes, so it
    may be stopped at any point.
    """
    doubtful = sorted(range(len(found)) if indices is None else indices)
    if not doubtful:
        return
    monitor.begin("removing redundancy")
    builder = ClauseBuilder.over(problem)
    clauses = [kind.clause(builder, lesson) for lesson in found]
    total = len(doubtful)
    while doubtful:
        batch = doubtful[-_PATTERNS_PER_SOLVER:]
        switches = list(range(builder.variables + 1, builder.variables + 1 + len(batch)))
        guards = {at: (-switch,) for at, switch in zip(batch, switches, strict=True)}
        with Solver(monitor, problem, MANY_SHORT_CALLS) as solver:
            solver.add(builder.clauses)
            solver.add(clause + guards.get(at, ()) for at, clause in enumerate(clauses))
            while switches:
                at, switch = doubtful.pop(), switches.pop()
                covered_by_it = [-literal for literal in clauses[at]]
                needed = solver.solve([*covered_by_it, *switches]) is not None
                solver.add([(switch if needed else -switch,)])
                if not needed:
                    del found[at], clauses[at]
                monitor.report(total - len(doubtful), total)
