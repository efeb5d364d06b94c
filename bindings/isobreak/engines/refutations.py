"""For the checker: the kernel's test of a refutation, and CaDiCaL with its answers tested."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from isobreak.engines.cadical import Solver, Undecided
from isobreak.model.formulas import Cnf
from isobreak.monitor import Monitor

if TYPE_CHECKING:
    from isobreak._kernel import Refutation


def refutation() -> "Refutation":
    from isobreak import _kernel

    return _kernel.Refutation()


def text_of(clauses: Iterable[Sequence[int]]) -> bytes:
    return "".join(" ".join([*map(str, clause), "0\n"]) for clause in clauses).encode()


def is_refuted(clauses: Sequence[Sequence[int]], conflicts: int | None = None) -> bool:
    """True only if CaDiCaL finds a refutation, within any limit, and that passes the test."""
    checked = refutation()
    checked.assume(text_of(clauses))
    if checked.derive(b"0\n"):
        return True
    with Solver(Monitor(), Cnf(0, ()), {}, with_proof=True) as solver:
        solver.add(clauses)
        try:
            with solver.budget(conflicts):
                if solver.solve() is not None:
                    return False
        except Undecided:
            return False
        return checked.derive(solver.proof() + b"0\n")
