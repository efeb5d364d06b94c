"""Whether the walk should learn. Now and then, the other way tries the stretch just walked.

Learning changes neither the solutions nor their order, so it can be switched at any time. Each duel
comes six times as late as the last, and together they take under a tenth of the steps.
"""

from collections.abc import Sequence

from isobreak.engines.search_kernel import Formula, Node, Strategy
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

FIRST_DUEL = 40_000_000  # steps
_STRETCH = 1 / 12  # of the steps so far
QUICK_SOLUTION = 200_000  # learning takes about so many steps to find one
_STEPS_PER_LITERAL = 8  # to load the formula, which is no part of the contest


class Duels:
    def __init__(
        self, formula: Formula, problem: Problem, nodes: Sequence[Node], monitor: Monitor
    ) -> None:
        self._formula, self._monitor = formula, monitor
        self._loading = _STEPS_PER_LITERAL * problem.clauses.length
        self._due, self._spent = FIRST_DUEL, 0
        self._start, self._steps, self._found = nodes, 0, 0

    def lost_to(self, rival: Strategy, steps: int, found: int, left: Sequence[Node]) -> bool:
        """Hears of each round of the walk."""
        self._spent += steps
        self._steps, self._found = self._steps + steps, self._found + found
        if self._spent < self._due:
            if self._spent < (1 - _STRETCH) * self._due:
                self._start, self._steps, self._found = left, 0, 0
            return False
        self._due = 6 * self._spent
        if self._steps < QUICK_SOLUTION * self._found:
            return not rival.learning
        # Learning gains more on larger subtrees than the stretch has, so it wins a near tie.
        budget = self._steps + self._loading if rival.learning else self._steps // 2
        walk = self._formula.walk(rival, between(self._start, left[0]), "none")
        while walk.waiting() and budget > 0:
            budget -= walk.advance(1, budget, self._monitor.poll)
        return budget > 0


def between(start: Sequence[Node], end: Node) -> list[Node]:
    """Nodes for all that lies below `start` and comes before `end`.

    >>> between(["00", "01", "1"], "01011")
    ['00', '0100', '01010']
    """
    nodes = [node for node in start if node < end and not end.startswith(node)]
    shared = next((len(node) for node in start if end.startswith(node)), len(end))
    return nodes + [f"{end[:at]}0" for at in range(shared, len(end)) if end[at] == "1"]
