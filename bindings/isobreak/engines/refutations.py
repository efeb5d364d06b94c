"""For the checker: the kernel's test of a refutation, and CaDiCaL with its answers tested."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack
from typing import TYPE_CHECKING, Self

from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.model.formulas import Cnf
from isobreak.monitor import Monitor

if TYPE_CHECKING:
    from isobreak._kernel import Refutation


def refutation(formula: Iterable[bytes] = ()) -> "Refutation":
    from isobreak import _kernel

    checked = _kernel.Refutation()
    for lines in formula:
        checked.assume(lines)
    return checked


def text_of(clauses: Iterable[Sequence[int]]) -> bytes:
    return "".join(" ".join([*map(str, clause), "0\n"]) for clause in clauses).encode()


class _Prover(Solver):
    def take_proof(self) -> bytes:
        """The steps since the last call."""
        steps, file = self.proof(), self._cadical.prfile
        file.seek(0)
        file.truncate()
        return steps


class Consequences:
    """Of some clauses. One solver answers every question, since python-sat leaks 4 KB for each
    solver that writes a proof.
    """

    def __init__(
        self,
        clauses: Iterable[Sequence[int]],
        monitor: Monitor,
        conflicts: int | None = None,
        options: Mapping[str, int] = MANY_SHORT_CALLS,
    ) -> None:
        """`conflicts` is for all questions together. A second question can fail its test if the
        `options` let the solver eliminate variables.
        """
        self._unsent = list(clauses)  # propagation often answers with no solver
        self._checked = refutation([text_of(self._unsent)])
        self._stack = stack = ExitStack()
        self._solver = stack.enter_context(_Prover(monitor, Cnf(0, ()), options, with_proof=True))
        stack.enter_context(self._solver.budget(conflicts))

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._stack.close()

    def include(self, clause: Sequence[int], *, keep: bool = False) -> bool:
        """True only with a proof that passes the test. If it is kept, later proofs may use it."""
        line = text_of([clause])
        steps = line if keep else line + b"d " + line
        follows = self._checked.derive(steps) or (
            self._seems_to_follow(clause)
            and self._checked.derive(self._solver.take_proof() + steps)
        )
        if follows and keep:
            self._unsent.append(clause)
        return follows

    def _seems_to_follow(self, clause: Sequence[int]) -> bool:
        self._solver.add(self._unsent)
        self._unsent.clear()
        try:
            return self._solver.solve([-x for x in clause]) is None
        except Undecided:
            return False


def is_refuted(clauses: Iterable[Sequence[int]], conflicts: int, monitor: Monitor) -> bool:
    with Consequences(clauses, monitor, conflicts, {}) as consequences:
        return consequences.include(())
