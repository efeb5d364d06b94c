"""Work on a search's solutions that has no safe points of its own, such as nauty's."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from functools import partial
from typing import Any

from isobreak.engines import nauty
from isobreak.errors import EngineError
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.runner.local import Processes
from isobreak.search.solutions import Batches, classes_of, distinct

_LINES_PER_POLL = 2000
_LARGEST_INLINE = 32  # beyond this order, nauty can take minutes for one regular graph

Work = Callable[[Space, list[str], Monitor], list[Any]]


def one_of_each_class(batches: Batches, space: Space, monitor: Monitor) -> Batches:
    with _stoppable(_classes, space, monitor) as classes:
        yield from distinct(in_slices(batches, monitor), classes)


def in_nautys_form(batches: Batches, space: Space, monitor: Monitor) -> Batches:
    with (
        _stoppable(_forms, space, monitor) as forms,
        closing(in_slices(batches, monitor)) as slices,
    ):
        yield from map(forms, slices)


def in_slices(batches: Batches, monitor: Monitor) -> Batches:
    with closing(batches):
        for batch in batches:
            yield batch[:_LINES_PER_POLL]
            for at in range(_LINES_PER_POLL, len(batch), _LINES_PER_POLL):
                monitor.pulse()
                yield batch[at : at + _LINES_PER_POLL]


def _classes(space: Space, lines: list[str], _: Monitor) -> list[Any]:
    return list(map(classes_of(space), lines))


def _forms(space: Space, lines: list[str], _: Monitor) -> list[str]:
    return nauty.canonical_lines(lines, space)


@contextmanager
def _stoppable(
    work: Work, space: Space, monitor: Monitor
) -> Iterator[Callable[[list[str]], list[Any]]]:
    """Large graphs go to a process that can be ended."""
    if space.order <= _LARGEST_INLINE:
        yield lambda lines: work(space, lines, monitor)
        return
    with closing(Processes(partial(work, space), 1)) as worker:

        def apart(lines: list[str]) -> list[Any]:
            if not lines:
                return []
            worker.submit(0, lines)
            while not (outcomes := worker.finished()):
                monitor.pulse()
            if outcomes[0].result is None:
                raise EngineError(f"nauty failed: {outcomes[0].failure}")
            return outcomes[0].result

        yield apart
