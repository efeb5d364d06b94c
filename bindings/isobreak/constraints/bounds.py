"""The bounds of all constraints together. Arithmetic finds what a search would take ages for."""

import math
from collections.abc import Iterable, Iterator, Sequence

from isobreak.model.constraints import Constraint, Rule
from isobreak.model.kinds import Kind
from isobreak.model.spaces import Space


def are_contradictory(constraints: Sequence[Constraint], space: Space) -> bool:
    colors = _by_color(constraints, space)
    if any(each.contradictory for each in colors):
        return True
    # No two colors share a pair.
    return sum(each.fewest_edges for each in colors) > space.layout.count(space.order)


def rules_of_bounds(constraints: Sequence[Constraint], space: Space, tight: bool) -> Iterator[Rule]:
    for bounds in _by_color(constraints, space):
        if tight:
            bounds.tighten()
        yield from bounds.rules()


def _by_color(constraints: Sequence[Constraint], space: Space) -> list["Bounds"]:
    return [Bounds(constraints, space, color) for color in range(space.values.width)]


class Bounds:
    """The least and the most that each quantity can be, in the graph of one color."""

    def __init__(self, constraints: Iterable[Constraint], space: Space, color: int) -> None:
        self._color = color
        self._order, self._layout = order, layout = space.order, space.layout
        self._lines = {"out": len(layout.tails(order)), "in": len(layout.heads(order))}
        diagonal = layout.kind is not Kind.MATRIX
        self._pairs = {
            "degree": order - 1,
            "out": self._lines["in"] - diagonal,
            "in": self._lines["out"] - diagonal,
            "edges": layout.count(order),
        }
        self._least = dict.fromkeys(self._pairs, 0) | {
            "chromatic": 1,
            "diameter": min(1, order - 1),
        }
        self._most = {**self._pairs, "chromatic": order, "diameter": math.inf if order > 1 else 0}
        self._least["smallest"], self._most["smallest"] = 0, order
        if layout.kind is Kind.TOURNAMENT:
            self._least["edges"] = self._pairs.pop("edges")
        own = (each for each in constraints if color in each.colors_in(space))
        for each in own:
            for quantity, at_least, at_most in each.bounds(order):
                self._least[quantity] = max(self._least[quantity], at_least)
                if at_most is not None:
                    self._most[quantity] = min(self._most[quantity], at_most)

    @property
    def fewest_edges(self) -> int:
        return max(self._least["edges"], (self._order * self._least["degree"] + 1) // 2)

    @property
    def contradictory(self) -> bool:
        order, least, most = self._order, self._least, self._most
        if any(least[each] > most[each] for each in least):
            return True
        if max(least["out"], least["in"]) > most["smallest"]:
            return True
        if not self._layout.is_graph:
            fewest, largest = self._total()
            return fewest > largest
        return (
            self.fewest_edges > min(most["edges"], order * most["degree"] // 2)
            or least["chromatic"] > most["degree"] + 1
            or order <= least["diameter"] <= most["diameter"] < math.inf
        )

    def _total(self) -> tuple[int, float]:
        """The range of the number of arcs or 1s. The rows add up to it, and so do the columns."""
        lines = {"edges": 1, **self._lines}.items()
        return (
            max(n * self._least[each] for each, n in lines),
            min(n * self._most[each] for each, n in lines),
        )

    def tighten(self) -> None:
        """If the rows can only just reach the number of 1s, each is at its bound. So for columns.

        A search would learn that only at its last rows. With one arc out of each vertex and at
        least one in, for example, exactly one comes in.
        """
        if self._layout.is_graph:
            return
        least, most, (fewest, largest) = self._least, self._most, self._total()
        for each, n in self._lines.items():
            if n * least[each] == largest:
                most[each] = least[each]
            elif n * most[each] == fewest:
                least[each] = int(most[each])

    def rules(self) -> Iterator[Rule]:
        for quantity, pairs in self._pairs.items():
            for value, bound in (
                (True, self._most[quantity]),
                (False, pairs - self._least[quantity]),
            ):
                if bound < pairs and quantity == "edges":
                    yield Rule("in_all", (value, bound), self._color)
                elif bound < pairs:
                    yield Rule("at_each_vertex", (value, bound, quantity == "in"), self._color)
