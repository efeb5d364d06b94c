"""The engines. Each lists the solutions below some nodes of a strategy's tree."""

from collections.abc import Generator, Iterable, Sequence
from contextlib import closing, suppress
from functools import partial
from typing import NamedTuple

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.cadical import Solver, Undecided
from isobreak.engines.search_kernel import Formula, Node, Strategy, Writing, lines_of
from isobreak.model.certificates import Steps
from isobreak.monitor import Monitor, Stop
from isobreak.search.choices import Engine
from isobreak.search.duels import Duels
from isobreak.search.proving import proving
from isobreak.trees.rules import for_cadical
from isobreak.trees.tasks import Task

_FIRST_ROUND, _LONGEST_ROUND = 500_000, 40_000_000  # steps
_CONFLICTS_PER_ROUND = 2000

# Inprocessing gains little while every edge is observed.
_WITH_HOOK = {"inprocessing": 0, "eagersubsume": 0, "shrink": 0}


class Round(NamedTuple):
    lines: list[str]
    steps: int
    left: Sequence[Node] | None
    """The nodes that are still to come, if the engine can tell."""
    learning: bool = False
    record: Steps | None = None


Rounds = Generator[Round, None, None]


class Route(NamedTuple):
    """All that is settled before a task runs."""

    task: Task
    engine: Engine
    strategy: Strategy
    writing: Writing

    def run(self, formula: Formula, nodes: Iterable[Node], jobs: int, monitor: Monitor) -> Rounds:
        if self.task.names is not None:
            return self._prove(formula, self.task.names, nodes, jobs, monitor)
        if self.engine is Engine.LAZY:
            return self._inside_cadical(formula, nodes, monitor)
        return self._walk(formula, nodes, jobs, monitor)

    def _walk(self, formula: Formula, nodes: Iterable[Node], jobs: int, monitor: Monitor) -> Rounds:
        walk, steps = formula.walk(self.strategy, nodes, self.writing), _FIRST_ROUND
        left = walk.waiting()
        duels = Duels(formula, self.task.problem, left, monitor)
        while left:
            try:
                spent = walk.advance(jobs, steps, monitor.poll)
            except Stop:
                yield Round(lines_of(walk.take()), 0, None)  # a stop must not lose these
                raise
            lines, left = lines_of(walk.take()), walk.waiting()
            steps = min(steps + steps // 16, _LONGEST_ROUND)
            yield Round(lines, spent, left, walk.learning)
            rival = self.strategy._replace(learning=not walk.learning)
            if left and not self.task.needs_learning:
                walk.learning ^= duels.lost_to(rival, spent, len(lines), left)

    def _prove(
        self,
        formula: Formula,
        names: Sequence[int],
        nodes: Iterable[Node],
        jobs: int,
        monitor: Monitor,
    ) -> Rounds:
        prover, depth = (
            partial(formula.prover, self.strategy, names, monitor),
            self.task.problem.space.variables,
        )
        with closing(proving(prover, nodes, depth, jobs, self.task.any_one, monitor)) as rounds:
            for lines, steps, left, record in rounds:
                yield Round(lines, steps, left, True, record)

    def _inside_cadical(self, formula: Formula, nodes: Iterable[Node], monitor: Monitor) -> Rounds:
        problem, rules, _ = prepared = for_cadical(self.task.problem, monitor)
        builder, zeros = ClauseBuilder.over(problem, monitor), formula.zeros(self.strategy)
        hook = formula.hook(self.strategy, rules, self.writing)
        if self.task.leaders_only:
            builder.clauses += formula.sorting_clauses(self.strategy, problem.variables)
            builder.variables = max([builder.variables, *map(max, builder.clauses)])
        builder.require_one_of(
            [
                tuple(-x if bit == "1" else x for x, bit in zip(zeros, node, strict=False))
                for node in nodes
            ]
        )
        with Solver(monitor, builder.added_to(problem), _WITH_HOOK, hook, prepared.named) as solver:
            done = False
            while not done:
                with suppress(Undecided), solver.budget(_CONFLICTS_PER_ROUND):
                    model = solver.solve()
                    hook.pause()
                    done = model is None
                    solver.add([] if model is None else [hook.judge(model, monitor.poll) or ()])
                hook.pause()
                yield Round(lines_of(hook.take()), _LONGEST_ROUND, [] if done else None)
