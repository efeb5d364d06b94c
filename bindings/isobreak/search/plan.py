"""All that an engine needs to know. A problem has one plan, or one for each of its cases.

A plan starts with several strategies, and is *settled* once one of them has been chosen.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Literal, NamedTuple, Self

from isobreak.engines.search_kernel import Forest, Node, Strategy, Writing
from isobreak.model.breaks import Leader
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.trees.loading import load
from isobreak.trees.trial import Trial
from isobreak.trees.trials import Spend, Trials

if TYPE_CHECKING:
    from isobreak.search.engines.explorer import Explorer


class Demand(NamedTuple):
    """What a goal asks of the engine."""

    writing: Literal["lex", "found", "none"] = "found"
    """Each solution as its lex-leader by columns, as it was found, or not at all."""
    prints_leaders: bool = False
    """Lex-leaders are printed in the end, even if a sink does the renaming."""
    limit: float = math.inf
    """The goal will take no more solutions."""
    ordered: bool = True
    """The solutions must come in the order of the tree."""


@dataclass(eq=False)
class Plan:
    problem: Problem
    """With no cases, and with the clauses of any break."""
    engine: "Explorer"
    strategies: tuple[Strategy, ...]
    """Those that are sound for its clauses."""
    leaders_only: bool = True
    """The engine tests for smaller renamings. Without that, it lists every solution."""
    leader: Leader | None = None
    """Of the printed form. None leaves it to the trials."""
    demand: Demand = field(default_factory=Demand)
    _forest: Forest | None = field(default=None, init=False)

    def __getstate__(self) -> dict[str, object]:
        return vars(self) | {"_forest": None}

    @property
    def strategy(self) -> Strategy:
        [only] = self.strategies
        return only

    @property
    def writing(self) -> Writing:
        wanted = self.demand.writing
        return self.leader or Leader.MIN if wanted == "lex" else wanted

    def forest(self, monitor: Monitor) -> Forest:
        """The problem in the kernel. It stays there until `unload`."""
        self._forest = self._forest or load(
            self.problem, monitor, leaders_only=self.leaders_only, certified=self.engine.certifies
        )
        return self._forest

    def unload(self) -> None:
        self._forest = None

    def following(
        self, strategy: Strategy, leader: Leader | None = None, demand: Demand | None = None
    ) -> Self:
        """Settled on this strategy. The problem is not loaded again."""
        leader, demand = leader or self.leader, demand or self.demand
        settled = replace(self, strategies=(strategy,), leader=leader, demand=demand)
        settled._forest = self._forest
        return settled

    def tried(
        self, monitor: Monitor, spend: Spend = lambda _: None, *, same_tree: bool
    ) -> tuple[Self, Trial]:
        """Settled by trials, and the trial that has won.

        With `same_tree`, what is printed has no say in the strategy. Shares need that, since each
        may be asked for another form.
        """
        trials = Trials(self.forest(monitor), monitor, spend)
        best, rarer = trials.fastest(self.strategies)
        if not (best.strategy.by_rows and self.leaders_only):
            return self.following(best.advised, self.leader or best.strategy.leader), best
        leader = self.leader or rarer or Leader.MIN
        if self.demand.prints_leaders:
            leaders = [each for each in Leader if self.leader in (None, each)]
            plain = self.problem.space.is_plain
            cheapest, leader = trials.cheapest_to_print(best, leaders, leader, has_columns=plain)
            # Where the cheapest strategy is not taken, its leader still is: outputs must agree.
            if self.demand.writing == "lex" and self.demand.limit == math.inf and not same_tree:
                best = cheapest
        return self.following(best.advised, leader), best


@dataclass(frozen=True, eq=False)
class Piece:
    """All of a settled plan that lies below these nodes."""

    plan: Plan
    nodes: Sequence[Node]


class Division(NamedTuple):
    """A settled plan, with the nodes of each of its first pieces."""

    plan: Plan
    lots: Sequence[Sequence[Node]]
    steps: int = 0
    """An estimate for all the pieces together, or 0."""
