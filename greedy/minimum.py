"""A smallest break, with a proof that none is smaller.

A break must cover each graph that a permutation of its layer makes smaller. Those are far too many
to list with their patterns, but few of them matter. So the set cover is solved exactly for a *core*
of graphs, which gives a lower bound. Some of the graphs that this solution misses join the core,
until it misses none, or a break of its size is known.

The core starts with graphs that only one pattern of a good break covers. Most of those have just
one pattern worth taking, so the cover falls into forced patterns and some small components.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import count, islice

from isobreak.analysis.bounds import line_of
from isobreak.analysis.proofs import proved
from isobreak.cegar.redundancy import remove_redundant
from isobreak.engines.cover_kernel import CoverTable, Escapes, Rows
from isobreak.engines.maxsat import Solved, smallest_cover
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

# Very symmetric graphs have thousands of patterns. They would tie all components together, and say
# little, so they are taken only when little else is missed.
_STEPS_PER_GRAPH = 60_000
_COVERS_PER_ROUND = 3
_FIRST_CONFLICTS = 20_000  # for a component; then it is covered greedily, and counts with a bound


class Minimum:
    """Holds the best break and the best bound so far, also after it was stopped."""

    def __init__(
        self, start: Sequence[Pattern], space: Space, layer: Layer, jobs: int, monitor: Monitor
    ) -> None:
        """`start` has proofs, and covers exactly what the layer makes smaller."""
        self._space, self._monitor = space, monitor
        self._table = table = CoverTable(space, layer, jobs, monitor)
        self._start = {table.column_of(each.proof): each for each in start if each.proof}
        self._best = list(self._start)
        self.lower_bound: int | None = None
        self._core: list[int] = []
        self._solved: dict[frozenset[tuple[int, ...]], Solved] = {}

    def run(self, rounds: int | None, exactly: bool) -> None:
        """Unless `exactly`, it gives up on a component that is hard to solve."""
        given, conflicts = list(self._start), _FIRST_CONFLICTS
        self._monitor.begin("finding the hard graphs")
        escapes = Escapes(self._table, given)
        found = escapes.sole()
        for seed in islice(count(1), None if rounds is None else _COVERS_PER_ROUND * (rounds + 1)):
            self._add(found)
            chosen = self._cover(conflicts)
            if self.lower_bound == len(self._best):
                return
            self._monitor.begin(f"the minimum is from {self.lower_bound:,} to {len(self._best):,}")
            found = escapes.missed(chosen, seed)
            whole = chosen + [column for column, graphs in zip(given, found, strict=True) if graphs]
            self._best = min(self._best, whole, key=len)
            if not any(found):
                if self.lower_bound == len(self._best) or not exactly:
                    break
                conflicts *= 8
                self._solved = {rows: each for rows, each in self._solved.items() if each.columns}
        if self.lower_bound != len(self._best) < len(given):
            self._drop_redundant()

    def patterns(self) -> list[Pattern]:
        """Those on the first vertices come first."""
        own = [self._start.get(column) or self._pattern(column) for column in self._best]
        if len(own) == len(self._start):
            return own
        home = self._space.layout.order_holding
        return sorted(own, key=lambda each: (home(each.last_condition), -each.cover_size))

    def core(self) -> list[str]:
        """These graphs alone take as many patterns as the lower bound says."""
        return [line_of(graph, self._space) for graph in self._core]

    def _pattern(self, column: int) -> Pattern:
        pattern = self._table.pattern_in(column)
        return proved(pattern, self._space.partition) or pattern  # from the smallest layer

    def _add(self, found: list[list[int]]) -> None:
        graphs = list(dict.fromkeys(graph for some in found for graph in some))
        enough = len(self._table) + sum(map(bool, found)) / 2
        steps = _STEPS_PER_GRAPH * max(1, len(found) // (2 * len(graphs) + 1))
        while graphs and len(self._table) < enough:
            graphs, steps = self._table.add(graphs, steps), 4 * steps

    def _cover(self, conflicts: int) -> list[int]:
        forcing, components = self._table.reduced(self._best)
        chosen, bound = [column for _, [column] in forcing], len(forcing)
        for component in components:
            rows = frozenset(tuple(columns) for _, columns in component)
            if rows not in self._solved:
                self._solved[rows] = smallest_cover(sorted(rows), conflicts, self._monitor)
            at_least, columns = self._solved[rows]
            chosen, bound = chosen + (columns or _greedy_cover(component)), bound + at_least
        if self.lower_bound is None or bound > self.lower_bound:
            self.lower_bound = bound
            self._core = [graph for rows_of in (forcing, *components) for graph, _ in rows_of]
        return chosen

    def _drop_redundant(self) -> None:
        alone = Escapes(self._table, self._best).sole()
        column_of = {self._table.pattern_in(column): column for column in self._best}
        kept = list(column_of)
        remove_redundant(kept, self._monitor, (at for at, some in enumerate(alone) if not some))
        self._best = [column_of[pattern] for pattern in kept]


def _greedy_cover(component: Rows) -> list[int]:
    left, chosen = [columns for _, columns in component], []
    while left:
        [(best, _)] = Counter(column for row in left for column in row).most_common(1)
        left = [row for row in left if best not in row]
        chosen.append(best)
    return chosen
