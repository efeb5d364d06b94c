"""Chooses the leader and the engine from a sample of the walk's tree.

Each order is estimated from a few prefixes of the order before (Knuth, "Estimating the Efficiency
of Backtrack Programs"). The budget is in steps, so the choice is the same on every run.
"""

from dataclasses import dataclass

from isobreak.engines.search_kernel import Formula
from isobreak.model.breaks import Leader

_SAMPLE = 48
_BUDGET = 10**7

# What the lazy engine costs at least, in the walk's steps: to start, and for each graph.
_LAZY_START = 4 * 10**7
_LAZY_PER_GRAPH = 10**5

_SUBTREES_TO_SHARE = 2000


@dataclass(frozen=True, slots=True)
class Estimate:
    leader: Leader
    reached: int
    """The order up to which the rest holds."""
    steps: float
    graphs: float | None
    """None if the budget ran out, or if the sample died out where the tree may go on."""
    split: int

    def walk_wins(self, wanted: float) -> bool:
        if self.graphs is None:
            return False
        return self.steps < _LAZY_START + min(self.graphs, wanted) * _LAZY_PER_GRAPH


def best_estimate(formula: Formula, leaders: list[Leader]) -> Estimate:
    """That of the leader with the smaller tree. `min` keeps a near tie."""
    first, *others = (_estimate(formula, leader) for leader in leaders)
    for other in others:
        if other.reached > first.reached or (
            other.reached == first.reached and other.steps < 0.7 * first.steps
        ):
            return other
    return first


def _estimate(formula: Formula, leader: Leader) -> Estimate:
    survey = formula.survey(leader)
    steps, prefixes, budget, split, sampled = 0.0, 1.0, _BUDGET, formula.order, False
    while not survey.at_end:
        sampled |= prefixes > _SAMPLE
        level = survey.sample(_SAMPLE, max(budget, 0))
        if level is None:
            return Estimate(leader, survey.order, steps, None, min(split, survey.order + 1))
        steps, prefixes, budget = steps + level.steps, level.prefixes, budget - level.spent
        if prefixes >= _SUBTREES_TO_SHARE:
            split = min(split, survey.order)
    return Estimate(
        leader, formula.order, steps, None if sampled and not prefixes else prefixes, split
    )
