"""`apply`: a formula with a symmetry break added."""

from dataclasses import dataclass, field

from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError
from isobreak.formats.numbering import NumberingSpec, resolve_numbering
from isobreak.model.breaks import Leader
from isobreak.model.formulas import Clause, Cnf, checksum
from isobreak.model.headers import header_comment, versioned
from isobreak.model.partitions import PartitionSpec
from isobreak.model.pickling import gained_last
from isobreak.monitor import Monitor, Progress
from isobreak.search import symmetry
from isobreak.search.comments import headers, without_our_breaks
from isobreak.search.plan import BreakSpec, load_break, partition_of, plan_break
from isobreak.search.setting import FormulaSpec, Reading, as_cnf, find_setting
from isobreak.search.splitting import Split, add_with_cases, break_for


@gained_last(())
@dataclass(frozen=True, slots=True)
class Applied:
    formula: Cnf
    """The original clauses and then the break's, whose fresh variables the others determine."""
    complete: bool
    description: str
    """Which break was added, in words."""
    cubes: tuple[Clause, ...] = field(default=(), repr=False)
    """With `split`, the literals to assume for each case."""


def apply(
    formula: FormulaSpec,
    order: int | None = None,
    symmetry_break: BreakSpec = None,
    *,
    numbering: NumberingSpec | None = None,
    partition: PartitionSpec = None,
    colors: int | None = None,
    leader: Leader | str | None = None,
    split: Split | str | None = None,
    check_symmetry: bool = True,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Applied:
    """Adds a break to a formula about graphs on `order` vertices.

    `symmetry_break` is the name of a break, a `Break`, `CanonizingSets`, or a file of either. The
    default is complete up to order 9 and partial above. `leader` defaults to that of the given
    break, or else `min`.

    Renaming the vertices of a solution, within the parts of `partition`, must give a solution. A
    counterexample raises `NotSymmetric`, and where nothing is proved there is a warning.
    """
    monitor = Monitor(None, progress)
    reading = Reading(order, numbering, partition, colors)
    cnf, wanted = as_cnf(formula, reading), load_break(symmetry_break)
    setting = find_setting(cnf, reading, monitor, partition_of(wanted))
    if split == Split.PREFIX:
        raise InputError(
            "`apply` splits by partition or degrees; `isobreak prefix` writes prefixes"
        )
    if split is not None:
        wanted = break_for(Split(split), wanted, setting)
    plan = plan_break(wanted, setting, None if leader is None else Leader(leader), jobs, monitor)
    if plan is None:
        return Applied(cnf, False, "no break")
    fields = {**setting.header_fields(), "leader": plan.leader}
    fields["ordering"] = plan.structural and plan.structural.ordering
    _refuse_clash(cnf, fields)
    symmetry.refuse_prefix_predicate(cnf)
    original = without_our_breaks(cnf)
    if check_symmetry:
        symmetry.check_symmetry(original, setting, monitor)

    builder = ClauseBuilder(setting.numbering.variables, cnf.variables, setting.colors or 1)
    builder.clauses += cnf.clauses
    cubes = []
    if split and plan.structural:
        cubes = add_with_cases(
            builder, plan.structural, setting.order, plan.leader, Split(split), monitor
        )
    else:
        plan.add_to(builder)
    complete = plan.complete or (
        plan.complete_for is not None
        and plan.complete_for == setting.instance(original).fingerprint()
    )
    status = "complete" if complete else "partial"
    parts = "" if setting.partition.is_whole else f" and partition {setting.partition}"
    description = f"a {status} break for order {setting.order}{parts}: {plan.contents}"
    undo = {"kept": len(cnf.clauses), "checksum": checksum(builder.clauses)}
    deciding = "the edges and cases" if setting.cases else "the edges"
    comments = [
        header_comment("applied", versioned({**fields, "status": status, **undo})),
        f"isobreak added {description}",
        f"isobreak kept variables 1 to {cnf.variables}; {deciding} determine every later one",
        *cnf.comments,
    ]
    return Applied(
        Cnf(builder.variables, builder.clauses, comments), complete, description, tuple(cubes)
    )


def apply_to_nothing(
    order: int, layer: str, numbering: NumberingSpec, leader: str, partition: PartitionSpec = None
) -> Applied:
    """A layer's clauses alone."""
    edges = resolve_numbering(numbering, order)
    return apply(
        Cnf(edges.highest, []),
        order,
        layer,
        numbering=edges,
        partition=partition,
        leader=leader,
        check_symmetry=False,
    )


def _refuse_clash(formula: Cnf, fields: dict[str, object]) -> None:
    """Two breaks that keep different graphs of a class can keep none together."""
    for earlier in headers(formula, "applied", "break"):
        for key, value in fields.items():
            absent = "columns" if key == "ordering" else "none"
            old, new = earlier.get(key, absent), str(value or absent)
            if old != new:
                raise InputError(
                    f"the formula already has a break with {key} {old}; one with {key} {new} "
                    "could remove every solution. Start from the original"
                )
