"""The sinks that merge the solutions of a class, or rename each solution."""

from collections.abc import Callable, Hashable, Sequence
from contextlib import ExitStack, closing
from functools import partial
from typing import Any

from isobreak.engines import nauty
from isobreak.engines.search_kernel import lex_leader
from isobreak.errors import EngineError
from isobreak.model.breaks import Leader
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.runner.local import Processes
from isobreak.search.plan import Piece
from isobreak.search.round import Round
from isobreak.search.sinks.sink import Sink
from isobreak.trees import tuning


class Distinct(Sink):
    """Keeps the first solution with each key, and remembers them all. Here a key is the line."""

    def __init__(self) -> None:
        self._seen: set[Hashable] = set()

    def take(self, found: Round) -> Round:
        new = []
        for line, key in zip(found.lines, self._keys(found.lines), strict=True):
            if key not in self._seen:
                self._seen.add(key)
                new.append(line)
        return found.holding(new)

    def _keys(self, lines: Sequence[str]) -> Sequence[Hashable]:
        return lines


class _Renaming(Sink):
    is_slow = True

    def __init__(self, space: Space, monitor: Monitor) -> None:
        super().__init__()
        self._space, self._monitor = space, monitor


class OneOfEachClass(_Renaming, Distinct):
    def open(self, stack: ExitStack) -> None:
        self._classes = _stoppable(_certificates, self._space, self._monitor, stack)

    def _keys(self, lines: Sequence[str]) -> Sequence[Hashable]:
        return self._classes(lines)


class InNautysForm(_Renaming):
    def open(self, stack: ExitStack) -> None:
        self._forms = _stoppable(_forms, self._space, self._monitor, stack)

    def take(self, found: Round) -> Round:
        return found.holding(self._forms(found.lines))


class AsLeaders(_Renaming):
    def begin(self, whole: Piece) -> None:
        self._leader = whole.plan.leader or Leader.MIN

    def take(self, found: Round) -> Round:
        renamed = (lex_leader(x, self._space, self._leader, self._monitor) for x in found.lines)
        return found.holding([line for line, _ in renamed])


def _certificates(space: Space, lines: Sequence[str], _: Monitor) -> list[Any]:
    return [nauty.certificate(*space.drawing(line)) for line in lines]


def _forms(space: Space, lines: Sequence[str], _: Monitor) -> list[str]:
    return nauty.canonical_lines(lines, space)


def _stoppable(
    work: Callable[[Space, Sequence[str], Monitor], list[Any]],
    space: Space,
    monitor: Monitor,
    stack: ExitStack,
) -> Callable[[Sequence[str]], list[Any]]:
    """nauty cannot be interrupted, so large graphs go to a process that can be ended."""
    if space.order <= tuning.LARGEST_INLINE:
        return lambda lines: work(space, lines, monitor)
    worker = stack.enter_context(closing(Processes(partial(work, space), 1)))

    def apart(lines: Sequence[str]) -> list[Any]:
        if not lines:
            return []
        worker.submit(0, lines)
        while not (outcomes := worker.finished()):
            monitor.pulse()
        if outcomes[0].result is None:
            raise EngineError(f"nauty failed: {outcomes[0].failure}")
        return outcomes[0].result

    return apart
