"""The graphs with the most edges for their girth, order by order."""

from collections.abc import Iterator
from dataclasses import dataclass

from isobreak.errors import InputError, LimitReached
from isobreak.model.edges import checked_order
from isobreak.model.graphs import Graph
from isobreak.monitor import Monitor, Progress, Stop
from isobreak.problems import girth as problem
from isobreak.problems.stars import Stars
from isobreak.reading.inputs import Input, Reading
from isobreak.runner.run import Workplace
from isobreak.search.goals.example import Example
from isobreak.search.goals.goal import Goal
from isobreak.search.goals.listing import Listing
from isobreak.search.request import Request
from isobreak.search.search import Search


@dataclass(frozen=True, slots=True)
class Extremal:
    order: int
    edges: int
    """The most that a graph of this order and girth can have."""
    graphs: tuple[Graph, ...]
    """One of each class with so many edges, or just one if only a witness was asked for."""


def extremal_graphs(
    girth: int,
    max_order: int,
    *,
    witness_only: bool = False,
    stars: Stars | str | None = None,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Iterator[Extremal]:
    """Yields the extremal graphs of girth at least `girth` for the orders 1 to `max_order`.

    At the time limit, which is for all orders together, it raises `LimitReached`.

    >>> [(each.edges, len(each.graphs)) for each in extremal_graphs(5, 6)]
    [(0, 1), (1, 1), (2, 1), (3, 2), (5, 1), (6, 2)]
    """
    max_order = checked_order(max_order)
    if stars is not None and not isinstance(stars, str):
        raise InputError("an extremal graph need not contain a given star; name a kind of stars")
    problem.girth(girth, 1, 0, stars=stars)  # refuses bad arguments now, not at the first `next`
    goal = Example() if witness_only else Listing()
    return _upward(girth, max_order, stars, goal, jobs, Monitor(time_limit, progress))


def _upward(
    girth: int,
    max_order: int,
    stars: Stars | str | None,
    goal: Goal,
    jobs: int | None,
    monitor: Monitor,
) -> Iterator[Extremal]:
    request, before = Request(Reading(), Workplace(jobs)), 0
    for order in range(1, max_order + 1):
        # Without any one vertex, at most `before` edges are left. That bounds the degrees, most
        # tightly for the most edges, so counting down meets only the easiest problems.
        for edges in range(before + order - 1, before - 1, -1):
            formula = problem.girth(girth, order, edges, min_degree=edges - before, stars=stars)
            try:
                rounds = Search(Input.of(formula), request, goal, monitor).rounds()
                graphs = tuple(Graph(line) for found in rounds for line in found.lines)
            except Stop:
                raise LimitReached(f"the time limit was reached at order {order}") from None
            if graphs:
                yield Extremal(order, edges, graphs)
                before = edges
                break
