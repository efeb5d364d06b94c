"""`apply`: a formula with a symmetry break added."""

import logging
from dataclasses import dataclass, field, replace

from isobreak.applying.addition import Addition, addition_for, learned, within_budget
from isobreak.applying.wanted import (
    BreakSpec,
    Given,
    Own,
    load_break,
    partition_of,
    settle_break,
    space_for,
)
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.search_kernel import MAX_ORDER
from isobreak.errors import NOTES, InputError, inform
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clause, checksum
from isobreak.model.formulas import Cnf, FormulaSpec, packed
from isobreak.model.headers import header_comment, versioned
from isobreak.model.kinds import EdgeOrder, EdgeOrderSpec, KindSpec, Layout, OrderSpec
from isobreak.model.layers import Layer
from isobreak.model.numbering import Numbering
from isobreak.model.options import APPLYING_EFFORT
from isobreak.model.partitions import PartitionSpec
from isobreak.model.pickling import gained_last
from isobreak.model.splits import Split
from isobreak.monitor import Monitor, Progress
from isobreak.reading.comments import Stated
from isobreak.reading.inputs import Reading
from isobreak.reading.reader import Reader
from isobreak.structural.breaks import Structural
from isobreak.trees import tuning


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
    order: OrderSpec | None = None,
    symmetry_break: BreakSpec = None,
    *,
    kind: KindSpec = None,
    numbering: NumberingSpec | None = None,
    partition: PartitionSpec = None,
    colors: int | None = None,
    budget: int | None = None,
    learn: bool = False,
    effort: int | None = None,
    leader: Leader | str | None = None,
    edge_order: EdgeOrderSpec = None,
    split: Split | str | None = None,
    check_symmetry: bool = True,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Applied:
    """Adds a break to a formula about graphs on `order` vertices, or about another `kind`.

    `symmetry_break` is the name of a break, a `Break`, `CanonizingSets`, a layer of your own as
    `build` takes it, or a file of one of those. The default is complete where that is cheap, as for
    graphs up to order 9. `leader` and `edge_order` default to those of the given break, or else to
    `min` and `columns`.

    With `budget`, the break is `ct` and that many patterns, chosen for a sample of the formula's
    solutions. `symmetry_break` can then only name their layer.

    With `learn`, the break is `t` and at most `budget` patterns from a sample of the search, which
    takes at most `effort` times 100 million steps. That also chooses `leader` and `edge_order`.

    Renaming the vertices of a solution, within the parts of `partition`, must give a solution. A
    counterexample raises `NotSymmetric`, and where nothing is proved there is a warning.
    """
    monitor = Monitor(None, progress)
    reading = Reading(order, numbering, partition, colors, check_symmetry, kind)
    wanted = load_break(symmetry_break, reading, edge_order)
    leader = None if leader is None else Leader(leader)
    reader = Reader(formula, reading, monitor, partition_of(wanted))
    split = None if split is None else Split(split)
    if split is Split.PREFIX:
        raise InputError(
            "`apply` splits by partition or degrees; `isobreak prefix` writes prefixes"
        )
    tailored = learn or budget is not None
    if tailored and not isinstance(wanted := wanted or Layer.ALL, Layer | Own):
        option = "`learn`" if learn else "a `budget`"
        raise InputError(f"{option} chooses the patterns, so `symmetry_break` can only be a layer")
    wanted = settle_break(
        wanted,
        reader,
        None if effort is None else APPLYING_EFFORT,
        split=split,
        edge_order=edge_order,
        leader=leader,
        budget=budget,
        learn=learn,
    )
    cnf, space = reader.given.cnf, space_for(wanted, reader.space, edge_order)
    addition: Addition | None
    if tailored and isinstance(wanted, Layer | Own):
        problem = reader.symmetric().in_order(space.layout)
        if learn:
            asked = _fixed_for_learning(reader.given.stated, leader, edge_order, space.layout)
            addition, space = learned(wanted, problem, asked, budget, effort, monitor)
        else:
            addition = within_budget(budget, wanted, problem, leader, jobs, monitor)
    else:
        addition = addition_for(wanted, space, reader.cases, leader, jobs, monitor)
    if addition is None:
        return Applied(Cnf(reader.variables, packed(cnf), cnf.comments), False, "no break")
    fields: dict[str, object] = {
        "kind": None,
        "rows": None,
        "edge_order": None,
        **space.layout.fields,
        "order": space.order,
        "numbering": reader.numbering.name,
        "partition": space.parts,
        "colors": space.values.colors,
        "leader": addition.leader,
        "ordering": addition.structural and addition.structural.ordering,
    }
    _refuse_clash(reader.given.stated, fields)
    if not tailored:  # or else the sample was drawn after it
        reader.check_symmetry()
        if leader is None and not (addition.complete or isinstance(wanted, Given | Structural)):
            _advise_on_leader(reader, monitor)

    builder = ClauseBuilder.numbered(reader.numbering, space.layout, reader.variables)
    cubes = []
    if split:
        cubes = addition.add_with_cubes(builder, space.order, split, monitor)
    else:
        addition.add_to(builder)
    clauses = packed(cnf) + builder.clauses
    complete = addition.complete or (
        addition.complete_for is not None
        and addition.complete_for == reader.original().fingerprint()
    )
    status = "complete" if complete else "partial"
    parts = f" and partition {space.parts}" if space.parts else ""
    description = (
        f"a {status} break for {space.layout.describe(space.order)}{parts}: {addition.contents}"
    )
    undo = {"kept": len(packed(cnf)), "checksum": checksum(clauses)}
    deciding = "the edges and cases" if reader.cases else "the edges"
    comments = [
        header_comment("applied", versioned({**fields, "status": status, **undo})),
        f"isobreak added {description}",
        f"isobreak kept variables 1 to {reader.variables}; {deciding} determine every later one",
        *cnf.comments,
    ]
    return Applied(Cnf(builder.variables, clauses, comments), complete, description, tuple(cubes))


