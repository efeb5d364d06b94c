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
    """Its nodes are the first bits of the matrix, so trials must first choose a strategy."""
    may_overtake: ClassVar[bool] = False
    """Its pieces run to their end, however long. So a later one may give `solve` its answer."""

    @abstractmethod
    def run(self, plan: Plan, nodes: Sequence[Node], threads: int, monitor: Monitor) -> Rounds:
        """The solutions below these nodes of a settled plan."""

    def split(self, plan: Plan, share: Share | None, enough: int, monitor: Monitor) -> list[Node]:
        """About `enough` nodes. Each solution of the share lies below exactly one of them."""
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
        """The groups are dealt out to the shares in turn."""
        return [[node] for node in nodes]
