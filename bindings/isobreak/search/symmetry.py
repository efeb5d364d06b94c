"""The check that a formula is closed under renaming vertices, without which a break is unsound."""

import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import compress, islice, product

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.rows import Rows, break_rows
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.errors import InputError, warn
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.breaks import Leader
from isobreak.model.edges import EdgeList, edges
from isobreak.model.formulas import Cnf
from isobreak.model.graphs import Graph
from isobreak.model.headers import problem_checksum
from isobreak.model.instances import Instance
from isobreak.model.numbering import NAMED, Numbering
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor
from isobreak.search.comments import headers, without_our_breaks
from isobreak.search.invariance import Clauses, edge_renaming, generators
from isobreak.search.setting import FormulaSpec, Reading, Setting, as_cnf, find_setting, fits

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
    formula = as_cnf(problem, Reading(order, numbering))
    stated = find_setting(formula, Reading(order, numbering), monitor)
    if stated.colors or stated.cases:
        raise InputError("--problem takes no formula with colors or cases")
    setting = Setting(stated.numbering, partition)
    return setting.instance(symmetric_original(formula, setting, check, monitor))


def symmetric_original(formula: Cnf, setting: Setting, check: bool, monitor: Monitor) -> Cnf:
    """The formula, ready for a break of any leader."""
    original = without_our_breaks(formula)
    if headers(original, "applied", "break"):
        raise NotSymmetric(
            "the formula already holds a break from isobreak, and was changed since, so the break "
            "cannot be taken out; start from the original"
        )
    if check:
        check_symmetry(original, setting, monitor)
    else:
        monitor.assumes_symmetry = True
    return original


def check_symmetry(formula: Cnf, setting: Setting, monitor: Monitor) -> None:
    """Raises `NotSymmetric`, or warns if nothing is proved."""
    monitor.begin("checking symmetry")
    if _built_symmetric(formula, setting):
        return
    if setting.cases:
        raise NotSymmetric(
            "the formula has cases, and was changed since it was generated. If you only added "
            "constraints that do not care how vertices are named, use --no-symmetry-check"
        )
    found = _examine(setting.instance(formula), monitor)
    if found.counterexample or found.unmatched_clause:
        raise NotSymmetric(_refusal(formula, setting, found, monitor))
    if not found.proved:
        monitor.assumes_symmetry = True
        tested = f"renaming kept each solution that was tried ({found.solutions_tested})"
        evidence = tested if found.solutions_tested else "no solution was found to test"
        warn(f"not proved: that the formula is closed under {_renaming(setting)}; {evidence}")


def _renaming(setting: Setting) -> str:
    return "renaming vertices" + (
        "" if setting.partition.is_whole else f" within {setting.partition}"
    )


def _built_symmetric(formula: Cnf, setting: Setting) -> bool:
    expected = [str(setting.order), setting.numbering.name, setting.colors and str(setting.colors)]
    return any(
        [fields.get(key) for key in ("order", "numbering", "colors")] == expected
        and fields.get("symmetric") == problem_checksum(formula.clauses, setting.cases)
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
            for permutation in [*generators(instance.partition), _shuffle(instance.partition, rng)]:
                source = edge_renaming(permutation, instance.width)
                image = [
                    at if graph[source[at] - 1] else -at for at in range(1, instance.edges + 1)
                ]
                if solver.solve(image) is None:
                    found.counterexample = graph, permutation
                    return
            found.solutions_tested += 1


def _shuffle(partition: Partition, rng: random.Random) -> Permutation:
    images: dict[int, int] = {}
    for part in partition.parts:
        images |= zip(part, rng.sample(part, len(part)), strict=True)
    return Permutation(images[vertex] for vertex in sorted(images))


def _solutions(
    instance: Instance, solver: Solver, rng: random.Random, sorted_rows: bool
) -> Iterator[EdgeList]:
    assumptions = []
    if sorted_rows:
        builder = ClauseBuilder.over(instance)
        break_rows(builder, Rows.ADJACENT, instance.partition, Leader.MIN)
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


def _better_numbering(formula: Cnf, setting: Setting, monitor: Monitor) -> str | None:
    for name in ("rows", "columns") if setting.colors else NAMED:
        other = Numbering.named(name, setting.order)
        other = other.colored(setting.colors) if setting.colors else other
        if other.variables != setting.numbering.variables and fits(formula, other):
            found = _examine(Instance.of(formula, other, setting.partition), monitor)
            if found.proved:
                return f"--numbering {name} fits"
            passed = found.edge_clauses_closed or found.solutions_tested
            if passed and not (found.counterexample or found.unmatched_clause):
                return f"--numbering {name} seems to fit"
    return None


def _refusal(formula: Cnf, setting: Setting, found: _Findings, monitor: Monitor) -> str:
    if headers(formula, "applied", "break"):
        advice = "It already holds a break from isobreak; start from the original"
    else:
        advice = _better_numbering(formula, setting, monitor) or (
            "No other numbering fits; check -n and the formula, and name vertices that are not "
            "alike with --partition"
        )
    reading = f"read at order {setting.order} in numbering `{setting.numbering.name}`, the formula"
    closed = f"closed under {_renaming(setting)}, so a break could remove solutions"
    if found.counterexample is None:
        return (
            f"{reading} does not seem {closed}: a clause on edges has a renaming that is missing, "
            f"and was not shown to follow. {advice}. If you are sure, use --no-symmetry-check"
        )
    values, permutation = found.counterexample
    return (
        f"{reading} is not {closed}: {_described(values, setting)} is a solution, but not once "
        f"renamed by {permutation}. {advice}"
    )


def _described(values: EdgeList, setting: Setting) -> str:
    if setting.colors:
        cells = product(edges(setting.order), range(1, setting.colors + 1))
        colored = (f"{i}-{j}:{color}" for (i, j), color in compress(cells, values))
        return f"the coloring ({' '.join(colored) or 'no edges'})"
    graph = Graph.from_edge_list(values)
    return f"the graph {graph} (edges: {' '.join(f'{i}-{j}' for i, j in graph.edges) or 'none'})"
