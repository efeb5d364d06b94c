"""A second formula has no solution. The kernel's `rules/unless.cpp` has the method."""

from collections.abc import Iterator
from dataclasses import dataclass

from isobreak.model.clauses import Clause, Clauses, checksum
from isobreak.model.constraints import Conjunction, Constraint, Rule
from isobreak.model.problems import Source
from isobreak.model.spaces import Space


@dataclass(frozen=True)
class Unless(Constraint):
    kind = "unless"
    of_one_graph = False
    source: Source

    def rules(self, space: Space, conjunction: Conjunction) -> Iterator[Rule]:
        """Splits each clause in two: its *condition* on the edges, and the rest on helpers."""
        edges = space.variables
        helpers = self.source.problem.variables - edges
        opposite = dict(space.links())
        halves: list[tuple[Clause, Clause]] = []
        for clause in self.source.problem.clauses:
            condition = {x for x in clause if abs(x) <= edges}
            # A clause that always holds is dropped: the kernel sees that only once its edge is set.
            if not any(-x in condition or opposite.get(x) in condition for x in condition):
                rest = (x - edges if x > 0 else x + edges for x in clause if abs(x) > edges)
                halves.append((tuple(sorted(condition)), tuple(rest)))
        conditions = sorted({condition for condition, _ in halves if condition})
        failing = [conjunction([-x for x in each]) if each[1:] else -each[0] for each in conditions]
        met = {each: (-x,) for x, each in enumerate(conditions, helpers + 1)}
        clauses = Clauses.of(met.get(condition, ()) + rest for condition, rest in halves)
        yield Rule("unless", (helpers, Clauses.of(conditions), failing, clauses))

    def fields(self) -> dict[str, object]:
        """A certificate has the clauses in a file of their own."""
        return {"edges": self.source.numbering.variables}

    def identifying_fields(self) -> dict[str, object]:
        return {"clauses": checksum(self.source.problem.clauses)}
