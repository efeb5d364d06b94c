"""A user's formula as the checker asks about it. No answer of the solver is taken on trust."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from contextlib import ExitStack
from functools import cached_property
from itertools import chain

from isobreak.certify.failures import Unproved
from isobreak.certify.statements import Claim, Fields
from isobreak.certify.symmetry import confirm_symmetry
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver
from isobreak.engines.refutations import Consequences
from isobreak.model.clauses import Clause
from isobreak.model.formulas import Cnf
from isobreak.monitor import Monitor


class UsersFormula:
    """Here cell number k, from 1, has the variable k, and the helpers follow.

    `edges` has the literal of each cell. In a tournament, clauses name only a pair's first arc.
    """

    def __init__(self, clauses: Sequence[Clause], edges: Sequence[int], stack: ExitStack) -> None:
        self.given, self._edges, self._stack = clauses, edges, stack
        helpers = sorted({abs(x) for x in chain.from_iterable(clauses)}.difference(map(abs, edges)))
        self._variables = len(edges) + len(helpers)
        self._clauses = _renamed(clauses, _numbers([*edges, *helpers]))
        self._solvers: dict[str, Solver] = {}
        self._rests: dict[Clause, list[Clause]] = {}

    def accepts(self, graph: Sequence[int]) -> bool:
        """True only with a model. The graph is a literal for each cell."""
        model: Sequence[int] | None = graph
        if self._variables > len(graph):
            model = self._solver("whole", self._clauses).solve(graph)
        return model is not None and _satisfies({*model}, chain(self._clauses, zip(graph)))

    def refuses(self, graph: Sequence[int]) -> bool:
        """True only with a refutation."""
        return self._consequences.include([-x for x in graph])

    def serves(self, facts: Collection[int], denied: Collection[frozenset[int]]) -> bool:
        """True only if some values of the helpers make a model with each graph that has these
        facts, and none of the `denied` sets of facts.
        """
        cells = len(self._edges)
        if not self._rests:
            rests = defaultdict(list)
            for clause in self._clauses:
                on_edges = tuple(sorted({x for x in clause if abs(x) <= cells}))
                if not any(-x in on_edges for x in on_edges):
                    rests[on_edges].append(tuple(x for x in clause if abs(x) > cells))
            self._rests = dict(rests)
        switches = {each: at for at, each in enumerate(self._rests, self._variables + 1)}
        switched = ((-switches[key], *rest) for key, some in self._rests.items() for rest in some)
        unmet = [
            each
            for each in self._rests
            if not any(x in facts for x in each) and frozenset(-x for x in each) not in denied
        ]
        model = self._solver("halves", switched).solve([switches[each] for each in unmet])
        needed = chain.from_iterable(self._rests[each] for each in unmet)
        return model is not None and _satisfies({*model}, needed)

    def confirm_symmetry(self, claim: Claim, fields: Fields, monitor: Monitor) -> None:
        """The evidence has its own numbers for the helpers, and may merge some with edges."""
        helpers, numbers = fields.items("helpers", int), _numbers(self._edges)
        binary = {frozenset(each) for each in self.given if len(set(each)) == 2}
        tied: dict[int, int] = {}
        for pair in fields.lists("tied"):
            if len(pair) != 2 or pair[0] <= 0 or pair[0] in numbers or pair[1] not in self._edges:
                raise Unproved("the evidence merges variables wrongly")
            other, edge = pair
            if not {frozenset((other, -edge)), frozenset((-other, edge))} <= binary:
                raise Unproved(f"no clauses make variables {other} and {edge} equal")
            tied |= {other: numbers[edge], -other: -numbers[edge]}
        numbers = _numbers([*self._edges, *helpers])
        if len(numbers) != 2 * (len(claim.edges) + len(helpers)) or min(helpers, default=1) < 1:
            raise Unproved("the evidence names a variable twice")
        try:
            clauses = _renamed(self.given, numbers | tied)
        except KeyError as error:
            raise Unproved(f"the evidence leaves out variable {abs(error.args[0])}") from None
        if (evidence := fields.data.get("evidence")) is None:
            raise Unproved("the search found no proof of that")
        if claim.kind == "tournament":
            centers = fields.lists("centers") if "centers" in fields.data else []
            clauses = _on_both_arcs(
                clauses, claim, {each[0]: each[1] for each in centers if each[1:]}
            )
        confirm_symmetry(clauses, claim.cells, claim.parts, evidence, monitor)

    @cached_property
    def _consequences(self) -> Consequences:
        return self._stack.enter_context(Consequences(self._clauses, Monitor()))

    def _solver(self, name: str, clauses: Iterable[Clause]) -> Solver:
        if name not in self._solvers:
            solver = self._stack.enter_context(Solver(Monitor(), Cnf(0, ()), MANY_SHORT_CALLS))
            solver.add(
                chain(clauses, [(self._variables, -self._variables)] * bool(self._variables))
            )
            self._solvers[name] = solver
        return self._solvers[name]


def _numbers(variables: Sequence[int]) -> dict[int, int]:
    """Numbers the variables from 1. One that is listed again, negated, keeps its first number."""
    return {s * x: s * at for at, x in reversed([*enumerate(variables, 1)]) for s in (1, -1)}


def _on_both_arcs(clauses: list[Clause], claim: Claim, centers: dict[int, int]) -> list[Clause]:
    """With clauses that make each second cell the negation of the one before it.

    Some literals are then replaced by equivalent ones. `centers` only says which.
    """
    cells, firsts = claim.cells, range(1, len(claim.cells), 2)
    equivalent = {sign * x: -sign * (x + 1) for x in firsts for sign in (1, -1)}
    rewritten = []
    for clause in clauses:
        center = centers.get(max(map(abs, clause), default=0))
        turned = {
            x
            for x in clause
            if x in equivalent and (cells[abs(x) - 1][1] == center if center else x < 0)
        }
        rewritten.append(tuple(equivalent[x] if x in turned else x for x in clause))
    return rewritten + [(-x, y) for x, y in equivalent.items()]


def _renamed(clauses: Iterable[Clause], numbers: dict[int, int]) -> list[Clause]:
    return [tuple(map(numbers.__getitem__, clause)) for clause in clauses]


def _satisfies(model: set[int], clauses: Iterable[Clause]) -> bool:
    return not any(-x in model for x in model) and not any(map(model.isdisjoint, clauses))
