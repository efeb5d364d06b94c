"""Clauses under construction, over the edges of a graph and fresh variables."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import islice
from typing import Self

from isobreak.errors import InputError
from isobreak.model.clauses import Clause, Clauses
from isobreak.model.formulas import MAX_VARIABLE
from isobreak.model.kinds import GRAPHS, Layout
from isobreak.model.numbering import Numbering
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

_VARIABLES_PER_POLL, _CLAUSES_PER_POLL = 256, 20_000


class ClauseBuilder:
    def __init__(
        self, edge_variables: Sequence[int], variables: int, width: int = 1, layout: Layout = GRAPHS
    ) -> None:
        """`edge_variables` follows the edge list, with `width` variables for each edge.

        Fresh variables come after `variables`.
        """
        self.variables = variables
        self.width, self.layout = width, layout
        self.clauses: list[Clause] = []
        self.condition: int | None = None
        self._edges = (0, *edge_variables)
        self._xors: dict[tuple[int, int], int] = {}
        self._false = 0
        self.monitor = Monitor()
        """Each new variable and each call of `extend` may be one of its safe points."""

    @classmethod
    def over(cls, problem: Problem, monitor: Monitor | None = None) -> Self:
        """For clauses beside those of `problem`."""
        space = problem.space
        builder = cls(space.cell_variables, problem.variables, space.values.width, space.layout)
        builder.monitor = monitor or builder.monitor
        return builder

    @classmethod
    def numbered(cls, numbering: Numbering, layout: Layout, variables: int | None = None) -> Self:
        """For clauses on a user's variables, with the cells in the order of `layout`."""
        own = numbering.variables
        if layout != numbering.layout:
            own = tuple(numbering.variable(*cell) for cell in layout.cells(numbering.order))
        return cls(own, variables or numbering.highest, numbering.colors or 1, layout)

    @contextmanager
    def only_if(self, condition: int | None) -> Iterator[None]:
        """The breaks added inside hold only where this literal is true."""
        self.condition = condition
        try:
            yield
        finally:
            self.condition = None

    @property
    def edge_variables(self) -> Sequence[int]:
        return self._edges[1:]

    def edge(self, at: int) -> int:
        """Its negation for a negative position."""
        return self._edges[at] if at > 0 else -self._edges[-at]

    def between(self, i: int, j: int) -> int:
        return self.edge(self.layout.entry(i, j))

    def fresh(self) -> int:
        if self.variables >= MAX_VARIABLE:
            raise InputError(
                f"the break needs variables above {MAX_VARIABLE}, which solvers refuse"
            )
        self.variables += 1
        if not self.variables % _VARIABLES_PER_POLL:
            self.monitor.pulse()
        return self.variables

    def extend(self, clauses: Iterable[Clause]) -> None:
        """For a great many clauses."""
        for some in self._in_slices(clauses):
            self.clauses += some

    def false(self) -> int:
        if not self._false:
            self._false = self.fresh()
            self.clauses.append((-self._false,))
        return self._false

    def all_of(self, literals: Sequence[int]) -> int | None:
        """A literal for their conjunction, or None if they are none."""
        if len(literals) <= 1:
            return literals[0] if literals else None
        return self.conjunction(literals)

    def conjunction(self, literals: Sequence[int]) -> int:
        result = self.fresh()
        self.clauses += [*((-result, x) for x in literals), (result, *(-x for x in literals))]
        return result

    def xor(self, x: int, y: int) -> int:
        z = self.fresh()
        self.clauses += [(-z, x, y), (-z, -x, -y), (z, -x, y), (z, x, -y)]
        return z

    def require_one_of(self, cubes: Sequence[Clause]) -> None:
        selectors = tuple(map(self.conjunction, cubes))
        self.clauses.append(selectors)

    def added_to(self, problem: Problem) -> Problem:
        packed = [problem.clauses, *map(Clauses.of, self._in_slices(self.clauses))]
        clauses = Clauses(b"".join(x.sizes for x in packed), b"".join(x.literals for x in packed))
        return replace(problem, variables=self.variables, clauses=clauses, evidence=None)

    def take(self) -> list[Clause]:
        """Hands over the clauses built since the last call."""
        clauses, self.clauses = self.clauses, []
        return clauses

    def not_covered_by(self, pattern: Pattern) -> Clause:
        """The clause that says so. It is returned, not added; the xors that it uses are defined."""
        assert pattern.layout.edge_order is self.layout.edge_order, "its positions are other cells"
        ones, zeros, equal = pattern.conditions
        return (
            *[-self._edges[at] for at in ones],
            *[self._edges[at] for at in zeros],
            *[self._xors.get(pair) or self._differing(*pair) for pair in equal],
        )

    def exclude(self, patterns: Sequence[Pattern]) -> None:
        """Adds the definitions of the xors, then one clause for each pattern."""
        unless = () if self.condition is None else (-self.condition,)
        exclusions = (unless + self.not_covered_by(pattern) for pattern in patterns)
        self.clauses += [clause for some in self._in_slices(exclusions) for clause in some]

    def _in_slices(self, clauses: Iterable[Clause]) -> Iterator[list[Clause]]:
        left = iter(clauses)
        while some := list(islice(left, _CLAUSES_PER_POLL)):
            yield some
            if len(some) == _CLAUSES_PER_POLL:
                self.monitor.pulse()

    def _differing(self, first: int, repeat: int) -> int:
        if (pair := (abs(first), repeat)) not in self._xors:
            self._xors[pair] = self.xor(*map(self.edge, pair))
        return self._xors[pair] if first > 0 else -self._xors[pair]
