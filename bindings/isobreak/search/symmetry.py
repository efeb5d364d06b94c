"""The check that a formula is closed under renaming vertices, without which a break is unsound."""

import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice, pairwise

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import break_swaps
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.errors import InputError, warn
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.breaks import Leader
from isobreak.model.edges import EdgeList
from isobreak.model.formulas import Cnf, checksum
from isobreak.model.graphs import Graph
from isobreak.model.instances import Instance
from isobreak.model.numbering import NAMED, Numbering
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor
from isobreak.search.invariance import Clauses, edge_renaming, generators
from isobreak.search.setting import (
    FormulaSpec,
    as_cnf,
    find_numbering,
    fits,
    headers,
    without_our_breaks,
)

_CONFLICTS = 2000  # for each of the three kinds of test
_MISSING_CLAUSES = 2000
_SOLUTIONS = 12


class NotSymmetric(InputError):
    """Renaming the vertices of a solution need not give a solution."""


@dataclass
class _Findings:
    proved: bool = False
    edge_clauses_closed: bool | None = None
    """None if no clause is on edges alone."""
    solutions_tested: int = 0
    counterexample: tuple[EdgeList, Permutation] | None = None


def check_symmetry(
    formula: Cnf, numbering: Numbering, monitor: Monitor, instance: Instance | None = None
) -> None:
    """Raises `NotSymmetric`, or warns if nothing is proved. `instance` saves renumbering again."""
    monitor.begin("checking symmetry")
    original = without_our_breaks(formula)
    if _built_symmetric(original, numbering):
        return
    if instance is None or original is not formula:
        instance = Instance.of(original, numbering)
    found = _examine(instance, monitor)
    if found.proved:
        return
    suspect = found.counterexample or found.edge_clauses_closed is False
    better = _better_numbering(original, numbering, monitor) if suspect else None
    if found.counterexample or better:
        raise NotSymmetric(_refusal(original, numbering, found, better))
    tested = f"renaming kept each solution that was tried ({found.solutions_tested})"
    evidence = tested if found.solutions_tested else "no solution was found to test"
    if suspect:
        evidence += ", and some clauses on edges have no renamed counterpart"
    warn(f"not proved: that the formula is closed under renaming vertices; {evidence}")


def instance_of(
    formula: FormulaSpec, order: int, spec: NumberingSpec | None, check: bool, monitor: Monitor
) -> Instance:
    cnf = as_cnf(formula, order, spec)
    numbering = find_numbering(cnf, order, spec, monitor)
    instance = Instance.of(cnf, numbering)
    if check:
        check_symmetry(cnf, numbering, monitor, instance)
    return instance


def _built_symmetric(formula: Cnf, numbering: Numbering) -> bool:
    return any(
        (fields.get("order"), fields.get("numbering")) == (str(numbering.order), numbering.name)
        and fields.get("symmetric") == checksum(formula.clauses)
        for fields in headers(formula, "problem")
    )


def _examine(instance: Instance, monitor: Monitor) -> _Findings:
    clauses = Clauses(instance, monitor)
    missing = list(islice(clauses.missing(), _MISSING_CLAUSES + 1))
    found = _Findings(edge_clauses_closed=not missing if clauses.on_edges else None)
    helpers_invariant = clauses.helpers_invariant()
    if helpers_invariant and not missing:
        return _Findings(proved=True)
    with Solver(monitor, instance, MANY_SHORT_CALLS) as solver:
        # A clause that is missing may still follow from the others.
        with suppress(Undecided), solver.budget(_CONFLICTS):
            for permutation, clause in missing:
                if (model := solver.solve([-literal for literal in clause])) is not None:
                    found.counterexample = instance.graph_in(model), permutation
                    return found
            found.proved = helpers_invariant and len(missing) <= _MISSING_CLAUSES
        if not found.proved:
            _test_solutions(instance, solver, found)
    return found


def _test_solutions(instance: Instance, solver: Solver, found: _Findings) -> None:
    rng = random.Random(0)
    solutions: list[EdgeList] = []
    for sorted_rows in (False, True):  # a break makes hard formulas easier, but hides solutions
        with suppress(Undecided), solver.budget(_CONFLICTS):
            solutions += _solutions(instance, solver, rng, sorted_rows)
            if not solutions and not sorted_rows:
                found.proved = True  # there is nothing to rename
                return
        if solutions:
            break
    with suppress(Undecided), solver.budget(_CONFLICTS):
        for graph in dict.fromkeys(solutions):
            shuffled = Permutation(rng.sample(range(1, instance.order + 1), instance.order))
            for permutation in [*generators(instance.order), shuffled]:
                source = edge_renaming(permutation)
                image = [
                    at if graph[source[at] - 1] else -at for at in range(1, instance.edges + 1)
                ]
                if solver.solve(image) is None:
                    found.counterexample = graph, permutation
                    return
            found.solutions_tested += 1


def _solutions(
    instance: Instance, solver: Solver, rng: random.Random, sorted_rows: bool
) -> Iterator[EdgeList]:
    assumptions = []
    if sorted_rows:
        builder = ClauseBuilder.over(instance)
        swaps = pairwise(range(1, instance.order + 1))
        break_swaps(builder, swaps, Leader.MIN)
        assumptions.append(builder.fresh())
        solver.add((-assumptions[0], *clause) for clause in builder.take())
    for number in range(_SOLUTIONS):
        # Left alone, the solver gives one solution again and again.
        some = rng.sample(range(1, instance.edges + 1), min(instance.edges, 2 * number))
        wishes = [rng.choice((at, -at)) for at in some]
        while (model := solver.solve(assumptions + wishes)) is None:
            if not wishes:
                return
            del wishes[len(wishes) // 2 :]
        yield instance.graph_in(model)


def _better_numbering(formula: Cnf, used: Numbering, monitor: Monitor) -> str | None:
    for name in NAMED:
        other = Numbering.named(name, used.order)
        if other.variables != used.variables and fits(formula, other):
            found = _examine(Instance.of(formula, other), monitor)
            if found.proved:
                return f"--numbering {name} fits"
            passed = found.edge_clauses_closed or (
                found.edge_clauses_closed is None and found.solutions_tested
            )
            if passed and not found.counterexample:
                return f"--numbering {name} seems to fit"
    return None


def _refusal(formula: Cnf, numbering: Numbering, found: _Findings, better: str | None) -> str:
    cause = "renaming does not map its clauses on edges onto each other"
    if found.counterexample:
        edge_list, permutation = found.counterexample
        graph = Graph.from_edge_list(edge_list)
        pairs = " ".join(f"{i}-{j}" for i, j in graph.edges) or "none"
        cause = f"the graph {graph} (edges: {pairs}) is a solution, "
        cause += f"but not once renamed by {permutation}"
    if headers(formula, "applied", "break"):
        better = "It already holds a break from isobreak; start from the original"
    return (
        f"read at order {numbering.order} in numbering `{numbering.name}`, the formula is not "
        f"closed under renaming vertices, so a break could remove solutions: {cause}. "
        f"{better or 'No other numbering fits; check -n and the formula'}"
    )
