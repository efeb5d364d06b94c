"""The share of a walk that is done, for the progress bar."""

from bisect import bisect_left
from itertools import accumulate

from isobreak.engines.search_kernel import Node
from isobreak.trees.trials import Trial

_SHARE_FOR_SAMPLES = 1 / 50
_LARGEST_SAMPLE = 3000
_FIRST_SAMPLE_AFTER = 500_000_000  # steps
_MOST_ERROR = 4


class Shares:
    """Weighs the tree by a trial's sample, and takes larger ones as the walk goes on."""

    def __init__(self, trial: Trial, parts: int) -> None:
        self._trial, self._parts = trial, parts
        self._nodes: list[Node] = []
        self._before = [0.0]
        self._spent, self._due = 0, _FIRST_SAMPLE_AFTER

    def before(self, node: Node, steps: int, learning: bool) -> float | None:
        """Hears of each round. None while the sample does not explain the steps so far."""
        self._spent += steps
        if self._spent > self._due:
            self._due = 4 * self._spent
            self._sample_again(learning)
        if not self._nodes and self._trial.finished:
            costs = sorted(self._trial.survey.costs())
            self._nodes = [node for node, _ in costs]
            self._before = [0.0, *accumulate(steps for _, steps in costs)]
        expected = self._before[bisect_left(self._nodes, node)]
        error = expected / (self._parts * self._spent + 1)
        return expected / self._before[-1] if 1 / _MOST_ERROR < error < _MOST_ERROR else None

    def _sample_again(self, learning: bool) -> None:
        budget, known = int(_SHARE_FOR_SAMPLES * self._spent), self._trial
        sample = min(known.sample * budget // (2 * known.spent + 1), _LARGEST_SAMPLE)
        if sample > known.sample or learning != known.strategy.learning:
            trial = known.again(max(sample, 1), learning=learning)
            trial.advance(budget)
            if trial.finished:
                self._trial, self._nodes = trial, []