def _fixed_for_learning(
    stated: Stated, leader: Leader | None, edge_order: EdgeOrderSpec, layout: Layout
) -> tuple[Leader | None, EdgeOrder | None]:
    """What the caller has chosen, or else a break that the formula already has."""
    if not (earlier := stated.headers("applied")):
        return leader, None if edge_order is None else layout.edge_order
    return (
        leader or Leader(earlier[0].get("leader", Leader.MIN)),
        EdgeOrder(edge_order or earlier[0].get("edge_order", layout.edge_order)),
    )


def _advise_on_leader(reader: Reader, monitor: Monitor) -> None:
    """The default must stay `min`, since users' files and scripts rely on it."""
    space, cnf = reader.space, packed(reader.given.cnf)
    is_plain = not (reader.cases or space.values.colors or reader.given.stated.headers("applied"))
    is_small = space.order <= MAX_ORDER and 0 < cnf.length <= tuning.MOST_LITERALS_FOR_ADVICE
    if not (is_plain and is_small and NOTES.isEnabledFor(logging.INFO)):
        return
    from isobreak.trees.loading import load  # few runs need these
    from isobreak.trees.scouting import Scouting

    monitor.begin("trying the other leader")
    forest = load(reader.original(), monitor, leaders_only=True)
    scouting = Scouting(forest, tuning.ADVISING, monitor, stuck_after=tuning.ADVISING.steps)
    if scouting.max_is_far_better():
        inform("in a short trial, `leader='max'` looks far better here; see also `learn`")


def break_alone(
    numbering: Numbering,
    symmetry_break: BreakSpec,
    partition: PartitionSpec,
    leader: Leader | str | None,
    edge_order: EdgeOrderSpec = None,
) -> Applied:
    """Its clauses, over the variables of `numbering`. An unsound break is refused."""
    # Our header vouches for a formula with no clauses, so nothing is checked or assumed.
    header = {
        **numbering.layout.fields,
        "order": numbering.order,
        "numbering": numbering.name,
        "symmetric": checksum(()),
    }
    nothing = Cnf(numbering.highest, [], [header_comment("problem", versioned(header))])
    found = apply(
        nothing,
        None,
        symmetry_break,
        numbering=numbering,
        partition=partition,
        leader=leader,
        edge_order=edge_order,
    )
    formula = found.formula
    return replace(found, formula=Cnf(formula.variables, packed(formula), formula.comments[:-1]))


def _refuse_clash(stated: Stated, fields: dict[str, object]) -> None:
    """Two breaks that keep different graphs of a class can keep none together."""
    for earlier in stated.headers("applied", "break"):
        for key, value in fields.items():
            absent = "columns" if key in ("ordering", "edge_order") else "none"
            old, new = earlier.get(key, absent), str(value or absent)
            if old != new:
                raise InputError(
                    f"the formula already has a break with {key} {old}; one with {key} {new} "
                    "could remove every solution. Start from the original"
                )
