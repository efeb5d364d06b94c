"""The renamings of a problem's vertices, as a subject for `closure`."""

import random

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.rows import Rows, break_rows
from isobreak.model.breaks import Leader
from isobreak.model.formulas import Cnf
from isobreak.model.permutations import Permutation
from isobreak.model.problems import Problem


class VertexRenamings:
    def __init__(self, problem: Problem) -> None:
        self._space = space = problem.space
        self.formula = Cnf(problem.variables, problem.clauses)
        self.shown, self.generators = space.variables, space.generators()

    def renaming(self, symmetry: Permutation) -> list[int]:
        return self._space.renaming(symmetry)

    def random_symmetries(self, rng: random.Random) -> list[Permutation]:
        return [self._space.random_symmetry(rng)]

    def break_symmetry(self, builder: ClauseBuilder) -> None:
        builder.width, builder.layout = self._space.values.width, self._space.layout.searched
        break_rows(builder, Rows.ADJACENT, self._space.partition, Leader.MIN)
