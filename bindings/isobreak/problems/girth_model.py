"""The clauses of a girth problem. The edges determine every other variable."""

from itertools import combinations

from isobreak.encode import cycles, unary
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.model.cases import Case
from isobreak.model.edges import position
from isobreak.model.formulas import Cnf
from isobreak.model.headers import problem_comments
from isobreak.model.numbering import Numbering
from isobreak.problems.best_root import most_leaves
from isobreak.problems.stars import StarCase

_MAX_REDUNDANT_CLAUSES = 2 * 10**6


class GirthModel:
    def __init__(self, order: int, edges: int) -> None:
        self.order = order
        self.edges = edges
        self.notes: list[str] = []
        numbering = Numbering.named("rows", order)
        self._builder = ClauseBuilder(numbering.variables, numbering.highest)
        self._vertices = range(1, order + 1)
        self._cases: list[Case] = []
        self._range = range(order)
        self._degrees: dict[int, unary.Unary] = {}
        self._floor = 1  # the least degree of a vertex with a neighbor
        self._surplus: dict[int, unary.Unary] = {}  # of a vertex's neighbors over that floor

    def refute(self) -> None:
        self._builder.clauses.append(())
        self.notes.append("counting shows that there is no such graph")

    def without_degree_bounds(self, girth: int, min_degree: int) -> None:
        variables = self._builder.edge_variables
        self._forbid_cycles(
            girth,
            unary.estimate_clauses(len(variables), self.edges + 1)
            + self.order * unary.estimate_clauses(self.order, min_degree),
        )
        unary.exactly(self._builder, [[x] for x in variables], self.edges)
        for v in self._vertices:
            unary.at_least(self._builder, self._count_edges_at(v, min_degree), min_degree)

    def with_degrees(self, girth: int, degrees: range) -> None:
        """Counts the edges by their ends: only the few above the least degree need adding up."""
        low, high = degrees[0], degrees[-1]
        spare = 2 * self.edges - self.order * low
        self._forbid_cycles(
            girth,
            unary.estimate_clauses(self.order * (high - low), spare + 1)
            + self.order * unary.estimate_clauses(self.order, high + 1),
        )
        self._range, self._floor = degrees, max(low, 1)
        self._degrees = {v: self._count_edges_at(v, high + 1) for v in self._vertices}
        self._bound_degrees(degrees, [])
        unary.exactly(self._builder, [each[low:high] for each in self._degrees.values()], spare)

    def bound_reaches(self) -> None:
        """The degrees of a vertex's neighbors add up to less than the order.

        That follows from the girth, but by a pigeonhole argument that a solver finds hard.
        """
        floor, high = self._floor, self._range[-1]
        cap = max(self.order - floor**2, 1)
        each = unary.estimate_clauses(self.order * (high - floor), cap)
        if self.order * each > _MAX_REDUNDANT_CLAUSES:
            return
        for v in self._vertices:
            terms = [
                unary.only_if(self._builder, degree[floor:high], self._edge(u, v))
                for u, degree in self._degrees.items()
                if u != v
            ]
            self._surplus[v] = unary.total(self._builder, terms, cap)
        for degree in range(floor, high + 1):
            self._bound_surplus(degree, self.order - 1 - degree * floor, [])

    def add_case(self, case: StarCase) -> int:
        """Returns the selector."""
        selector = self._builder.fresh()
        self._cases.append(Case(selector, case.star.partition(self.order)))
        self._builder.clauses += [(-selector, self._edge(*edge)) for edge in case.star.edges()]
        if case.degrees != self._range:
            self._bound_degrees(case.degrees, [-selector])
        return selector

    def some_degree_at_most(self, bound: int, selector: int) -> None:
        if bound < self.order - 1:
            self._builder.clauses.append(
                (-selector, *(-degree[bound] for degree in self._degrees.values()))
            )

    def root_is_best(self, case: StarCase, selector: int) -> None:
        """The root and its children have no further edges, and no vertex has a better star."""
        star, present = case.star, set(case.star.edges())
        self._builder.clauses += [
            (-selector, -self._edge(u, v))
            for u, v in combinations(self._vertices, 2)
            if u <= 1 + star.children and (u, v) not in present
        ]
        bounds = {d: most_leaves(star, d) - d * (self._floor - 1) for d in case.degrees if d}
        for degree in bounds:
            # The clause also applies to the higher degrees.
            bound = max(bounds[d] for d in bounds if d >= degree)
            self._bound_surplus(degree, bound, [-selector])

    def cnf(self) -> Cnf:
        if self._cases:
            # The cases exclude each other. Said outright, one selector turns the others off.
            unary.exactly(self._builder, [[case.selector] for case in self._cases], 1)
            self._builder.clauses.append(tuple(case.selector for case in self._cases))
        clauses = self._builder.clauses
        header = problem_comments(self.order, clauses, cases=self._cases)
        return Cnf(self._builder.variables, clauses, [*header, *self.notes])

    def _edge(self, u: int, v: int) -> int:
        return self._builder.edge(position(u, v))

    def _count_edges_at(self, v: int, cap: int) -> unary.Unary:
        return unary.count(self._builder, (self._edge(u, v) for u in self._vertices if u != v), cap)

    def _bound_degrees(self, degrees: range, unless: list[int]) -> None:
        for degree in self._degrees.values():
            unary.at_least(self._builder, degree, degrees[0], unless)
            unary.at_most(self._builder, degree, degrees[-1], unless)

    def _bound_surplus(self, degree: int, bound: int, unless: list[int]) -> None:
        """For the vertices with at least this degree."""
        for v, surplus in self._surplus.items():
            unary.at_most(self._builder, surplus, bound, [*unless, -self._degrees[v][degree - 1]])

    def _forbid_cycles(self, girth: int, other_clauses: int) -> None:
        Size.of(cycles.estimate_clauses(self.order, girth) + other_clauses).check(self.order)
        cycles.forbid_short_cycles(self._builder, self.order, girth)
