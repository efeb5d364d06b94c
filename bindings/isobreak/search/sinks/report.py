"""What was chosen, and what the engines have done. `--verbose` prints it."""

from collections import Counter
from contextlib import ExitStack

from isobreak.errors import detail
from isobreak.model.breaks import Leader
from isobreak.search.plan import Piece
from isobreak.search.round import Round
from isobreak.search.sinks.sink import Sink

_TOTALS = ("nodes", "tests", "witnesses", "conflicts")


class Report(Sink):
    def __init__(self) -> None:
        self.leader: Leader | None = None
        """Of the form `lex`, once a plan is settled."""
        self._counts: Counter[str] = Counter()
        self._steps = 0

    def open(self, stack: ExitStack) -> None:
        stack.callback(self._tell)  # also after a stop

    def begin(self, whole: Piece) -> None:
        plan = whole.plan
        self.leader = plan.leader
        printing = f", and prints the leader {plan.leader}" if plan.demand.prints_leaders else ""
        detail(f"chose {plan.engine.describe(plan)}{printing}")

    def take(self, found: Round) -> Round:
        self._steps += found.steps
        self._counts.update(found.statistics)
        return found

    def _tell(self) -> None:
        counts = self._counts
        totals = ", ".join(f"{counts[name]:,} {name}" for name in _TOTALS)
        detail(f"{self._steps + counts['duels']:,} steps with trials and duels; {totals}")
        for name, steps in counts.most_common():
            if (rule := name.removeprefix("steps in ")) != name:
                share, prunings = steps / (counts["steps"] or 1), counts[f"prunings by {rule}"]
                detail(f"rule {rule}: {share:.0%} of the engine's steps, {prunings:,} prunings")
