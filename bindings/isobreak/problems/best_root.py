"""The stars that the best root of a graph of girth 5 or more can have.

The best root has the most leaves, and among such vertices the fewest children. A large star leaves
little to search, and bounds every other vertex's star. Counting then rules out most stars: call the
sum of the degrees of a vertex's neighbors its reach, which is its children and leaves together. The
reaches add up to the sum of the squared degrees.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from isobreak.problems.degrees import least_squares
from isobreak.problems.stars import Star, StarCase

_MAX_CANDIDATES = 3000


def most_leaves(root: Star, degree: int) -> int:
    """Of any vertex with this degree, if `root` is the star of the best root."""
    return root.leaves - (degree < root.children)


def best_root_cases(order: int, edges: int, degrees: range, limit: int) -> list[StarCase] | None:
    """None if there are more than `limit`, or too many to examine."""
    candidates = list(islice(_candidates(order, edges, degrees), _MAX_CANDIDATES + 1))
    if len(candidates) > _MAX_CANDIDATES:
        return None
    cases = filter(None, (_case(star, order, edges, degrees) for star in candidates))
    found = list(islice(cases, limit + 1))
    return found if len(found) <= limit else None


def _candidates(order: int, edges: int, degrees: range) -> Iterator[Star]:
    """The largest stars come first, since they are the quickest to search."""
    average = -((2 * edges - least_squares(order, 2 * edges)) // order)  # rounded up
    for leaves in range(order - 1, average - 1, -1):
        for children in range(degrees[0], min(degrees[-1], order - 1 - leaves) + 1):
            sizes = _ascending(children, leaves, max(degrees[0] - 1, 0), degrees[-1] - 1)
            yield from map(Star, sizes)


def _ascending(terms: int, total: int, low: int, high: int) -> Iterator[tuple[int, ...]]:
    if terms == 0:
        yield from [()] if total == 0 else []
        return
    for first in range(max(low, total - (terms - 1) * high), min(high, total // terms) + 1):
        yield from ((first, *rest) for rest in _ascending(terms - 1, total - first, first, high))


class _Group(NamedTuple):
    vertices: int
    costs: Sequence[int]
    """Of one vertex, for each degree from the least on."""


def _case(star: Star, order: int, edges: int, degrees: range) -> StarCase | None:
    """Asks which degrees the leaves and the vertices outside the star can have."""

    def reach(degree: int) -> int:
        return min(order - 1, degree + most_leaves(star, degree))

    known = [star.children, *(size + 1 for size in star.branches)]
    unknown, outside = order - len(known), order - star.order
    left = 2 * edges - sum(known)
    spare = left - unknown * degrees[0]
    if not 0 <= spare <= unknown * (len(degrees) - 1):
        return None
    # What a vertex adds to the squares, less the most that it can add to the reaches.
    costs = [degree**2 - reach(degree) for degree in degrees]
    budget = sum(reach(degree) - degree**2 for degree in known)
    possible = _affordable([_Group(unknown, costs)], spare, budget)
    # A second count: the children reach the root, each other and the degrees of the leaves.
    leaf_costs = [cost - degree for cost, degree in zip(costs, degrees, strict=True)]
    budget += star.children**2 - sum(map(reach, known[1:]))
    possible &= _affordable(
        [_Group(star.leaves, leaf_costs), _Group(outside, costs)], spare, budget
    )
    if unknown and not possible:
        return None
    occurring = [*known, *(degrees[step] for step in possible)]
    return StarCase(star, range(min(occurring), max(occurring) + 1))


def _affordable(groups: Sequence[_Group], spare: int, budget: int) -> set[int]:
    """How far above the least degree one vertex can be, if all are `spare` above it together.

    The others are given the cheapest steps in any order, which can only understate their cost.
    """
    possible = set()
    for chosen in (group for group in groups if group.vertices):
        others = [(group.vertices - (group is chosen), group.costs) for group in groups]
        base = sum(vertices * costs[0] for vertices, costs in others)
        steps = sorted(
            b - a for vertices, costs in others for a, b in [*pairwise(costs)] * vertices
        )
        for step, cost in enumerate(chosen.costs):
            if 0 <= spare - step <= len(steps) and (
                cost + base + sum(steps[: spare - step]) <= budget
            ):
                possible.add(step)
    return possible
