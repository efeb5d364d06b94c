"""Turns a `--break` argument into the clauses to add."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from isobreak import transpositions
from isobreak.analysis.soundness import find_unsound
from isobreak.builders import build
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import break_swaps
from isobreak.encode.rows import Rows, break_rows, row_pairs
from isobreak.engines import kernel
from isobreak.errors import InputError
from isobreak.formats.breaks import read_break_or_sets
from isobreak.formats.source import Path
from isobreak.methods import choose_method
from isobreak.model.breaks import Break, Leader
from isobreak.model.canonizing import CanonizingSets
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor, Stop, thread_count
from isobreak.runner.run import Runner
from isobreak.search.setting import Setting
from isobreak.structural.breaks import Structural

BreakSpec = Break | CanonizingSets | Layer | Path | None

_LARGEST_CHEAP_COMPLETE = 9  # the next order takes seconds, and has nine times the patterns
_LARGEST_CHEAP_T = 40  # about 130,000 clauses
_MAX_COMPARISONS = 1_700_000  # of two variables, at five clauses each; all pairs of 150 rows
_NAMES = {
    Layer.CT: "consecutive transpositions (ct)",
    Layer.T: "all transpositions (t)",
    Rows.WHOLE: "sorted rows (sb)",
    Rows.ADJACENT: "sorted adjacent rows (sb+)",
    Rows.ALL: "all pairs of rows sorted (sb*)",
}


class Given(NamedTuple):
    patterns: Break
    name: str


Wanted = Given | Structural | Layer | Rows | str | None
"""The only string is `none`. None is the default."""


@dataclass(frozen=True, slots=True)
class Plan:
    leader: Leader
    contents: str
    add_to: Callable[[ClauseBuilder], object]
    complete: bool = False
    complete_for: str | None = None
    structural: Structural | None = None
    """If it is one, it does not keep the lex-leaders."""


def load_break(spec: BreakSpec) -> Wanted:
    if spec is None or spec == "none":
        return spec and "none"
    if isinstance(spec, Break | CanonizingSets):
        return _given(spec, "the given break")
    if structural := Structural.named(spec):
        return structural
    if spec in list(Layer):
        return Layer(str(spec))
    if spec in list(Rows):
        return Rows(str(spec))
    if spec != "-" and not os.path.exists(spec):
        names = ", ".join([*Layer, *Rows, "refine-K", "refine-K-complete", "none"])
        raise InputError(f"the break {os.fspath(spec)!r} is no file, and none of {names}")
    return _given(read_break_or_sets(spec), os.fspath(spec))


def _given(found: Break | CanonizingSets, name: str) -> Given | Structural:
    return (
        Given(found, name)
        if isinstance(found, Break)
        else Structural(found.rounds, found.complete, found)
    )


def partition_of(wanted: Wanted) -> Partition | None:
    return wanted.patterns.partition if isinstance(wanted, Given) else None


def plan_break(
    wanted: Wanted, setting: Setting, leader: Leader | None, jobs: int | None, monitor: Monitor
) -> Plan | None:
    if wanted == "none":
        return None
    if isinstance(wanted, Structural):
        return _from_structural(wanted, setting, leader or Leader.MIN, Runner(jobs, monitor))
    if setting.cases:
        return _for_cases(wanted, setting, leader, jobs, monitor)
    if wanted is None and not setting.is_plain:
        wanted = Rows.ALL if setting.order <= _LARGEST_CHEAP_T else Rows.ADJACENT
    if isinstance(wanted, Rows):
        return _from_rows(wanted, setting, leader or Leader.MIN)
    if setting.colors:
        raise InputError(
            f"patterns and layers do not work with --colors; use --break {', '.join(Rows)}"
        )
    if isinstance(wanted, Given):
        return _from_given(wanted, setting.partition, leader, jobs, monitor)
    leader = leader or Leader.MIN
    if wanted is None and setting.order > _LARGEST_CHEAP_COMPLETE:
        return _default_partial(setting.partition, leader, jobs, monitor)
    return _from_layer(Layer(wanted or Layer.ALL), setting.partition, leader, jobs, monitor)


def leader_for_cases(leader: Leader | None) -> Leader:
    if leader is Leader.MIN:
        raise InputError(
            "the formula's cases fix edges of the largest graph of each class, so --leader min "
            "could remove solutions"
        )
    return Leader.MAX


def _for_cases(
    wanted: Wanted, setting: Setting, leader: Leader | None, jobs: int | None, monitor: Monitor
) -> Plan:
    leader = leader_for_cases(leader)
    plans = {
        case.selector: plan_break(wanted or Rows.ALL, setting.of_case(case), leader, jobs, monitor)
        for case in setting.cases
    }

    def add_to(builder: ClauseBuilder) -> None:
        for selector, plan in plans.items():
            assert plan
            with builder.only_if(selector):
                plan.add_to(builder)

    name = wanted.name if isinstance(wanted, Given) else wanted or Rows.ALL
    return Plan(leader, f"{name} within the parts of each case ({len(plans)})", add_to)


def _from_structural(wanted: Structural, setting: Setting, leader: Leader, runner: Runner) -> Plan:
    if not setting.is_plain:
        raise InputError(
            f"--break {wanted} reorders all vertices by their degrees, so it does not work with "
            "--colors, --partition or a formula's cases; use rows-all"
        )
    ready = wanted.for_order(setting.order, runner)
    return Plan(
        leader,
        str(ready) if ready.sets is None else f"{ready}, with {len(ready.sets):,} permutations",
        lambda builder: ready.add_to(builder, setting.order, leader),
        ready.complete,
        structural=ready,
    )


def _from_rows(rows: Rows, setting: Setting, leader: Leader) -> Plan:
    partition = setting.partition
    _check_size(rows, len(row_pairs(rows, partition)) * setting.order * (setting.colors or 1))
    return Plan(leader, _NAMES[rows], lambda builder: break_rows(builder, rows, partition, leader))


def _check_size(name: str, comparisons: int) -> None:
    if comparisons > _MAX_COMPARISONS:
        smaller = {str(Rows.ALL): "rows-adjacent, or ", str(Layer.T): "ct, or "}.get(name, "")
        raise InputError(
            f"--break {name} would take {5 * comparisons:,} clauses, and the limit is "
            f"{5 * _MAX_COMPARISONS:,}; use {smaller}a smaller order"
        )


def _default_partial(whole: Partition, leader: Leader, jobs: int | None, monitor: Monitor) -> Plan:
    layer = Layer.T if whole.order <= _LARGEST_CHEAP_T else Layer.CT
    start = _build(Partition.whole(_LARGEST_CHEAP_COMPLETE), Layer.ALL, leader, jobs, monitor)
    contents = f"{_NAMES[layer]}, and {len(start):,} patterns padded from order {start.order}"
    swaps = transpositions.swaps(whole.order, layer)
    return Plan(leader, contents, _adding(leader, swaps, start.patterns))


def _from_layer(
    layer: Layer, partition: Partition, leader: Leader, jobs: int | None, monitor: Monitor
) -> Plan:
    order = partition.order
    if layer in _NAMES:
        swaps = transpositions.swaps(order, layer, partition)
        _check_size(layer, len(swaps) * order)
        return Plan(leader, _NAMES[layer], _adding(leader, swaps, ()))
    try:
        choose_method(order, layer, None, False, partition)
    except InputError:
        raise InputError(
            f"layer {layer} cannot be built at order {order}; use a smaller layer, "
            "a pattern file of a smaller order, or no --break for the default"
        ) from None
    built = _build(partition, layer, leader, jobs, monitor)
    contents = f"{len(built):,} patterns of layer {layer}"
    return Plan(leader, contents, _adding(leader, (), built.patterns), built.complete)


def _build(
    partition: Partition, layer: Layer, leader: Leader, jobs: int | None, monitor: Monitor
) -> Break:
    built = build(
        partition.order,
        layer,
        leader=leader,
        partition=partition,
        jobs=jobs,
        progress=monitor.relay,
    )
    if built.stopped:
        raise Stop
    return built


def _adding(
    leader: Leader, swaps: Sequence[tuple[int, int]], patterns: Sequence[Pattern]
) -> Callable[[ClauseBuilder], None]:
    """The patterns may be of a smaller order, whose edge list is a prefix."""

    def add_to(builder: ClauseBuilder) -> None:
        break_swaps(builder, swaps, leader)
        builder.exclude(patterns)

    return add_to


def _from_given(
    wanted: Given, partition: Partition, leader: Leader | None, jobs: int | None, monitor: Monitor
) -> Plan:
    (given, name), order = wanted, partition.order
    if given.order > order:
        raise InputError(
            f"{name} is for order {given.order} and cannot serve order {order}; "
            f"build one with `isobreak build {order}`"
        )
    own = given.partition or Partition.whole(given.order)
    if not own.refines(partition):
        raise InputError(
            f"{name} renames vertices within {own}, which does not keep the partition "
            f"{partition}, so it could remove solutions; build one with that --partition"
        )
    if flaw := find_unsound(given, kernel.derive, thread_count(jobs), monitor):
        raise InputError(f"{name} could remove solutions: {flaw}")
    contents = f"{len(given):,} patterns from {name}"
    if given.order < order:
        contents += f", padded from order {given.order}"
    chosen = given.with_leader(leader or given.leader)
    return Plan(
        chosen.leader,
        contents,
        _adding(chosen.leader, (), chosen.patterns),
        given.complete and own == partition,
        chosen.complete_for if own == partition else None,
    )
