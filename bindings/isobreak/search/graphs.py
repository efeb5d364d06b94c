"""`solve` and `enumerate_graphs`: the graphs that satisfy a formula."""

import math
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing
from dataclasses import dataclass, replace

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.engines.cadical import Solver
from isobreak.errors import InputError, LimitReached
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.breaks import Leader
from isobreak.model.choice import Choice
from isobreak.model.formulas import Cnf
from isobreak.model.graphs import Graph
from isobreak.model.instances import Instance
from isobreak.monitor import Monitor, Progress, Stop, thread_count
from isobreak.search.lazy import lazy_search
from isobreak.search.plan import BreakSpec, plan_break
from isobreak.search.probe import best_estimate
from isobreak.search.setting import FormulaSpec, as_cnf, find_numbering
from isobreak.search.symmetry import instance_of

Batches = Generator[list[str], None, None]


class Engine(Choice):
    WALK = "walk"
    """Assigns the edges in order, with unit propagation. For many solutions."""
    LAZY = "lazy"
    """CaDiCaL. For few."""


@dataclass(frozen=True, slots=True)
class Request:
    order: int | None
    symmetry_break: BreakSpec
    numbering: NumberingSpec | None
    leader: Leader | str | None
    engine: Engine | str | None
    check_symmetry: bool
    jobs: int | None
    keep_duplicates: bool = False
    wanted: float = math.inf
    """How many graphs the caller will take."""
    any_one: bool = False
    """The caller wants one solution, which need not be a lex-leader."""


def enumerate_graphs(
    formula: FormulaSpec,
    order: int | None = None,
    symmetry_break: BreakSpec = None,
    *,
    numbering: NumberingSpec | None = None,
    leader: Leader | str | None = None,
    engine: Engine | str | None = None,
    keep_duplicates: bool = False,
    check_symmetry: bool = True,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Iterator[Graph]:
    """Yields the lex-leader of each isomorphism class of solutions.

    With `keep_duplicates`, it yields every solution that `symmetry_break` leaves. At the time
    limit it raises `LimitReached`.

    >>> from isobreak import ramsey
    >>> [graph.edges for graph in enumerate_graphs(ramsey(3, 3, 5))]
    [((1, 4), (1, 5), (2, 3), (2, 5), (3, 4))]
    """
    request = Request(
        order, symmetry_break, numbering, leader, engine, check_symmetry, jobs, keep_duplicates
    )
    return _graphs(as_cnf(formula, order, numbering), request, Monitor(time_limit, progress))


def solve(
    formula: FormulaSpec,
    order: int | None = None,
    symmetry_break: BreakSpec = None,
    *,
    numbering: NumberingSpec | None = None,
    leader: Leader | str | None = None,
    engine: Engine | str | None = None,
    check_symmetry: bool = True,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Graph | None:
    """One solution, or None if there is none. At the time limit it raises `LimitReached`."""
    request = Request(
        order,
        symmetry_break,
        numbering,
        leader,
        engine,
        check_symmetry,
        jobs,
        wanted=1,
        any_one=True,
    )
    with closing(
        _graphs(as_cnf(formula, order, numbering), request, Monitor(time_limit, progress))
    ) as graphs:
        return next(graphs, None)


def _graphs(formula: Cnf, request: Request, monitor: Monitor) -> Generator[Graph, None, None]:
    try:
        with closing(search(formula, request, monitor)) as batches:
            for batch in batches:
                yield from map(Graph, batch)
    except Stop:
        raise LimitReached("the time limit was reached before the search ended") from None


def search(formula: Cnf, request: Request, monitor: Monitor) -> Batches:
    """Batches of graph6 lines, as they are found."""
    jobs = thread_count(request.jobs)
    engine = None if request.engine is None else Engine(request.engine)
    instance, leaders, leaders_only = _prepare(formula, request, monitor)
    if instance.order == 1:  # no edges, so no tree
        yield from lazy_search(instance, Leader.MIN, False, None, monitor)
        return
    monitor.begin("choosing an engine")
    loaded = search_kernel.Formula(instance, leaders_only, monitor)
    estimate = best_estimate(loaded, leaders)
    leader = estimate.leader

    def walk() -> Batches:
        monitor.begin(f"graphs (walk, leader {leader})")
        return _confirmed(loaded.walk(leader, jobs, estimate.split), instance, monitor)

    if engine is Engine.WALK or (engine is None and estimate.walk_wins(request.wanted)):
        batches = walk()
    else:
        monitor.begin(f"graphs (lazy, leader {leader})")
        survey = loaded.survey(leader) if request.symmetry_break is None else None
        batches = lazy_search(
            instance, leader, leaders_only and not request.any_one, survey, monitor
        )
        if engine is None:
            batches = _handing_over(batches, estimate.lazy_allowance(), walk)
    found = 0
    with closing(batches):
        for batch in batches:
            yield batch
            found += len(batch)
            monitor.report(found)


def _prepare(
    formula: Cnf, request: Request, monitor: Monitor
) -> tuple[Instance, list[Leader], bool]:
    """The instance with any given break, the leaders to choose from, and whether to keep one."""
    spec = request.symmetry_break
    if request.keep_duplicates and spec is None:
        raise InputError("--keep-duplicates lists what a break leaves; name one with --break")
    numbering = find_numbering(formula, request.order, request.numbering, monitor)
    if numbering.order > search_kernel.MAX_ORDER:
        raise InputError(
            f"the search reaches order {search_kernel.MAX_ORDER}, not {numbering.order}; "
            "use `isobreak apply` and a SAT solver"
        )
    leaders_only = not (request.keep_duplicates or (request.any_one and spec is not None))
    if leaders_only or spec != "none":
        instance = instance_of(formula, numbering, request.check_symmetry, monitor)
    else:
        instance = Instance.of(formula, numbering)

    leader = None if request.leader is None else Leader(request.leader)
    plan = None if spec is None else plan_break(spec, instance.order, leader, request.jobs, monitor)
    if plan is None:
        return instance, [leader] if leader else list(Leader), leaders_only
    builder = ClauseBuilder.over(instance)
    plan.add_to(builder)
    broken = replace(
        instance, variables=builder.variables, clauses=(*instance.clauses, *builder.clauses)
    )
    return broken, [plan.leader], leaders_only


def _handing_over(lazy: Batches, allowance: float, walk: Callable[[], Batches]) -> Batches:
    """A sample can miss that solutions are many. Both engines give the same graphs."""
    given: set[str] = set()
    with closing(lazy):
        for batch in lazy:
            yield batch
            given.update(batch)
            if len(given) >= allowance:
                break
        else:
            return
    with closing(walk()) as batches:
        for batch in batches:
            yield [line for line in batch if line not in given]


def _confirmed(batches: Iterator[list[str]], instance: Instance, monitor: Monitor) -> Batches:
    """Has CaDiCaL finish the graphs whose helper variables the walk could not."""
    solver: Solver | None = None
    with ExitStack() as stack:
        for batch in batches:
            sure: list[str] = []
            for line in batch:
                if line[0] == search_kernel.UNSURE:
                    yield sure  # a stop in the solver must not lose these
                    sure, line = [], line[1:]
                    solver = solver or stack.enter_context(Solver(monitor, instance, {}))
                    cells = enumerate(Graph(line).edge_list, 1)
                    if solver.solve([at if present else -at for at, present in cells]) is None:
                        continue
                sure.append(line)
            yield sure
