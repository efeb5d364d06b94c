"""The three counters behind one interface, and the choice among them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import NamedTuple, Protocol

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import kernel
from isobreak.engines.counters import ModelCounter, has_ganak
from isobreak.errors import InputError
from isobreak.model.counting import Approx, Counter, CounterSpec
from isobreak.model.edges import edge_count, order_holding
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

# The kernel visits each graph that is left on all vertices but the last, millions in a second.
_MAX_BITSET_PARENTS = 10**9
_QUICK_BITSET_PARENTS = 5 * 10**7

# Beyond either, Ganak takes more than minutes on the layers.
_MAX_GANAK_ORDER = 12
_MAX_GANAK_PATTERNS = 150


class Uncovered(Protocol):
    """The graphs of one order that no excluded pattern covers."""

    def exclude(self, pattern: Pattern) -> None: ...

    def count(self, within: Pattern | None = None) -> int:
        """How many there are in all, or among the instances of `within`."""


class Count(NamedTuple):
    graphs: int
    counter: Counter | Approx


def resolve(counter: Counter | Approx | str) -> Counter | Approx:
    """`Counter.BITSET`, `Counter.GANAK`, or the settings for ApproxMC."""
    if isinstance(counter, Approx):
        return counter
    return Approx() if Counter(counter) is Counter.APPROX else Counter(counter)


@contextmanager
def uncovered(
    order: int, counter: Counter | Approx, jobs: int, monitor: Monitor
) -> Iterator[Uncovered]:
    """Starts with every graph."""
    if counter is Counter.BITSET:
        yield _Bits(order, jobs, monitor)
    else:
        with closing(
            ModelCounter(counter if isinstance(counter, Approx) else None, monitor)
        ) as engine:
            yield _Models(order, engine)


def count_left(
    order: int, patterns: Sequence[Pattern], counter: CounterSpec, jobs: int, monitor: Monitor
) -> Count:
    """The graphs that no pattern covers."""
    monitor.begin("counting graphs")
    if order == 1:
        return Count(int(not patterns), resolve(counter or Counter.BITSET))
    # The vertices that no pattern mentions only multiply the count.
    core = max((_home(pattern) for pattern in patterns), default=2)
    chosen = resolve(counter) if counter else _default(core, patterns, jobs, monitor)
    if counter and chosen is Counter.BITSET and not bitset_reaches(core, patterns, jobs, monitor):
        raise InputError(
            f"the bitset counter reaches order {kernel.MAX_ORDER}, and only if at most "
            f"{_MAX_BITSET_PARENTS:,} graphs are left of the order before; use ganak or approx"
        )
    with uncovered(core, chosen, jobs, monitor) as graphs:
        for pattern in patterns:
            graphs.exclude(pattern)
        return Count(graphs.count() << (edge_count(order) - edge_count(core)), chosen)


def _default(
    order: int, patterns: Sequence[Pattern], jobs: int, monitor: Monitor
) -> Counter | Approx:
    few = len(patterns) <= (_MAX_GANAK_PATTERNS if order <= _MAX_GANAK_ORDER else 20)
    ganak = few and has_ganak()
    if bitset_reaches(
        order, patterns, jobs, monitor, _QUICK_BITSET_PARENTS if ganak else _MAX_BITSET_PARENTS
    ):
        return Counter.BITSET
    return Counter.GANAK if ganak else Approx()


def bitset_reaches(
    order: int,
    patterns: Sequence[Pattern],
    jobs: int,
    monitor: Monitor,
    parents: int = _MAX_BITSET_PARENTS,
) -> bool:
    # Order 7 has too few graphs to matter, and each count bounds the work for the next.
    return order <= kernel.MAX_ORDER and all(
        kernel.count_left(size, _up_to(size, patterns), jobs, monitor) <= parents
        for size in range(8, order)
    )


def _home(pattern: Pattern) -> int:
    return order_holding(pattern.last_condition)


def _up_to(order: int, patterns: Iterable[Pattern]) -> list[Pattern]:
    return [pattern for pattern in patterns if _home(pattern) <= order]


class _Bits:
    """A total is counted afresh. Ranking asks often, so for that the graphs are kept."""

    def __init__(self, order: int, jobs: int, monitor: Monitor) -> None:
        self._order = order
        self._workers = (jobs, monitor)
        self._excluded: list[Pattern] = []
        self._kept: kernel.GraphSet | None = None

    def exclude(self, pattern: Pattern) -> None:
        self._excluded.append(pattern)
        if self._kept:
            self._kept.remove(pattern)

    def count(self, within: Pattern | None = None) -> int:
        if within is None:
            return kernel.count_left(self._order, self._excluded, *self._workers)
        if self._kept is None:
            self._kept = kernel.GraphSet(self._order)
            for pattern in self._excluded:
                self._kept.remove(pattern)
        return self._kept.count(within)


class _Models:
    def __init__(self, order: int, engine: ModelCounter) -> None:
        self._edges = edge_count(order)
        self._builder = ClauseBuilder.over(Problem.all_graphs(order))
        self._engine = engine

    def exclude(self, pattern: Pattern) -> None:
        self._builder.exclude([pattern])

    def count(self, within: Pattern | None = None) -> int:
        # Stated directly: xor variables for every candidate would pile up in the builder.
        ones, zeros, equal = within.conditions if within else ((), (), ())
        inside = [
            *((at,) for at in ones),
            *((-at,) for at in zeros),
            *(clause for a, b in equal for clause in ((a, -b), (-a, b))),
        ]
        return self._engine.count(self._edges, self._builder.clauses + inside)
