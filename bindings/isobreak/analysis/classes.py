"""The number of isomorphism classes of graphs, by Burnside's lemma."""

from math import factorial, gcd

MAX_ORDER = 50
"""The sum has a term for each partition of the order: 204,226 here."""


def count_classes(order: int) -> int:
    """The mean, over all permutations, of the number of graphs that each fixes.

    >>> [count_classes(order) for order in range(1, 7)]
    [1, 2, 4, 11, 34, 156]
    """
    total = factorial(order)

    def fixed_graphs(
        left: int, cycles: list[tuple[int, int]], edge_orbits: int, symmetries: int
    ) -> int:
        """Sums over the cycle types that start with `cycles`: (length, how many), longest first."""
        if left == 0:
            return (total // symmetries) << edge_orbits
        result = 0
        for length in range(1, min(left, cycles[-1][0] - 1 if cycles else left) + 1):
            to_earlier = sum(gcd(length, other) * times for other, times in cycles)
            for times in range(left if length == 1 else 1, left // length + 1):
                orbits = times * (length // 2 + to_earlier) + length * times * (times - 1) // 2
                result += fixed_graphs(
                    left - length * times,
                    [*cycles, (length, times)],
                    edge_orbits + orbits,
                    symmetries * length**times * factorial(times),
                )
        return result

    return fixed_graphs(order, [], 0, 1) // total
