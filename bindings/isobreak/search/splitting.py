"""A graph problem as independent pieces for the runner."""

from collections.abc import Sequence
from dataclasses import dataclass

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver
from isobreak.errors import InputError
from isobreak.model.breaks import Leader
from isobreak.model.choice import Choice
from isobreak.model.formulas import Clause, checksum
from isobreak.model.graphs import Graph
from isobreak.model.instances import Instance
from isobreak.model.pieces import Job
from isobreak.monitor import Monitor
from isobreak.runner.run import PIECES, Runner, Workplace, in_pieces
from isobreak.search.distinct import Batches, graph_class
from isobreak.search.leaders import Engine, Goal, find_graphs
from isobreak.search.plan import Wanted
from isobreak.search.probe import best_estimate
from isobreak.search.setting import Setting
from isobreak.structural import decomposition
from isobreak.structural.breaks import Structural

Task = tuple[Instance, Goal]

_PREFIXES_PER_PIECE = 4


class Split(Choice):
    PARTITION = "partition"
    """A case for each partition that refinement can end in."""
    DEGREES = "degrees"
    """Each of those again, by degree sequence."""
    PREFIX = "prefix"
    """A case for each canonical graph on the first vertices."""

    @property
    def by_refinement(self) -> bool:
        return self is not Split.PREFIX


def break_for(split: Split, wanted: Wanted, setting: Setting) -> Structural:
    if not setting.is_plain:
        raise InputError(
            f"--split {split} reorders all vertices by their degrees, so it does not work with "
            "--colors, --partition or a formula's cases"
        )
    structural = Structural(1) if wanted is None else wanted
    if not isinstance(structural, Structural):
        raise InputError(f"--split {split} needs --break refine-K, or canonizing sets")
    decomposition.check_splittable(setting.order, structural.rounds, split is Split.DEGREES)
    return structural


def add_with_cases(
    builder: ClauseBuilder,
    structural: Structural,
    order: int,
    leader: Leader,
    split: Split,
    monitor: Monitor,
) -> list[Clause]:
    """Adds the break, and returns a cube for each case."""
    refinement = structural.add_to(builder, order, leader)
    return decomposition.cases(refinement, split is Split.DEGREES, monitor)


def in_cubes(
    job: "GraphsInCubes", cubes: list[Clause], where: Workplace, monitor: Monitor
) -> Batches:
    identity = (_identity(job.instance), checksum(cubes), job.keep_duplicates, job.wanted)
    return _run(job, in_pieces(cubes), job.any_one, identity, where, monitor)


def at_prefixes(tasks: Sequence[Task], where: Workplace, monitor: Monitor) -> Batches:
    """The graphs of each task in turn, as `find_graphs` would give them."""
    monitor.begin("splitting")
    settled, pieces = [], []
    share = max(1, PIECES // len(tasks))
    for number, (instance, goal) in enumerate(tasks):
        goal, cubes = _prefixes(instance, goal, share * _PREFIXES_PER_PIECE, monitor)
        settled.append((instance, goal))
        pieces += [(number, some) for some in in_pieces(cubes, share)]
    identity = [(_identity(instance), goal) for instance, goal in tasks]
    job = GraphsBelowPrefixes(tuple(settled))
    return _run(job, pieces, tasks[0][1].any_one, identity, where, monitor)


def _run(
    job: Job,
    pieces: Sequence[object],
    any_one: bool,
    identity: object,
    where: Workplace,
    monitor: Monitor,
) -> Batches:
    with Runner.at(where, identity, monitor) as runner:
        if any_one:
            yield runner.first("pieces", job, pieces)
        else:
            yield from runner.map("pieces", job, pieces)


def _identity(instance: Instance) -> object:
    return instance.partition, checksum(instance.clauses)


def _prefixes(
    instance: Instance, goal: Goal, enough: int, monitor: Monitor
) -> tuple[Goal, list[Clause]]:
    """All pieces must agree on the leader, so it is chosen here."""
    cubes: list[Clause] = [()]
    if instance.order == 1:
        return goal, cubes
    loaded = search_kernel.Formula(instance, goal.leaders_only, monitor)
    estimate = best_estimate(loaded, goal.leaders)
    for order in range(2, instance.order):
        graphs = (Graph(line).edge_list for line in loaded.prefixes(estimate.leader, order))
        cubes = [tuple(x if edge else -x for x, edge in enumerate(each, 1)) for each in graphs]
        if not 0 < len(cubes) < enough:
            break
    engine = goal.engine or (Engine.WALK if estimate.walk_wins(goal.wanted) else None)
    return goal._replace(leaders=[estimate.leader], engine=engine), cubes


@dataclass(frozen=True, slots=True)
class GraphsBelowPrefixes:
    tasks: tuple[Task, ...]

    def __call__(self, piece: tuple[int, Sequence[Clause]], monitor: Monitor) -> list[str]:
        instance, goal = self.tasks[piece[0]]
        builder = ClauseBuilder.over(instance)
        builder.require_one_of(piece[1])
        found: list[str] = []
        for batch in find_graphs(builder.added_to(instance), goal, 1, monitor):
            found += batch
            if len(found) >= goal.wanted:
                return found[: int(goal.wanted)]
        return found


@dataclass(frozen=True, slots=True)
class GraphsInCubes:
    """The job for cases that share no class. One incremental solver takes a piece's cubes."""

    instance: Instance
    keep_duplicates: bool
    any_one: bool
    wanted: float

    def __call__(self, cubes: Sequence[Clause], monitor: Monitor) -> list[str]:
        found: dict[object, str] = {}
        with Solver(monitor, self.instance, MANY_SHORT_CALLS) as solver:
            for cube in cubes:
                while (model := solver.solve(cube)) is not None:
                    line = Graph.from_edge_list(self.instance.graph_in(model)).graph6
                    found.setdefault(line if self.keep_duplicates else graph_class(line), line)
                    if len(found) >= self.wanted:
                        return list(found.values())
                    solver.add([[-literal for literal in model[: self.instance.edges]]])
        return list(found.values())
