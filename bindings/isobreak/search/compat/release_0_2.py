"""Checkpoints of version 1, which release 0.2.0 wrote. None of the texts here may change.

That release walked by columns. Its pieces were runs of *starts*, which the kernel's `compat/` lists
again. It did not record its leader, but the keys of the finished pieces give that away.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from isobreak.applying.wanted import Given, Wanted
from isobreak.building.methods import Method, choose_method
from isobreak.engines.search_kernel import Node, Strategy, starts_of_0_2
from isobreak.greedy.sweep import sweep
from isobreak.model.breaks import Break, Leader
from isobreak.model.clauses import checksum
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.runner.run import Runner, Workplace, in_pieces
from isobreak.search.compat.release_0_3 import (
    KeyedPiece,
    SecondLedger,
    Text,
    choice_text,
    partition_text,
)
from isobreak.search.engines.walk import Walk
from isobreak.search.plan import Division, Plan
from isobreak.search.round import Rounds

if TYPE_CHECKING:
    from isobreak.search.search import Search


class _WalkToTheEnd(Walk):
    """That release never divided a piece again."""

    may_overtake = True

    def run(self, plan: Plan, nodes: Sequence[Node], threads: int, monitor: Monitor) -> Rounds:
        return (replace(each, left=()) for each in super().run(plan, nodes, threads, monitor))


class FirstLedger(SecondLedger):
    def __init__(self) -> None:
        self._ambiguous: set[str] = set()

    def known_break(self, wanted: Wanted, space: Space, monitor: Monitor) -> Wanted:
        """Up to order 7, a layer's patterns were those of the sweep, and not yet the fewest."""
        if not isinstance(wanted, Layer) or space.order > 7 or not space.is_plain:
            return super().known_break(wanted, space, monitor)
        if choose_method(space.order, wanted, None, False, space.partition) is not Method.SWEEP:
            return wanted
        found: list[Pattern] = []
        sweep(space.partition, wanted, None, Workplace(), monitor, found)
        swept = Break(space.order, found, partition=space.partition)
        return Given(swept, f"layer {wanted}", compares_swaps=False)

    def identity(self, search: "Search", plans: Sequence[Plan]) -> object:
        is_newer = search.share or search.problem.constraints or search.certificate
        if search.is_refined or is_newer or not search.space.layout.is_swept:
            return super().identity(search, plans)
        return [
            ((partition_text(each.problem), checksum(each.problem.clauses)), _goal(search, each))
            for each in plans
        ]

    def divide(self, search: "Search", plans: Sequence[Plan], runner: Runner) -> list[Division]:
        if search.is_refined:
            return super().divide(search, plans, runner)
        search.monitor.begin("splitting")
        count, plan = max(1, 128 // len(plans)), plans[0]
        if plan.leader:  # as with cases
            return [_divided(each, plan.leader, count, search.monitor) for each in plans]
        ways = [_divided(plan, leader, count, search.monitor) for leader in Leader]
        first, second = ([self.entry(way.plan, 0, lot) for lot in way.lots] for way in ways)
        # A piece that both leaders have at one place could be of either, so it is done again.
        self._ambiguous = {repr(a) for a, b in zip(first, second, strict=False) if a.key == b.key}

        def finished(way: Division) -> int:
            return runner.finished("pieces", [self.entry(way.plan, 0, lot) for lot in way.lots])

        if any(map(finished, ways)):
            return [max(ways, key=finished)]
        both = replace(plan, strategies=tuple(way.plan.strategy for way in ways))
        faster = both.tried(search.monitor, same_tree=True)[0]  # with nothing done, either is right
        return [way for way in ways if way.plan.leader is faster.leader]

    def entry(self, plan: Plan, number: int, nodes: Sequence[Node]) -> Any:
        if not plan.engine.has_tree:
            return super().entry(plan, number, nodes)
        edge = "1" if plan.leader is Leader.MIN else "0"
        cubes = [tuple(x if bit == edge else -x for x, bit in enumerate(at, 1)) for at in nodes]
        key = (number, cubes)
        return KeyedPiece(number, nodes, (*key, edge) if repr(key) in self._ambiguous else key)


def _goal(search: "Search", plan: Plan) -> Text:
    leaders = [choice_text("Leader", each) for each in Leader if plan.leader in (None, each)]
    return Text(
        f"Goal(leaders={leaders}, engine={choice_text('Engine', search.engine)}, "
        f"leaders_only={plan.leaders_only}, own_break={search.symmetry_break is None}, "
        f"wanted={plan.demand.limit}, any_one={not plan.demand.ordered})"
    )


def _divided(plan: Plan, leader: Leader, count: int, monitor: Monitor) -> Division:
    starts: list[list[int]] = [[]]
    for order in range(2, plan.problem.space.order):
        starts = starts_of_0_2(plan.problem, order, leader, plan.leaders_only, monitor)
        if not 0 < len(starts) < 4 * count:
            break
    edge, none = ("1", "0") if leader is Leader.MIN else ("0", "1")
    nodes = ["".join(edge if x > 0 else none for x in start) for start in starts]
    walking = replace(plan, engine=_WalkToTheEnd())
    return Division(walking.following(Strategy(False, leader), leader), in_pieces(nodes, count))
