"""Chooses the leader and the engine from a sample of the walk's tree.

Each order is estimated from a few prefixes of the order before (Knuth, "Estimating the Efficiency
of Backtrack Programs"). The budget is in steps, so the choice is the same on every run.
"""

import math
from dataclasses import dataclass

from isobreak.engines.search_kernel import Formula
from isobreak.model.breaks import Leader

_SAMPLE = 48
_BUDGET = 10**7

# What the lazy engine costs at least, in the walk's steps: to start, and for each graph.
_LAZY_START = 4 * 10**7
_LAZY_PER_GRAPH = 10**5

# The lazy engine's usual cost for each graph, and how many graphs show that there are many.
_LAZY_USUAL_PER_GRAPH = 10**6
_MANY_GRAPHS = 5000

_SUBTREES_TO_SHARE = 2000


@dataclass(frozen=True, slots=True)
class Estimate:
    leader: Leader
    steps: tuple[float, ...]
    """For each order that the budget reached."""
    graphs: float | None
    """None if the budget ran out, or if the sample died out where the tree may go on."""
    split: int

    def walk_wins(self, wanted: float) -> bool:
        if self.graphs is None:
            return False
        return sum(self.steps) < _LAZY_START + min(self.graphs, wanted) * _LAZY_PER_GRAPH

    def lazy_allowance(self) -> float:
        """The graphs after which the lazy engine has cost as much as the whole walk would."""
        return max(_MANY_GRAPHS, sum(self.steps) / _LAZY_USUAL_PER_GRAPH)


def unknown(leader: Leader) -> Estimate:
    """For a search with nothing left to choose."""
    return Estimate(leader, (), None, split=2)


def best_estimate(formula: Formula, leaders: list[Leader]) -> Estimate:
    """That of the leader with the smaller tree. `min` keeps a near tie."""
    first, *others = (_estimate(formula, leader) for leader in leaders)
    return next((other for other in others if _clearly_cheaper(other, first)), first)


def _clearly_cheaper(one: Estimate, other: Estimate) -> bool:
    if len(one.steps) != len(other.steps):
        return len(one.steps) > len(other.steps)
    # The totals hang on a few lucky prefixes of the last orders, so each order gets one vote.
    ratios = [a / b for a, b in zip(one.steps, other.steps, strict=True) if a and b]
    return sum(map(math.log, ratios)) < len(ratios) * math.log(0.95)


def _estimate(formula: Formula, leader: Leader) -> Estimate:
    survey = formula.survey(leader)
    steps: list[float] = []
    prefixes, budget, split, sampled = 1.0, _BUDGET, formula.order, False
    while not survey.at_end:
        sampled |= prefixes > _SAMPLE
        level = survey.sample(_SAMPLE, max(budget, 0))
        if level is None:
            return Estimate(leader, tuple(steps), None, min(split, survey.order + 1))
        steps.append(level.steps)
        prefixes, budget = level.prefixes, budget - level.spent
        if prefixes >= _SUBTREES_TO_SHARE:
            split = min(split, survey.order)
    return Estimate(leader, tuple(steps), None if sampled and not prefixes else prefixes, split)
