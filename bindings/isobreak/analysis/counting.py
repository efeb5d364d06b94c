"""The counters behind one interface, and the choice among them."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from typing import NamedTuple, Protocol

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import kernel
from isobreak.engines.counters import ModelCounter, has_ganak
from isobreak.errors import InputError
from isobreak.model.counting import Approx, Counter, CounterSpec, Counting, Sampling, resolve
from isobreak.model.edges import order_holding
from isobreak.model.kinds import GRAPHS, Layout
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

# The kernel visits each graph that is left on all vertices but the last, millions in a second.
_MAX_BITSET_PARENTS = 10**9
_QUICK_BITSET_PARENTS = 5 * 10**7

# For the other kinds, its steps of a few nanoseconds each.
_QUICK_VISIT, _LONGEST_VISIT = 3 * 10**9, 10**11

# Beyond either, Ganak takes minutes on the layers.
_MAX_GANAK_ORDER = 11
_MAX_GANAK_PATTERNS = 150


class Uncovered(Protocol):
    """The graphs of one order that no excluded pattern covers."""

    def exclude(self, pattern: Pattern) -> None: ...

    def count(self, within: Pattern | None = None) -> int:
        """How many there are in all, or among the instances of `within`."""


class Count(NamedTuple):
    graphs: int
    counter: Counting
    error: float = 0
    """For `sample`: half of the 95% interval, as a share of the count."""


@contextmanager
def uncovered(
    order: int, counter: Counter | Approx, jobs: int, monitor: Monitor, layout: Layout = GRAPHS
) -> Iterator[Uncovered]:
    """Starts with every graph."""
    if counter is Counter.BITSET:
        yield (
            _Bits(order, jobs, monitor)
            if layout.is_swept
            else kernel.Survivors(layout, order, monitor)
        )
    else:
        with closing(
            ModelCounter(counter if isinstance(counter, Approx) else None, monitor)
        ) as engine:
            yield _Models(layout, layout.count(order), engine)


def count_left(
    order: int,
    patterns: Sequence[Pattern],
    counter: CounterSpec,
    jobs: int,
    monitor: Monitor,
    layout: Layout = GRAPHS,
    partition: Partition | None = None,
) -> Count:
    """The graphs that no pattern covers. A sample is more accurate if it knows the `partition`."""
    monitor.begin("counting graphs")
    if order == 1:
        return Count(int(not patterns), resolve(counter or Counter.BITSET))
    # The vertices that no pattern mentions only multiply the count.
    core = layout.order_holding(max((pattern.last_condition for pattern in patterns), default=0))
    free = layout.count(order) - layout.count(core)
    chosen = resolve(counter) if counter else None
    if chosen in (None, Counter.BITSET):
        left = visited(core, patterns, jobs, monitor, layout, quickly=not chosen)
        if left is not None:
            return Count(left << free, Counter.BITSET)
        if chosen:
            raise InputError(f"the bitset counter reaches {_reach(layout)}; use ganak or sample")
        few = len(patterns) <= (_MAX_GANAK_PATTERNS if core <= _MAX_GANAK_ORDER else 20)
        chosen = Counter.GANAK if few and has_ganak() else Sampling()
    if isinstance(chosen, Sampling):
        from isobreak.analysis.sampling import graphs_left  # `build` loads this module too

        parts = partition and [[v for v in part if v <= core] for part in partition.parts]
        space = Space.of(layout, core, parts and list(filter(None, parts)))
        estimate, error = graphs_left(space, patterns, chosen, jobs, monitor)
        return Count(round(estimate * 2**free), chosen, error)
    assert chosen
    with uncovered(core, chosen, jobs, monitor, layout) as graphs:
        for pattern in patterns:
            graphs.exclude(pattern)
        return Count(graphs.count() << free, chosen)


def count_solutions_left(
    problem: Problem, patterns: Sequence[Pattern], counter: Counter | Approx, monitor: Monitor
) -> int:
    """By a model counter. The problem must have only clauses."""
    monitor.begin("counting graphs")
    builder = ClauseBuilder.over(problem)
    builder.exclude(patterns)
    with closing(ModelCounter(counter if isinstance(counter, Approx) else None, monitor)) as engine:
        return engine.count(problem.space.variables, [*problem.clauses, *builder.clauses])


def visited(
    order: int,
    patterns: Sequence[Pattern],
    jobs: int,
    monitor: Monitor,
    layout: Layout,
    *,
    quickly: bool = False,
) -> int | None:
    """The count by the kernel, or None if that would take too long."""
    if layout.is_swept:
        parents = _QUICK_BITSET_PARENTS if quickly else _MAX_BITSET_PARENTS
        reaches = _bitset_reaches(order, patterns, jobs, monitor, parents)
        return kernel.count_left(order, patterns, jobs, monitor) if reaches else None
    if layout.count(order) > kernel.Survivors.MAX_CELLS:
        return None
    left = kernel.Survivors(layout, order, monitor)
    for pattern in patterns:
        left.exclude(pattern)
    return left.count_in(_QUICK_VISIT if quickly else _LONGEST_VISIT)


def _reach(layout: Layout) -> str:
    if not layout.is_swept:
        return f"{kernel.Survivors.MAX_CELLS} cells, and only if few {layout.plural} are left"
    return (
        f"order {kernel.MAX_ORDER}, and only if at most {_MAX_BITSET_PARENTS:,} graphs are left "
        "of the order before"
    )


def _bitset_reaches(
    order: int, patterns: Sequence[Pattern], jobs: int, monitor: Monitor, parents: int
) -> bool:
    # Order 7 has too few graphs to matter, and each count bounds the work for the next.
    return order <= kernel.MAX_ORDER and all(
        kernel.count_left(size, _up_to(size, patterns), jobs, monitor) <= parents
        for size in range(8, order)
    )


def _up_to(order: int, patterns: Iterable[Pattern]) -> list[Pattern]:
    return [pattern for pattern in patterns if order_holding(pattern.last_condition) <= order]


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
    def __init__(self, layout: Layout, edges: int, engine: ModelCounter) -> None:
        self._edges = edges
        self._builder = ClauseBuilder(range(1, edges + 1), edges, layout=layout)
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
