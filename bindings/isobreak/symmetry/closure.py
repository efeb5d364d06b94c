"""Proves that a formula is closed under some renamings, or looks for a solution that they spoil."""

import random
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import chain
from typing import Generic, Protocol, TypeVar

from isobreak.encode import unary
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.engines.clause_kernel import Blocks
from isobreak.errors import InputError
from isobreak.model.clauses import Clause
from isobreak.model.evidence import Evidence, Tally
from isobreak.model.formulas import Cnf, packed
from isobreak.monitor import Monitor
from isobreak.symmetry.blocks import match_blocks
from isobreak.symmetry.cuts import Renaming

_CONFLICTS = 2000
_MISSING_CLAUSES = 2000
_SOLUTIONS = 12
_DOUBTS = 60

Values = tuple[int, ...]
Symmetry = TypeVar("Symmetry", bound=Hashable)


class NotSymmetric(InputError):
    """Renaming the vertices, or the variables, of a solution need not give a solution."""


class Subject(Protocol[Symmetry]):
    formula: Cnf
    shown: int
    generators: list[Symmetry]

    def renaming(self, symmetry: Symmetry) -> Renaming: ...

    def random_symmetries(self, rng: random.Random) -> list[Symmetry]: ...

    def break_symmetry(self, builder: ClauseBuilder) -> None: ...


@dataclass
class Findings(Generic[Symmetry]):
    proved: bool = False
    evidence: Evidence = field(default_factory=Evidence)
    unmatched: str | None = None
    """A kind of constraint, one of which has a renaming that was not shown to follow."""
    solutions_tested: int = 0
    counterexample: tuple[Values, Symmetry] | None = None

    @property
    def refuted(self) -> bool:
        return bool(self.counterexample or self.unmatched)

    @property
    def tests(self) -> str:
        if self.solutions_tested:
            return f"renaming kept each solution that was tried ({self.solutions_tested})"
        return "no solution was found to test"


def examine(
    subject: Subject[Symmetry], monitor: Monitor, *, solving: bool = True
) -> Findings[Symmetry]:
    """Without `solving`, only what the clauses show is found."""
    shown, formula = range(1, subject.shown + 1), subject.formula
    renamings = list(map(subject.renaming, subject.generators))
    blocks = Blocks(packed(formula), shown, monitor)
    evidence = match_blocks(blocks, len(shown), formula.variables, renamings, monitor)
    if evidence.plain:
        blocks = Blocks(blocks.plain() + evidence.plain, shown, monitor)
    missing = [
        (symmetry, clause)
        for symmetry, renaming in zip(subject.generators, renamings, strict=True)
        for clause in blocks.missing(renaming, _MISSING_CLAUSES + 1)
    ]
    found: Findings[Symmetry] = Findings(evidence=evidence)
    found.proved = not (missing or evidence.stray or evidence.stray_tallies)
    if solving and not found.proved:
        with _solver(formula, subject.shown, monitor) as solver:
            _Trial(subject, solver, found, monitor).run(missing)
    return found


def spoiling(
    subject: Subject[Symmetry], solver: Solver, values: Values, symmetries: Sequence[Symmetry]
) -> Symmetry | None:
    """One of the symmetries that turns these values into none of a solution."""
    for symmetry in symmetries:
        image = enumerate(subject.renaming(symmetry), 1)
        if solver.solve([x if values[source - 1] else -x for x, source in image]) is None:
            return symmetry
    return None


