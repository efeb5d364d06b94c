"""The walk sets the bits in order. Whether it also learns is settled by *duels*.

Now and then the other way redoes the stretch just walked, and takes over if it is faster. Learning
changes neither the solutions nor their order, so it can be switched at any time.
"""

from collections.abc import Sequence

from isobreak.engines.search_kernel import Node
from isobreak.errors import detail
from isobreak.monitor import Monitor, Stop
from isobreak.search.engines.explorer import Explorer
from isobreak.search.nodes import between
from isobreak.search.plan import Plan
from isobreak.search.round import Round, Rounds
from isobreak.trees import tuning


class Walk(Explorer):
    name = "walk"

    def run(self, plan: Plan, nodes: Sequence[Node], threads: int, monitor: Monitor) -> Rounds:
        forest, steps = plan.forest(monitor), tuning.FIRST_ROUND
        walk = forest.walk(plan.strategy, nodes, plan.writing)
        left = walk.waiting()
        duels = Duels(plan, left, monitor)
        while left:
            try:
                spent = walk.advance(threads, steps, monitor.poll)
            except Stop:
                yield Round.taken(walk)  # a stop must not lose these
                raise
            left, steps = walk.waiting(), steps + steps // tuning.ROUND_GROWTH
            steps = min(steps, tuning.LONGEST_ROUND)
            found = Round.taken(walk, steps=spent, left=left, learning=walk.learning)
            yield found
            if left and not forest.needs_learning and duels.is_due(found):
                walk.learning, dueled = duels.fight(found)
                yield Round(left=left, learning=found.learning, statistics={"duels": dueled})


class Duels:
    def __init__(self, plan: Plan, nodes: Sequence[Node], monitor: Monitor) -> None:
        self._plan, self._monitor = plan, monitor
        self._due: float = tuning.FIRST_DUEL
        self._spent = 0
        self._start, self._steps, self._count = nodes, 0, 0  # of the stretch for the next duel

    def is_due(self, last: Round) -> bool:
        """Must be called after each round, since it also keeps track of the stretch."""
        self._spent += last.steps
        self._steps, self._count = self._steps + last.steps, self._count + last.count
        if self._spent < (1 - tuning.DUEL_STRETCH) * self._due:
            self._start, self._steps, self._count = last.left, 0, 0
        return self._spent >= self._due

    def fight(self, last: Round) -> tuple[bool, int]:
        """Whether to learn from now on, and the steps that it took to tell."""
        rival = self._plan.strategy._replace(learning=not last.learning)
        budget, spent = self._budget(rival.learning), 0
        stretch = between(self._start, last.left[0])
        walk = self._plan.forest(self._monitor).walk(rival, stretch, "none")
        while walk.waiting() and spent < budget:
            spent += walk.advance(1, budget - spent, self._monitor.poll)
        lost = spent < budget
        self._due = self._spent * (tuning.DUEL_AFTER_LOSS if lost else tuning.DUEL_AFTER_WIN)
        if lost:
            detail(f"walk {rival} takes over: {spent:,} steps for a stretch of {self._steps:,}")
        return rival.learning if lost else last.learning, spent

    def _budget(self, learning: bool) -> int:
        """The rival wins if it redoes the stretch in fewer steps than these."""
        if not learning:
            return int(self._steps * tuning.WALKING_MUST_TAKE)
        if self._steps < tuning.QUICK_SOLUTION * self._count:
            return 0
        loading = tuning.STEPS_TO_LOAD * self._plan.problem.clauses.length
        return int(self._steps * tuning.LEARNING_MUST_TAKE) + loading
