"""A small language for one's own graph problems."""

from collections.abc import Iterable, Sequence
from itertools import combinations, permutations
from math import comb, perm
from typing import Self

from isobreak.engines import cardinality
from isobreak.errors import InputError
from isobreak.model.edges import checked_order
from isobreak.model.formulas import Clause, Cnf
from isobreak.model.headers import problem_comments
from isobreak.model.numbering import Numbering

_MAX_ORDER = 1000
_MAX_LITERALS = 10**8


class GraphProblem:
    """Constraints on a graph with the vertices 1 to `order`. Each method returns the problem.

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
        for i in self._vertices:
            self._between([self.edge(i, j) for j in self._vertices if j != i], at_least, at_most)
        return self

    def edges(self, at_least: int = 0, at_most: int | None = None) -> Self:
        self._between(sorted(self._numbering.variables), at_least, at_most)
        return self

    def no_clique(self, size: int) -> Self:
        return self._no_uniform_set(size, -1)

    def no_independent_set(self, size: int) -> Self:
        return self._no_uniform_set(size, 1)

    def girth_at_least(self, girth: int) -> Self:
        """No cycle with fewer vertices."""
        for length in range(3, min(girth, self.order + 1)):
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
        self._refuse_if_huge(perm(size) * len(pairs))
        copies = sorted(
            {
                tuple(frozenset((image[i], image[j])) in shape for i, j in pairs)
                for image in permutations(range(size))
            }
        )
        self._refuse_if_huge(
            comb(self.order, size) * len(copies) * len(pairs if induced else shape)
        )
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
        if size < 1:
            raise InputError(f"the size of a clique or independent set is at least 1, not {size}")
        self._refuse_if_huge(comb(self.order, size) * comb(size, 2))
        literal = {edge: sign * self.edge(*edge) for edge in combinations(self._vertices, 2)}
        for chosen in combinations(self._vertices, min(size, self.order + 1)):
            self._clauses.append(tuple(map(literal.__getitem__, combinations(chosen, 2))))
        return self

    def _between(self, literals: Sequence[int], at_least: int, at_most: int | None) -> None:
        bounds = [([-x for x in literals], len(literals) - at_least)]
        if at_most is not None:
            bounds.append((list(literals), at_most))
        for counted, bound in bounds:
            self._refuse_if_huge(5 * max(bound, 0) * (len(counted) - bound))
            clauses, self._variables = cardinality.at_most(counted, bound, self._variables)
            self._clauses += clauses

    def _refuse_if_huge(self, literals: int) -> None:
        check_size(literals, self.order)


def checked_problem_order(order: int) -> int:
    if checked_order(order) > _MAX_ORDER:
        raise InputError(f"a problem has at most {_MAX_ORDER} vertices, not {order}")
    return checked_order(order)


def check_size(literals: int, order: int) -> None:
    if literals > _MAX_LITERALS:
        raise InputError(f"this constraint takes over {_MAX_LITERALS:,} literals at order {order}")
