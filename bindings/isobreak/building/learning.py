"""A break that is learned from a sample of the search for a problem's solutions.

The search drops a partial graph when it finds a *witness*: a permutation that makes it smaller,
first at some position. That is the proof of a pattern. So each witness gives a pattern that is
sound for any problem, and the sample only tells which of them are worth having.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from isobreak.analysis import transpositions
from isobreak.engines import kernel
from isobreak.engines.search_kernel import Prunings
from isobreak.errors import conclude, inform, warn
from isobreak.greedy.ranking import Rank, Ranking
from isobreak.model.breaks import Leader
from isobreak.model.chains import Chain
from isobreak.model.kinds import EdgeOrder, Kind
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.trees import tuning
from isobreak.trees.loading import load
from isobreak.trees.scouting import Scouting
from isobreak.trees.trial import Trial


class Learning:
    """Its patterns are for the leader `min`, whichever it has chosen."""

    def __init__(
        self,
        problem: Problem,
        leader: Leader | None,
        edge_order: EdgeOrder | None,
        effort: int | None,
        monitor: Monitor,
    ) -> None:
        """It chooses the leader and the order of the edges, where they are None."""
        self._monitor, space = monitor, problem.space
        self._factor = 1 if effort is None else effort / tuning.USUAL_EFFORT
        monitor.begin("choosing the leader")
        forest = load(problem.plain, monitor, leaders_only=True)
        self._scouting = Scouting(forest, tuning.SCOUTING.times(self._factor), monitor)

        has_columns = space.layout.kind is Kind.GRAPH  # other kinds are searched only by rows
        by_rows = not (has_columns and edge_order is EdgeOrder.COLUMNS)
        self.leader = leader or self._scouting.better_leader(by_rows)
        if has_columns and edge_order is None:
            by_rows = not self._scouting.prefers_columns(self.leader)
        chosen = edge_order or (EdgeOrder.ROWS if by_rows else EdgeOrder.COLUMNS)
        self.space = replace(space, layout=space.layout.ordered(chosen, space.order))
        if leader is None or edge_order is None:
            inform(f"chose `leader='{self.leader}'` and `edge_order='{chosen}'`")
        self._way = by_rows, self.leader

    def swaps(self, chain: Chain, layer: Layer) -> list[Pattern]:
        """Those patterns of `ct` or `t` that are in the chain's layers."""
        space = self.space
        proofs = transpositions.proofs(space.order, layer, space.partition, space.layout)
        return _derived(proofs, chain)

    def ranked(
        self,
        first: Iterable[Pattern],
        others: list[Pattern],
        chain: Chain | None,
        most: int | None,
        rank: Rank | None = None,
    ) -> Iterator[Pattern]:
        """Each next pattern saves the most steps, after those that come `first`.

        The candidates are the `others`, and the witnesses that are in the chain's layers.
        """
        prunings, most = self._sample(), tuning.LEARNED if most is None else most
        self._monitor.begin("choosing patterns")
        witnesses = prunings.witnesses(tuning.CANDIDATES_PER_PATTERN * max(most, tuning.LEARNED))
        proofs = (Proof(Permutation(images), at, self.space.layout) for images, at in witnesses)
        candidates = list(dict.fromkeys([*others, *(_derived(proofs, chain) if chain else ())]))
        for pattern in first:
            prunings.exclude(pattern)
        ranking = Ranking(candidates, prunings, self._monitor, rank, prunings.count)
        queue = ranking.queue(range(len(candidates)))
        for done in range(most):
            self._monitor.report(done, most)
            if (index := ranking.best(queue)) is None:
                return
            ranking.take(index)
            yield candidates[index]

    def _sample(self) -> Prunings:
        scale, pilot = tuning.LEARNING.times(self._factor), self._scouting.tried(self._way)
        if pilot.walking <= tuning.OVERESTIMATE * scale.steps:
            scale = tuning.LEARNING_ALL.times(self._factor)
        self._monitor.begin("sampling the search")
        trial, cells = self._scouting.new_trial(self._way, scale), list(self.space.cell_variables)
        prunings = Prunings(trial.survey, cells, tuning.SAVED_IN_LEARNER)
        trial.run(scale.steps)
        if trial.spent:
            _tell_outcome(trial)
            searched = map(abs, trial.forest.zeros(trial.strategy))
            if list(filter(set(cells).__contains__, searched)) != cells:
                warn("the search orders the cells in another way, so few of its witnesses serve")
        return prunings


def _derived(proofs: Iterable[Proof], chain: Chain) -> list[Pattern]:
    allowed = (x for x in proofs if chain.largest is Layer.ALL or chain.link_with(x.permutation))
    return list(dict.fromkeys(filter(None, map(kernel.derive, allowed))))


def _tell_outcome(trial: Trial) -> None:
    """What the sample has shown of the problem itself."""
    if trial.exact:
        classes = trial.survey.width()
        found = {0: "no solution", 1: "1 class"}.get(classes, f"{classes:,} classes")
        conclude(f"the sample was the whole search, and so has settled the problem: {found}")
    elif trial.solutions:
        inform("the sample has met a solution, so the problem is satisfiable")
    else:
        about = "about" if trial.finished else "over"
        whole = max(trial.survey.expected(), trial.spent)
        steps = f"{whole:,.0f}" if whole < 1e15 else f"{whole:.0e}"
        inform(f"the sample took {trial.spent:,} steps, of a search of {about} {steps}")
