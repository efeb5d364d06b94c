"""Whether some renamings of variables map a formula's solutions to solutions."""

import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from typing import Generic, Protocol

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.errors import InputError
from isobreak.model.formulas import Cnf
from isobreak.model.instances import Instance
from isobreak.monitor import Monitor
from isobreak.search.invariance import Clauses, Renaming, Symmetry

_CONFLICTS = 2000
_MISSING_CLAUSES = 2000
_SOLUTIONS = 12

Values = tuple[int, ...]


class NotSymmetric(InputError):
    """Renaming the vertices, or the variables, of a solution need not give a solution."""


class Subject(Protocol[Symmetry]):
    formula: Cnf | Instance
    shown: int
    """The symmetries act on so many first variables. The others are helpers."""
    generators: list[Symmetry]

    def renaming(self, symmetry: Symmetry) -> Renaming: ...

    def random_symmetries(self, rng: random.Random) -> list[Symmetry]: ...

    def break_symmetry(self, builder: ClauseBuilder) -> None: ...


@dataclass
class Findings(Generic[Symmetry]):
    proved: bool = False
    shown_clauses_closed: bool = False
    """There are clauses without helpers, and renaming maps them onto each other."""
    unmatched_clause: bool = False
    """One of them has a renaming that is missing, and was not shown to follow."""
    solutions_tested: int = 0
    counterexample: tuple[Values, Symmetry] | None = None

    @property
    def evidence(self) -> str:
        if self.solutions_tested:
            return f"renaming kept each solution that was tried ({self.solutions_tested})"
        return "no solution was found to test"


def examine(subject: Subject[Symmetry], monitor: Monitor) -> Findings[Symmetry]:
    renamings = {each: subject.renaming(each) for each in subject.generators}
    clauses = Clauses(subject.formula, subject.shown, renamings, monitor)
    missing = list(islice(clauses.missing(), _MISSING_CLAUSES + 1))
    found: Findings[Symmetry] = Findings(
        shown_clauses_closed=bool(clauses.on_shown) and not missing
    )
    helpers_invariant = clauses.helpers_invariant()
    if helpers_invariant and not missing:
        return Findings(proved=True)
    with Solver(monitor, subject.formula, MANY_SHORT_CALLS) as solver:
        solver.add([(subject.shown, -subject.shown)])  # so that a model has them all
        # A clause that is missing may still follow from the others.
        try:
            with solver.budget(10 * _CONFLICTS):
                for symmetry, clause in missing:
                    if (model := solver.solve([-literal for literal in clause])) is not None:
                        found.counterexample = _values(model, subject.shown), symmetry
                        return found
            found.proved = helpers_invariant and len(missing) <= _MISSING_CLAUSES
        except Undecided:
            found.unmatched_clause = True
        if not found.proved:
            _test_solutions(subject, solver, found)
    return found


def _test_solutions(subject: Subject[Symmetry], solver: Solver, found: Findings[Symmetry]) -> None:
    rng = random.Random(0)
    solutions: list[Values] = []
    for with_break in (False, True):  # a break makes hard formulas easier, but hides solutions
        with suppress(Undecided), solver.budget(_CONFLICTS):
            solutions += _solutions(subject, solver, rng, with_break)
            if not solutions and not with_break:
                found.proved, found.unmatched_clause = True, False  # there is nothing to rename
                return
        if solutions:
            break
    with suppress(Undecided), solver.budget(_CONFLICTS):
        for values in dict.fromkeys(solutions):
            for symmetry in [*subject.generators, *subject.random_symmetries(rng)]:
                source = subject.renaming(symmetry)
                image = [x if values[source[x] - 1] else -x for x in range(1, subject.shown + 1)]
                if solver.solve(image) is None:
                    found.counterexample = values, symmetry
                    return
            found.solutions_tested += 1


def _solutions(
    subject: Subject[Symmetry], solver: Solver, rng: random.Random, with_break: bool
) -> Iterator[Values]:
    shown, assumptions = range(1, subject.shown + 1), []
    if with_break:
        builder = ClauseBuilder(shown, subject.formula.variables)
        subject.break_symmetry(builder)
        assumptions.append(builder.fresh())
        solver.add((-assumptions[0], *clause) for clause in builder.take())
    for number in range(_SOLUTIONS):
        # Left alone, the solver gives one solution again and again.
        wishes = [rng.choice((x, -x)) for x in rng.sample(shown, min(len(shown), 2 * number))]
        while (model := solver.solve(assumptions + wishes)) is None:
            if not wishes:
                return
            del wishes[len(wishes) // 2 :]
        yield _values(model, subject.shown)


def _values(model: Sequence[int], shown: int) -> Values:
    return tuple(int(literal > 0) for literal in model[:shown])
