"""One step of canonical extension: the paper's procedure (P'), with the tests T1' and T2'.

An assignment is always normalized, so it is just a tuple with the value of each prefix variable so
far. T1' asks whether the new variable is, up to symmetry, the one that the assignment would choose
to give up. That choice is made here by a score that symmetries keep, and by nauty's canonical
order only among equal scores. Most extensions are settled by the score alone.
"""

import random
import struct
from collections import Counter
from collections.abc import Sequence
from operator import getitem

from isobreak.engines.nauty import Group
from isobreak.prefix.symmetries import Symmetries, cells_by, transversal

Assignment = tuple[int, ...]

_SCORE_BITS = 32


class Level:
    """What is precomputed for the assignments to one initial part of the prefix."""

    def __init__(
        self, symmetries: Symmetries, prefix: Sequence[int], values: int, before: "Level | None"
    ) -> None:
        self._graph = symmetries.graph
        self._prefix, self._values, self._before = prefix, values, before
        self.stabilizer = symmetries.stabilizer(prefix)
        place = {vertex: at for at, vertex in enumerate(prefix)}
        orbits = cells_by(self.stabilizer.orbits)
        self._other_cells = [orbit for orbit in orbits if orbit.isdisjoint(place)]
        prefix_orbits = sorted({self.stabilizer.orbits[vertex] for vertex in prefix})
        self._first_cell = [values * prefix_orbits.index(self.stabilizer.orbits[v]) for v in prefix]
        self._cell_count = values * len(prefix_orbits)
        if before is None:
            return
        # Each variable that can be assigned next, and where normalizing takes the old values from.
        self._candidates = [
            (images[-1], [place[vertex] for vertex in images[:-1]])
            for images in transversal(before.stabilizer, prefix)
        ]
        # The variables that an assignment could give up, the new one first.
        carried = list(transversal(self.stabilizer, prefix))
        self._rivals = [images[-1] for images in carried]
        self._scores = struct.Struct(f"<{len(carried)}I")
        kinds = symmetries.stabilizer(prefix[:-1], prefix[-1:]).orbits
        self._weights = _packed_weights(carried, [kinds[v] for v in prefix], place, values)

    def extensions(self, seed: Assignment) -> list[Assignment]:
        """Over one seed of each class, these are one assignment of each class."""
        if len(self._candidates) == len(self._rivals) == 1:
            return [(*seed, value) for value in range(self._values)]
        unpack, size = self._scores.unpack, self._scores.size
        hopeful = []
        for variable, sources in self._candidates:
            moved = [seed[source] for source in sources]
            so_far = sum(map(getitem, self._weights, moved))
            for value, weight in enumerate(self._weights[-1]):
                scores = unpack((so_far + weight).to_bytes(size, "little"))
                if scores[0] == max(scores):
                    hopeful.append((variable, (*moved, value), scores))
        # T2'. Variables in one orbit of the seed's group give equal scores.
        if len(hopeful) > 1 and max(Counter(scores[0] for *_, scores in hopeful).values()) > 1:
            assert self._before
            orbits = self._before.group_of(seed).orbits
            hopeful = [each for each in hopeful if orbits[each[0]] == each[0]]
        return [child for _, child, scores in hopeful if self._gives_up_last(child, scores)]

    def group_of(self, assignment: Assignment) -> Group:
        return self._graph.group(self._cells(assignment))

    def _gives_up_last(self, assignment: Assignment, scores: tuple[int, ...]) -> bool:
        """T1', where the new variable has the highest score."""
        if scores.count(scores[0]) == 1:
            return True
        tied = [rival for rival, x in zip(self._rivals, scores, strict=True) if x == scores[0]]
        cells = self._cells(assignment)
        orbits = self._graph.group(cells).orbits
        if all(orbits[rival] == orbits[tied[0]] for rival in tied):
            return True
        chosen = min(tied, key=self._graph.canonical_order(cells).index)
        return orbits[chosen] == orbits[tied[0]]

    def _cells(self, assignment: Assignment) -> list[set[int]]:
        """The stabilizer's orbits, with those of the prefix split by value."""
        cells: list[set[int]] = [set() for _ in range(self._cell_count)]
        for vertex, first, value in zip(self._prefix, self._first_cell, assignment, strict=True):
            cells[first + value].add(vertex)
        return [*filter(None, cells), *self._other_cells]


def _packed_weights(
    carried: list[tuple[int, ...]], kinds: list[int], place: dict[int, int], values: int
) -> list[list[int]]:
    """What each value of each variable adds to the scores of all rivals, as one long number.

    The last variable gives a random weight to each kind of variable, as it sees them. A symmetry
    that takes it to a rival carries those weights along.
    """
    rng, limit = random.Random(0), 2**_SCORE_BITS // len(kinds)
    by_kind = {kind: [int(rng.random() * limit) for _ in range(values)] for kind in kinds}
    weights = [[0] * values for _ in kinds]
    for rival, images in enumerate(carried):
        for kind, vertex in zip(kinds, images, strict=True):
            for value, weight in enumerate(by_kind[kind]):
                weights[place[vertex]][value] += weight << _SCORE_BITS * rival
    return weights
