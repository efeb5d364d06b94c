"""How a SAT solver would fare with each strategy, judged by trials that learn briefly at each node.

The walk alone is a poor guide: most of its tree is nodes that a few conflicts refute.
"""

import math

from isobreak.engines.search_kernel import Forest, Strategy
from isobreak.errors import detail
from isobreak.model.breaks import Leader
from isobreak.monitor import Monitor
from isobreak.trees import tuning
from isobreak.trees.trial import Trial
from isobreak.trees.trials import Trials
from isobreak.trees.tuning import Scale

Way = tuple[bool, Leader]
"""Whether it goes by rows, and its leader."""


class Scouting:
    def __init__(
        self, forest: Forest, scale: Scale, monitor: Monitor, stuck_after: int | None = None
    ) -> None:
        """A trial is given up after `stuck_after` steps on one node, by default the usual ones."""
        self._stuck_after = stuck_after
        self._forest, self._scale, self._monitor = forest, scale, monitor
        self._tried: dict[Way, Trial] = {}

    def better_leader(self, by_rows: bool) -> Leader:
        """A sample that starts with the commoner value often dies out early, and is doubted."""
        rarer = self._rarer()
        likely = rarer or Leader.MAX
        [other] = (each for each in Leader if each is not likely)
        margin = tuning.SCOUT_LEADER_MARGIN if rarer else 1
        return other if self._beats((by_rows, other), (by_rows, likely), margin) else likely

    def prefers_columns(self, leader: Leader) -> bool:
        return self._beats((False, leader), (True, leader), tuning.SCOUT_COLUMNS_MARGIN)

    def max_is_far_better(self) -> bool:
        """Than min, which would start with the commoner value."""
        if self._rarer() is not Leader.MAX:
            return False
        return self._beats((True, Leader.MAX), (True, Leader.MIN), tuning.SCOUT_FAR_BETTER)

    def tried(self, way: Way, bound: float = math.inf) -> Trial:
        """It is given up once the search is sure to take more steps than `bound`."""
        if way not in self._tried:
            self._tried[way] = trial = self.new_trial(way, self._scale)
            trial.run(self._scale.steps, bound)
            about = "about" if trial.finished else "over"
            detail(f"trial {trial.strategy}: {about} {trial.survey.expected():,.0f} steps")
        return self._tried[way]

    def new_trial(self, way: Way, scale: Scale) -> Trial:
        strategy = Strategy(*way, learning=True)
        trial = Trial(
            self._forest,
            strategy,
            scale.sample,
            self._monitor,
            as_walk=True,
            stuck_after=self._stuck_after,
        )
        trial.survey.learn_within(scale.steps_per_node)
        return trial

    def _rarer(self) -> Leader | None:
        return Trials(self._forest, self._monitor).rarer(self._stuck_after)

    def _beats(self, rival: Way, usual: Way, margin: float) -> bool:
        """An unfinished trial gives only a lower bound, so the rival has to finish."""
        bound = self.tried(usual).survey.expected() / margin
        return self.tried(rival, bound).walking < bound
