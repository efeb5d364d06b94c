"""The cases of a break by refinement, as pieces for the runner."""

from collections.abc import Sequence
from dataclasses import dataclass

from isobreak.engines.cadical import MANY_SHORT_CALLS
from isobreak.model.clauses import Clause, checksum
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.runner.run import Workplace, in_pieces
from isobreak.search.compat.fingerprints import problem_fingerprints
from isobreak.search.solutions import Batches, classes_of
from isobreak.search.verdicts import runner_for
from isobreak.trees.rules import RuledSolver


@dataclass(frozen=True, slots=True)
class GraphsInCubes:
    """The job for cases that share no class. One incremental solver takes a piece's cubes."""

    problem: Problem
    keep_duplicates: bool
    wanted: float

    def __call__(self, cubes: Sequence[Clause], monitor: Monitor) -> list[str]:
        found: dict[object, str] = {}
        space = self.problem.space
        key = str if self.keep_duplicates else classes_of(space)
        with RuledSolver(monitor, self.problem, MANY_SHORT_CALLS) as solver:
            for cube in cubes:
                while (model := solver.solve(cube)) is not None:
                    found.setdefault(key(line := space.line(model)), line)
                    if len(found) >= self.wanted:
                        return list(found.values())
                    solver.add([[-literal for literal in model[: space.variables]]])
        return list(found.values())


def in_cubes(
    job: GraphsInCubes, cubes: list[Clause], any_one: bool, where: Workplace, monitor: Monitor
) -> Batches:
    formula = job.problem.space.partition, *problem_fingerprints(job.problem)
    identity = (formula, checksum(cubes), job.keep_duplicates, job.wanted)
    with runner_for(job.problem, where, identity, monitor) as runner:
        if any_one:
            yield runner.first("pieces", job, in_pieces(cubes))
        else:
            yield from runner.map("pieces", job, in_pieces(cubes))
