"""Candidate patterns by rank. That is their *gain*, the number of graphs that each would newly
cover, or a function of it.

Gains only fall as the break grows. So an old gain is an upper bound, and a candidate is counted
again only when that bound puts it first.
"""

import heapq
from collections.abc import Callable, Iterable, Sequence
from numbers import Real
from typing import Any

from isobreak.analysis.counting import Uncovered
from isobreak.errors import InputError
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor

Rank = Callable[[Pattern, int], Any]
"""Of a candidate with that gain. It must not rise as the gain falls."""

Queue = list[tuple[Any, int, int]]
"""A heap of the negated rank, the index, and the gain for which that is the rank."""


class Ranking:
    """Candidates are named by their index. Of equal ranks, the lowest index comes first."""

    def __init__(
        self,
        candidates: Sequence[Pattern],
        uncovered: Uncovered,
        monitor: Monitor,
        rank: Rank | None = None,
        bound: Callable[[Pattern], int] = lambda pattern: pattern.cover_size,
    ) -> None:
        self.candidates = candidates
        self._uncovered, self._monitor, self._rank = uncovered, monitor, rank
        self.bounds = {index: most for index, most in enumerate(map(bound, candidates)) if most}
        """On the gain of each candidate that has not dropped out."""
        self._fresh: set[int] = set()

    def queue(self, indices: Iterable[int]) -> Queue:
        """Those candidates, for `best`."""
        heap = [self._entry(index) for index in indices if index in self.bounds]
        heapq.heapify(heap)
        return heap

    def best(self, queue: Queue) -> int | None:
        """The candidate of the highest rank in `queue`. Those with no gain drop out."""
        while queue:
            negated, index, gain = queue[0]
            if index not in self.bounds:
                heapq.heappop(queue)
            elif gain != self.bounds[index]:
                entry = self._entry(index)
                if self.bounds[index] < gain and entry[0] < negated:
                    raise InputError("`ranking` must not rise as a pattern's gain falls")
                heapq.heapreplace(queue, entry)
            elif index in self._fresh:
                return index
            else:
                self._count(index)
        return None

    def take(self, index: int, unaffected: Iterable[int] = ()) -> int:
        """Adds a candidate that `best` gave to the break, and returns its gain.

        Those that are orthogonal to it may be named as `unaffected`, to save counting them again.
        """
        self._uncovered.exclude(self.candidates[index])
        self._fresh.intersection_update(unaffected)
        return self.bounds.pop(index)

    def _entry(self, index: int) -> tuple[Any, int, int]:
        gain = self.bounds[index]
        if self._rank is None:
            return -gain, index, gain
        rank = self._rank(self.candidates[index], gain)
        if not isinstance(rank, int | float | Real) or rank != rank:
            raise InputError(f"`ranking` must give a number, not {rank!r:.40}")
        return -rank, index, gain

    def _count(self, index: int) -> None:
        self._monitor.check()
        self._fresh.add(index)
        if gain := self._uncovered.count(self.candidates[index]):
            self.bounds[index] = gain
        else:
            del self.bounds[index]
