"""The constraints that one can state. Each method that is `offered` is also a flag."""

import re
import reprlib
from collections.abc import Callable, Iterable
from functools import wraps
from numbers import Integral
from typing import Any, Literal, NamedTuple, Self, TypeVar, cast

from isobreak.constraints.coloring import Colorable, NotColorable
from isobreak.constraints.counting import Degrees, Edges, StronglyRegular, Sums
from isobreak.constraints.directed import Acyclic, NoCopy, StronglyConnected
from isobreak.constraints.functions import Function
from isobreak.constraints.in_color import InColor
from isobreak.constraints.paths import CONNECTED, Connectivity, Diameter
from isobreak.constraints.planar import Planar
from isobreak.constraints.subgraphs import Girth, NoAbsentSubgraph, NoSubgraph, NoUniformSet
from isobreak.errors import InputError, warn
from isobreak.formats.graphs import given_graph
from isobreak.model.constraints import Constraint
from isobreak.model.formulas import FormulaSpec
from isobreak.model.graphs import Graph
from isobreak.model.kinds import Kind, Layout
from isobreak.model.matrices import Matrix
from isobreak.model.matrix_text import row_or_column
from isobreak.model.spaces import Plain
from isobreak.reading.inputs import Input

Method = TypeVar("Method", bound=Callable[..., object])
Takes = Literal["numbers", "range", "graph", "formula"]


_GRAPHS, _ARCS, _MATRICES = (Kind.GRAPH,), (Kind.DIGRAPH, Kind.TOURNAMENT), (Kind.MATRIX,)
_ANY = tuple(Kind)
# Before edges, one number is the order: `3: 1-2 2-3` has no color, and `2:3: 1-2 2-3` has.
_IN_COLOR = re.compile(r"\s*([0-9]{1,9})\s*:\s*([A-Za-z].*|[^0-9\s,]+\s*|[0-9]+\s*:.*)")


class Offer(NamedTuple):
    name: str
    method: Callable[..., object]
    takes: Takes
    placeholders: tuple[str, ...]
    summary: str
    kinds: tuple[Kind, ...]

    def check(self, layout: Layout, spelled: Callable[["Offer"], str]) -> None:
        if layout.kind not in self.kinds:
            others = ", ".join(spelled(each) for each in OFFERS if layout.kind in each.kinds)
            if layout.is_graph:
                raise InputError(f"{spelled(self)} needs `kind='{self.kinds[0]}'`")
            raise InputError(f"{spelled(self)} is not for {layout.plural}, which take {others}")


OFFERS: list[Offer] = []


def offered(
    usage: str, summary: str, takes: Takes = "numbers", kinds: tuple[Kind, ...] = _GRAPHS
) -> Callable[[Method], Method]:
    def register(method: Method) -> Method:
        name, *placeholders = usage.split()
        OFFERS.append(offer := Offer(name, method, takes, tuple(placeholders), summary, kinds))
        method.__doc__ = method.__doc__ or f"{summary[0].upper()}{summary[1:]}."

        @wraps(method)
        def checked(self: "Statements", *given: object, **named: object) -> object:
            offer.check(self._layout, lambda each: f"`{each.method.__name__}`")
            before = self._said  # a method may call others, which are not recorded
            result = method(self, *given, **named)
            self._said = before
            self._say(method.__name__, *given, **named)
            return result

        return cast(Method, checked)

    return register


