"""The check that a formula is closed under renaming vertices, without which a break is unsound."""

import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import islice

from isobreak import transpositions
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
from isobreak.model.layers import Layer
from isobreak.model.numbering import NAMED, Numbering
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor
from isobreak.search.invariance import Clauses, edge_renaming, generators
from isobreak.search.setting import (
    FormulaSpec,
    fits,
    headers,
    resolve_formula,
    without_our_breaks,
)

_CONFLICTS = 2000
_MISSING_CLAUSES = 2000
_SOLUTIONS = 12


class NotSymmetric(InputError):
    """Renaming the vertices of a solution need not give a solution."""


@dataclass
class _Findings:
    proved: bool = False
    edge_clauses_closed: bool = False
    """There are clauses on edges alone, and renaming maps them onto each other."""
    unmatched_clause: bool = False
    """One of them has a renaming that is missing, and was not shown to follow."""
    solutions_tested: int = 0
    counterexample: tuple[EdgeList, Permutation] | None = None


def problem_instance(
    problem: FormulaSpec,
    order: int,
    numbering: NumberingSpec | None,
    partition: Partition,
    check: bool,
    monitor: Monitor,
) -> Instance:
    """The formula of a `--problem` option, which must be symmetric within the parts."""
    instance = instance_of(*resolve_formula(problem, order, numbering, monitor), check, monitor)
    return replace(instance, partition=partition)


def instance_of(formula: Cnf, numbering: Numbering, check: bool, monitor: Monitor) -> Instance:
    """The formula, ready for a break of any leader."""
    original = without_our_breaks(formula)
    if headers(original, "applied", "break"):
        raise NotSymmetric(
            "the formula already holds a break from isobreak, and was changed since, so the break "
            "cannot be taken out; start from the original"
        )
    instance = Instance.of(original, numbering)
    if check:
        check_symmetry(original, numbering, monitor, instance)
    else:
        monitor.assumes_symmetry = True
    return instance


def check_symmetry(
    formula: Cnf, numbering: Numbering, monitor: Monitor, instance: Instance | None = None
) -> None:
    """Raises `NotSymmetric`, or warns if nothing is proved. `instance` saves renumbering again."""
    monitor.begin("checking symmetry")
    if _built_symmetric(formula, numbering):
        return
    found = _examine(instance or Instance.of(formula, numbering), monitor)
    if found.counterexample or found.unmatched_clause:
        raise NotSymmetric(_refusal(formula, numbering, found, monitor))
    if not found.proved:
        monitor.assumes_symmetry = True
        tested = f"renaming kept each solution that was tried ({found.solutions_tested})"
        evidence = tested if found.solutions_tested else "no solution was found to test"
        warn(f"not proved: that the formula is closed under renaming vertices; {evidence}")


def _built_symmetric(formula: Cnf, numbering: Numbering) -> bool:
    return any(
        (fields.get("order"), fields.get("numbering")) == (str(numbering.order), numbering.name)
        and fields.get("symmetric") == checksum(formula.clauses)
        for fields in headers(formula, "problem")
    )


def _examine(instance: Instance, monitor: Monitor) -> _Findings:
    clauses = Clauses(instance, monitor)
    missing = list(islice(clauses.missing(), _MISSING_CLAUSES + 1))
    found = _Findings(edge_clauses_closed=bool(clauses.on_edges) and not missing)
    helpers_invariant = clauses.helpers_invariant()
    if helpers_invariant and not missing:
        return _Findings(proved=True)
    with Solver(monitor, instance, MANY_SHORT_CALLS) as solver:
        # A clause that is missing may still follow from the others.
        try:
            with solver.budget(10 * _CONFLICTS):
                for permutation, clause in missing:
                    if (model := solver.solve([-literal for literal in clause])) is not None:
                        found.counterexample = instance.graph_in(model), permutation
                        return found
            found.proved = helpers_invariant and len(missing) <= _MISSING_CLAUSES
        except Undecided:
            found.unmatched_clause = True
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
                found.proved, found.unmatched_clause = True, False  # there is nothing to rename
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
        break_swaps(builder, transpositions.swaps(instance.order, Layer.CT), Leader.MIN)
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
            passed = found.edge_clauses_closed or found.solutions_tested
            if passed and not (found.counterexample or found.unmatched_clause):
                return f"--numbering {name} seems to fit"
    return None


def _refusal(formula: Cnf, numbering: Numbering, found: _Findings, monitor: Monitor) -> str:
    if headers(formula, "applied", "break"):
        advice = "It already holds a break from isobreak; start from the original"
    else:
        advice = (
            _better_numbering(formula, numbering, monitor)
            or "No other numbering fits; check -n and the formula"
        )
    reading = f"read at order {numbering.order} in numbering `{numbering.name}`, the formula"
    if found.counterexample is None:
        return (
            f"{reading} does not seem closed under renaming vertices, so a break could remove "
            "solutions: a clause on edges has a renaming that is missing, and was not shown to "
            f"follow. {advice}. If you are sure, use --no-symmetry-check"
        )
    edge_list, permutation = found.counterexample
    graph = Graph.from_edge_list(edge_list)
    pairs = " ".join(f"{i}-{j}" for i, j in graph.edges) or "none"
    return (
        f"{reading} is not closed under renaming vertices, so a break could remove solutions: the "
        f"graph {graph} (edges: {pairs}) is a solution, but not once renamed by {permutation}. "
        f"{advice}"
    )
