"""A small language for one's own graph problems."""

from collections.abc import Iterable, Sequence
from itertools import combinations, permutations
from math import comb, factorial
from typing import Self

from isobreak.engines import cardinality
from isobreak.errors import InputError
from isobreak.model.clauses import Clause
from isobreak.model.edges import checked_order, edge_count
from isobreak.model.formulas import Cnf
from isobreak.model.headers import problem_comments
from isobreak.model.numbering import Numbering
from isobreak.problems.sizes import Size

_MAX_ORDER = 1000
_MAX_SUBGRAPH = 9  # each of its orderings is tried


class GraphProblem:
    """Constraints on a graph with the vertices 1 to `order`. Each method returns the problem.

    A constraint that is too large is refused, and adds nothing.

    >>> from isobreak import enumerate_graphs
    >>> petersen = GraphProblem(10).degrees(3, 3).girth_at_least(5)
    >>> len(list(enumerate_graphs(petersen.cnf())))
    1
    """

    def __init__(self, order: int) -> None:
        self.order = checked_problem_order(order)
        self._vertices = range(1, self.order + 1)
        self._numbering = Numbering.named("rows", self.order)
        self._variables = self._numbering.highest
        self._clauses: list[Clause] = []
        self._symmetric = True

    def edge(self, i: int, j: int) -> int:
        """The variable of an edge, in the numbering `rows`."""
        if i == j or i not in self._vertices or j not in self._vertices:
            raise InputError(
                f"{(i, j)} is not an edge between two of the vertices 1 to {self.order}"
            )
        return self._numbering.variable(i, j)

    def new_variable(self) -> int:
        self._variables += 1
        return self._variables

    def add_clause(self, literals: Iterable[int]) -> Self:
        """One's own clause. The symmetry check then has to look at the formula."""
        self._clauses += Cnf(self._variables, [literals]).clauses
        self._symmetric = False
        return self

    def degrees(self, at_least: int = 0, at_most: int | None = None) -> Self:
        self._check(Size.of(self.order * _counter_clauses(self.order - 1, at_least, at_most)))
        for i in self._vertices:
            self._between([self.edge(i, j) for j in self._vertices if j != i], at_least, at_most)
        return self

    def edges(self, at_least: int = 0, at_most: int | None = None) -> Self:
        self._check(Size.of(_counter_clauses(edge_count(self.order), at_least, at_most)))
        self._between(sorted(self._numbering.variables), at_least, at_most)
        return self

    def no_clique(self, size: int) -> Self:
        return self._no_uniform_set(size, -1)

    def no_independent_set(self, size: int) -> Self:
        return self._no_uniform_set(size, 1)

    def girth_at_least(self, girth: int) -> Self:
        """No cycle with fewer vertices."""
        lengths = range(3, min(girth, self.order + 1))
        cycles = (Size.of(comb(self.order, k) * factorial(k - 1) // 2, k) for k in lengths)
        sum(cycles, Size()).check(self.order)
        _check_subgraph(max(lengths, default=0))
        for length in lengths:
            self.no_subgraph((k, (k + 1) % length) for k in range(length))
        return self

    def no_subgraph(self, edges: Iterable[tuple[object, object]], *, induced: bool = False) -> Self:
        """No copy of the graph with these edges, whose vertices may have any names."""
        number: dict[object, int] = {}
        shape = {frozenset(number.setdefault(end, len(number)) for end in edge) for edge in edges}
        if not shape or any(len(edge) != 2 for edge in shape):
            raise InputError(
                "a subgraph needs at least one edge, each between two different vertices"
            )
        size = len(number)
        if size > self.order:
            return self
        pairs = list(combinations(range(size), 2))
        sets, length = comb(self.order, size), len(pairs if induced else shape)
        Size.of(sets, length).check(self.order)  # finding the copies can take seconds
        _check_subgraph(size)
        copies = sorted(
            {
                tuple(frozenset((image[i], image[j])) in shape for i, j in pairs)
                for image in permutations(range(size))
            }
        )
        self._check(Size.of(sets * len(copies), length))
        for chosen in combinations(self._vertices, size):
            variables = [self._numbering.variable(i, j) for i, j in combinations(chosen, 2)]
            for copy in copies:
                cells = zip(variables, copy, strict=True)
                self._clauses.append(tuple(-x if on else x for x, on in cells if on or induced))
        return self

    def cnf(self, *comments: str) -> Cnf:
        """The formula. Its header tells the other functions the order and the numbering."""
        header = problem_comments(self.order, self._clauses if self._symmetric else None)
        return Cnf(self._variables, self._clauses, [*header, *comments])

    def _no_uniform_set(self, size: int, sign: int) -> Self:
        self._check(Size.of_cliques(self.order, size))
        literal = {edge: sign * self.edge(*edge) for edge in combinations(self._vertices, 2)}
        for chosen in combinations(self._vertices, min(size, self.order + 1)):
            self._clauses.append(tuple(map(literal.__getitem__, combinations(chosen, 2))))
        return self

    def _between(self, literals: Sequence[int], at_least: int, at_most: int | None) -> None:
        bounds = [([-x for x in literals], len(literals) - at_least)]
        if at_most is not None:
            bounds.append((list(literals), at_most))
        for counted, bound in bounds:
            clauses, self._variables = cardinality.at_most(counted, bound, self._variables)
            self._clauses += clauses

    def _check(self, size: Size) -> None:
        size.check(self.order)


def checked_problem_order(order: int) -> int:
    if checked_order(order) > _MAX_ORDER:
        raise InputError(f"a problem has at most {_MAX_ORDER} vertices, not {order}")
    return checked_order(order)


def _counter_clauses(inputs: int, at_least: int, at_most: int | None) -> int:
    """About as many as the sequential counters for these bounds have."""
    bounds = [inputs - at_least, inputs if at_most is None else at_most]
    return sum((2 * bound + 1) * (inputs - bound) for bound in bounds if 0 <= bound < inputs)


def _check_subgraph(vertices: int) -> None:
    if vertices > _MAX_SUBGRAPH:
        raise InputError(
            f"a forbidden subgraph has at most {_MAX_SUBGRAPH} vertices, not {vertices}"
        )
