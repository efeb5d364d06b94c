"""The C++ kernel: the fast path for the mathematics that Prolog defines."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TYPE_CHECKING

from isobreak.model.edges import EdgeList, edge_count
from isobreak.model.kinds import ByRows, Layout
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Conditions, Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor

if TYPE_CHECKING:
    from isobreak._kernel import Shape

MAX_ORDER = 11
"""The largest order whose graphs the kernel can hold. `derive` and `find_proof` take any."""

MAX_PARENTS = 13 * 10**6
"""The most graphs whose children it tests for canonicity: about the lex-leaders of order 10."""


@lru_cache(maxsize=16)
def shape(layout: Layout, order: int) -> "Shape":
    from isobreak import _kernel

    plain = _kernel.Shape(order, _kernel.Kind[layout.kind], getattr(layout, "rows", 0))
    return plain.by_rows() if isinstance(layout, ByRows) else plain


def derive(proof: Proof) -> Pattern | None:
    """The pattern that `proof` gives, if any graph gets smaller in that way."""
    from isobreak import _kernel

    layout, order = proof.layout, proof.permutation.order
    found = _kernel.derive(shape(layout, order), (proof.permutation.images, proof.position))
    return found and Pattern._of(layout, order, Conditions(*found), proof)


def find_proof(
    pattern: Pattern, partition: Partition | None = None, *, any_will_do: bool = False
) -> Proof | None:
    """A proof of `pattern` from the smallest layer, or else of a pattern that dominates it.

    The search is bounded, so None proves nothing.
    """
    from isobreak import _kernel

    layout, order = pattern.layout, pattern.order
    parts = _parts(order, partition or (None if layout.is_graph else layout.whole(order)))
    found = _kernel.find_proof(shape(layout, order), parts, pattern.conditions, any_will_do)
    return found and Proof(Permutation(found[0]), found[1], layout)


# These two take an order from 2 to MAX_ORDER, and patterns whose conditions lie within it.
# A partition may have more vertices than that order.


def count_left(order: int, patterns: Iterable[Pattern], jobs: int, monitor: Monitor) -> int:
    from isobreak import _kernel

    return _kernel.count_left(order, [p.conditions for p in patterns], jobs, monitor.report)


def find_wrong_graph(
    order: int,
    patterns: Iterable[Pattern],
    jobs: int,
    monitor: Monitor,
    partition: Partition | None,
    *,
    covered: bool,
) -> EdgeList | None:
    """A lex-leader that is `covered`, or else a graph that is no lex-leader and is not covered."""
    from isobreak import _kernel

    find = _kernel.find_covered_leader if covered else _kernel.find_uncovered_copy
    conditions = [pattern.conditions for pattern in patterns]
    return _graph(order, find(_parts(order, partition), conditions, jobs, monitor.report))


def _parts(order: int, partition: Partition | None) -> tuple[int, ...]:
    return partition.labels[:order] if partition else (0,) * order


def _graph(order: int, bits: int | None) -> EdgeList | None:
    return None if bits is None else tuple(bits >> at & 1 for at in range(edge_count(order)))


class GraphSet:
    """Starts as all graphs of an order, one bit each."""

    MAX_ORDER = 8

    def __init__(self, order: int) -> None:
        from isobreak import _kernel

        self._native = _kernel.GraphSet.everything(order)

    def count(self, pattern: Pattern) -> int:
        return self._native.count(pattern.conditions)

    def remove(self, pattern: Pattern) -> None:
        self._native.remove(pattern.conditions)


class Survivors:
    """Starts as all objects of any kind. It holds only the patterns, and visits what they leave."""

    MAX_CELLS = 63

    def __init__(self, layout: Layout, order: int, monitor: Monitor) -> None:
        from isobreak import _kernel

        self._native, self._poll = _kernel.Uncovered(shape(layout, order)), monitor.poll

    def exclude(self, pattern: Pattern) -> None:
        self._native.exclude(pattern.conditions)

    def count(self, within: Pattern | None = None) -> int:
        return self.count_in(2**62, within) or 0

    def count_in(self, steps: int, within: Pattern | None = None) -> int | None:
        """None if it takes more."""
        return self._native.count(within.conditions if within else ((), (), ()), steps, self._poll)
