"""A problem's constraints as an engine takes them: as rules, or as clauses where those are few."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from isobreak.constraints.bounds import Bounds
from isobreak.constraints.clausal import Clausal
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.engines.cadical import Solver
from isobreak.model.constraints import Rule
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

_MOST_LITERALS = 3_000_000  # for CaDiCaL, in the clauses of one constraint


class Ruled(NamedTuple):
    problem: Problem
    """With no constraints."""
    rules: list[Rule]
    named: range
    """The variables beside the edges that the rules' reasons name."""


def ruled(problem: Problem, as_clauses: Callable[[Clausal], bool] = lambda _: False) -> Ruled:
    if not problem.constraints:
        return Ruled(problem, [], range(0))
    builder, order, others = ClauseBuilder.over(problem), problem.space.order, []
    for each in problem.constraints:
        if isinstance(each, Clausal) and as_clauses(each):
            each.encode(builder, order)
        else:
            others.append(each)
    first, rules = builder.variables + 1, list(Bounds(others, order).rules())
    rules += (rule for each in others for rule in each.rules(problem.space, builder.conjunction))
    plain = replace(builder.added_to(problem), constraints=())
    return Ruled(plain, rules, range(first, builder.variables + 1))


def for_cadical(problem: Problem) -> Ruled:
    order = problem.space.order
    return ruled(problem, lambda each: each.size(order).literals <= _MOST_LITERALS)


class RuledSolver(Solver):
    """Its models keep the problem's constraints."""

    def __init__(self, monitor: Monitor, problem: Problem, options: Mapping[str, int]) -> None:
        plain, rules, named = for_cadical(problem)
        self.literals = plain.clauses.length
        self._hook = search_kernel.rule_hook(problem.space, rules, monitor) if rules else None
        super().__init__(monitor, plain, options, self._hook, named)

    def solve(self, assumptions: Sequence[int] = ()) -> list[int] | None:
        while True:
            model = super().solve(assumptions)
            if self._hook is None:
                return model
            self._hook.rethrow()
            if model is None or (clause := self._hook.judge(model, self._monitor.poll)) is None:
                return model
            self.add([clause])
