"""The C++ kernel: the fast path for the mathematics that Prolog defines."""

from collections.abc import Iterable

from isobreak.model.layers import Layer
from isobreak.model.patterns import Conditions, Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor

MAX_ORDER = 11
"""The largest order whose graphs the kernel can hold. `derive` takes any."""


def derive(proof: Proof) -> Pattern | None:
    """The pattern that `proof` gives, if any graph gets smaller in that way."""
    from isobreak import _kernel

    found = _kernel.derive((proof.permutation.images, proof.position))
    return found and Pattern._of(proof.permutation.order, Conditions(*found), proof)


class Sweep:
    """The steps of `isobreak.greedy.sweep`. Each may raise `Stop`, and keeps what it found."""

    def __init__(self, layer: Layer, order: int, jobs: int, monitor: Monitor) -> None:
        from isobreak import _kernel

        self._native = _kernel.Sweep(_kernel.Layer[layer.value], order)
        self._order = order
        self._workers = (jobs, monitor.report)

    def grow(self, seeds: Iterable[Proof]) -> None:
        self._native.grow([(s.permutation.images, s.position) for s in seeds], *self._workers)

    def cover(self) -> None:
        self._native.cover(*self._workers)

    def reduce(self) -> None:
        self._native.reduce(*self._workers)

    def patterns(self) -> tuple[list[Pattern], list[int]]:
        """The patterns so far, at the final order, and the indices of those not shown needed."""
        found, doubtful = [], []
        for index, (images, position, conditions, needed) in enumerate(self._native.entries()):
            permutation = Permutation((*images, *range(len(images) + 1, self._order + 1)))
            proof = Proof(permutation, position)
            found.append(Pattern._of(self._order, Conditions(*conditions), proof))
            if not needed:
                doubtful.append(index)
        return found, doubtful
