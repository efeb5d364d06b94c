"""The check that a formula is closed under renaming vertices, without which a break is unsound."""

from itertools import compress, product

from isobreak.errors import InputError, warn
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.edges import EdgeList, edges
from isobreak.model.formulas import Cnf
from isobreak.model.graphs import Graph
from isobreak.model.headers import problem_checksum
from isobreak.model.instances import Instance
from isobreak.model.numbering import NAMED, Numbering
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor
from isobreak.search.closure import Findings, NotSymmetric, examine
from isobreak.search.comments import headers, without_our_breaks
from isobreak.search.renamings import VertexRenamings
from isobreak.search.setting import FormulaSpec, Reading, Setting, as_cnf, find_setting, fits

_ASSUMED = "the formula is closed under renaming vertices"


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
    if not partition.refines(stated.partition):
        raise InputError(f"the formula's header has parts; give --partition {stated.partition}")
    setting = Setting(stated.numbering, partition)
    return setting.instance(symmetric_original(formula, setting, check, monitor))


def symmetric_original(formula: Cnf, setting: Setting, check: bool, monitor: Monitor) -> Cnf:
    """The formula, ready for a break of any leader."""
    original = without_our_breaks(formula)
    refuse_prefix_predicate(original)
    if headers(original, "break"):
        raise NotSymmetric(
            "this formula is a break from isobreak; `enumerate --break none --keep-duplicates` "
            "lists the graphs that it leaves"
        )
    if headers(original, "applied"):
        raise NotSymmetric(
            "the formula already holds a break from isobreak, and was changed since, so the break "
            "cannot be taken out; start from the original"
        )
    if check:
        check_symmetry(original, setting, monitor)
    else:
        monitor.provisos.add(_ASSUMED)
    return original


def refuse_prefix_predicate(formula: Cnf) -> None:
    if headers(formula, "prefix"):
        raise NotSymmetric(
            "the formula holds a predicate from `isobreak prefix`, and any other break with it "
            "could remove every solution; start from the original, or use --break none"
        )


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
        monitor.provisos.add(_ASSUMED)
        warn(f"not proved: that the formula is closed under {_renaming(setting)}; {found.evidence}")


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


def _examine(instance: Instance, monitor: Monitor) -> Findings[Permutation]:
    return examine(VertexRenamings(instance), monitor)


def _better_numbering(formula: Cnf, setting: Setting, monitor: Monitor) -> str | None:
    for name in ("rows", "columns") if setting.colors else NAMED:
        other = Numbering.named(name, setting.order)
        other = other.colored(setting.colors) if setting.colors else other
        if other.variables != setting.numbering.variables and fits(formula, other):
            found = _examine(Instance.of(formula, other, setting.partition), monitor)
            if found.proved:
                return f"--numbering {name} fits"
            passed = found.shown_clauses_closed or found.solutions_tested
            if passed and not (found.counterexample or found.unmatched_clause):
                return f"--numbering {name} seems to fit"
    return None


def _refusal(formula: Cnf, setting: Setting, found: Findings[Permutation], monitor: Monitor) -> str:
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
