"""The bounds of all constraints together. Arithmetic finds what a search would take ages for."""

import math
from collections.abc import Iterable, Iterator

from isobreak.model.constraints import Constraint, Rule
from isobreak.model.edges import edge_count


class Bounds:
    def __init__(self, constraints: Iterable[Constraint], order: int) -> None:
        self._order = order
        self._least = {"degree": 0, "edges": 0, "chromatic": 1, "diameter": min(1, order - 1)}
        self._most = {
            "degree": order - 1,
            "edges": edge_count(order),
            "chromatic": order,
            "diameter": math.inf if order > 1 else 0,
        }
        for each in constraints:
            for quantity, at_least, at_most in each.bounds(order):
                self._least[quantity] = max(self._least[quantity], at_least)
                if at_most is not None:
                    self._most[quantity] = min(self._most[quantity], at_most)

    @property
    def contradictory(self) -> bool:
        order, least, most = self._order, self._least, self._most
        fewest_edges = max(least["edges"], (order * least["degree"] + 1) // 2)
        return (
            any(least[each] > most[each] for each in least)
            or fewest_edges > min(most["edges"], order * most["degree"] // 2)
            or least["chromatic"] > most["degree"] + 1
            or order <= least["diameter"] <= most["diameter"] < math.inf
        )

    def rules(self) -> Iterator[Rule]:
        for name, quantity, pairs in (
            ("at_each_vertex", "degree", self._order - 1),
            ("in_all", "edges", edge_count(self._order)),
        ):
            if self._most[quantity] < pairs:
                yield Rule(name, (True, self._most[quantity]))
            if self._least[quantity] > 0:
                yield Rule(name, (False, pairs - self._least[quantity]))
