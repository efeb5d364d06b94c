"""The engine for the cases of a break by refinement, which fix no start of the graph.

A *cube* is the literals that select one case, and its node is those literals as text. One
incremental CaDiCaL takes several cubes in turn. No class is in two of them.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from isobreak.engines import nauty
from isobreak.engines.cadical import MANY_SHORT_CALLS
from isobreak.engines.search_kernel import Node
from isobreak.model.clauses import Clause, checksum
from isobreak.monitor import Monitor
from isobreak.search.engines.explorer import Explorer
from isobreak.search.plan import Plan
from isobreak.search.request import Share
from isobreak.search.round import Round, Rounds
from isobreak.trees.rules import RuledSolver


@dataclass(frozen=True)
class Cubes(Explorer):
    may_overtake = True
    has_tree = False
    cubes: Sequence[Clause]
    by_class: bool

    def run(self, plan: Plan, nodes: Sequence[Node], threads: int, monitor: Monitor) -> Rounds:
        space, seen = plan.problem.space, set()
        with RuledSolver(monitor, plan.problem, MANY_SHORT_CALLS) as solver:
            for cube in map(cube_of, nodes):
                while (model := solver.solve(cube)) is not None:
                    line = space.line(model)
                    key = nauty.certificate(*space.drawing(line)) if self.by_class else line
                    if key not in seen:
                        seen.add(key)
                        yield Round([line], 1)
                    solver.add([[-literal for literal in model[: space.variables]]])
            yield Round(steps=solver.steps(), statistics={"conflicts": solver.conflicts()})

    def split(self, plan: Plan, share: Share | None, enough: int, monitor: Monitor) -> list[Node]:
        own = self.cubes[share.number :: share.of] if share else self.cubes
        return [" ".join(map(str, cube)) for cube in own]

    def describe(self, plan: Plan) -> str:
        return f"CaDiCaL on {len(self.cubes):,} cubes"

    def identity(self) -> object:
        return checksum(self.cubes), self.by_class


def cube_of(node: Node) -> Clause:
    return tuple(map(int, node.split()))
