"""Turns the break that is wanted into the clauses to add.

What builds, reads or checks a break is imported on use. Most searches need none of it, and it is a
fifth of their start-up.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from isobreak.analysis import transpositions
from isobreak.applying.wanted import Given, Own, Wanted
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import break_swaps, compare_up_to
from isobreak.encode.rows import Rows, break_rows, row_pairs
from isobreak.engines import kernel
from isobreak.errors import InputError, explain_wait
from isobreak.model.breaks import Break, Leader
from isobreak.model.cases import Case
from isobreak.model.chains import Chain
from isobreak.model.clauses import Clause
from isobreak.model.kinds import EdgeOrder, Kind
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.model.splits import Split
from isobreak.monitor import Monitor, Stop, thread_count
from isobreak.runner.run import Runner
from isobreak.structural import decomposition
from isobreak.structural.breaks import Structural

_MAX_COMPARISONS = 1_700_000  # of two variables, at five clauses each; all pairs of 150 rows
_PATIENCE = 2  # seconds of building, after which a note says why
_NAMES = {
    Layer.CT: "consecutive transpositions (ct)",
    Layer.T: "all transpositions (t)",
    Rows.WHOLE: "sorted rows (sb)",
    Rows.ADJACENT: "sorted adjacent rows (sb+)",
    Rows.ALL: "all pairs of rows sorted (sb*)",
}


@dataclass(frozen=True, slots=True)
class Addition:
    leader: Leader
    contents: str
    add_to: Callable[[ClauseBuilder], object]
    complete: bool = False
    complete_for: str | None = None
    structural: Structural | None = None
    """If it is one, it does not keep the lex-leaders."""

    def add_with_cubes(
        self, builder: ClauseBuilder, order: int, split: Split, monitor: Monitor
    ) -> list[Clause]:
        """Adds a structural break, and returns a cube for each of its cases."""
        assert self.structural
        refinement = self.structural.add_to(builder, order, self.leader)
        return decomposition.cases(refinement, split is Split.DEGREES, monitor)


def addition_for(
    wanted: Wanted,
    space: Space,
    cases: Sequence[Case],
    leader: Leader | None,
    jobs: int | None,
    monitor: Monitor,
) -> Addition | None:
    """Needs a break that `settle_break` has passed."""
    layout = space.layout
    if wanted == "none":
        return None
    if isinstance(wanted, Structural):
        return _from_structural(wanted, space.order, leader or Leader.MIN, Runner(jobs, monitor))
    if cases:
        return _for_cases(wanted or Rows.ALL, space, cases, jobs, monitor)
    large = space.order > layout.largest_cheap_complete
    unpadded = large and layout.edge_order is EdgeOrder.ROWS
    if wanted is None and (space.parts or space.values.colors or unpadded):
        wanted = Rows.ALL if transpositions.cheap_layer(space.order) is Layer.T else Rows.ADJACENT
    if isinstance(wanted, Rows):
        return _from_rows(wanted, space, leader or Leader.MIN)
    if isinstance(wanted, Given):
        return _from_given(wanted, space, leader, jobs, monitor)
    leader = leader or Leader.MIN
    if wanted is None and large:
        return _default_partial(space, leader, jobs, monitor)
    layer = wanted if isinstance(wanted, Own) else Layer(wanted or Layer.ALL)
    return _from_layer(layer, space, leader, jobs, monitor)


def _for_cases(
    wanted: Wanted, space: Space, cases: Sequence[Case], jobs: int | None, monitor: Monitor
) -> Addition:
    additions = {
        selector: addition_for(
            wanted, replace(space, partition=parts), (), Leader.MAX, jobs, monitor
        )
        for selector, parts in cases
    }

    def add_to(builder: ClauseBuilder) -> None:
        for selector, addition in additions.items():
            assert addition
            with builder.only_if(selector):
                addition.add_to(builder)

    name = wanted.name if isinstance(wanted, Given) else wanted
    return Addition(Leader.MAX, f"{name} within the parts of each case ({len(additions)})", add_to)


def _from_structural(wanted: Structural, order: int, leader: Leader, runner: Runner) -> Addition:
    ready = wanted.for_order(order, runner)
    return Addition(
        leader,
        str(ready) if ready.sets is None else f"{ready}, with {len(ready.sets):,} permutations",
        lambda builder: ready.add_to(builder, order, leader),
        ready.complete,
        structural=ready,
    )


def _from_rows(rows: Rows, space: Space, leader: Leader) -> Addition:
    partition, layout = space.partition, space.layout
    _check_size(rows, len(row_pairs(rows, partition, layout)), space)
    name = "sorted rows and columns" if layout.kind is Kind.MATRIX else _NAMES[rows]
    return Addition(leader, name, lambda builder: break_rows(builder, rows, partition, leader))


def _check_size(name: str, swaps: int, space: Space) -> None:
    comparisons = (
        swaps * space.order * space.values.width * (1 + (space.layout.kind is Kind.DIGRAPH))
    )
    if comparisons > _MAX_COMPARISONS:
        smaller = {str(Rows.ALL): "rows-adjacent, or ", str(Layer.T): "ct, or "}.get(name, "")
        raise InputError(
            f"`symmetry_break='{name}'` would take {5 * comparisons:,} clauses, and the limit is "
            f"{5 * _MAX_COMPARISONS:,}; use {smaller}a smaller order"
        )


def _default_partial(space: Space, leader: Leader, jobs: int | None, monitor: Monitor) -> Addition:
    order, layout = space.order, space.layout
    layer = transpositions.cheap_layer(order)
    smaller = Space.of(layout, layout.largest_cheap_complete)
    start = _build(smaller, Layer.ALL, leader, jobs, monitor)
    contents = f"{_NAMES[layer]}, and {len(start):,} patterns padded from order {start.order}"
    swaps = transpositions.swaps(order, layer, None, layout)
    return Addition(leader, contents, _adding(leader, swaps, start.patterns))


def _from_layer(
    layer: Layer | Own, space: Space, leader: Leader, jobs: int | None, monitor: Monitor
) -> Addition:
    order, layout = space.order, space.layout
    if isinstance(layer, Layer) and layer in _NAMES:
        swaps = transpositions.swaps(order, layer, space.partition, layout)
        _check_size(layer, len(swaps), space)
        return Addition(leader, _NAMES[layer], _adding(leader, swaps, ()))
    from isobreak.building.methods import choose_method

    try:
        if isinstance(layer, Layer):
            choose_method(order, layer, None, False, space.partition, layout)
    except InputError:
        padded = "a pattern file of a smaller order, " * (layout.edge_order is EdgeOrder.COLUMNS)
        raise InputError(
            f"layer {layer} cannot be built at {layout.size(order)}; use a smaller layer, "
            f"{padded}or no `symmetry_break` for the default"
        ) from None
    built = _build(space, layer, leader, jobs, monitor)
    contents = f"{len(built):,} patterns of layer {layer}"
    return Addition(leader, contents, _adding(leader, (), built.patterns), built.complete)


def within_budget(
    budget: int | None,
    layer: Layer | Own,
    problem: Problem,
    leader: Leader | None,
    jobs: int | None,
    monitor: Monitor,
) -> Addition:
    leader = leader or Leader.MIN
    built = _build(problem.space, layer, leader, jobs, monitor, budget=budget, problem=problem)
    # A sample seldom needs all of `ct`, but a solver does, to show that there is nothing more.
    given = Given(built, f"a budget of {budget:,}", with_ct=True)
    return _from_given(given, problem.space, leader, jobs, monitor)


def learned(
    layer: Layer | Own,
    problem: Problem,
    asked: tuple[Leader | None, EdgeOrder | None],
    budget: int | None,
    effort: int | None,
    monitor: Monitor,
) -> tuple[Addition, Space]:
    """With the space in the order of the edges that was chosen. Swaps do not count as patterns."""
    from isobreak.building.learning import Learning
    from isobreak.building.settings import check_budget, check_learning
    from isobreak.formats.layers import chain_of

    order, partition = problem.space.order, problem.space.partition
    check_budget(budget)
    check_learning(order, effort)
    own = layer.at(order) if isinstance(layer, Own) else layer
    chain = chain_of(own, None, order, lambda: partition, monitor)
    learning = Learning(problem, *asked, effort, monitor)
    leader, space = learning.leader, learning.space
    whole = Layer.CT if chain.largest in (None, Layer.CT) else transpositions.cheap_layer(order)
    patterns = learning.ranked(learning.swaps(Chain.up_to(whole), whole), [], chain, budget)
    proofs = [each.proof for each in patterns if each.proof]

    def add_to(builder: ClauseBuilder) -> None:
        break_swaps(builder, transpositions.swaps(order, whole, partition, space.layout), leader)
        compare_up_to(builder, proofs, leader)

    contents = f"{_NAMES[whole]}, and {len(proofs):,} learned patterns, for the leader {leader}"
    return Addition(leader, contents, add_to), space


def _build(
    space: Space,
    layer: Layer | Own,
    leader: Leader,
    jobs: int | None,
    monitor: Monitor,
    **more: Any,
) -> Break:
    from isobreak.building.build import build

    due = monitor.elapsed() + _PATIENCE

    def progress(stage: str, done: int, total: int | None) -> None:
        nonlocal due
        if monitor.elapsed() >= due:
            due = math.inf
            explain_wait(
                f"building this break for {space.layout.describe(space.order)} takes a while; "
                "`isobreak build` writes it once, as a file to give as `symmetry_break`"
            )
        monitor.relay(stage, done, total)

    built = build(
        space.order,
        layer.at(space.order) if isinstance(layer, Own) else layer,
        kind=space.layout,
        leader=leader,
        partition=space.partition,
        jobs=jobs,
        progress=progress,
        **more,
    )
    if built.stopped:
        raise Stop
    return built


def _adding(
    leader: Leader, swaps: Sequence[tuple[int, int]], patterns: Sequence[Pattern]
) -> Callable[[ClauseBuilder], None]:
    """The patterns may be of a smaller order, whose edge list is the start of this one."""

    def add_to(builder: ClauseBuilder) -> None:
        break_swaps(builder, swaps, leader)
        builder.exclude(patterns)

    return add_to


def _from_given(
    wanted: Given, space: Space, leader: Leader | None, jobs: int | None, monitor: Monitor
) -> Addition:
    from isobreak.analysis.proofs import at_size, fits_in
    from isobreak.analysis.soundness import find_unsound

    given, name, order, partition = wanted.patterns, wanted.name, space.order, space.partition
    old, new = given.layout, space.layout
    if old.kind is not new.kind or (old.kind is Kind.MATRIX and not fits_in(given, new, order)):
        raise InputError(
            f"{name} is for {given.layout.plural} of {given.layout.size(given.order)}, but the "
            f"formula is read as about {space.layout.plural} of {space.layout.size(order)}; "
            "check `kind` and `order`"
        )
    if given.layout.edge_order is not space.layout.edge_order:
        raise InputError(
            f"{name} runs by {given.layout.edge_order}, unlike the `edge_order` that was given"
        )
    if given.order > order:
        raise InputError(
            f"{name} is for order {given.order} and cannot serve order {order}; "
            f"build one with `isobreak build {order}`"
        )
    source = f"{len(given):,} patterns from {name}"
    if given.order < order and new.edge_order is EdgeOrder.COLUMNS:
        source += f", padded from order {given.order}"
    elif given.order < order:
        source += f", derived again from {old.size(given.order)}"
        given = at_size(given, new, order)
    own = given.partition or given.layout.whole(given.order)
    if not own.refines(partition):
        raise InputError(
            f"{name} renames vertices within {own}, which does not keep the partition "
            f"{partition}, so it could remove solutions; build one with that `partition`"
        )
    if flaw := find_unsound(given, kernel.derive, thread_count(jobs), monitor):
        raise InputError(f"{name} could remove solutions: {flaw}")
    chosen = given.with_leader(leader or given.leader)
    layer, others = None, list(chosen)
    if wanted.compares_swaps and own == partition:
        layer, others = transpositions.whole_layer(chosen)
    if wanted.with_ct:
        layer, source = layer or Layer.CT, f"{_NAMES[Layer.CT]}, and {source}"
    swaps = transpositions.swaps(order, layer, partition, new) if layer else []
    return Addition(
        chosen.leader,
        source,
        _adding(chosen.leader, swaps, others),
        given.complete and own == partition,
        chosen.complete_for if own == partition else None,
    )
