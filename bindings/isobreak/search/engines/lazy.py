"""CaDiCaL, with the test for a smaller renaming and the rules hooked into it."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.cadical import Solver, Undecided
from isobreak.engines.search_kernel import Node
from isobreak.monitor import Monitor
from isobreak.search.engines.explorer import Explorer
from isobreak.search.nodes import literals_of
from isobreak.search.plan import Plan
from isobreak.search.round import Round, Rounds
from isobreak.trees import tuning
from isobreak.trees.rules import for_cadical

# Inprocessing gains little while every edge is observed.
_OPTIONS = {"inprocessing": 0, "eagersubsume": 0, "shrink": 0}


class Lazy(Explorer):
    name = "lazy"

    def run(self, plan: Plan, nodes: Sequence[Node], threads: int, monitor: Monitor) -> Rounds:
        forest, strategy = plan.forest(monitor), plan.strategy
        problem, rules, _ = prepared = for_cadical(plan.problem, monitor)
        builder, zeros = ClauseBuilder.over(problem, monitor), forest.zeros(strategy)
        hook = forest.hook(strategy, rules, plan.writing)
        if plan.leaders_only:
            builder.clauses += forest.sorting_clauses(strategy, problem.variables)
            builder.variables = max([builder.variables, *map(max, builder.clauses)])
        builder.require_one_of([literals_of(node, zeros) for node in nodes])
        with Solver(monitor, builder.added_to(problem), _OPTIONS, hook, prepared.named) as solver:
            done = False
            while not done:
                before = solver.conflicts()
                with suppress(Undecided), solver.budget(tuning.CONFLICTS_PER_TURN):
                    model = solver.solve()
                    hook.pause()
                    done = model is None
                    solver.add([] if model is None else [hook.judge(model, monitor.poll) or ()])
                hook.pause()
                conflicts = solver.conflicts() - before
                found = Round.taken(hook, steps=conflicts * tuning.STEPS_PER_CONFLICT)
                yield replace(found, statistics={**found.statistics, "conflicts": conflicts})