class _Trial(Generic[Symmetry]):
    """What has no image among the clauses may still follow from them. A solver is asked."""

    def __init__(
        self,
        subject: Subject[Symmetry],
        solver: Solver,
        found: Findings[Symmetry],
        monitor: Monitor,
    ) -> None:
        self._subject, self._solver, self._found, self._monitor = subject, solver, found, monitor
        self._builder = ClauseBuilder(range(1, subject.shown + 1), subject.formula.variables)
        self._rng = random.Random(0)

    def run(self, missing: list[tuple[Symmetry, Clause]]) -> None:
        found = self._found
        doubts = (
            ("a clause on edges", ((each, [-x for x in clause]) for each, clause in missing)),
            ("a cardinality constraint", self._violated_tallies()),
            ("a block of helper variables", self._spoiled_blocks()),
        )
        for kind, cubes in doubts:
            try:
                with self._solver.budget(10 * _CONFLICTS):
                    for symmetry, cube in cubes:
                        if (model := self._solver.solve(cube)) is not None:
                            found.counterexample = self._values(model), symmetry
                            return
            except Undecided:
                found.unmatched = kind
                break
        else:
            found.proved = not found.evidence.stray and len(missing) <= _MISSING_CLAUSES
        if not found.proved:
            self._test_solutions()

    def _violated_tallies(self) -> Iterator[tuple[Symmetry, list[int]]]:
        for tally in self._found.evidence.stray_tallies:
            for symmetry in self._subject.generators:
                yield symmetry, [self._violation(tally, self._subject.renaming(symmetry))]

    def _violation(self, tally: Tally, renaming: Renaming) -> int:
        """A literal that makes the renamed tally false."""
        builder, unless = self._builder, self._builder.fresh()
        # Counts above the largest allowed one are alike. The order of the variables is likely to
        # be that of the formula's own encoding, which helps the solver.
        counts = [
            unary.count(
                builder,
                sorted(renaming[x - 1] for x in group),
                max((row[at] for row in tally.allowed), default=0) + 1,
            )
            for at, group in enumerate(tally.groups)
        ]
        for row in tally.allowed:
            others = chain.from_iterable(map(unary.differing, counts, row))
            builder.clauses.append((-unless, *others))
        self._solver.add(builder.take())
        return unless

    def _spoiled_blocks(self) -> Iterator[tuple[Symmetry, list[int]]]:
        """Values that the stray blocks allow on their own, but not once renamed.

        The blocks have many more solutions than the formula, and those are easier to find.
        """
        subject, evidence = self._subject, self._found.evidence
        if not evidence.stray:
            return
        # Their images may be among the tallies, and a tally may have short clauses off its block.
        short = (
            each
            for each in packed(subject.formula)
            if len(each) <= 2 and max(map(abs, each), default=0) <= subject.shown
        )
        alone = Cnf(subject.formula.variables, evidence.stray + evidence.stray_tally_blocks + short)
        with _solver(alone, subject.shown, self._monitor) as solver:
            for _ in range(_DOUBTS):
                symmetry = None
                with suppress(Undecided), solver.budget(_CONFLICTS):
                    for values in self._solutions(solver, [], subject.shown // _SOLUTIONS + 2):
                        if symmetry := spoiling(subject, solver, values, self._symmetries()):
                            break
                if symmetry is None:
                    return
                renaming = subject.renaming(symmetry)
                cube = [renaming[x - 1] if x > 0 else -renaming[-x - 1] for x in solver.core()]
                yield symmetry, cube
                solver.add([[-x for x in cube]])  # the formula rules these values out
        raise Undecided

    def _test_solutions(self) -> None:
        subject, solver, found = self._subject, self._solver, self._found
        solutions: list[Values] = []
        for with_break in (False, True):  # a break makes hard formulas easier, but hides solutions
            with suppress(Undecided), solver.budget(_CONFLICTS):
                solutions += self._solutions(solver, [self._break()] if with_break else [], 2)
                if not solutions and not with_break:
                    found.proved, found.unmatched = True, None  # there is nothing to rename
                    return
            if solutions:
                break
        with suppress(Undecided), solver.budget(_CONFLICTS):
            for values in dict.fromkeys(solutions):
                if symmetry := spoiling(subject, solver, values, self._symmetries()):
                    found.counterexample = values, symmetry
                    return
                found.solutions_tested += 1

    def _break(self) -> int:
        """A literal that switches a break on."""
        self._subject.break_symmetry(self._builder)
        switch = self._builder.fresh()
        self._solver.add((-switch, *clause) for clause in self._builder.take())
        return switch

    def _solutions(self, solver: Solver, assumptions: list[int], step: int) -> Iterator[Values]:
        shown, rng = range(1, self._subject.shown + 1), self._rng
        for number in range(_SOLUTIONS):
            # Left alone, the solver gives one solution again and again.
            wishes = [
                rng.choice((x, -x)) for x in rng.sample(shown, min(len(shown), step * number))
            ]
            while (model := solver.solve(assumptions + wishes)) is None:
                if not wishes:
                    return
                del wishes[len(wishes) // 2 :]
            yield self._values(model)

    def _symmetries(self) -> list[Symmetry]:
        return [*self._subject.generators, *self._subject.random_symmetries(self._rng)]

    def _values(self, model: Sequence[int]) -> Values:
        return tuple(int(literal > 0) for literal in model[: self._subject.shown])


def _solver(formula: Cnf, shown: int, monitor: Monitor) -> Solver:
    solver = Solver(monitor, formula, MANY_SHORT_CALLS)
    solver.add([(shown, -shown)] if shown else [])  # so that a model has them all
    return solver
