"""Greedy where nothing can be counted or listed: it ranks on samples, and looks for candidates.

Each round draws graphs that the break leaves, and chooses more patterns for them. A sample that has
chosen flatters its choice, so the next round draws a new one. Shares are of the graphs left.
"""

import math
import random
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from isobreak.analysis import transpositions
from isobreak.engines import prolog
from isobreak.engines.sample_kernel import Sample, Source
from isobreak.errors import EngineError
from isobreak.greedy.ranking import Rank, Ranking
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

_HITS = 1000  # graphs of a sample, for a pattern as strong as the last
_SMALLEST_SAMPLE, _LARGEST_SAMPLE = 2**14, 2**19
_GROWTH = 1 / 3  # of the break, in one round
_WORN = 1 / 12  # of a sample: the rest is too little to rank on

# What a covered graph counts for. Swaps of neighbours win close calls: others would leave the
# vertices sorted in several short runs, which take more patterns to join. So do short clauses.
_WEIGHT, _SWAP_WEIGHT, _PER_CONDITION = 10_000, 11_000, 10

_SEARCHES = 2  # for candidates, in each round
_FLOOR = 0.6  # of the weakest pattern chosen, which a candidate must reach
_GRAPHS_PER_PATTERN, _MOST_GRAPHS_PER_PATTERN = 3, 48  # in which to look for witnesses
_FEW = 4  # candidates from one graph
_SPARES = 4  # candidates for the next round, for each pattern of the break

_REVISITS = 6
_WORTH_REVISITING = 0.0015  # below this share, swaps gain nothing that a new sample can measure
_STRONG = 0.05  # a pattern with this share is not revisited, unless all are about as strong
_REOPENED = 0.7  # the sum of the shares of the patterns that one revisit may replace


class Menu(NamedTuple):
    """What greedy may choose from, and how."""

    layer: Layer | None
    """In which it looks for candidates."""
    given: Sequence[Pattern]
    rank: Rank | None


