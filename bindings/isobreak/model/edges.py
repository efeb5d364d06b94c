"""The order of the edge list: by columns, (1,2), (1,3), (2,3), (1,4), ..."""

import math
import operator

from isobreak.errors import InputError

EdgeList = tuple[int, ...]
"""An edge list of 0s and 1s."""


def checked_order(order: int) -> int:
    if isinstance(order, bool) or not hasattr(order, "__index__") or order < 1:
        raise InputError(f"the order must be a whole number of vertices, at least 1, not {order!r}")
    return operator.index(order)


def edge_count(order: int) -> int:
    return order * (order - 1) // 2


def edges(order: int) -> list[tuple[int, int]]:
    return [(i, j) for j in range(2, order + 1) for i in range(1, j)]


def position(i: int, j: int) -> int:
    return edge_count(max(i, j) - 1) + min(i, j)


def order_holding(position: int) -> int:
    """The smallest order whose edge list has this position, and at least 2."""
    return (3 + math.isqrt(8 * max(position, 1) - 7)) // 2


def order_of(length: int) -> int:
    """The order whose edge list has this length."""
    order = (1 + math.isqrt(1 + 8 * length)) // 2
    if edge_count(order) != length:
        raise InputError(
            f"no order has {length} edges: order {order} has {edge_count(order)}, "
            f"and order {order + 1} has {edge_count(order + 1)}"
        )
    return order
