"""Shows from the clauses alone that some renamings of variables map a formula onto itself."""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Mapping
from typing import Generic, TypeVar

from isobreak.model.formulas import Clause, Cnf
from isobreak.model.instances import Instance
from isobreak.monitor import Monitor

_REFINEMENT_ROUNDS = 4

Renaming = dict[int, int]
"""From literals to literals."""

Symmetry = TypeVar("Symmetry", bound=Hashable)


class Clauses(Generic[Symmetry]):
    def __init__(
        self,
        formula: Cnf | Instance,
        shown: int,
        renamings: Mapping[Symmetry, Renaming],
        monitor: Monitor,
    ) -> None:
        """The renamings are of the first `shown` variables. The others are helpers."""
        self._monitor, self._shown, self._renamings = monitor, shown, renamings
        clauses = set(map(frozenset, formula.clauses))
        helpers = {sign * x for x in range(shown + 1, formula.variables + 1) for sign in (1, -1)}
        self.on_shown = set(filter(helpers.isdisjoint, clauses))
        self._with_helpers = clauses - self.on_shown
        self._helpers = helpers

    def invariant(self) -> bool:
        return next(self.missing(), None) is None and self.helpers_invariant()

    def missing(self) -> Iterator[tuple[Symmetry, Clause]]:
        """The renamings of clauses without helpers that the formula does not have."""
        for symmetry, renaming in self._renamings.items():
            self._monitor.pulse()
            absent = _renamed(self.on_shown, renaming) - self.on_shown
            yield from ((symmetry, tuple(clause)) for clause in sorted(map(sorted, absent)))

    def helpers_invariant(self) -> bool:
        """Whether the helper variables can be renamed along with the others.

        False also where they can, but a few rounds of color refinement do not find how.
        """
        return all(map(self._extends, self._renamings.values()))

    def _extends(self, renaming: Renaming) -> bool:
        # Colors of literals: `own` as the formula is, `moved` once it is renamed.
        start = {x: int(x > 0) for x in self._helpers}
        own = start | {x: 4 * self._shown + 2 * x for x in renaming}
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
