"""How renaming the vertices acts on the variables of an instance."""

import random

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.rows import Rows, break_rows
from isobreak.model.breaks import Leader
from isobreak.model.edges import edges, position
from isobreak.model.formulas import Cnf
from isobreak.model.instances import Instance
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor
from isobreak.search.invariance import Clauses, Renaming


class VertexRenamings:
    """A `closure.Subject`. A swap and a rotation generate every permutation of a part."""

    def __init__(self, instance: Instance) -> None:
        self._partition, self._width = instance.partition, instance.width
        self.formula: Cnf | Instance = instance
        self.shown = instance.edges
        self.generators: list[Permutation] = []
        for part in self._partition.parts:
            if len(part) > 1:
                self.generators.append(Permutation.swap(instance.order, part[0], part[1]))
                self.generators.append(self._moving(part, (*part[1:], part[0])))

    def renaming(self, symmetry: Permutation) -> Renaming:
        """The permuted graph satisfies a literal exactly if the graph satisfies its renaming."""
        images, width = (0, *symmetry.images), self._width
        return {
            sign * (at * width - back): sign * (position(images[i], images[j]) * width - back)
            for at, (i, j) in enumerate(edges(symmetry.order), 1)
            for back in range(width)
            for sign in (1, -1)
        }

    def random_symmetries(self, rng: random.Random) -> list[Permutation]:
        parts = self._partition.parts
        shuffled = [vertex for part in parts for vertex in rng.sample(part, len(part))]
        return [self._moving(sum(parts, ()), tuple(shuffled))]

    def break_symmetry(self, builder: ClauseBuilder) -> None:
        builder.width = self._width
        break_rows(builder, Rows.ADJACENT, self._partition, Leader.MIN)

    def keep_the_clauses(self, monitor: Monitor) -> bool:
        renamings = {each: self.renaming(each) for each in self.generators}
        return Clauses(self.formula, self.shown, renamings, monitor).invariant()

    def _moving(self, vertices: tuple[int, ...], images: tuple[int, ...]) -> Permutation:
        moved = dict(zip(vertices, images, strict=True))
        return Permutation(moved.get(v, v) for v in range(1, self._partition.order + 1))
