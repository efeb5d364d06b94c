"""The one loop of every search: split it into pieces, run those, and hand on what they find."""

from abc import ABC, abstractmethod
from collections.abc import Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack, closing, suppress

from isobreak.monitor import Monitor
from isobreak.runner.run import PIECES, in_pieces
from isobreak.search.plan import Division, Piece, Plan
from isobreak.search.round import Round, Rounds
from isobreak.search.sinks.sink import Refuted, Sink
from isobreak.trees import tuning
from isobreak.trees.trials import Spend


class Workers(ABC):
    """What the driver asks of the place where the pieces run."""

    holds_back = False
    """No solution is handed on until all pieces are done. A second run then replays them."""

    @abstractmethod
    def split(self, plans: Iterable[Plan], spend: Spend, stack: ExitStack) -> Iterable[Division]:
        """Settles each plan, and divides it. The stack is closed when the search ends."""

    @abstractmethod
    def run(self, pieces: Iterable[Piece]) -> Generator[tuple[Piece, Round], None, None]:
        """The rounds of each piece in turn. The last one tells what the piece has left undone."""

    def rewind(self) -> None:  # noqa: B027
        """Called before the replay."""


def drive(
    plans: Iterable[Plan], workers: Workers, sinks: Sequence[Sink], monitor: Monitor
) -> Rounds:
    """The sinks finish only if the caller takes every round."""

    def through_sinks(found: Round) -> Round:
        for sink in sinks:
            found = sink.take(found)
        return found

    def first_pieces() -> Iterator[Piece]:
        for plan, lots, _ in workers.split(plans, lambda n: through_sinks(Round(steps=n)), stack):
            for sink in sinks:
                sink.begin(Piece(plan, [node for nodes in lots for node in nodes]))
            yield from (Piece(plan, nodes) for nodes in lots)

    with ExitStack() as stack:
        with suppress(Refuted):
            for sink in sinks:
                sink.open(stack)
            pieces: Iterable[Piece] = first_pieces()
            if workers.holds_back:
                pieces = list(pieces)
                for _ in _run(pieces, workers):  # only to fill the checkpoint
                    pass
                workers.rewind()
            rounds = stack.enter_context(closing(_run(pieces, workers)))
            is_slow = any(sink.is_slow for sink in sinks)
            yield from map(through_sinks, _in_slices(rounds, monitor) if is_slow else rounds)
        for sink in sinks:
            sink.finish()


def _run(pieces: Iterable[Piece], workers: Workers) -> Rounds:
    """What a piece leaves undone becomes new pieces."""
    while pieces:
        left = {}
        with closing(workers.run(pieces)) as rounds:
            for piece, found in rounds:
                yield found
                left[piece] = found.left
                if not found.left:
                    del left[piece]
        count = max(2, PIECES // (len(left) or 1))
        pieces = [Piece(old.plan, some) for old in left for some in in_pieces(left[old], count)]


def _in_slices(rounds: Rounds, monitor: Monitor) -> Rounds:
    """Cuts long rounds up, so that a time limit or Ctrl-C can act between two slices."""
    size = tuning.LINES_PER_POLL
    for found in rounds:
        yield found.holding(found.lines[:size])
        for at in range(size, found.count, size):
            monitor.pulse()
            yield Round().holding(found.lines[at : at + size])