class Statements:
    """Constraints for a graph of any order."""

    _constraints: tuple[Constraint, ...] = ()
    _unless: tuple[Input, ...] = ()
    _said: tuple[str, ...] = ()
    """The calls so far, as `repr` shows them."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout

    @offered("degrees R", "the degree of every vertex is in this range", "range")
    def degrees(
        self, at_least: int = 0, at_most: int | None = None, *, exactly: int | None = None
    ) -> Self:
        return self._add(Degrees(*checked_range(at_least, at_most, exactly)))

    @offered("edges R", "the number of edges, arcs or 1s is in this range", "range", _ANY)
    def edges(
        self, at_least: int = 0, at_most: int | None = None, *, exactly: int | None = None
    ) -> Self:
        return self._add(Edges(*checked_range(at_least, at_most, exactly)))

    @offered("diameter R", "the diameter, infinite if not connected, is in this range", "range")
    def diameter(
        self, at_least: int = 0, at_most: int | None = None, *, exactly: int | None = None
    ) -> Self:
        return self._add(Diameter(*checked_range(at_least, at_most, exactly)))

    @offered("chromatic R", "the chromatic number is in this range", "range")
    def chromatic(
        self, at_least: int = 0, at_most: int | None = None, *, exactly: int | None = None
    ) -> Self:
        at_least, at_most = checked_range(at_least, at_most, exactly)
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
        if _whole(at_least) == 1:  # a single vertex is connected, but not 1-connected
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

    @offered("out-degrees R", "the out-degree of every vertex is in this range", "range", _ARCS)
    def out_degrees(
        self, at_least: int = 0, at_most: int | None = None, *, exactly: int | None = None
    ) -> Self:
        return self._add(Sums(False, *checked_range(at_least, at_most, exactly)))

    @offered("in-degrees R", "the in-degree of every vertex is in this range", "range", _ARCS)
    def in_degrees(
        self, at_least: int = 0, at_most: int | None = None, *, exactly: int | None = None
    ) -> Self:
        return self._add(Sums(True, *checked_range(at_least, at_most, exactly)))

    @offered("acyclic", "there is no directed cycle", kinds=_ARCS)
    def acyclic(self) -> Self:
        return self._add(Acyclic())

    @offered("strongly-connected", "each vertex has a directed path to each other", kinds=_ARCS)
    def strongly_connected(self) -> Self:
        return self._add(StronglyConnected())

    @offered("row-sums R", "the sum of every row is in this range", "range", _MATRICES)
    def row_sums(
        self, at_least: int = 0, at_most: int | None = None, *, exactly: int | None = None
    ) -> Self:
        return self._add(Sums(False, *checked_range(at_least, at_most, exactly)))

    @offered("column-sums R", "the sum of every column is in this range", "range", _MATRICES)
    def column_sums(
        self, at_least: int = 0, at_most: int | None = None, *, exactly: int | None = None
    ) -> Self:
        return self._add(Sums(True, *checked_range(at_least, at_most, exactly)))

    @offered("forbid H", "no subgraph is a copy of this graph, digraph or matrix", "graph", _ANY)
    def forbid(self, graph: Plain | str | Any, *, color: int | None = None) -> Self:
        """No subgraph is a copy of this. Of a matrix: no rows and columns have at least its 1s."""
        return self._forbid(graph, color, NoSubgraph, induced=False)

    @offered(
        "forbid-induced H",
        "no induced subgraph, or submatrix, is a copy of this",
        "graph",
        _ANY,
    )
    def forbid_induced(self, graph: Plain | str | Any, *, color: int | None = None) -> Self:
        return self._forbid(graph, color, NoSubgraph, induced=True)

    @offered("forbid-complement H", "the pairs that are no edges have no copy of this", "graph")
    def forbid_complement(self, graph: Plain | str | Any, *, color: int | None = None) -> Self:
        return self._forbid(graph, color, NoAbsentSubgraph, induced=False)

    @offered("unless CNF", "this second formula has no solution for the graph", "formula", _ANY)
    def unless(self, formula: FormulaSpec) -> Self:
        self._unless += (Input.of(formula),)
        return self

    def no_subgraph(self, edges: Iterable[tuple[object, object]], *, induced: bool = False) -> Self:
        """No copy of the graph with these edges, whose vertices may have any names."""
        if not self._layout.is_graph:
            raise InputError(f"`no_subgraph` is not for {self._layout.plural}; use `forbid`")
        number: dict[object, int] = {}
        try:
            shape = {frozenset(number.setdefault(x, len(number)) for x in edge) for edge in edges}
        except TypeError:
            raise InputError("give the edges as pairs, or give a whole graph to `forbid`") from None
        if not shape or any(len(edge) != 2 for edge in shape):
            raise InputError(
                "a subgraph needs at least one edge, each between two different vertices"
            )
        pairs = sorted((min(edge), max(edge)) for edge in shape)
        self._say("no_subgraph", pairs, **{"induced": True} if induced else {})
        return self._add(NoSubgraph(len(number), tuple(pairs), bool(induced)))

    def filter(self, wanted: Callable[[Any], object], *, version: str | int | None = None) -> Self:
        """Only the graphs for which the function is true.

        It must give isomorphic graphs the same answer. It may be called on a class several times,
        from any thread or worker, and on graphs that other constraints reject. A `version`
        tells a checkpoint that the function's answers stay the same as long as it does.
        """
        return self._add(_function(wanted, version, prunes=False))._say("filter", wanted)

    def prune(
        self, hopeless: Callable[[Any, Any], object], *, version: str | int | None = None
    ) -> Self:
        """Only the graphs for which `hopeless(graph, graph)` is false, on the terms of `filter`.

        It is also shown some partial graphs, as the edges so far and as those with all that may
        still come. It may then be true only if it is so for every graph between the two.
        """
        return self._add(_function(hopeless, version, prunes=True))._say("prune", hopeless)

    def _forbid(
        self, given: object, color: int | None, among: type[NoSubgraph], *, induced: bool
    ) -> Self:
        if color is None and isinstance(given, str) and (colored := _IN_COLOR.fullmatch(given)):
            color, given = int(colored[1]), colored[2]
        if color is not None and not (self._layout.is_graph and _whole(color) >= 1):
            raise InputError(f"there is no color {color}: only graphs have them, counted from 1")
        graph = given_graph(given, self._layout.searched.kind)[1]
        if isinstance(given, str) and re.fullmatch("[01]( [01])+", given.strip()):
            warn(f"{given!r} is read as one column; {row_or_column(graph.edge_list)}")
        rows = len(graph.rows) if isinstance(graph, Matrix) else None
        edges = tuple((i - 1, j - 1 + (rows or 0)) for i, j in graph.edges)
        if isinstance(graph, Graph):
            constraint = among(graph.order, edges, induced)
            return self._add(constraint if color is None else InColor(int(color), constraint))
        if not edges and not (induced and graph.order > 1):
            raise InputError(f"everything that is large enough contains {graph}")
        return self._add(NoCopy(graph.order, rows, edges, induced))

    def _say(self, name: str, /, *given: object, **named: object) -> Self:
        words = [*map(_brief, given), *(f"{key}={_brief(value)}" for key, value in named.items())]
        self._said += (f"{name}({', '.join(words)})",)
        return self

    def _add(self, constraint: Constraint) -> Self:
        self._constraints += (constraint,)
        return self


def on_top_of(given: Input, stated: Statements) -> Input:
    return given._replace(constraints=stated._constraints, unless=stated._unless)


def checked_range(
    at_least: int, at_most: int | None, exactly: int | None
) -> tuple[int, int | None]:
    if exactly is None:
        return _whole(at_least), None if at_most is None else _whole(at_most)
    if at_least or at_most is not None:
        raise InputError("give `exactly`, or else `at_least` and `at_most`")
    return _whole(exactly), _whole(exactly)


def _brief(value: object) -> str:
    if callable(value):
        return getattr(value, "__name__", type(value).__name__)
    is_plain = isinstance(value, Integral | str | Plain | list | None)
    return reprlib.repr(value) if is_plain else f"<{type(value).__name__}>"


def _whole(number: object) -> int:
    if not isinstance(number, Integral):
        raise InputError(f"a bound or size is a whole number, not {number!r}")
    return int(number)


def _size(size: int) -> int:
    if _whole(size) < 1:
        raise InputError(f"the size of a clique or independent set is at least 1, not {size}")
    return int(size)


def _function(function: Callable[..., object], version: object, *, prunes: bool) -> Function:
    if not callable(function):
        raise InputError(f"give a function, not {type(function).__name__}")
    if not isinstance(version, str | Integral | None):
        raise InputError(f"`version` is a string or a whole number, not {version!r}")
    return Function(function, prunes, None if version is None else repr(str(version)))
