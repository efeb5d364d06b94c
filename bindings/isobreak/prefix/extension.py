"""One step of canonical extension: the paper's procedure (P'), with the tests T1' and T2'.

An assignment is always normalized, so it is just a tuple with the value of each prefix variable so
far. T1' asks whether the new variable is, up to symmetry, the one that the assignment would choose
to give up. That choice is made here by a score that symmetries keep, and by nauty's canonical
order only among equal scores. Most extensions are settled by the score alone.
"""

from collections.abc import Sequence
from operator import getitem
from typing import NamedTuple

from isobreak.engines.nauty import Group
from isobreak.prefix.scores import Scores, own_score
from isobreak.prefix.symmetries import Symmetries, transversal
from isobreak.prefix.views import View, view_of, whole_view

Assignment = tuple[int, ...]


class _Candidate(NamedTuple):
    """A variable that can be assigned next."""

    variable: int
    """In the view of the level before."""
    sources: list[int]
    """Where normalizing takes each of the seed's values from."""
    weights: list[list[int]]
    """Those of the scores, in the seed's order."""


class Level:
    """What is precomputed for the assignments to the first so many variables of the prefix."""

    def __init__(
        self, symmetries: Symmetries, whole: Sequence[int], values: int, before: "Level | None"
    ) -> None:
        """For one more variable of the `whole` prefix than `before`, or for none."""
        self._length: int = 0 if before is None else before._length + 1
        self._values, self._before = values, before
        prefix = whole[: self._length]
        self.stabilizer = symmetries.stabilizer(prefix)
        orbit_of = self.stabilizer.orbits
        # The first level's view, if there is one, shows all of the prefix and serves any level.
        self._general: View | None = (
            before._general if before else view_of(symmetries, self.stabilizer, whole)
        )
        self._view = view = (
            view_of(symmetries, self.stabilizer, whole[: self._length + 1])
            or self._general
            or whole_view(symmetries, self.stabilizer)
        )
        self._prefix = [view.vertex[vertex] for vertex in prefix]
        self._other_cells = [rest for orbit in view.orbits if (rest := orbit - set(self._prefix))]
        prefix_orbits = sorted({orbit_of[vertex] for vertex in prefix})
        self._first_cell = [values * prefix_orbits.index(orbit_of[vertex]) for vertex in prefix]
        self._cell_count = values * len(prefix_orbits)
        if before is None:
            return
        place = {vertex: at for at, vertex in enumerate(prefix)}
        # The variables that an assignment could give up, the new one first.
        carried = list(transversal(self.stabilizer, prefix))
        self._rivals = [view.vertex[images[-1]] for images in carried]
        kinds = symmetries.stabilizer(prefix[:-1], prefix[-1:]).orbits
        self._scores = Scores(
            [[place[v] for v in each] for each in carried], [kinds[v] for v in prefix], values
        )
        self._candidates = []
        for *images, variable in transversal(before.stabilizer, prefix):
            sources = [place[vertex] for vertex in images]
            weights = [row for _, row in sorted(zip(sources, self._scores.weights, strict=False))]
            self._candidates.append(_Candidate(before._view.vertex[variable], sources, weights))

    def extensions(self, seed: Assignment) -> list[Assignment]:
        """Over one seed of each class, these are one assignment of each class."""
        if len(self._candidates) == len(self._rivals) == 1:
            return [(*seed, value) for value in range(self._values)]
        leading, hopeful = self._scores.leading, []
        for candidate in self._candidates:
            so_far = sum(map(getitem, candidate.weights, seed), leading)
            for value, weight in enumerate(self._scores.weights[-1]):
                if (so_far + weight) & leading == leading:
                    hopeful.append((candidate, value, so_far + weight))
        # T2'. Variables in one orbit of the seed's group give equal scores.
        if len(hopeful) > 1 and len({own_score(each[2]) for each in hopeful}) < len(hopeful):
            assert self._before
            orbits = self._before._group_of(seed).orbits
            hopeful = [each for each in hopeful if orbits[each[0].variable] == each[0].variable]
        children = []
        for candidate, value, scores in hopeful:
            child = (*map(seed.__getitem__, candidate.sources), value)
            ties = self._scores.ties(scores)
            if not ties or self._gives_up_last(child, [self._rivals[at] for at in (0, *ties)]):
                children.append(child)
        return children

    def log_symmetries(self, assignment: Assignment) -> float:
        return self._group_of(assignment).log_size + self._view.log_unseen

    def _group_of(self, assignment: Assignment) -> Group:
        return self._view.graph.group(self._cells(assignment))

    def _gives_up_last(self, assignment: Assignment, tied: list[int]) -> bool:
        """T1', among the variables with the highest score. The new one is the first of them."""
        cells = self._cells(assignment)
        orbits = self._view.graph.group(cells).orbits
        if all(orbits[rival] == orbits[tied[0]] for rival in tied):
            return True
        chosen = min(tied, key=self._view.graph.canonical_order(cells).index)
        return orbits[chosen] == orbits[tied[0]]

    def _cells(self, assignment: Assignment) -> list[set[int]]:
        """The view's orbits, with the prefix split by the stabilizer's orbits and by value."""
        cells: list[set[int]] = [set() for _ in range(self._cell_count)]
        for vertex, first, value in zip(self._prefix, self._first_cell, assignment, strict=True):
            cells[first + value].add(vertex)
        return [*filter(None, cells), *self._other_cells]
