"""What arithmetic tells about the degrees of a graph of girth 5 or more.

There a vertex, its neighbors and their other neighbors are all distinct. So the degrees of a
vertex's neighbors add up to less than the order. Over all vertices, those sums add up to the sum
of the squared degrees.
"""

from fractions import Fraction


def degree_pairs(order: int, edges: int, min_degree: int) -> list[tuple[int, int]]:
    """The least and greatest degree of such a graph are one of these pairs.

    >>> degree_pairs(31, 80, 4)
    [(4, 6), (4, 7), (5, 6)]
    """
    if order == 1:
        return [(0, 0)] if edges == min_degree == 0 else []
    return [
        (low, high)
        for low in range(min_degree, min(order - 1, 2 * edges // order) + 1)
        for high in range(low, min(order - 1, edges) + 1)
        if 1 + low * high <= order
        and low * (order - 2) <= (left := 2 * edges - low - high) <= high * (order - 2)
        and low**2 + high**2 + least_squares(order - 2, left) <= order * (order - 1)
    ]


def least_squares(terms: int, total: int) -> int:
    """The least sum of squares of so many whole numbers with this total."""
    if terms == 0:
        return 0
    each, larger = divmod(total, terms)
    return (terms - larger) * each**2 + larger * (each + 1) ** 2


def too_dense(girth: int, order: int, edges: int) -> bool:
    """The Moore bound, for any girth. It holds for the average degree once that is 2 or more."""
    degree = Fraction(2 * edges, order)
    if degree < 2:
        return False
    branch = sum((degree - 1) ** depth for depth in range(girth // 2))
    return order < (1 + degree * branch if girth % 2 else 2 * branch)
