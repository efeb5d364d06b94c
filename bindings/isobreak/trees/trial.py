"""A trial of a strategy: it follows a few nodes of each depth, and so estimates the whole tree."""

import math

from isobreak.engines.search_kernel import Forest, Strategy, Writing
from isobreak.monitor import Monitor
from isobreak.trees import tuning


class Trial:
    def __init__(
        self,
        forest: Forest,
        strategy: Strategy,
        sample: int,
        monitor: Monitor,
        seed: int = 0,
        as_walk: bool = False,
        stuck_after: int | None = None,
    ) -> None:
        self.forest, self._monitor = forest, monitor
        self.strategy, self.sample = strategy, sample
        self.survey = forest.survey(strategy, sample, seed, as_walk=as_walk)
        self.spent, self.stuck = 0, False
        self._stuck_after = stuck_after or tuning.STUCK
        self.walking = math.inf
        """The steps that the walk would take, once the trial has finished."""

    @property
    def finished(self) -> bool:
        return self.walking < math.inf

    @property
    def exact(self) -> bool:
        """The sample was the whole tree."""
        return self.finished and self.survey.weight == 1

    @property
    def solutions(self) -> float:
        return self.survey.width() * self.survey.weight if self.finished else 0

    @property
    def density(self) -> float:
        """The share of edges in the deepest nodes that it has reached."""
        return self.survey.edges / self.survey.pairs if self.survey.pairs else 0.5

    @property
    def has_hard_helpers(self) -> bool:
        return self.spent > tuning.HARD_NODE * len(self.survey.costs())

    @property
    def advised(self) -> Strategy:
        """Its strategy, with learning if the walk is sure to need it."""
        needed = self.has_hard_helpers or self.forest.needs_learning
        return self.strategy._replace(learning=self.strategy.learning or needed)

    def steps_with(self, writing: Writing) -> float:
        """For the walk, and for writing all solutions."""
        form = self.forest.form(writing)
        each = self.survey.cost_of_writing(form, tuning.LONGEST_TURN, self._monitor.poll)
        return self.walking + self.solutions * each

    def advance(self, steps: int) -> int:
        most = steps + self._stuck_after
        spent = self.survey.advance(steps, most, tuning.UNLIMITED, self._monitor.poll)
        self.stuck, spent = spent is None, most if spent is None else spent
        self.spent += spent
        if not self.stuck and self.survey.finished():
            self.walking = self.survey.expected()
        return spent

    def run(self, steps: float, bound: float = math.inf) -> None:
        """To its end, unless that takes more steps, or the walk would take more than `bound`."""
        while not (self.finished or self.stuck) and self.spent < steps:
            if self.survey.expected() > bound:
                return
            self.advance(tuning.FIRST_TURN + min(self.spent // 8, tuning.LONGEST_TURN))

    def again(
        self, sample: int, *, learning: bool = False, seed: int = 0, as_walk: bool = False
    ) -> "Trial":
        strategy = self.strategy._replace(learning=learning)
        return Trial(self.forest, strategy, sample, self._monitor, seed, as_walk)
