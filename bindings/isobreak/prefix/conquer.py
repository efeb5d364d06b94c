"""Solves a formula under each of many cubes."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from isobreak.engines.cadical import Solver
from isobreak.engines.clause_kernel import renumbered
from isobreak.formats.source import Path
from isobreak.model.clauses import Clause, Clauses, checksum
from isobreak.model.formulas import MAX_VARIABLE, Cnf, FormulaSpec, as_cnf, packed
from isobreak.monitor import Monitor, Progress, limit_as_error
from isobreak.runner.run import Runner, Workplace, in_pieces


def solve_cubes(
    formula: FormulaSpec,
    cubes: Iterable[Iterable[int]],
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> list[int] | None:
    """A model that extends one of the cubes, or None if none does.

    The model has a literal for each variable that occurs.

    >>> solve_cubes(Cnf(2, [[1, 2]]), [[-1, -2], [-1]], jobs=1)
    [-1, 2]
    """
    monitor = Monitor(time_limit, progress)
    listed = Cnf(MAX_VARIABLE, cubes).clauses
    # A solver takes memory for every variable below the highest.
    both, used = renumbered(packed(as_cnf(formula)) + listed, ())
    clauses, dense = both.split(len(both) - len(listed))
    listed = tuple(dense)
    identity = ("cubes", checksum(Clauses.of([used]) + clauses), checksum(listed))
    where = Workplace(jobs, scheduler, checkpoint)
    with limit_as_error(), Runner.at(where, identity, monitor) as runner:
        found = runner.first("cubes", FirstModel(Cnf(len(used), clauses)), in_pieces(listed))
    if not found:
        return None
    true = set(found[0])
    return [x if at in true else -x for at, x in enumerate(used, 1)]


@dataclass(frozen=True, slots=True)
class FirstModel:
    """One incremental solver takes a piece's cubes, so that it learns from each for the next."""

    formula: Cnf

    def __call__(self, cubes: Sequence[Clause], monitor: Monitor) -> list[list[int]]:
        with Solver(monitor, self.formula, {}) as solver:
            for cube in cubes:
                if (model := solver.solve(cube)) is not None:
                    return [[literal for literal in model if literal > 0]]
        return []
