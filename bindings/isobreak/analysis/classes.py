"""The number of isomorphism classes, by Burnside's lemma."""

from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cache, partial
from math import factorial, gcd, prod

from isobreak.model.kinds import GRAPHS, Kind, Layout, Matrices
from isobreak.model.partitions import Partition

MAX_ORDER = 50
"""The sum has a term for each cycle type: up to 204,226 here."""

# A cycle type is a number whose byte k counts the cycles of length k + 1. The type of a
# permutation is then the sum of those that it has in each part.
_BASE = 256


def count_classes(order: int, partition: Partition | None = None, layout: Layout = GRAPHS) -> int:
    """The mean, over the permutations that keep the parts, of the number of graphs that each fixes.

    Of a larger `partition`, the first `order` vertices count.

    >>> [count_classes(order) for order in range(1, 7)]
    [1, 2, 4, 11, 34, 156]
    >>> count_classes(4, Partition("1,3/2,4"))
    28
    """
    labels = (partition or layout.whole(order)).labels[:order]
    if isinstance(layout, Matrices):
        orbits = cache(partial(_edge_orbits, order=order))
        rows, columns = map(_permutations, (labels[: layout.rows], labels[layout.rows :]))
        # The entries are the pairs with one vertex on each side.
        fixed = sum(
            times * others << orbits(own + theirs) - orbits(own) - orbits(theirs)
            for own, times in rows.items()
            for theirs, others in columns.items()
        )
    else:
        types = _permutations(labels).items()
        fixed = sum(times * _fixed(layout.kind, cycles, order) for cycles, times in types)
    return fixed // prod(map(factorial, Counter(labels).values()))


def _permutations(labels: Iterable[int]) -> Counter[int]:
    """How many have each cycle type."""
    permutations = Counter({0: 1})
    for size in Counter(labels).values():
        so_far, permutations = permutations, Counter()
        for cycles, symmetries in _cycle_types(size, size):
            ways = factorial(size) // symmetries
            for earlier, times in so_far.items():
                permutations[earlier + cycles] += times * ways
    return permutations


def _fixed(kind: Kind, cycles: int, order: int) -> int:
    """Each even cycle has one orbit of pairs that it turns round: those opposite each other."""
    orbits, turned = _edge_orbits(cycles, order), sum(cycles.to_bytes(order, "little")[1::2])
    if kind is Kind.DIGRAPH:
        return 1 << 2 * orbits - turned
    return 0 if kind is Kind.TOURNAMENT and turned else 1 << orbits


def _cycle_types(size: int, longest: int) -> Iterator[tuple[int, int]]:
    """Each type with no longer cycle, and how many permutations commute with one of that type."""
    yield size, factorial(size)
    for length in range(2, min(size, longest) + 1):
        for times in range(1, size // length + 1):
            cycles, symmetries = times * _BASE ** (length - 1), length**times * factorial(times)
            for shorter, theirs in _cycle_types(size - length * times, length - 1):
                yield cycles + shorter, symmetries * theirs


def _edge_orbits(cycles: int, order: int) -> int:
    orbits = 0
    shorter: list[tuple[int, int]] = []
    for length, times in enumerate(cycles.to_bytes(order, "little").rstrip(b"\0"), 1):
        if times:
            to_shorter = sum([gcd(length, other) * count for other, count in shorter])
            orbits += times * (length // 2 + to_shorter) + length * times * (times - 1) // 2
            shorter.append((length, times))
    return orbits
