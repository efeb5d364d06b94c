"""Candidate patterns by rank: the number of graphs that each would newly cover.

Ranks only fall as the break grows. So an old rank is an upper bound, and a candidate is counted
again only when that bound puts it first.
"""

import heapq
from collections.abc import Iterable, Sequence
from operator import mul

from isobreak.analysis.counting import Uncovered
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor


class Ranking:
    """Candidates are named by their index. Of equal ranks, the lowest index comes first."""

    def __init__(
        self,
        candidates: Sequence[Pattern],
        uncovered: Uncovered,
        monitor: Monitor,
        weights: Sequence[int] | None = None,
    ) -> None:
        """A sample comes with `weights`. A rank is then the count times the candidate's weight."""
        self.candidates = candidates
        self._uncovered = uncovered
        self._monitor = monitor
        self._weights = weights or [1] * len(candidates)
        # A sample may hold a graph many times, and it counts quickly.
        first = map(uncovered.count, candidates) if weights else (x.cover_size for x in candidates)
        self.bounds: dict[int, int] = dict(enumerate(map(mul, first, self._weights)))
        """For each candidate that has not dropped out."""
        self._fresh: set[int] = set()

    def queue(self, indices: Iterable[int]) -> list[tuple[int, int]]:
        """A heap of those candidates, for `best`."""
        heap = [(-self.bounds[index], index) for index in indices if index in self.bounds]
        heapq.heapify(heap)
        return heap

    def best(self, queue: list[tuple[int, int]]) -> int | None:
        """The candidate of the highest rank in `queue`. Those of rank zero drop out."""
        while queue:
            negated, index = queue[0]
            if index not in self.bounds:
                heapq.heappop(queue)
            elif -negated != self.bounds[index]:
                heapq.heapreplace(queue, (-self.bounds[index], index))
            elif index in self._fresh:
                return index
            else:
                self._count(index)
        return None

    def take(self, index: int, unaffected: Iterable[int] = ()) -> int:
        """Adds a candidate that `best` gave to the break, and returns its rank.

        Those that are orthogonal to it may be named as `unaffected`, to save counting them again.
        """
        self._uncovered.exclude(self.candidates[index])
        self._fresh.intersection_update(unaffected)
        return self.bounds.pop(index)

    def _count(self, index: int) -> None:
        self._monitor.check()
        self._fresh.add(index)
        if rank := self._uncovered.count(self.candidates[index]) * self._weights[index]:
            self.bounds[index] = rank
        else:
            del self.bounds[index]
