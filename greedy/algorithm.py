"""Algorithm 1 of Codish and Janota, "Breaking Symmetries with Involutions".

The candidates are the DomPats of a layer. Each round takes the one that covers the most new
graphs, and with it a batch of others that are orthogonal to it and to each other.

Ties go to the smallest layer, then to the pattern whose last condition comes first in the edge
list, then to the first in the order of `isobreak patterns --dominating`.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from itertools import islice

from isobreak.analysis import counting
from isobreak.cegar.redundancy import remove_redundant
from isobreak.engines import kernel, prolog
from isobreak.engines.counters import has_ganak
from isobreak.errors import InputError
from isobreak.greedy.ranking import Rank, Ranking
from isobreak.model.chains import Chain
from isobreak.model.counting import Approx, Counter, CounterSpec, Sampling, resolve
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

# A batch takes only patterns with more than a third of the gain that opened the round. With no
# floor, the first rounds fill with tiny patterns: order 7 then takes three times the choices.
_BATCH_FLOOR = 3
PAPER = "paper"
"""As `batches`: the paper's own rule, which has no floor and takes candidates in their order."""


class Greedy:
    def __init__(
        self,
        space: Space,
        chain: Chain,
        counter: CounterSpec,
        monitor: Monitor,
        candidates: list[Pattern] | None = None,
        rank: Rank | None = None,
    ) -> None:
        """Given `candidates` take the place of the layer's, and their order breaks ties."""
        self._space, self._chain, self._monitor = space, chain, monitor
        self._counter = _ranking_counter(space, counter)
        self._candidates, self._rank = candidates, rank
        self.exact = not isinstance(self._counter, Approx)
        self.gains: list[int] = []
        """For each pattern found, the graphs that it covers and none before it does."""
        self.exhausted = False
        """No candidate is left that would cover anything new."""

    def choices(self, start: list[Pattern], batches: bool | str) -> Iterator[tuple[Pattern, int]]:
        """With their gains, until no candidate has one."""
        with self._ranked(start) as (ranking, shelf):
            yield from _choices(ranking, shelf, batches)

    def run(
        self, budget: int | None, batches: bool | str, keep_redundant: bool, found: list[Pattern]
    ) -> None:
        """Adds to `found`, whose patterns stay. When it is stopped, `gains` is for its start."""
        given = len(found)
        with self._ranked(found) as (ranking, shelf):
            # A batch would spend the budget on patterns that are not the strongest.
            choices = _choices(
                ranking, shelf, batches if batches == PAPER else batches and not budget
            )
            while True:
                self._monitor.begin("choosing patterns")
                for pattern, gain in islice(choices, budget and budget - len(found)):
                    found.append(pattern)
                    self.gains.append(gain)
                    self._monitor.report(len(found))
                if not keep_redundant:
                    self._reduce(found, given)
                self.exhausted = ranking.best(ranking.queue(ranking.bounds)) is None
                if self.exhausted or len(found) == budget:  # or else there is room for more
                    return

    @contextmanager
    def _ranked(self, start: list[Pattern]) -> Iterator[tuple[Ranking, prolog.Shelf]]:
        candidates = self._candidates
        if candidates is None:
            candidates = prolog.catalog(self._space, self._chain, True, self._monitor)
            candidates.sort(key=_tie_rule)
        with self._all_graphs() as uncovered, prolog.Shelf(candidates, self._monitor) as shelf:
            self.gains = self._gains(start, uncovered)
            yield Ranking(candidates, uncovered, self._monitor, self._rank), shelf

    def _reduce(self, found: list[Pattern], given: int) -> None:
        """What a dropped pattern gained passes to later ones, so the gains are counted again."""
        kept = list(found)
        remove_redundant(kept, self._monitor, range(given, len(kept)))
        if len(kept) < len(found):
            with self._all_graphs() as uncovered:
                found[:], self.gains = kept, self._gains(kept, uncovered)

    def _gains(self, patterns: list[Pattern], uncovered: counting.Uncovered) -> list[int]:
        """It excludes them one by one."""
        gains = []
        for pattern in patterns:
            gains.append(uncovered.count(pattern))
            uncovered.exclude(pattern)
            self._monitor.relay("counting gains", len(gains), len(patterns))
        return gains

    def _all_graphs(self) -> AbstractContextManager[counting.Uncovered]:
        return counting.uncovered(
            self._space.order, self._counter, 1, self._monitor, self._space.layout
        )


def _choices(
    ranking: Ranking, shelf: prolog.Shelf, batches: bool | str
) -> Iterator[tuple[Pattern, int]]:
    """Takes candidates until none has a gain, and gives each with its gain."""
    queue = ranking.queue(ranking.bounds)
    while (index := ranking.best(queue)) is not None:
        floor = 0 if batches == PAPER else ranking.bounds[index] // _BATCH_FLOOR
        pool = list(ranking.bounds) if batches else []
        while index is not None and ranking.bounds[index] > floor:
            pool = [other for other in pool if ranking.bounds.get(other, 0) > floor]
            pool = shelf.orthogonal_to(ranking.candidates[index], pool)
            yield ranking.candidates[index], ranking.take(index, unaffected=pool)
            # The paper takes the first that has any gain.
            rivals = [[other] for other in pool] if batches == PAPER else [pool]
            best = (ranking.best(ranking.queue(some)) for some in rivals)
            index = next((each for each in best if each is not None), None)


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
