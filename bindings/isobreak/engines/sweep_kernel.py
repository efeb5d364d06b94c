"""The kernel's steps of the sweep."""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, Protocol

from isobreak.model.kinds import GRAPHS
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Conditions, Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor

Request = tuple[int, int, bytes, bytes]
"""What to look for among the children of each parent. Only the kernel reads it."""

ScanElsewhere = Callable[[Request, list[bytes]], Iterator[bytes]]
"""Takes pieces of parents, and gives what `Scan.run` finds in each."""


class Journal(Protocol):
    def recall(self, round: int) -> bytes | None: ...

    def record(self, round: int, proofs: bytes) -> None: ...


class Crew(NamedTuple):
    elsewhere: ScanElsewhere | None
    """None is the kernel's own threads."""
    jobs: int
    poll: Callable[[int, int], None]


class Scan:
    def __init__(self, layer: Layer, labels: tuple[int, ...], request: Request) -> None:
        from isobreak import _kernel

        self._native = _kernel.Scan(_kernel.Layer[layer.value], labels, request)

    def run(self, parents: bytes, monitor: Monitor) -> bytes:
        return self._native.run(parents, lambda *_: monitor.pulse())


class Sweep:
    """The steps of `isobreak.greedy.sweep`. Each may raise `Stop`, and keeps what it found."""

    def __init__(self, layer: Layer, partition: Partition) -> None:
        from isobreak import _kernel

        self._native = _kernel.Sweep(_kernel.Layer[layer.value], partition.labels)
        self._order = partition.order

    def grow(self, seeds: Iterable[Proof], crew: Crew) -> None:
        self._native.grow([(s.permutation.images, s.position) for s in seeds], *crew)

    def cover(self, journal: Journal, crew: Crew) -> None:
        self._native.cover(journal.recall, journal.record, crew.jobs, crew.poll)

    def reduce(self, crew: Crew) -> None:
        self._native.reduce(*crew)

    def settle(self) -> None:
        self._native.settle()

    def patterns(self) -> tuple[list[Pattern], list[int]]:
        """The patterns so far, at the final order, and the indices of those not shown needed."""
        found, doubtful = [], []
        for index, (images, position, conditions, needed) in enumerate(self._native.entries()):
            permutation = Permutation((*images, *range(len(images) + 1, self._order + 1)))
            proof = Proof(permutation, position)
            found.append(Pattern._of(GRAPHS, self._order, Conditions(*conditions), proof))
            if not needed:
                doubtful.append(index)
        return found, doubtful
