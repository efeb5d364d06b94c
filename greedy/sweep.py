"""The sweep: a break grown one vertex at a time, with no SAT search.

With edges ordered by columns, the first k vertices of a lex-leader are a lex-leader (Kvasnička
and Pospíchal), and the same holds for the graphs that any layer leaves. So the break for one
order, padded, deals with every graph of the next but the children of its survivors. For those:

1. grow: drop the children that `ct` covers, and test the rest for a witness in the layer;
2. cover: choose patterns for those that have one, greedily;
3. reduce: drop each new pattern whose graphs are all covered twice.

With a partition all this still holds, for the parts cut down to the first k vertices.
"""

from collections.abc import Iterator

from isobreak.analysis import transpositions
from isobreak.cegar.redundancy import remove_redundant
from isobreak.engines.sweep_kernel import Crew, Request, Sweep
from isobreak.greedy.pieces import Rounds, ScanParents
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor, Stop, thread_count
from isobreak.runner.run import Runner, Workplace

# Each step's share of an order's time, as measured at order 11.
_GROW, _COVER, _SCAN = 400, 350, 100
_TOTAL = _GROW + _COVER + 2 * _SCAN


def sweep(
    partition: Partition,
    layer: Layer,
    effort: int | None,
    where: Workplace,
    monitor: Monitor,
    found: list[Pattern],
) -> None:
    """Fills `found`, also when it is stopped. `effort` only names the run in a checkpoint."""
    steps, progress = Sweep(layer, partition), _Progress(monitor)
    identity = ("sweep", partition, str(layer), effort)
    try:
        with Runner.at(where, identity, Monitor(None, progress.relay)) as runner:

            def on_runner(request: Request, parents: list[bytes]) -> Iterator[bytes]:
                return ScanParents(layer, partition.labels, request).on(runner, parents)

            elsewhere = on_runner if where.needs_pieces else None
            crew = Crew(elsewhere, thread_count(where.jobs), progress.report)
            for size in range(2, partition.order + 1):
                progress.begin(size, "testing graphs", 0, _GROW)
                steps.grow(transpositions.proofs(size, Layer.CT, partition), crew)
                progress.begin(size, "choosing patterns", _GROW, _COVER)
                steps.cover(Rounds(runner.checkpoint, size), crew)
                progress.begin(size, "removing redundancy", _GROW + _COVER, _SCAN)
                steps.reduce(crew)
                steps.settle()
    except Stop:
        # `ct` costs nothing, and says something about the vertices that were not reached.
        so_far, _ = steps.patterns()
        ct = transpositions.patterns(partition.order, Layer.CT, partition)
        found += dict.fromkeys([*ct, *so_far])
        raise
    found[:], doubtful = steps.patterns()
    # The kernel shows a pattern of a lower order to be needed by extending one graph. That
    # could fail for a needed pattern, so only a solver may drop one.
    remove_redundant(found, monitor, doubtful)


class _Progress:
    """One measure for all steps of an order, from which the time that remains can be told."""

    def __init__(self, monitor: Monitor) -> None:
        self._monitor = monitor
        self._start = self._share = 0
        self._fraction = 0.0

    def begin(self, order: int, step: str, start: int, share: int) -> None:
        self._start, self._share, self._fraction = start, share, 0.0
        self._monitor.relay(f"order {order}: {step}", start, _TOTAL)

    def relay(self, _stage: str, done: int, total: int | None) -> None:
        self.report(done, total or 0)

    def report(self, done: int, total: int) -> None:
        if total:
            if done / total < self._fraction:  # the step has begun another scan
                self._start += self._share
            self._fraction = done / total
        reached = self._start + int(self._fraction * self._share)
        self._monitor.report(min(reached, _TOTAL - 1), _TOTAL)
