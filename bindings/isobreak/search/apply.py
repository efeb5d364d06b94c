"""`apply`: a formula with a symmetry break added."""

from dataclasses import dataclass

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import break_swaps
from isobreak.errors import InputError
from isobreak.formats.header import VERSION, header_comment, parse_header_comment
from isobreak.formats.numbering import NumberingSpec, resolve_numbering
from isobreak.model.breaks import Leader
from isobreak.model.edges import checked_order
from isobreak.model.formulas import Cnf
from isobreak.model.numbering import Numbering
from isobreak.monitor import Progress
from isobreak.search.plan import BreakSpec, plan_break


@dataclass(frozen=True, slots=True)
class Applied:
    formula: Cnf
    """The original clauses and then the break's, whose fresh variables the edges determine."""
    complete: bool
    description: str
    """Which break was added, in words."""


def apply(
    formula: Cnf,
    order: int,
    symmetry_break: BreakSpec = None,
    *,
    numbering: NumberingSpec = "rows",
    leader: Leader | str | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Applied:
    """Adds a break to a formula about graphs on `order` vertices.

    `symmetry_break` is a layer, a `Break`, a pattern file or `none`. The default is complete up
    to order 9 and partial above. `leader` defaults to that of the given break, or else `min`.

    Renaming the vertices of a solution must give a solution. That is not checked, and where it
    fails, or `numbering` is not the formula's, the break can remove every solution.
    """
    order = checked_order(order)
    edge_numbering = resolve_numbering(numbering, order)
    _check_variables(formula, edge_numbering)
    plan = plan_break(
        symmetry_break, order, None if leader is None else Leader(leader), jobs, progress
    )
    if plan is None:
        return Applied(formula, False, "no break")

    setting = {
        "version": VERSION,
        "order": order,
        "numbering": edge_numbering.name,
        "leader": plan.leader,
    }
    _refuse_clash(formula, setting)
    builder = ClauseBuilder(edge_numbering.variables, formula.variables)
    builder.clauses += formula.clauses
    break_swaps(builder, edge_numbering, plan.swaps, plan.leader)
    builder.exclude(plan.patterns)

    status = "complete" if plan.complete else "partial"
    description = f"a {status} break for order {order}: {plan.contents}"
    comments = [
        header_comment("applied", {**setting, "status": status}),
        f"isobreak added {description}",
        f"isobreak kept variables 1 to {formula.variables} and the first {len(formula.clauses)} "
        "clauses; the edges determine every later variable",
        *formula.comments,
    ]
    return Applied(Cnf(builder.variables, builder.clauses, comments), plan.complete, description)


def apply_to_nothing(order: int, layer: str, numbering: NumberingSpec, leader: str) -> Applied:
    """A layer's clauses alone."""
    edges = resolve_numbering(numbering, order)
    return apply(Cnf(edges.highest, []), order, layer, numbering=edges, leader=leader)


def _check_variables(formula: Cnf, numbering: Numbering) -> None:
    # The last cell of a matrix is on the diagonal, and a formula may leave it out.
    needed = numbering.highest - (numbering.name == "matrix")
    if needed > formula.variables:
        raise InputError(
            f"in numbering `{numbering.name}`, order {numbering.order} has edge variables up to "
            f"{needed}, but the formula declares only {formula.variables}; check -n and --numbering"
        )


def _refuse_clash(formula: Cnf, setting: dict[str, object]) -> None:
    """Two breaks that keep different graphs of a class can keep none together."""
    for comment in formula.comments:
        earlier = parse_header_comment("applied", comment) or parse_header_comment("break", comment)
        if earlier is None:
            continue
        for key in ("order", "numbering", "leader"):
            if earlier.get(key) != str(setting[key]):
                raise InputError(
                    f"the formula already has a break with {key} {earlier.get(key)}; one with "
                    f"{key} {setting[key]} could remove every solution. Start from the original"
                )
