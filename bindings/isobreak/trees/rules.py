"""A problem's constraints as an engine takes them: as rules, or as clauses where those are few."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from isobreak.constraints.bounds import Bounds
from isobreak.constraints.clausal import Clausal
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.engines.cadical import Solver, Undecided
from isobreak.model.constraints import Rule
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

_MOST_LITERALS = 3_000_000  # for CaDiCaL, in the clauses of one constraint
_STEPS_PER_TURN = 50_000_000


class Ruled(NamedTuple):
    problem: Problem
    """With no constraints."""
    rules: list[Rule]
    definitions: Sequence[Sequence[int]] = ()
    """The last variables are the conjunctions of these literals. The rules' reasons name them."""

    @property
    def named(self) -> range:
        return range(self.problem.variables + 1 - len(self.definitions), self.problem.variables + 1)


def ruled(
    problem: Problem,
    as_clauses: Callable[[Clausal], bool] = lambda _: False,
    monitor: Monitor | None = None,
    *,
    tight: bool = False,
) -> Ruled:
    """With `tight`, some reasons follow only from several constraints, and cannot be certified."""
    space = problem.space
    if not problem.constraints or Bounds(problem.constraints, space).contradictory:
        return Ruled(replace(problem, constraints=()), [])  # the reader has added the empty clause
    builder, others, definitions = ClauseBuilder.over(problem, monitor), [], []
    for each in problem.constraints:
        if isinstance(each, Clausal) and as_clauses(each):
            builder.monitor.pulse()
            each.encode(builder, space.order)
        else:
            others.append(each)

    def conjunction(literals: Sequence[int]) -> int:
        definitions.append(literals)
        return builder.conjunction(literals)

    bounds = Bounds(others, space)
    if tight:
        bounds.tighten()
    rules = list(bounds.rules())
    rules += (rule for each in others for rule in each.rules(space, conjunction))
    return Ruled(replace(builder.added_to(problem), constraints=()), rules, definitions)


def for_cadical(problem: Problem, monitor: Monitor) -> Ruled:
    order, layout = problem.space.order, problem.space.layout
    return ruled(problem, lambda each: each.size(order, layout).literals <= _MOST_LITERALS, monitor)


class RuledSolver(Solver):
    """Its models keep the problem's constraints."""

    def __init__(self, monitor: Monitor, problem: Problem, options: Mapping[str, int]) -> None:
        plain, rules, _ = prepared = for_cadical(problem, monitor)
        self._steps_per_conflict = 8000 + plain.clauses.length // 50
        self._hook = search_kernel.rule_hook(problem.space, rules, monitor) if rules else None
        self._in_hook = 0
        if rules:  # each conflict takes longer
            self._conflicts_per_slice //= 10
        super().__init__(monitor, plain, options, self._hook, prepared.named)

    def steps(self) -> int:
        """About its work so far, in the kernel's steps."""
        return self.conflicts() * self._steps_per_conflict + self._in_hook

    def solve(self, assumptions: Sequence[int] = ()) -> list[int] | None:
        """Within a budget, it also gives up once the rules have had a long turn."""
        if self._hook is None:
            return super().solve(assumptions)
        start = self._in_hook
        while self._last_conflict == math.inf or self._in_hook - start < _STEPS_PER_TURN:
            try:
                model = super().solve(assumptions)
            finally:
                self._in_hook += self._hook.pause()
            if model is None or (clause := self._hook.judge(model, self._monitor.poll)) is None:
                return model
            self.add([clause])
        raise Undecided
