"""`solve` and `enumerate_graphs`: the graphs that satisfy a formula."""

from collections.abc import Generator, Iterator
from contextlib import closing

from isobreak.applying.wanted import BreakSpec
from isobreak.formats.numbering import NumberingSpec
from isobreak.formats.source import Path
from isobreak.model.breaks import Leader
from isobreak.model.formulas import FormulaSpec
from isobreak.model.kinds import KindSpec, OrderSpec
from isobreak.model.partitions import PartitionSpec
from isobreak.model.spaces import Solution
from isobreak.model.splits import Split
from isobreak.monitor import Monitor, Progress, limit_as_error
from isobreak.problems.builder import GraphProblem, for_search
from isobreak.reading.inputs import Reading
from isobreak.runner.run import Workplace
from isobreak.search.choices import Engine, Form
from isobreak.search.estimates import Estimate, estimate_of
from isobreak.search.goals.example import Example
from isobreak.search.goals.goal import Goal
from isobreak.search.goals.listing import Listing
from isobreak.search.request import Request
from isobreak.search.search import Search


def enumerate_graphs(
    formula: FormulaSpec | GraphProblem,
    order: OrderSpec | None = None,
    symmetry_break: BreakSpec = None,
    *,
    kind: KindSpec = None,
    numbering: NumberingSpec | None = None,
    partition: PartitionSpec = None,
    colors: int | None = None,
    permute_colors: bool = False,
    leader: Leader | str | None = None,
    engine: Engine | str | None = None,
    split: Split | str | None = None,
    keep_duplicates: bool = False,
    form: Form | str | None = None,
    part: str | tuple[int, int] | None = None,
    own_break: bool = False,
    certificate: Path | None = None,
    check_symmetry: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Iterator[Solution]:
    """Yields one solution of each isomorphism class: a `Graph`, or with colors a `Coloring`.

    For another `kind` it is a `Digraph`, also for a tournament, or a `Matrix`.

    With `keep_duplicates`, it yields every solution that `symmetry_break` leaves. With
    `own_break`, the formula breaks symmetry itself: nothing is added or assumed. At the time limit
    it raises `LimitReached`. A `certificate` is written once the last solution has been taken.

    >>> from isobreak import ramsey
    >>> [graph.edges for graph in enumerate_graphs(ramsey(3, 3, 5))]
    [((1, 4), (1, 5), (2, 3), (2, 5), (3, 4))]
    """
    reading = Reading(order, numbering, partition, colors, check_symmetry, kind)
    where = Workplace(jobs, scheduler, checkpoint)
    request = Request(
        reading, where, symmetry_break, leader, engine, split, part, own_break, certificate
    )
    goal = Listing(keep_duplicates, permute_colors, form)
    return _solutions(formula, request, goal, Monitor(time_limit, progress))


def solve(
    formula: FormulaSpec | GraphProblem,
    order: OrderSpec | None = None,
    symmetry_break: BreakSpec = None,
    *,
    kind: KindSpec = None,
    numbering: NumberingSpec | None = None,
    partition: PartitionSpec = None,
    colors: int | None = None,
    leader: Leader | str | None = None,
    engine: Engine | str | None = None,
    split: Split | str | None = None,
    part: str | tuple[int, int] | None = None,
    own_break: bool = False,
    certificate: Path | None = None,
    check_symmetry: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Solution | None:
    """One solution, or None if there is none. At the time limit it raises `LimitReached`."""
    reading = Reading(order, numbering, partition, colors, check_symmetry, kind)
    where = Workplace(jobs, scheduler, checkpoint)
    request = Request(
        reading, where, symmetry_break, leader, engine, split, part, own_break, certificate
    )
    with closing(_solutions(formula, request, Example(), Monitor(time_limit, progress))) as found:
        return next(found, None)


def estimate(
    formula: FormulaSpec | GraphProblem,
    order: OrderSpec | None = None,
    *,
    kind: KindSpec = None,
    numbering: NumberingSpec | None = None,
    partition: PartitionSpec = None,
    colors: int | None = None,
    check_symmetry: bool = True,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Estimate:
    """What `enumerate_graphs` would find and take, from a few seconds of samples.

    >>> from isobreak import ramsey
    >>> estimate(ramsey(3, 4, 6)).classes
    15
    """
    reading = Reading(order, numbering, partition, colors, check_symmetry, kind)
    request, monitor = Request(reading, Workplace()), Monitor(time_limit, progress)
    with limit_as_error():
        return estimate_of(Search(for_search(formula, reading), request, Listing(), monitor))


def _solutions(
    formula: FormulaSpec | GraphProblem, request: Request, goal: Goal, monitor: Monitor
) -> Generator[Solution, None, None]:
    given = for_search(formula, request.reading)  # refused now, not on first use

    def generate() -> Generator[Solution, None, None]:
        with limit_as_error():
            search = Search(given, request, goal, monitor)
            with closing(search.rounds()) as rounds:
                for found in rounds:
                    yield from map(search.space.solution, found.lines)

    return generate()
