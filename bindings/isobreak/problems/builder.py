"""A small language for one's own graph problems."""

import copy
from collections.abc import Iterable
from typing import Self

from isobreak.constraints.clausal import Clausal
from isobreak.constraints.counting import common_neighbours
from isobreak.encode import cardinality
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.errors import InputError
from isobreak.model.clauses import Clause
from isobreak.model.constraints import Constraint
from isobreak.model.edges import checked_order
from isobreak.model.formulas import Cnf, FormulaSpec
from isobreak.model.headers import problem_comments
from isobreak.model.kinds import Kind, KindSpec, OrderSpec, sized
from isobreak.model.numbering import Numbering
from isobreak.model.partitions import PartitionSpec
from isobreak.model.spaces import Space
from isobreak.problems.statements import Statements, checked_range, on_top_of
from isobreak.reading.inputs import Input, Reading

_MAX_ORDER = 1000


class GraphProblem(Statements):
    """Constraints on a graph with the vertices 1 to `order`, which the searches take as they are.

    Each method changes the problem, and returns it. `copy` gives one that can go another way.

    >>> from isobreak import enumerate_graphs
    >>> petersen = GraphProblem(10).degrees(exactly=3).girth_at_least(5)
    >>> len(list(enumerate_graphs(petersen)))
    1
    """

    def __init__(
        self, order: OrderSpec, partition: PartitionSpec = None, *, kind: KindSpec = None
    ) -> None:
        """With a partition, only renamings within its parts count. A matrix is like "3x4"."""
        layout, vertices = sized(kind, order)
        super().__init__(layout)
        self.order = checked_problem_order(vertices)
        self._partition = layout.partition(partition, self.order)
        self._numbering = Numbering.named("rows", self.order, layout)
        self._variables = self._numbering.highest
        self._clauses: list[Clause] = []
        self._symmetric = True
        self._places: list[tuple[int, int]] = []
        """For each constraint, the numbers of clauses and of variables before it."""
        self._common: dict[frozenset[int], list[int]] = {}

    def __setstate__(self, state: dict[str, object]) -> None:
        """An earlier release stored fewer attributes."""
        order = state["order"]
        assert isinstance(order, int)
        vars(self).update(vars(GraphProblem(order)) | state)

    def __repr__(self) -> str:
        layout, parts = self._layout, Space.of(self._layout, self.order, self._partition).parts
        facts = [f"partition {parts}"] * bool(parts) + list(self._said)
        if count := len(self._clauses):
            facts.append(f"{count:,} clause{'s' * (count > 1)}")
        objects = f"{layout.plural} of {layout.size(self.order)}"
        return f"<GraphProblem: {objects}{' with ' * bool(facts)}{', '.join(facts)}>"

    def copy(self) -> Self:
        twin = object.__new__(type(self))
        vars(twin).update({name: copy.copy(value) for name, value in vars(self).items()})
        return twin

    __copy__ = copy

    def edge(self, i: int, j: int) -> int:
        """The literal of an edge, of the arc from i to j, or of row i and column j of a matrix.

        The numbering is `rows`.
        """
        layout, order = self._layout, self.order
        rows, columns = layout.tails(order), layout.heads(order)
        if i in rows and j in range(1, len(columns) + 1) and i != columns[j - 1]:
            return self._numbering.variable(i, columns[j - 1])
        if layout.kind is Kind.MATRIX:
            raise InputError(f"{(i, j)} is not an entry of a matrix of {layout.size(order)}")
        raise InputError(f"{(i, j)} is not an edge between two of the vertices 1 to {order}")

    def new_variable(self) -> int:
        self._variables += 1
        return self._variables

    def common_neighbours(self, i: int, j: int) -> list[int]:
        """For each other vertex in turn, a variable that says that it is adjacent to both."""
        if not self._layout.is_graph:
            raise InputError(f"`common_neighbours` is not for {self._layout.plural}")
        self.edge(i, j)
        if (pair := frozenset((i, j))) not in self._common:
            builder = self._builder()
            self._common[pair] = common_neighbours(builder, self.order, *sorted(pair))
            self._take(builder)
        return list(self._common[pair])

    def add_clause(self, literals: Iterable[int]) -> Self:
        """One's own clause. The symmetry check then has to look at the formula."""
        self._clauses += Cnf(self._variables, [literals]).clauses
        self._symmetric = False
        return self

    def cardinality(
        self,
        literals: Iterable[int],
        at_least: int = 0,
        at_most: int | None = None,
        *,
        exactly: int | None = None,
    ) -> Self:
        """So many of the literals are true. It counts as clauses of one's own."""
        [counted] = Cnf(self._variables, [literals]).clauses
        bounds, builder = checked_range(at_least, at_most, exactly), self._builder()
        Size.of(cardinality.clauses(len(counted), *bounds)).check(self.order)
        cardinality.require(builder, list(map(int, counted)), *bounds)
        return self._take(builder)

    def unless(self, formula: "FormulaSpec | GraphProblem") -> Self:
        """This second formula has no solution for the graph."""
        if isinstance(formula, GraphProblem) and formula.order != self.order:
            raise InputError(f"the second problem has order {formula.order}, not {self.order}")
        return super().unless(formula.cnf() if isinstance(formula, GraphProblem) else formula)

    def cnf(self, *comments: str) -> Cnf:
        """The formula. Its header tells the other functions the order and the numbering.

        A constraint that has no clauses, or too many, is refused.
        """
        builder, done, last = self._builder(), 0, self._variables
        for constraint, (clauses, variables) in zip(self._clausal(), self._places, strict=True):
            builder.clauses += self._clauses[done:clauses]
            builder.variables = variables if self._reserved(constraint) else last
            constraint.encode(builder, self.order)
            done, last = clauses, max(last, builder.variables)
        return self._formula(last, builder.clauses + self._clauses[done:], comments)

    def _clausal(self) -> list[Clausal]:
        names = [each.name for each in self._constraints if not isinstance(each, Clausal)]
        if names := names + ["`unless`"] * bool(self._unless):
            raise InputError(
                f"there are no clauses for {' or '.join(dict.fromkeys(names))}; only a search can "
                "keep to that"
            )
        clausal = [each for each in self._constraints if isinstance(each, Clausal)]
        for each in clausal:
            each.size(self.order, self._layout).check(self.order, "; a search needs none of them")
        return clausal

    def _formula(
        self,
        variables: int,
        clauses: list[Clause],
        comments: Iterable[str] = (),
        colors: int | None = None,
    ) -> Cnf:
        parts = Space.of(self._layout, self.order, self._partition).parts
        vouched = clauses if self._symmetric else None
        header = problem_comments(
            self.order, vouched, colors=colors, partition=parts, layout=self._layout
        )
        return Cnf(variables, clauses, [*header, *comments])

    def _add(self, constraint: Constraint) -> Self:
        self._places.append((len(self._clauses), self._variables))
        if isinstance(constraint, Clausal) and (reserved := self._reserved(constraint)):
            self._variables += reserved if constraint.size(self.order, self._layout).fits else 0
        return super()._add(constraint)

    def _reserved(self, constraint: Clausal) -> int:
        """Variables keep their numbers from release to release, since checkpoints rely on them."""
        return constraint.reserved(self.order) if self._layout.is_graph else 0

    def _builder(self) -> ClauseBuilder:
        return ClauseBuilder(self._numbering.variables, self._variables, 1, self._layout)

    def _take(self, builder: ClauseBuilder) -> Self:
        self._clauses += builder.clauses
        self._variables, self._symmetric = builder.variables, False
        return self


def for_search(formula: FormulaSpec | GraphProblem, reading: Reading) -> Input:
    """The constraints of a problem stay as they are, with no clauses."""
    if not isinstance(formula, GraphProblem):
        return Input.of(formula)
    if reading.colors is None:
        given = Input.of(formula._formula(formula._variables, formula._clauses))
    elif formula._clauses:
        raise InputError(
            "with `colors`, a GraphProblem takes only constraints: its own clauses speak of edges "
            "that have no color. Write them in a formula with a variable for each color"
        )
    else:
        given = Input.of(formula._formula(0, [], colors=reading.colors))
    order = (
        formula.order
        if reading.order is None
        else sized(given.stated_layout(reading), reading.order)[1]
    )
    kind = getattr(reading.kind, "kind", reading.kind)
    if (kind or formula._layout.kind, order) != (
        formula._layout.kind,
        formula.order,
    ) or reading.numbering not in (None, "rows"):
        raise InputError("a GraphProblem has its own `order`, `kind` and `numbering`")
    return on_top_of(given, formula)


def checked_problem_order(order: int) -> int:
    if checked_order(order) > _MAX_ORDER:
        raise InputError(f"a problem has at most {_MAX_ORDER} vertices, not {order}")
    return checked_order(order)
