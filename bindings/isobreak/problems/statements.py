"""The constraints that one can state. Each method that is `offered` is also a flag."""

from collections.abc import Callable, Iterable
from numbers import Integral
from typing import Any, Literal, NamedTuple, Self, TypeVar

from isobreak.constraints.coloring import Colorable, NotColorable
from isobreak.constraints.counting import Degrees, Edges, StronglyRegular
from isobreak.constraints.functions import Function
from isobreak.constraints.paths import CONNECTED, Connectivity, Diameter
from isobreak.constraints.planar import Planar
from isobreak.constraints.subgraphs import Girth, NoSubgraph, NoUniformSet
from isobreak.errors import InputError
from isobreak.model.constraints import Constraint
from isobreak.model.graphs import Graph
from isobreak.reading.inputs import FormulaSpec, Input

Method = TypeVar("Method", bound=Callable[..., object])
Takes = Literal["numbers", "range", "graph", "formula"]


class Offer(NamedTuple):
    name: str
    method: Callable[..., object]
    takes: Takes
    placeholders: tuple[str, ...]
    summary: str


OFFERS: list[Offer] = []


def offered(usage: str, summary: str, takes: Takes = "numbers") -> Callable[[Method], Method]:
    def register(method: Method) -> Method:
        name, *placeholders = usage.split()
        OFFERS.append(Offer(name, method, takes, tuple(placeholders), summary))
        method.__doc__ = method.__doc__ or f"{summary[0].upper()}{summary[1:]}."
        return method

    return register


class Statements:
    """Constraints for a graph of any order."""

    _constraints: tuple[Constraint, ...] = ()
    _unless: tuple[Input, ...] = ()

    @offered("degrees R", "the degree of every vertex is in this range", "range")
    def degrees(self, at_least: int = 0, at_most: int | None = None) -> Self:
        return self._add(Degrees(*checked_range(at_least, at_most)))

    @offered("edges R", "the number of edges is in this range", "range")
    def edges(self, at_least: int = 0, at_most: int | None = None) -> Self:
        return self._add(Edges(*checked_range(at_least, at_most)))

    @offered("diameter R", "the diameter, infinite if not connected, is in this range", "range")
    def diameter(self, at_least: int = 0, at_most: int | None = None) -> Self:
        return self._add(Diameter(*checked_range(at_least, at_most)))

    @offered("chromatic R", "the chromatic number is in this range", "range")
    def chromatic(self, at_least: int = 0, at_most: int | None = None) -> Self:
        at_least, at_most = checked_range(at_least, at_most)
        if at_most is not None:
            self._add(Colorable(at_most))
        if at_least > 1:
            self._add(NotColorable(at_least - 1) if at_least > 2 else Edges(1, None))
        return self

    @offered("girth G", "no cycle has fewer vertices")
    def girth_at_least(self, girth: int) -> Self:
        return self._add(Girth(_whole(girth)))

    @offered("connected", "the graph is connected")
    def connected(self) -> Self:
        return self._add(CONNECTED)

    @offered("connectivity K", "the vertex connectivity is at least this")
    def connectivity(self, at_least: int) -> Self:
        if _whole(at_least) == 1:  # which a single vertex lacks
            return self.connected().degrees(1)
        return self._add(Connectivity(int(at_least))) if at_least > 1 else self

    @offered("planar", "the graph is planar")
    def planar(self) -> Self:
        return self._add(Planar())

    @offered("bipartite", "the graph is bipartite")
    def bipartite(self) -> Self:
        return self.chromatic(at_most=2)

    @offered("no-clique K", "no clique has so many vertices")
    def no_clique(self, size: int) -> Self:
        return self._add(NoUniformSet(_size(size), adjacent=True))

    @offered("no-independent-set K", "no independent set has so many vertices")
    def no_independent_set(self, size: int) -> Self:
        return self._add(NoUniformSet(_size(size), adjacent=False))

    @offered("strongly-regular K L M", "degree K; L common neighbours if adjacent, and M if not")
    def strongly_regular(self, degree: int, if_adjacent: int, if_not: int) -> Self:
        """Every vertex has this degree, and two vertices have so many common neighbours."""
        numbers = [_whole(each) for each in (degree, if_adjacent, if_not)]
        if min(numbers) < 0:
            raise InputError(f"a number of neighbours is at least 0, not {min(numbers)}")
        return self._add(StronglyRegular(*numbers))

    @offered("forbid GRAPH6", "no subgraph is a copy of this graph", "graph")
    def forbid(self, graph: Graph | str | Any) -> Self:
        return self._forbid(Graph.of(graph), induced=False)

    @offered("forbid-induced GRAPH6", "no induced subgraph is a copy of this graph", "graph")
    def forbid_induced(self, graph: Graph | str | Any) -> Self:
        return self._forbid(Graph.of(graph), induced=True)

    @offered("unless CNF", "this second formula has no solution for the graph", "formula")
    def unless(self, formula: FormulaSpec) -> Self:
        self._unless += (Input.of(formula),)
        return self

    def no_subgraph(self, edges: Iterable[tuple[object, object]], *, induced: bool = False) -> Self:
        """No copy of the graph with these edges, whose vertices may have any names."""
        number: dict[object, int] = {}
        shape = {frozenset(number.setdefault(end, len(number)) for end in edge) for edge in edges}
        if not shape or any(len(edge) != 2 for edge in shape):
            raise InputError(
                "a subgraph needs at least one edge, each between two different vertices"
            )
        pairs = sorted((min(edge), max(edge)) for edge in shape)
        return self._add(NoSubgraph(len(number), tuple(pairs), bool(induced)))

    def filter(self, wanted: Callable[[Graph], object]) -> Self:
        """Only the graphs for which the function is true.

        It must give isomorphic graphs the same answer. It may be called on a class several times,
        from any thread or worker, and on graphs that other constraints reject.
        """
        return self._add(Function(_callable(wanted), prunes=False))

    def prune(self, hopeless: Callable[[Graph, Graph], object]) -> Self:
        """Only the graphs for which `hopeless(graph, graph)` is false, on the terms of `filter`.

        It is also shown some partial graphs, as the edges so far and as those with all that may
        still come. It may then be true only if it is so for every graph between the two.
        """
        return self._add(Function(_callable(hopeless), prunes=True))

    def _forbid(self, graph: Graph, *, induced: bool) -> Self:
        edges = tuple((i - 1, j - 1) for i, j in graph.edges)
        return self._add(NoSubgraph(graph.order, edges, induced))

    def _add(self, constraint: Constraint) -> Self:
        self._constraints += (constraint,)
        return self


def on_top_of(given: Input, stated: Statements) -> Input:
    return given._replace(constraints=stated._constraints, unless=stated._unless)


def checked_range(at_least: int, at_most: int | None) -> tuple[int, int | None]:
    return _whole(at_least), None if at_most is None else _whole(at_most)


def _whole(number: object) -> int:
    if not isinstance(number, Integral):
        raise InputError(f"a bound or size is a whole number, not {number!r}")
    return int(number)


def _size(size: int) -> int:
    if _whole(size) < 1:
        raise InputError(f"the size of a clique or independent set is at least 1, not {size}")
    return int(size)


def _callable(function: Method) -> Method:
    if not callable(function):
        raise InputError(f"give a function, not {type(function).__name__}")
    return function
