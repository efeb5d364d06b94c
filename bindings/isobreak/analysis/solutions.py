"""Draws solutions of a problem with the search, also where they are far too many to list.

The search tree has one leaf for each class of solutions. A *descent* keeps a few nodes of each
depth, evenly spread, and each leaf that it reaches stands for those that it passed by. So a sum
over its leaves is an unbiased estimate of the sum over all classes, and independent descents show
its error.
"""

import math
import random
from collections.abc import Sequence

from isobreak.analysis.sampling import DRAWS, Solution, Solutions
from isobreak.engines import nauty
from isobreak.engines.search_kernel import Node, Strategy
from isobreak.model.breaks import Leader
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.trees.loading import load
from isobreak.trees.trial import Trial
from isobreak.trees.trials import Trials

_ENOUGH = 1024  # solutions in each draw
_MOST_TO_LIST = 300_000
_FIRST_WIDTH, _WHOLE_TREE = 4, 2**40
_STEPS = 6_000_000_000  # for all descents, of a few nanoseconds each
_SLICE = 50_000_000


def drawn_solutions(problem: Problem, seed: int, monitor: Monitor) -> Solutions:
    """The draws are empty if no solution was met."""
    forest = load(problem.plain, monitor, leaders_only=True)
    best, _ = Trials(forest, monitor).fastest([Strategy(True, each) for each in Leader])
    first = Trial(forest, best.advised, _FIRST_WIDTH, monitor)
    descents = [best] if best.exact else _descents(first, seed, monitor)
    listed = descents[0].survey.width() if len(descents) == 1 else None
    rng, known = random.Random(seed), dict[Node, tuple[str, float]]()
    monitor.begin("counting automorphisms")
    draws = []
    for trial in descents if listed is None else descents * DRAWS:
        nodes = trial.survey.nodes()
        some = rng.sample(nodes, min(len(nodes), _ENOUGH))
        new = [node for node in some if node not in known]
        lines = _lines(new, problem.plain.space, trial)
        sizes = nauty.automorphisms(lines, problem.space)
        known.update(zip(new, zip(lines, sizes, strict=True), strict=True))
        share = trial.solutions / (len(some) or 1)
        draws.append([Solution(known[node][0], share, known[node][1]) for node in some])
        monitor.report(len(draws), DRAWS)
    return Solutions(draws, listed)


def _descents(first: Trial, seed: int, monitor: Monitor) -> list[Trial]:
    """The widest that fit the budget, or a single one through the whole tree."""
    found: list[Trial] = []
    width, left = _FIRST_WIDTH, _STEPS

    def finishes(trial: Trial, steps: float) -> bool:
        nonlocal left
        while not (trial.finished or trial.stuck) and trial.spent < steps and left > 0:
            left -= trial.advance(_SLICE)
            monitor.report(_STEPS - max(left, 0), _STEPS)
        return trial.finished

    def descent(width: int, number: int) -> Trial:
        mixed = (seed * DRAWS + number) % 2**32
        return first.again(width, learning=first.strategy.learning, seed=mixed, as_walk=True)

    monitor.begin("drawing solutions")
    may_list = True
    while True:
        trials = [descent(width, number) for number in range(DRAWS)]
        for trial in trials:
            if not finishes(trial, math.inf):
                return found
            if trial.exact:
                return [trial]
        found = trials
        walking, classes = (
            sum(each) / DRAWS
            for each in zip(*((x.walking, x.solutions) for x in found), strict=True)
        )
        spent = sum(each.spent for each in found)
        trusted = sum(each.survey.width() > 0 for each in found) > DRAWS / 2 or 8 * spent > walking
        if may_list and trusted and classes <= _MOST_TO_LIST and walking < left / 2:
            may_list = False
            if finishes(whole := descent(_WHOLE_TREE, 0), min(3 * walking, left * 2 / 3)):
                return [whole]
        if 4 * spent > left or width >= _ENOUGH <= min(each.survey.width() for each in found) * 4:
            return found
        width *= 4


def _lines(nodes: Sequence[Node], space: Space, trial: Trial) -> list[str]:
    zeros = trial.forest.zeros(trial.strategy)
    places = sorted(range(len(zeros)), key=lambda at: abs(zeros[at]))
    true = [(at, "0" if zeros[at] > 0 else "1") for at in places]
    return [str(space.values.solution([int(x[at] == bit) for at, bit in true])) for x in nodes]
