"""Shows from the clauses alone that renaming the vertices maps a formula onto itself.

A swap and a rotation generate every permutation of a part, so those two are enough.
"""

from collections import defaultdict
from collections.abc import Iterator

from isobreak.model.edges import edges, position
from isobreak.model.formulas import Clause
from isobreak.model.instances import Instance
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor

_REFINEMENT_ROUNDS = 4

Renaming = dict[int, int]
"""From literals to literals."""


def generators(partition: Partition) -> list[Permutation]:
    found = []
    for part in partition.parts:
        if len(part) > 1:
            found.append(Permutation.swap(partition.order, part[0], part[1]))
            following = dict(zip(part, (*part[1:], part[0]), strict=True))
            found.append(Permutation(following.get(v, v) for v in range(1, partition.order + 1)))
    return found


def edge_renaming(permutation: Permutation, width: int) -> Renaming:
    """The permuted graph satisfies a literal exactly if the graph satisfies its renaming."""
    images = (0, *permutation.images)
    return {
        sign * (at * width - back): sign * (position(images[i], images[j]) * width - back)
        for at, (i, j) in enumerate(edges(permutation.order), 1)
        for back in range(width)
        for sign in (1, -1)
    }


class Clauses:
    def __init__(self, instance: Instance, monitor: Monitor) -> None:
        self._monitor = monitor
        self._edges = instance.edges
        self._renamings = {
            each: edge_renaming(each, instance.width) for each in generators(instance.partition)
        }
        clauses = set(map(frozenset, instance.clauses))
        helpers = {
            sign * x for x in range(instance.edges + 1, instance.variables + 1) for sign in (1, -1)
        }
        self.on_edges = set(filter(helpers.isdisjoint, clauses))
        self._with_helpers = clauses - self.on_edges
        self._helpers = helpers

    def invariant(self) -> bool:
        return next(self.missing(), None) is None and self.helpers_invariant()

    def missing(self) -> Iterator[tuple[Permutation, Clause]]:
        """The renamings of clauses on edges alone that the formula does not have."""
        for permutation, renaming in self._renamings.items():
            self._monitor.pulse()
            absent = _renamed(self.on_edges, renaming) - self.on_edges
            yield from ((permutation, tuple(clause)) for clause in sorted(map(sorted, absent)))

    def helpers_invariant(self) -> bool:
        """Whether the helper variables can be renamed along with the edges.

        False also where they can, but a few rounds of color refinement do not find how.
        """
        return all(map(self._extends, self._renamings.values()))

    def _extends(self, renaming: Renaming) -> bool:
        # Colors of literals: `own` as the formula is, `moved` once the edges are renamed.
        start = {x: int(x > 0) for x in self._helpers}
        own = start | {x: 4 * self._edges + 2 * x for x in renaming}
        moved = start | {x: own[renaming[x]] for x in renaming}
        variables = sorted(x for x in self._helpers if x > 0)
        for _ in range(_REFINEMENT_ROUNDS):
            own, moved = self._refined(own, variables), self._refined(moved, variables)
            sources, targets = (
                sorted(variables, key=moved.__getitem__),
                sorted(variables, key=own.__getitem__),
            )
            pairs = list(zip(sources, targets, strict=True))
            if any(moved[a] != own[b] for a, b in pairs):
                return False
            # Colors are hashes and only suggest a renaming. This is the proof.
            whole = renaming | {sign * a: sign * b for a, b in pairs for sign in (1, -1)}
            if _renamed(self._with_helpers, whole) == self._with_helpers:
                return True
        return False

    def _refined(self, colors: dict[int, int], variables: list[int]) -> dict[int, int]:
        self._monitor.pulse()
        seen: dict[int, list[int]] = defaultdict(list)
        for clause in self._with_helpers:
            color = hash(tuple(sorted(map(colors.__getitem__, clause))))
            for literal in clause:
                seen[literal].append(color)
        refined = dict(colors)
        for x in variables:
            refined[x] = hash((colors[x], tuple(sorted(seen[x])), tuple(sorted(seen[-x]))))
            refined[-x] = hash((refined[x], 0))
        return refined


def _renamed(clauses: set[frozenset[int]], renaming: Renaming) -> set[frozenset[int]]:
    return {frozenset(map(renaming.__getitem__, clause)) for clause in clauses}
