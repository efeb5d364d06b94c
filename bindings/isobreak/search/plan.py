"""Turns a `--break` argument into the swaps and patterns to encode."""

import os
from collections.abc import Sequence
from dataclasses import dataclass, replace

from isobreak import transpositions
from isobreak.analysis.soundness import find_unsound
from isobreak.builders import build
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import break_swaps
from isobreak.engines import kernel
from isobreak.errors import InputError
from isobreak.formats.breaks import read_break
from isobreak.formats.source import Path
from isobreak.methods import choose_method
from isobreak.model.breaks import Break, Leader
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor, Stop, thread_count

BreakSpec = Break | Layer | Path | None

_LARGEST_CHEAP_COMPLETE = 9  # the next order takes seconds, and has nine times the patterns
_LARGEST_CHEAP_T = 40  # about 130,000 clauses
_MAX_ORDER_FOR_T = 150  # about eight million clauses
_SWAP_NAMES = {Layer.CT: "consecutive transpositions (ct)", Layer.T: "all transpositions (t)"}


@dataclass(frozen=True, slots=True)
class Plan:
    leader: Leader
    contents: str
    swaps: Sequence[tuple[int, int]] = ()
    patterns: Sequence[Pattern] = ()
    """Of this order or a smaller one, whose edge list is a prefix."""
    complete: bool = False
    complete_for: str | None = None

    def add_to(self, builder: ClauseBuilder) -> None:
        break_swaps(builder, self.swaps, self.leader)
        builder.exclude(self.patterns)


def plan_break(
    spec: BreakSpec, order: int, leader: Leader | None, jobs: int | None, monitor: Monitor
) -> Plan | None:
    if spec == "none":
        return None
    if isinstance(spec, Break):
        return _from_given(spec, order, leader, "the given break", jobs, monitor)
    if spec is not None and spec not in list(Layer):
        if spec != "-" and not os.path.exists(spec):
            raise InputError(
                f"the break {os.fspath(spec)!r} is none of {', '.join(Layer)}, none, and no file"
            )
        return _from_given(read_break(spec), order, leader, os.fspath(spec), jobs, monitor)

    leader = leader or Leader.MIN
    if spec is None and order > _LARGEST_CHEAP_COMPLETE:
        swaps = _from_swaps(Layer.T if order <= _LARGEST_CHEAP_T else Layer.CT, order, leader)
        start = _build(_LARGEST_CHEAP_COMPLETE, Layer.ALL, leader, jobs, monitor)
        contents = f"{swaps.contents}, and {len(start):,} patterns padded from order {start.order}"
        return replace(swaps, contents=contents, patterns=start.patterns)
    layer = Layer(str(spec or Layer.ALL))
    if layer in _SWAP_NAMES:
        return _from_swaps(layer, order, leader)
    try:
        choose_method(order, layer, None, bounded=False)
    except InputError:
        raise InputError(
            f"layer {layer} cannot be built at order {order}; use a smaller layer, "
            "a pattern file of a smaller order, or no --break for the default"
        ) from None
    built = _build(order, layer, leader, jobs, monitor)
    contents = f"{len(built):,} patterns of layer {layer}"
    return Plan(leader, contents, patterns=built.patterns, complete=built.complete)


def _build(order: int, layer: Layer, leader: Leader, jobs: int | None, monitor: Monitor) -> Break:
    built = build(order, layer, leader=leader, jobs=jobs, progress=monitor.relay)
    if built.stopped:
        raise Stop
    return built


def _from_swaps(layer: Layer, order: int, leader: Leader) -> Plan:
    if layer is Layer.T and order > _MAX_ORDER_FOR_T:
        raise InputError(f"layer t is encoded up to order {_MAX_ORDER_FOR_T}, not {order}; use ct")
    return Plan(leader, _SWAP_NAMES[layer], transpositions.swaps(order, layer))


def _from_given(
    given: Break,
    order: int,
    leader: Leader | None,
    name: str,
    jobs: int | None,
    monitor: Monitor,
) -> Plan:
    if given.order > order:
        raise InputError(
            f"{name} is for order {given.order} and cannot serve order {order}; "
            f"build one with `isobreak build {order}`"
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
        (),
        chosen.patterns,
        given.complete and given.order == order,
        chosen.complete_for,
    )
