"""The kernel's search for the graphs of a formula."""

from collections.abc import Generator
from typing import TYPE_CHECKING, NamedTuple

from isobreak.engines.clause_kernel import flat
from isobreak.model.breaks import Leader
from isobreak.model.edges import EdgeList
from isobreak.model.partitions import Partition
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

if TYPE_CHECKING:
    from isobreak import _kernel

MAX_ORDER = 64

UNSURE = "!"
"""Starts a graph6 line whose helper variables were too hard for the kernel."""


class Level(NamedTuple):
    prefixes: float
    steps: float
    """What the walk would take for this order. A step is a few nanoseconds."""
    spent: int
    clauses: list[list[int]]
    """For the leader min, whichever leader the tree has."""


class Formula:
    """An problem, loaded once for any number of trees."""

    def __init__(self, problem: Problem, leaders_only: bool, monitor: Monitor) -> None:
        from isobreak import _kernel

        self.order = problem.space.order
        self._labels = problem.space.partition.labels
        self._kernel = _kernel
        self._native = _kernel.Formula(flat(problem.clauses), problem.space.variables, monitor.poll)
        self._leaders_only = leaders_only
        self._monitor = monitor

    def walk(self, leader: Leader, jobs: int, split: int) -> Generator[list[str], None, None]:
        """Batches of graph6 lines. Threads share out the prefixes of order `split`."""
        walk = self._kernel.Walk(self._problem(leader), jobs, split)
        while not walk.finished():
            yield walk.advance(jobs, self._monitor.poll)

    def prefixes(self, leader: Leader, order: int) -> list[str]:
        """The graphs on so many first vertices that the walk would go on from, or fewer."""
        walk, found = self._kernel.Walk(self._problem(leader, order), 1, order), []
        while not walk.finished():
            found += walk.advance(1, self._monitor.poll)
        return [line.removeprefix(UNSURE) for line in found]

    def survey(self, leader: Leader) -> "Survey":
        return Survey(self, leader)

    def _problem(self, leader: Leader, order: int | None = None) -> "_kernel.Problem":
        return self._kernel.Problem(
            self._native, self._labels[:order], leader is Leader.MAX, self._leaders_only
        )


class Survey:
    """The prefixes of the walk, one order at a time."""

    def __init__(self, formula: Formula, leader: Leader) -> None:
        self._native = formula._kernel.Survey(formula._problem(leader))
        self._formula = formula
        self.order = 1

    @property
    def at_end(self) -> bool:
        return self.order == self._formula.order

    def sample(self, prefixes: int, budget: int) -> Level | None:
        """Estimates the next order from so many prefixes. None if it takes over `budget` steps."""
        return self._grow(prefixes, budget, explain=False)

    def explain(self, budget: int) -> Level | None:
        """Finds the clauses that the next order needs beyond sorted rows."""
        return self._grow(2**62, budget, explain=True)

    def _grow(self, prefixes: int, budget: int, explain: bool) -> Level | None:
        found = self._native.grow(prefixes, budget, explain, self._formula._monitor.poll)
        if found is None:
            return None
        self.order += 1
        return Level(*found)


def witness_clause(partition: Partition, edge_list: EdgeList, monitor: Monitor) -> list[int]:
    """A clause that the graph violates and every lex-leader satisfies. Empty for a lex-leader."""
    from isobreak import _kernel

    return _kernel.explain(partition.labels, edge_list, monitor.poll)


def lex_leader(
    graph6: str, partition: Partition, leader: Leader, monitor: Monitor
) -> tuple[str, list[int]]:
    """In graph6, and the permutation that gives it."""
    from isobreak import _kernel

    complement = leader is Leader.MAX
    return _kernel.lex_leader(partition.labels, graph6, complement, monitor.poll)
