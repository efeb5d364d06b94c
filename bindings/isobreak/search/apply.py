"""`apply`: a formula with a symmetry break added."""

from dataclasses import dataclass

from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError
from isobreak.formats.numbering import NumberingSpec, resolve_numbering
from isobreak.model.breaks import Leader
from isobreak.model.formulas import Cnf, checksum
from isobreak.model.headers import VERSION, header_comment
from isobreak.model.instances import Instance
from isobreak.monitor import Monitor, Progress
from isobreak.search import symmetry
from isobreak.search.plan import BreakSpec, plan_break
from isobreak.search.setting import FormulaSpec, headers, resolve_formula, without_our_breaks


@dataclass(frozen=True, slots=True)
class Applied:
    formula: Cnf
    """The original clauses and then the break's, whose fresh variables the edges determine."""
    complete: bool
    description: str
    """Which break was added, in words."""


def apply(
    formula: FormulaSpec,
    order: int | None = None,
    symmetry_break: BreakSpec = None,
    *,
    numbering: NumberingSpec | None = None,
    leader: Leader | str | None = None,
    check_symmetry: bool = True,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Applied:
    """Adds a break to a formula about graphs on `order` vertices.

    `symmetry_break` is a layer, a `Break`, a pattern file or `none`. The default is complete up
    to order 9 and partial above. `leader` defaults to that of the given break, or else `min`.

    Renaming the vertices of a solution must give a solution. A counterexample raises
    `NotSymmetric`, and where nothing is proved there is a warning.
    """
    monitor = Monitor(None, progress)
    cnf, edges = resolve_formula(formula, order, numbering, monitor)
    plan = plan_break(
        symmetry_break, edges.order, None if leader is None else Leader(leader), jobs, monitor
    )
    if plan is None:
        return Applied(cnf, False, "no break")
    setting = {
        "version": VERSION,
        "order": edges.order,
        "numbering": edges.name,
        "leader": plan.leader,
    }
    _refuse_clash(cnf, setting)
    if check_symmetry:
        symmetry.check_symmetry(without_our_breaks(cnf), edges, monitor)

    builder = ClauseBuilder(edges.variables, cnf.variables)
    builder.clauses += cnf.clauses
    plan.add_to(builder)
    complete = plan.complete or (
        plan.complete_for is not None
        and plan.complete_for == Instance.of(without_our_breaks(cnf), edges).fingerprint()
    )
    status = "complete" if complete else "partial"
    description = f"a {status} break for order {edges.order}: {plan.contents}"
    undo = {"kept": len(cnf.clauses), "checksum": checksum(builder.clauses)}
    comments = [
        header_comment("applied", {**setting, "status": status, **undo}),
        f"isobreak added {description}",
        f"isobreak kept variables 1 to {cnf.variables}; the edges determine every later one",
        *cnf.comments,
    ]
    return Applied(Cnf(builder.variables, builder.clauses, comments), complete, description)


def apply_to_nothing(order: int, layer: str, numbering: NumberingSpec, leader: str) -> Applied:
    """A layer's clauses alone."""
    edges = resolve_numbering(numbering, order)
    return apply(
        Cnf(edges.highest, []), order, layer, numbering=edges, leader=leader, check_symmetry=False
    )


def _refuse_clash(formula: Cnf, setting: dict[str, object]) -> None:
    """Two breaks that keep different graphs of a class can keep none together."""
    for earlier in headers(formula, "applied", "break"):
        for key in ("order", "numbering", "leader"):
            if earlier.get(key) != str(setting[key]):
                raise InputError(
                    f"the formula already has a break with {key} {earlier.get(key)}; one with "
                    f"{key} {setting[key]} could remove every solution. Start from the original"
                )
