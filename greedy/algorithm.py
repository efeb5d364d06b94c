"""Algorithm 1 of Codish and Janota, "Breaking Symmetries with Involutions".

The candidates are the DomPats of a layer. Each round takes the one that covers the most new
graphs, and with it a batch of others that are orthogonal to it and to each other.

Ties go to the smallest layer, then to the pattern whose last condition comes first in the edge
list, then to the first in the order of `isobreak patterns --dominating`.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager
from itertools import islice

from isobreak.analysis import counting
from isobreak.cegar.redundancy import remove_redundant
from isobreak.engines import kernel, prolog
from isobreak.engines.counters import has_ganak
from isobreak.errors import InputError
from isobreak.greedy.ranking import Ranking
from isobreak.model.counting import Approx, Counter, CounterSpec, Sampling, resolve
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

# A batch takes only patterns with more than a third of the rank that opened the round. With no
# floor, the first rounds fill with tiny patterns: order 7 then takes three times the choices.
_BATCH_FLOOR = 3


class Greedy:
    def __init__(self, space: Space, layer: Layer, counter: CounterSpec, monitor: Monitor) -> None:
        self._space, self._layer, self._monitor = space, layer, monitor
        self._counter = _ranking_counter(space, counter)
        self.exact = not isinstance(self._counter, Approx)
        self.gains: list[int] = []
        """For each pattern found, the graphs that it covers and none before it does."""
        self.exhausted = False
        """No candidate is left that would cover anything new."""

    def run(
        self, budget: int | None, batches: bool, keep_redundant: bool, found: list[Pattern]
    ) -> None:
        """Fills `found`. When it is stopped, `gains` still matches."""
        candidates = prolog.catalog(self._space, self._layer, True, self._monitor)
        candidates.sort(key=_tie_rule)
        with self._all_graphs() as uncovered, prolog.Shelf(candidates, self._monitor) as shelf:
            ranking = Ranking(candidates, uncovered, self._monitor)
            # A batch would spend the budget on patterns that are not the strongest.
            choices = _choices(ranking, shelf, batches and budget is None)
            while True:
                self._monitor.begin("choosing patterns")
                for index, gain in islice(choices, budget and budget - len(found)):
                    found.append(candidates[index])
                    self.gains.append(gain)
                    self._monitor.report(len(found))
                if not keep_redundant:
                    self._reduce(found)
                self.exhausted = ranking.best(ranking.queue(ranking.bounds)) is None
                if self.exhausted or len(found) == budget:  # or else there is room for more
                    return

    def _reduce(self, found: list[Pattern]) -> None:
        """What a dropped pattern gained passes to later ones, so the gains are counted again."""
        kept = list(found)
        remove_redundant(kept, self._monitor)
        if len(kept) == len(found):
            return
        self._monitor.begin("counting gains")
        gains = []
        with self._all_graphs() as uncovered:
            for pattern in kept:
                gains.append(uncovered.count(pattern))
                uncovered.exclude(pattern)
                self._monitor.report(len(gains), len(kept))
        found[:], self.gains = kept, gains

    def _all_graphs(self) -> AbstractContextManager[counting.Uncovered]:
        return counting.uncovered(
            self._space.order, self._counter, 1, self._monitor, self._space.layout
        )


def _choices(ranking: Ranking, shelf: prolog.Shelf, batches: bool) -> Iterator[tuple[int, int]]:
    """Takes candidates until none has a rank, and gives each one's index and gain."""
    queue = ranking.queue(ranking.bounds)
    while (index := ranking.best(queue)) is not None:
        floor = ranking.bounds[index] // _BATCH_FLOOR
        pool = list(ranking.bounds) if batches else []
        while index is not None and ranking.bounds[index] > floor:
            pool = [other for other in pool if ranking.bounds.get(other, 0) > floor]
            pool = shelf.orthogonal_to(ranking.candidates[index], pool)
            yield index, ranking.take(index, unaffected=pool)
            index = ranking.best(ranking.queue(pool))


def _tie_rule(pattern: Pattern) -> tuple[int, int]:
    assert pattern.proof, "the catalog gives each pattern a proof from its smallest layer"
    return list(Layer).index(pattern.proof.permutation.layer), pattern.last_condition


def _ranking_counter(space: Space, counter: CounterSpec) -> Counter | Approx:
    fits = space.layout.graph_order(space.order) <= kernel.GraphSet.MAX_ORDER
    if counter is None:
        return Counter.BITSET if fits else Counter.GANAK if has_ganak() else Approx()
    chosen = resolve(counter)
    assert not isinstance(chosen, Sampling), "a sample has candidates of its own"
    if chosen is Counter.BITSET and not fits:
        limit = space.layout.limit(kernel.GraphSet.MAX_ORDER)
        raise InputError(
            f"the bitset counter ranks patterns up to {limit}; use `counter='ganak'` or approx"
        )
    return chosen