class OnSamples:
    def __init__(
        self,
        space: Space,
        menu: Menu,
        source: Source,
        seed: int,
        jobs: int,
        monitor: Monitor,
        ratio: Callable[[float], float],
    ) -> None:
        """The patterns are for `min`. `ratio` is a function of `Sample.labelings`."""
        self._space, self._menu, self._jobs, self._monitor = space, menu, jobs, monitor
        self._ratio, self._random = ratio, random.Random(seed)
        self._source = source
        self._swaps = dict.fromkeys(_neighbour_swaps(space, menu.layer) if menu.layer else ())
        self._spares: list[Pattern] = []
        self._shares: dict[Pattern, float] = {}
        """What each pattern covered alone when it was last chosen. Prolog has confirmed these."""
        self._varied: set[Pattern] = set()
        self._share = 0.0  # that the next pattern is expected to cover
        self._graphs_per_pattern = _GRAPHS_PER_PATTERN

    def run(self, budget: int, as_chosen: bool, found: list[Pattern]) -> None:
        """Adds to `found`, whose patterns stay. It is a sound break whenever this is stopped.

        With `as_chosen`, or a caller's own rank, no pattern is replaced afterwards.
        """
        given, as_chosen = len(found), as_chosen or self._menu.rank is not None
        self._share = 1 / (given + 4)
        try:
            while len(found) < budget and (more := self._more(found, budget)):
                found += more
            if len(found) == budget and not as_chosen and self._share >= _WORTH_REVISITING:
                for reopened in self._weak_groups(found):
                    self._revisit(found, reopened)
                self.sort(found, given)
        finally:
            # What is left goes to `ct`, which costs no time. Even where no sampled graph needs it,
            # it helps a solver on its way to them.
            unused = sorted(_without(self._swaps, found), key=lambda each: -each.cover_size)
            found += unused[: budget - len(found)]

    def _more(self, found: list[Pattern], budget: int) -> list[Pattern]:
        stage = "choosing patterns"
        sample = self._drawn(found, self._pool(), stage, budget)
        count = min(budget - len(found), int(len(found) * _GROWTH) + 6)
        chosen = self._greedily(sample, count)
        for _ in range(_SEARCHES):
            self._add_candidates(sample, chosen, count)
            for each in chosen:
                sample.release(each)
            chosen = self._greedily(sample, count)
        if (
            self._ran_out(sample, chosen, count)
            and self._graphs_per_pattern < _MOST_GRAPHS_PER_PATTERN
        ):
            self._graphs_per_pattern *= 4  # most graphs left are canonical
            return self._kept(sample, chosen, len(found)) or self._more(found, budget)
        return self._kept(sample, chosen, len(found))

    def _pool(self) -> list[Pattern]:
        return [*self._swaps, *self._menu.given, *self._spares]

    def _weak_groups(self, found: list[Pattern]) -> Iterator[list[Pattern]]:
        """Without a strong pattern, the sample would hold little but the graphs that it covers."""
        limit = max(_STRONG, 4 * self._share)
        weak = [each for each in found if self._shares.get(each, math.inf) < limit]
        self._random.shuffle(weak)
        for _ in range(_REVISITS):
            group, total = [], 0.0
            while weak and total < _REOPENED:
                group.append(weak.pop())
                total += self._shares[group[-1]]
            if group:
                yield group

    def _revisit(self, found: list[Pattern], reopened: list[Pattern]) -> None:
        """Later patterns may cover most of what these did, so that others do better now."""
        rest = _without(found, reopened)
        sample = self._drawn(rest, [*reopened, *self._pool()], "swapping patterns")
        for each in reopened:
            sample.exclude(each)
        self._add_candidates(sample, reopened, len(reopened))
        chosen = sample.swapped(reopened, list(map(self._weight, sample.candidates)))
        replacing = dict(zip(reopened, self._kept(sample, chosen, len(rest)), strict=True))
        found[:] = [replacing.get(each, each) for each in found]

    def sort(self, found: list[Pattern], given: int = 0) -> None:
        """Chooses them all again, so that each start of the list is a good break."""
        ordered, self._share = found[:given], 1 / (given + 4)
        while len(ordered) < len(found):
            sample = self._drawn(ordered, found, "putting the strongest first", len(found), 1 / 3)
            chosen = self._greedily(sample, len(ordered) + 6)
            ordered += chosen or sample.candidates
            self._share = sample.loss(chosen[-1]) / (sample.count() or 1) if chosen else 0
        found[:] = ordered

    def _drawn(
        self,
        excluded: list[Pattern],
        candidates: Sequence[Pattern],
        stage: str,
        total: int | None = None,
        scale: float = 1,
    ) -> Sample:
        wanted = min(_HITS / max(self._share, 1e-9), _LARGEST_SAMPLE) * scale
        size, seed = max(int(wanted), _SMALLEST_SAMPLE), self._random.getrandbits(62)
        sample = Sample(self._space, excluded, self._source, size, seed, self._jobs, self._monitor)
        if total and self._monitor.is_watched:
            stage += f", ratio {self._ratio(sample.labelings):,.3g}"
        self._monitor.relay(stage, len(excluded) if total else 0, total)
        sample.add(_without(candidates, excluded))
        return sample

    def _greedily(self, sample: Sample, count: int) -> list[Pattern]:
        weights = {id(each): self._weight(each) for each in sample.candidates}
        rank = self._menu.rank or (lambda pattern, gain: gain * weights[id(pattern)])
        ranking = Ranking(sample.candidates, sample, self._monitor, rank, sample.count)
        queue, chosen = ranking.queue(ranking.bounds), list[Pattern]()
        while len(chosen) < count and sample.count() > _WORN * sample.size:
            index = ranking.best(queue)
            if index is None:
                break
            ranking.take(index)
            chosen.append(sample.candidates[index])
        return chosen

    def _add_candidates(self, sample: Sample, chosen: list[Pattern], count: int) -> None:
        if self._menu.layer is None:
            return
        losses = sorted(map(sample.loss, chosen))
        weakest = 0 if self._ran_out(sample, chosen, count) else losses[len(losses) // 10]
        floor = max(1, round(_FLOOR * weakest))
        parents = [each for each in chosen if each not in self._varied]
        self._varied.update(parents)
        graphs = self._graphs_per_pattern * (count + 16)
        sample.add(sample.proposed(self._menu.layer, floor, graphs, parents, _FEW))

    @staticmethod
    def _ran_out(sample: Sample, chosen: list[Pattern], count: int) -> bool:
        """Of candidates."""
        return not chosen or (len(chosen) < count and sample.count() > _WORN * sample.size)

    def _kept(self, sample: Sample, chosen: list[Pattern], others: int) -> list[Pattern]:
        """Notes what the next round can use."""
        self._confirm(chosen)
        shares = [loss / (loss + sample.count() or 1) for loss in map(sample.loss, chosen)]
        self._shares.update(zip(chosen, shares, strict=True))
        self._share = sorted(shares)[len(shares) // 10] if shares else 0
        ranked = sorted(sample.candidates, key=sample.count, reverse=True)
        self._spares = ranked[: _SPARES * (others + len(chosen))]
        return chosen

    def _confirm(self, patterns: list[Pattern]) -> None:
        for pattern in patterns:
            self._monitor.check()
            if (
                pattern.proof
                and pattern not in self._shares
                and prolog.derive(pattern.proof) != pattern
            ):
                raise EngineError(f"Prolog does not derive {pattern} from {pattern.proof}")

    def _weight(self, pattern: Pattern) -> int:
        plain = _SWAP_WEIGHT if pattern in self._swaps else _WEIGHT
        return plain - _PER_CONDITION * min(sum(map(len, pattern.conditions)), 100)


def _without(patterns: Iterable[Pattern], others: Iterable[Pattern]) -> list[Pattern]:
    """In their order, and each once."""
    unwanted = set(others)
    return [each for each in dict.fromkeys(patterns) if each not in unwanted]


def _neighbour_swaps(space: Space, layer: Layer) -> Iterator[Pattern]:
    """The patterns of `ct`. Where parts interleave, neighbours within a part are swapped too."""
    pairs = {pair for part in space.partition.parts for pair in pairwise(part)}
    far = layer is not Layer.CT and any(j > i + 1 for i, j in pairs)
    own = Layer.T if far else Layer.CT
    for pattern in transpositions.patterns(space.order, own, space.partition, space.layout):
        assert pattern.proof
        images = pattern.proof.permutation.images
        if tuple(vertex for vertex, image in enumerate(images, 1) if vertex != image) in pairs:
            yield pattern
