"""How a search is divided into pieces, and how a checkpoint of version 4 knows and records them.

`search/compat` has the ledgers of earlier versions.
"""

import json
from collections.abc import Sequence
from contextlib import closing
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from isobreak.applying.wanted import Wanted
from isobreak.constraints.functions import Function, Verdicts
from isobreak.engines.search_kernel import Node, Strategy
from isobreak.model.breaks import Leader
from isobreak.model.certificates import Steps
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.runner.run import PIECES, Runner, in_pieces
from isobreak.search.engines.walk import Walk
from isobreak.search.plan import Demand, Division, Plan
from isobreak.search.round import Round
from isobreak.trees import tuning

if TYPE_CHECKING:
    from isobreak.search.search import Search


class Ledger:
    has_notes = True
    """Each record starts with the answers of the user's functions."""

    def known_problem(self, problem: Problem) -> Problem:
        """With its functions prepared, so that the checkpoint can tell whether they change."""
        own = (self._known(x) if isinstance(x, Function) else x for x in problem.constraints)
        return replace(problem, constraints=tuple(own))

    def known_break(self, wanted: Wanted, space: Space, monitor: Monitor) -> Wanted:
        """The break as the release that wrote the checkpoint has built it."""
        return wanted

    def identity(self, search: "Search", plans: Sequence[Plan]) -> object:
        """All that the results depend on. The walk and the lazy engine give the same ones."""
        asked = [
            {
                "problem": each.problem.identity(),
                "parts": each.problem.space.partition.labels,
                "colors": each.problem.space.values.width,
                "leaders only": each.leaders_only,
                "leader": each.leader,
                "writing": each.demand.writing,
                "limit": str(each.demand.limit),
                "engine": each.engine.identity(),
            }
            for each in plans
        ]
        return json.dumps({"plans": asked, "share": search.share, "by rows": search.by_rows})

    def divide(self, search: "Search", plans: Sequence[Plan], runner: Runner) -> list[Division]:
        """The choices are recorded, so that a later release need not make the same ones."""
        count = max(1, PIECES // len(plans))
        choices = runner.choices(lambda: [_choose(each, search, count) for each in plans])
        divisions = []
        for plan, chosen in zip(plans, choices, strict=True):
            by_rows, leader = chosen["cells"] == "rows", Leader(chosen["leader"])
            strategy = Strategy(by_rows, leader, chosen["learning"])
            settled = plan.following(strategy, Leader(chosen["output"]))
            steps = chosen["steps"] if isinstance(plan.engine, Walk) else 0
            divisions.append(Division(settled, chosen["pieces"], steps))
        return divisions

    def entry(self, plan: Plan, number: int, nodes: Sequence[Node]) -> tuple[Any, ...]:
        """A piece as the job gets it. Its `repr` is its key in the checkpoint."""
        return number, nodes

    def pack(self, plan: Plan, found: Round) -> list[Any]:
        """Each line is an item of its own, since the runner limits its memory by items."""
        head = [found.count, found.steps, list(found.left), found.proof, dict(found.statistics)]
        return [head, *found.lines]

    def unpack(self, plan: Plan, result: list[Any]) -> Round:
        (count, steps, left, proof, statistics), *lines = result
        proof = [Steps(*each) for each in proof]
        return Round(lines, count, steps, left, proof=proof, statistics=statistics)

    def _known(self, function: Function) -> Function:
        return replace(function, verdicts=Verdicts())


def _choose(unsettled: Plan, search: "Search", count: int) -> dict[str, Any]:
    share, monitor = search.share, search.monitor
    plan, learning, steps = unsettled, False, 0
    if plan.engine.has_tree:
        plan, trial = plan.tried(monitor, same_tree=True)
        learning = _ends_up_learning(plan, tuning.WALK_BEFORE_PIECES * count / PIECES, monitor)
        if trial.finished and not learning:
            steps = round(trial.steps_with(plan.writing)) // (share.of if share else 1)
    monitor.begin("splitting")
    nodes = plan.engine.split(plan, share, count * tuning.NODES_PER_PIECE, monitor)
    unsettled.unload()  # there may be many cases
    return {
        "cells": "rows" if plan.strategy.by_rows else "columns",
        "leader": plan.strategy.leader,
        "learning": learning,
        "output": plan.leader,
        "steps": steps,
        "pieces": in_pieces(nodes, count),
    }


def _ends_up_learning(plan: Plan, steps: float, monitor: Monitor) -> bool:
    """Whether the duels of a walk of so many steps end with learning."""
    learning, counting = False, plan.following(plan.strategy, demand=Demand("none"))
    with closing(Walk().run(counting, [""], 1, monitor)) as rounds:
        for found in rounds:
            steps, learning = steps - found.steps, found.learning
            if steps < 0:
                break
    return learning
