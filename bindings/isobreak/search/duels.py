"""Whether the walk should learn. Now and then, the other way tries the stretch just walked.

Learning changes neither the solutions nor their order, so it can be switched at any time. Duels
come ever more rarely, and take about a tenth of the steps.
"""

from collections.abc import Sequence

from isobreak.engines.search_kernel import Formula, Node, Strategy
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.search.nodes import between

FIRST_DUEL = 10_000_000  # steps
_STRETCH = 1 / 12  # of the steps so far
_QUICK_SOLUTION = 3000  # learning takes at least so many steps to find one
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
        lost = self._is_faster(rival, left[0])
        # One stretch can mislead, so a new champion has to prove itself soon.
        self._due = self._spent * (3 if lost else 12) // 2
        return lost

    def _is_faster(self, rival: Strategy, end: Node) -> bool:
        if rival.learning and self._steps < _QUICK_SOLUTION * self._found:
            return False
        # Learning gains more on subtrees larger than these, and loses less where it is wrong.
        budget = self._steps * 3 // 4 + self._loading if rival.learning else self._steps // 2
        walk = self._formula.walk(rival, between(self._start, end), "none")
        while walk.waiting() and budget > 0:
            budget -= walk.advance(1, budget, self._monitor.poll)
        return budget > 0
