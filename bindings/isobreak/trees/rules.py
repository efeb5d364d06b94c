"""A problem's constraints as an engine takes them: as rules, or as clauses where those are few."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from isobreak.constraints.bounds import are_contradictory, rules_of_bounds
from isobreak.constraints.clausal import Clausal, with_clauses_of
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.engines.cadical import Solver, Undecided
from isobreak.model.constraints import Rule
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.trees import tuning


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
    if not problem.constraints or are_contradictory(problem.constraints, space):
        return Ruled(replace(problem, constraints=()), [])  # the reader has added the empty clause
    clausal, others = [], []
    for each in problem.constraints:
        if isinstance(each, Clausal) and each.has_rules and as_clauses(each):
            clausal.append(each)
        else:
            others.append(each)
    problem = with_clauses_of(clausal, problem, monitor or Monitor())
    builder, definitions = ClauseBuilder.over(problem, monitor), []

    def conjunction(literals: Sequence[int]) -> int:
        definitions.append(literals)
        return builder.conjunction(literals)

    rules = list(rules_of_bounds(others, space, tight))
    for each in others:
        for rule in each.rules(space, conjunction):
            rules += (replace(rule, color=color) for color in each.colors_in(space))
    return Ruled(replace(builder.added_to(problem), constraints=()), rules, definitions)


def for_cadical(problem: Problem, monitor: Monitor) -> Ruled:
    space = problem.space

    def is_small(each: Clausal) -> bool:
        literals = each.size(space.order, space.layout).literals
        return literals * len(each.colors_in(space)) <= tuning.MOST_LITERALS

    return ruled(problem, is_small, monitor)


class RuledSolver(Solver):
    """Its models keep the problem's constraints."""

    def __init__(self, monitor: Monitor, problem: Problem, options: Mapping[str, int]) -> None:
        plain, rules, _ = prepared = for_cadical(problem, monitor)
        self._steps_per_conflict = (
            tuning.STEPS_PER_CONFLICT + plain.clauses.length // tuning.LITERALS_PER_STEP
        )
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
        while self._last_conflict == math.inf or self._in_hook - start < tuning.RULES_TURN:
            try:
                model = super().solve(assumptions)
            finally:
                self._in_hook += self._hook.pause()
            if model is None or (clause := self._hook.judge(model, self._monitor.poll)) is None:
                return model
            self.add([clause])
        raise Undecided
