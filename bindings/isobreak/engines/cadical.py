"""Incremental CaDiCaL through python-sat, in a form that can be stopped.

python-sat has no way to interrupt CaDiCaL, and a Ctrl-C that reaches it in the main thread
corrupts the solver. So each solve runs in a helper thread, in slices of a few conflicts, with a
safe point between two. On a large formula a slice takes seconds, and the kernel's `Brake` ends it.
The calls that allocate go through the kernel too, since python-sat aborts when memory runs out.
"""

import ctypes
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from functools import cache
from itertools import islice
from typing import Any, Self

from isobreak.model.formulas import Cnf, packed
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor

_CLAUSES_PER_SLICE = 20_000

MANY_SHORT_CALLS = {
    "inprocessing": 0,
    "eagersubsume": 0,
    "shrink": 0,
    "stabilizeonly": 1,
    "target": 0,
    "reduceint": 50,
}
"""Options for thousands of calls on one small formula, where CaDiCaL's upkeep does not pay off."""


class Undecided(Exception):
    """The budget ran out. That says nothing about the formula."""


@cache
def _connect_terminator(library: str) -> int | None:
    """The address of that method of CaDiCaL. If a build hides it, the slices have to do."""
    name = "_ZN10CaDiCaL1956Solver18connect_terminatorEPNS_10TerminatorE"
    return ctypes.cast(getattr(ctypes.CDLL(library), name, 0), ctypes.c_void_p).value


class Solver:
    _conflicts_per_slice = 2000

    def __init__(
        self,
        monitor: Monitor,
        formula: Problem | Cnf,
        options: Mapping[str, int],
        hook: object = None,
        observed: Iterable[int] = (),
        *,
        with_proof: bool = False,
    ) -> None:
        """`hook` is a propagator of python-sat. It sees the problem's space and `observed`."""
        import pysolvers  # type: ignore[import-not-found]
        from pysat.solvers import Cadical195

        from isobreak._kernel import Brake, call_catching

        assert not (isinstance(formula, Problem) and formula.constraints), "they would be dropped"
        self._monitor, self._native, self._call = monitor, pysolvers, call_catching
        self._cadical = Cadical195(with_proof=with_proof)
        self._cadical.configure(options)
        self._brake = Brake()
        if address := _connect_terminator(pysolvers.__file__):
            self._brake.connect(self._cadical.cadical, address)
        self._helper = ThreadPoolExecutor(1)
        self._last_conflict = math.inf
        self._assumed: Sequence[int] = ()
        if hook and isinstance(formula, Problem):
            self._cadical.connect_propagator(hook)
            for variable in (*range(1, formula.space.variables + 1), *observed):
                self._cadical.observe(variable)
        # A model ends at the highest variable that the solver has seen.
        if isinstance(formula, Problem) and (last := formula.space.variables):
            self.add([(last, -last)])
        clauses = iter(formula.clauses if isinstance(formula, Problem) else packed(formula))
        while some := list(islice(clauses, _CLAUSES_PER_SLICE)):
            monitor.check()
            self.add(some)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._helper.shutdown()
        self._cadical.delete()

    def add(self, clauses: Iterable[Sequence[int]]) -> None:
        for clause in clauses:
            self._catching(self._native.cadical195_add_cl, clause)

    def prefer(self, literals: Sequence[int]) -> None:
        self._cadical.set_phases(literals)

    def conflicts(self) -> int:
        return int(self._cadical.accum_stats()["conflicts"])

    @contextmanager
    def budget(self, conflicts: int | None) -> Iterator[None]:
        """Inside, `solve` raises `Undecided` once all calls together have had so many conflicts."""
        self._last_conflict = math.inf if conflicts is None else self.conflicts() + conflicts
        try:
            yield
        finally:
            self._last_conflict = math.inf

    def solve(self, assumptions: Sequence[int] = ()) -> list[int] | None:
        """A model, with the literal of variable v at index v - 1, or None if there is none."""
        while (left := self._last_conflict - self.conflicts()) > 0:
            self._monitor.pulse()
            self._cadical.conf_budget(int(min(left, self._conflicts_per_slice)))
            self._assumed = assumptions
            if (status := self._in_helper(self._native.cadical195_solve_lim, assumptions, 0)) > 0:
                # Fetched now: asking after the next `add` aborts the process.
                return self._catching(self._native.cadical195_model) or []
            if status < 0:
                return None
        raise Undecided

    def proof(self) -> bytes:
        """In DRAT, after a call with no model."""
        return "".join(f"{line}\n" for line in self._cadical.get_proof()).encode()

    def core(self) -> list[int]:
        """After a call with no model: some of its assumptions that already leave none."""
        return list(self._catching(self._native.cadical195_core, self._assumed) or ())

    def _in_helper(self, function: Callable[..., object], *arguments: object) -> Any:
        try:
            future = self._helper.submit(self._catching, function, *arguments)
        except RuntimeError as error:  # there is no room for the thread's stack
            raise MemoryError(str(error)) from None
        try:
            while True:
                with suppress(TimeoutError):
                    return future.result(timeout=0.1)
                self._monitor.pulse()
        except BaseException:
            self._brake.pulled = True
            wait([future])
            self._brake.pulled = False
            raise

    def _catching(self, function: Callable[..., object], *arguments: object) -> Any:
        try:
            return self._call(function, (self._cadical.cadical, *arguments))
        except MemoryError:
            self._cadical.cadical = None  # it is broken, and even deleting it could abort
            raise
