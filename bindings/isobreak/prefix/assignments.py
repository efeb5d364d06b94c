"""`prefix`: one assignment of each class to a prefix of the variables."""

from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from numbers import Integral

from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError, warn
from isobreak.formats.source import Path
from isobreak.model.clauses import Clause
from isobreak.model.formulas import Cnf, FormulaSpec
from isobreak.model.headers import header_comment, versioned
from isobreak.model.systems import SymmetryGraph, System, as_system
from isobreak.monitor import Monitor, Progress, limit_as_error
from isobreak.prefix.agreement import check_agreement
from isobreak.prefix.choice import extended_prefix
from isobreak.prefix.symmetries import Symmetries, check_graph
from isobreak.prefix.tree import Tree
from isobreak.runner.run import Runner, Workplace

_SLOW_VERTICES = 5000
_MAX_LENGTH = 500  # the tables grow with the cube of it


def prefix_assignments(
    system: System | FormulaSpec,
    *,
    length: int | None = None,
    check_symmetry: bool = True,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Iterator[dict[str, str]]:
    """Yields pairwise non-isomorphic assignments, from names of variables to names of values.

    Every solution is isomorphic to one that extends one of them. The system's prefix is cut or
    extended to `length`; with neither, one is chosen.

    >>> formula = Cnf(6, [[1, 2], [1, -3, -5], [2, -4, -6]])
    >>> [list(each.values()) for each in prefix_assignments(System(formula, prefix=(1, 2)))]
    [['false', 'false'], ['true', 'false'], ['true', 'true']]
    """
    monitor = Monitor(time_limit, progress)
    with limit_as_error():
        reduction = Reduction.of(system, length, check_symmetry, monitor)
    return reduction.assignments(Workplace(jobs, scheduler, checkpoint), monitor)


def cube_of(assignment: dict[str, str]) -> Clause:
    """The literals of an assignment to the variables of a formula."""
    try:
        return tuple(int(x) if value == "true" else -int(x) for x, value in assignment.items())
    except (AttributeError, TypeError, ValueError):
        raise InputError(
            f"{assignment!r:.40} is no dictionary from the numbers of variables to true or false"
        ) from None


@dataclass(frozen=True, slots=True)
class Reduction:
    graph: SymmetryGraph
    tree: Tree

    @classmethod
    def of(
        cls,
        system: System | FormulaSpec,
        length: int | None,
        check_symmetry: bool,
        monitor: Monitor,
    ) -> "Reduction":
        system = as_system(system)
        graph = system.graph or SymmetryGraph.of(system.formula or Cnf(0, []), system.prefix)
        variables = [vertex - 1 for vertex in graph.variables]
        if length is None and system.prefix:
            length = len(system.prefix)
        longest = min(len(variables), _MAX_LENGTH)
        if length is not None and not (isinstance(length, Integral) and 0 <= length <= longest):
            raise InputError(f"the prefix can have 0 to {longest} variables, not {length!r}")
        if len(graph.colors) > _SLOW_VERTICES:
            warn(f"the graph has {len(graph.colors):,} vertices, on which nauty may take hours")
        monitor.begin("finding the symmetries")
        symmetries = Symmetries(graph.colors, graph.edges, monitor)
        group = symmetries.stabilizer()
        check_graph(graph, group)
        check_agreement(system, group, check_symmetry, monitor)
        start = [vertex - 1 for vertex in system.prefix[:length]]
        chosen = extended_prefix(symmetries, variables, len(graph.values), start, length, monitor)
        prefix = tuple(vertex + 1 for vertex in chosen)
        shape = (graph.colors, graph.edges, tuple(graph.variables), len(graph.values))
        return cls(graph, Tree(*shape, prefix, system.threshold))

    def assignments(self, where: Workplace, monitor: Monitor) -> Iterator[dict[str, str]]:
        names = [self.graph.variables[vertex] for vertex in self.tree.prefix]
        values = list(self.graph.values.values())
        with limit_as_error():
            for leaves in self._leaves(where, monitor):
                for leaf in leaves:
                    yield dict(zip(names, map(values.__getitem__, leaf), strict=False))

    def _leaves(
        self, where: Workplace, monitor: Monitor
    ) -> Generator[Sequence[Sequence[int]], None, None]:
        tree = self.tree
        with Runner.at(where, ("prefix", tree), monitor) as runner:
            monitor.begin("assignments")
            top = tree.top(monitor)
            if max(map(len, top)) == len(tree.prefix) and where.scheduler is None:
                yield top
            else:
                yield from runner.map("subtrees", tree, tree.pieces(top, monitor))


def with_predicate(formula: Cnf, cubes: Sequence[Clause]) -> Cnf:
    """The formula, and that one of the cubes holds."""
    builder = ClauseBuilder((), formula.variables)
    builder.require_one_of(cubes)
    header = header_comment("prefix", versioned({"cubes": len(cubes)}))
    return Cnf(builder.variables, [*formula.clauses, *builder.clauses], [header, *formula.comments])
