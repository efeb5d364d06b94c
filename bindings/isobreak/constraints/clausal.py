"""The constraints that have clauses."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.model.constraints import Constraint
from isobreak.model.kinds import Layout
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor


class Clausal(Constraint, ABC):
    @property
    def has_rules(self) -> bool:
        """If it has none, its clauses join the formula as that is read."""
        return type(self).rules is not Constraint.rules

    @abstractmethod
    def size(self, order: int, layout: Layout) -> Size:
        """An estimate for its clauses."""

    @abstractmethod
    def encode(self, builder: ClauseBuilder, order: int) -> None: ...

    def reserved(self, order: int) -> int:
        """The helper variables that it takes as soon as it is stated."""
        return 0


def with_clauses_of(constraints: Sequence[Clausal], problem: Problem, monitor: Monitor) -> Problem:
    """Each is encoded once for each of its colors, by a builder with only that color's edges."""
    space, width = problem.space, problem.space.values.width
    for color in range(width):
        if own := [each for each in constraints if color in each.colors_in(space)]:
            edges = space.cell_variables[color::width]
            builder = ClauseBuilder(edges, problem.variables, layout=space.layout)
            builder.monitor = monitor
            for each in own:
                monitor.pulse()
                each.encode(builder, space.order)
            problem = builder.added_to(problem)
    return problem
