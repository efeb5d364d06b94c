"""What every engine has. An engine is a plain value: a plan carries it to any worker."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar

from isobreak.engines.search_kernel import Node
from isobreak.monitor import Monitor
from isobreak.search.plan import Plan
from isobreak.search.request import Share
from isobreak.search.round import Rounds
from isobreak.trees import tuning


class Explorer(ABC):
    name: ClassVar[str]
    certifies: ClassVar[bool] = False
    """It may use only reasons that the checker can confirm."""
    has_tree: ClassVar[bool] = True
    """Its nodes are those of a strategy, which trials must choose."""
    may_overtake: ClassVar[bool] = False
    """Its pieces can take any time, so if order does not matter, a later one may answer first."""

    @abstractmethod
    def run(self, plan: Plan, nodes: Sequence[Node], threads: int, monitor: Monitor) -> Rounds:
        """The solutions below these nodes of a settled plan."""

    def split(self, plan: Plan, share: Share | None, enough: int, monitor: Monitor) -> list[Node]:
        """About `enough` nodes. Together they have each solution of the share once."""
        if share:
            enough = min(tuning.NODES_PER_SHARE * share.of, tuning.MOST_NODES)
        unlimited = tuning.UNLIMITED
        survey = plan.forest(monitor).survey(plan.strategy._replace(learning=False), unlimited)
        survey.advance(unlimited, unlimited, enough, monitor.poll)
        groups = self._grouped(survey.nodes())
        own = groups[share.number :: share.of] if share else groups
        return [node for group in own for node in group]

    def describe(self, plan: Plan) -> str:
        return f"{self.name} {plan.strategy}"

    def identity(self) -> object:
        """For a checkpoint: what its results depend on, beside the rest of the plan."""
        return None

    def _grouped(self, nodes: list[Node]) -> list[list[Node]]:
        """A group goes to one share."""
        return [[node] for node in nodes]
