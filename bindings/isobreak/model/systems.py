"""Systems of constraints whose symmetries are the automorphisms of a colored graph."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain
from numbers import Integral
from types import MappingProxyType

from isobreak.errors import InputError
from isobreak.model.clauses import checksum
from isobreak.model.formulas import Cnf, FormulaSpec, as_cnf

_MAX_UNUSED = 100

MAX_VERTICES = 30_000
"""pynauty keeps a bit for each pair of vertices, several times over."""


@dataclass(frozen=True, slots=True, init=False)
class SymmetryGraph:
    """Vertex v, from 1, has `colors[v - 1]`. Some vertices are variables, and some are values."""

    colors: tuple[int, ...] = field(repr=False)
    edges: tuple[tuple[int, int], ...] = field(repr=False)
    variables: Mapping[int, str]
    """From vertices to names."""
    values: Mapping[int, str]

    def __init__(
        self,
        colors: Iterable[int],
        edges: Iterable[tuple[int, int]],
        variables: Mapping[int, object],
        values: Mapping[int, object],
    ) -> None:
        object.__setattr__(self, "colors", tuple(colors))
        object.__setattr__(self, "edges", tuple((u, v) for u, v in edges))
        check_vertex_count(len(self.colors))
        vertices = range(1, len(self.colors) + 1)
        for u, v in self.edges:
            if u == v or u not in vertices or v not in vertices:
                raise InputError(f"{(u, v)} is no edge between the vertices 1 to {len(vertices)}")
        for kind, given in (("variable", variables), ("value", values)):
            names = {vertex: str(name) for vertex, name in given.items()}
            object.__setattr__(self, f"{kind}s", MappingProxyType(names))
            if not names:
                raise InputError(f"the graph needs at least one {kind}")
            if len(set(names.values())) < len(names):
                raise InputError(f"two {kind}s have the same name")
            for vertex, name in names.items():
                if vertex not in vertices:
                    raise InputError(f"the {kind} {name} is at {vertex}, which is no vertex")
                if name.split() != [name]:
                    raise InputError(f"the name of a {kind} must be one word, not {name!r}")
        if both := self.variables.keys() & self.values.keys():
            raise InputError(f"vertex {min(both)} is both a variable and a value")

    def __reduce__(self) -> tuple[object, ...]:
        """A read-only mapping cannot be pickled."""
        return SymmetryGraph, (self.colors, self.edges, dict(self.variables), dict(self.values))

    @classmethod
    def of(cls, formula: Cnf, prefix: Iterable[int] = ()) -> "SymmetryGraph":
        """A vertex for each literal and clause (the paper's Example 1). Variable x is vertex x."""
        if not (count := formula.variables):
            raise InputError("the formula has no variables to assign")
        clauses = list(dict.fromkeys(tuple(sorted(set(clause))) for clause in formula.clauses))
        last = 2 * count + len(clauses)
        check_vertex_count(last + 2)
        edges = [(x, count + x) for x in range(1, count + 1)]
        for vertex, clause in enumerate(clauses, 2 * count + 1):
            edges += [(vertex, x if x > 0 else count - x) for x in clause]
        colors = [1] * count + [2] * count + [3] * len(clauses) + [4, 5]
        # nauty takes minutes over the exchanges of many unused variables, which gain nothing.
        unused = set(range(1, count + 1)).difference(prefix, map(abs, chain(*clauses)))
        for x in unused if len(unused) > _MAX_UNUSED else ():
            colors[x - 1] = 5 + x
        variables = {x: x for x in range(1, count + 1)}
        return cls(colors, edges, variables, {last + 1: "false", last + 2: "true"})


def check_vertex_count(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(
            f"the symmetry graph has {count:,} vertices, and the limit is {MAX_VERTICES:,}; a "
            "graph of the constraints before they became clauses is usually far smaller"
        )


@dataclass(frozen=True, slots=True)
class System:
    """A formula, a graph of symmetries, or both. With no graph, the symmetries are the formula's.

    With both, the variables are named by their numbers, and the values `false` and `true`.
    """

    formula: Cnf | None = None
    graph: SymmetryGraph | None = None
    prefix: tuple[int, ...] = ()
    """The vertices of the variables to assign, or with no graph the variables themselves."""
    threshold: int = 0
    """A branch ends once its group has at most so many elements."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "prefix", tuple(self.prefix))
        if not isinstance(self.threshold, Integral) or self.threshold < 0:
            raise InputError(f"the threshold is a whole number from 0, not {self.threshold!r}")
        if self.formula is not None:
            object.__setattr__(self, "formula", as_cnf(self.formula))
        if self.graph:
            known: Mapping[int, str] | range = self.graph.variables
        elif self.formula:
            known = range(1, self.formula.variables + 1)
        else:
            raise InputError("a system needs a formula or a symmetry graph")
        seen: set[int] = set()
        for vertex in self.prefix:
            if vertex not in known:
                raise InputError(f"the prefix names {vertex}, which is no variable")
            if vertex in seen:
                raise InputError(f"the prefix repeats the variable {vertex}")
            seen.add(vertex)
        if self.graph and self.formula:
            _check_names(self.graph, self.formula)

    def checksum(self) -> str:
        """Of the formula and the graph together."""
        assert self.formula and self.graph
        names = [(vertex, int(name)) for vertex, name in self.graph.variables.items()]
        return checksum([*self.formula.clauses, self.graph.colors, *self.graph.edges, *names])


def _check_names(graph: SymmetryGraph, formula: Cnf) -> None:
    if sorted(graph.values.values()) != ["false", "true"]:
        raise InputError("with a formula, the values must be `false` and `true`")
    for name in graph.variables.values():
        plain = name.isascii() and name.isdigit() and name[0] != "0" and len(name) <= 10
        if not plain or int(name) > formula.variables:
            raise InputError(
                f"with a formula, a variable's name is its number, from 1 to {formula.variables}, "
                f"not {name[:40]!r}"
            )


def as_system(given: System | FormulaSpec) -> System:
    return given if isinstance(given, System) else System(as_cnf(given))
