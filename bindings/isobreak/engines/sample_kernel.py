"""The kernel's samples of the labelings that a break leaves."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, TypeAlias

from isobreak.engines.kernel import shape
from isobreak.model.breaks import Leader
from isobreak.model.layers import Layer
from isobreak.model.patterns import Conditions, Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

if TYPE_CHECKING:
    from isobreak._kernel import Solutions

Source: TypeAlias = "Solutions"

Stratum = Sequence[tuple[str, float]]
"""Solutions with about equally many automorphisms, each as its line and a weight."""


def source(space: Space, strata: Sequence[Stratum], leader: Leader) -> Source:
    """What labelings are drawn of: these solutions, or random graphs if there are none."""
    from isobreak import _kernel

    own = shape(space.layout.searched, space.order)
    return _kernel.Solutions(own, strata, leader is Leader.MAX)


def labelings(
    space: Space,
    patterns: Iterable[Pattern],
    sources: Sequence[Source],
    population: int,
    seed: int,
    jobs: int,
    monitor: Monitor,
) -> list[float]:
    """For each source, an unbiased estimate of the labelings left, summed by weight."""
    from isobreak import _kernel

    own, conditions = shape(space.layout, space.order), [each.conditions for each in patterns]
    return _kernel.estimate_labelings(
        own, space.partition.labels, conditions, sources, population, seed, jobs, monitor.report
    )


class Sample:
    """Some of the graphs that a break leaves. It counts within the patterns that were added."""

    def __init__(
        self,
        space: Space,
        patterns: Iterable[Pattern],
        drawn_from: Source,
        size: int,
        seed: int,
        jobs: int,
        monitor: Monitor,
    ) -> None:
        from isobreak import _kernel

        self._space, self._jobs, self._poll = space, jobs, monitor.poll
        own, conditions = shape(space.layout, space.order), [each.conditions for each in patterns]
        self._native = _kernel.Sample(
            own, space.partition.labels, conditions, drawn_from, size, seed, jobs, self._poll
        )
        self.size = self._native.size
        self.candidates: list[Pattern] = []
        self._columns: dict[int, int] = {}  # by identity, which is far quicker to look up

    @property
    def labelings(self) -> float:
        """As `labelings` estimates them, less the share that was excluded since."""
        return self._native.labelings * self.count() / (self.size or 1)

    def add(self, patterns: Sequence[Pattern]) -> None:
        self._native.add([each.conditions for each in patterns], self._jobs, self._poll)
        self._columns |= {id(each): at for at, each in enumerate(patterns, len(self.candidates))}
        self.candidates += patterns

    def count(self, within: Pattern | None = None) -> int:
        return self._native.left if within is None else self._native.gain(self._columns[id(within)])

    def exclude(self, pattern: Pattern) -> None:
        self._native.take(self._columns[id(pattern)])

    def release(self, pattern: Pattern) -> None:
        """Undoes `exclude`."""
        self._native.release(self._columns[id(pattern)])

    def loss(self, pattern: Pattern) -> int:
        """The graphs that only this excluded pattern covers."""
        return self._native.loss(self._columns[id(pattern)])

    def swapped(self, excluded: Sequence[Pattern], weights: Sequence[float]) -> list[Pattern]:
        """Excludes better candidates in their place. A candidate's graphs count by its weight."""
        columns = [self._columns[id(each)] for each in excluded]
        return [self.candidates[at] for at in self._native.swapped(columns, weights, self._poll)]

    def proposed(
        self, layer: Layer, floor: int, graphs: int, parents: Sequence[Pattern], few: int
    ) -> list[Pattern]:
        """New patterns that cover at least `floor` of the graphs that are left.

        A `few` come from each of so many `graphs`, and twice as many are variations of each of the
        excluded `parents`. For those, what the parent alone covers counts too.
        """
        from isobreak import _kernel

        layout, order = self._space.layout, self._space.order
        near = [
            (self._columns[id(each)], (each.proof.permutation.images, each.proof.position))
            for each in parents
            if each.proof
        ]
        found = self._native.propose(
            _kernel.Layer[layer], floor, graphs, near, few, self._jobs, self._poll
        )
        return [
            Pattern._of(layout, order, Conditions(*cells), Proof(Permutation(images), at, layout))
            for images, at, cells in found
        ]
