"""A graph problem as independent cases."""

from collections.abc import Sequence
from dataclasses import dataclass

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver
from isobreak.errors import InputError
from isobreak.model.breaks import Leader
from isobreak.model.choice import Choice
from isobreak.model.formulas import Clause
from isobreak.model.graphs import Graph
from isobreak.model.instances import Instance
from isobreak.monitor import Monitor
from isobreak.search.distinct import graph_class
from isobreak.search.plan import Wanted
from isobreak.structural import decomposition
from isobreak.structural.breaks import Structural


class Split(Choice):
    PARTITION = "partition"
    """A case for each partition that refinement can end in."""
    DEGREES = "degrees"
    """Each of those again, by degree sequence."""


def break_for(split: Split, wanted: Wanted, order: int) -> Structural:
    structural = Structural(1) if wanted is None else wanted
    if not isinstance(structural, Structural):
        raise InputError(f"--split {split} needs --break refine-K, or canonizing sets")
    decomposition.check_splittable(order, structural.rounds, split is Split.DEGREES)
    return structural


def add_with_cases(
    builder: ClauseBuilder, structural: Structural, order: int, leader: Leader, split: Split
) -> list[Clause]:
    """Adds the break, and returns a cube for each case."""
    refinement = structural.add_to(builder, order, leader)
    return decomposition.cases(refinement, split is Split.DEGREES)


@dataclass(frozen=True, slots=True)
class GraphsInCubes:
    """The job for cases that share no class. One incremental solver takes a piece's cubes."""

    instance: Instance
    keep_duplicates: bool
    any_one: bool

    def __call__(self, cubes: Sequence[Clause], monitor: Monitor) -> list[str]:
        found: dict[object, str] = {}
        with Solver(monitor, self.instance, MANY_SHORT_CALLS) as solver:
            for cube in cubes:
                while (model := solver.solve(cube)) is not None:
                    line = Graph.from_edge_list(self.instance.graph_in(model)).graph6
                    if self.any_one:
                        return [line]
                    found.setdefault(line if self.keep_duplicates else graph_class(line), line)
                    solver.add([[-literal for literal in model[: self.instance.edges]]])
        return list(found.values())
