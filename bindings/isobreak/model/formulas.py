"""Formulas in conjunctive normal form."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from itertools import chain
from numbers import Integral
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

from isobreak.errors import InputError
from isobreak.model.clauses import Clause, Clauses

MAX_VARIABLE = 2**31 - 1
"""The largest variable that SAT solvers read."""


class _Packed:
    """A slot that is no field, and so is neither compared nor pickled."""

    __slots__ = ("_packed",)
    _packed: Clauses


@dataclass(frozen=True, slots=True, init=False)
class Cnf(_Packed):
    """Clauses over the variables 1 to `variables`, some of which may be unused."""

    variables: int
    clauses: tuple[Clause, ...] = field(repr=False)
    comments: tuple[str, ...] = field(repr=False)
    """The text of each comment line, after its `c`."""

    def __init__(
        self, variables: int, clauses: Iterable[Iterable[int]], comments: Iterable[str] = ()
    ) -> None:
        object.__setattr__(self, "variables", variables)
        object.__setattr__(self, "comments", tuple(comments))
        if not isinstance(variables, Integral) or not 0 <= variables <= MAX_VARIABLE:
            raise InputError(f"a formula has 0 to {MAX_VARIABLE} variables, not {variables!r}")
        if isinstance(clauses, Clauses):  # ours, and checked
            object.__setattr__(self, "_packed", clauses)
            return
        object.__setattr__(self, "clauses", _as_tuples(clauses))
        for literal in set(chain.from_iterable(self.clauses)):
            if not isinstance(literal, Integral) or not 1 <= abs(literal) <= variables:
                raise InputError(f"{literal!r} is no literal of the variables 1 to {variables}")

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            """Either form of the clauses is made from the other when it is first needed."""
            if name not in ("clauses", "_packed"):
                raise AttributeError(f"'Cnf' object has no attribute {name!r}")
            other = object.__getattribute__(self, "_packed" if name == "clauses" else "clauses")
            object.__setattr__(self, name, tuple(other) if name == "clauses" else Clauses.of(other))
            return getattr(self, name)


def _as_tuples(clauses: Iterable[Iterable[int]]) -> tuple[Clause, ...]:
    try:
        return tuple(map(tuple, clauses))
    except TypeError:
        raise InputError("give the clauses as a list, and each as a list of literals") from None


def packed(formula: Cnf) -> Clauses:
    """Tuples take ten times the memory."""
    return formula._packed


class PysatFormula(Protocol):
    nv: int
    clauses: list[list[int]]


@runtime_checkable
class Encodable(Protocol):
    """A `GraphProblem`. It refuses by name a constraint that has no clauses."""

    def cnf(self) -> Cnf: ...


FormulaSpec = Cnf | Encodable | PysatFormula | Iterable[Iterable[int]]


def as_cnf(formula: Any) -> Cnf:
    """From any `FormulaSpec`."""
    if isinstance(formula, Encodable) and not isinstance(formula, type):
        formula = formula.cnf()
    if isinstance(formula, Cnf):
        return formula
    kinds = "give a Cnf, a GraphProblem, a PySAT CNF or a list of clauses"
    from_pysat = any(kind.__module__.startswith("pysat.") for kind in type(formula).__mro__)
    # Of PySAT's other formulas, `clauses` holds only some.
    if from_pysat and not (hasattr(formula, "nv") and hasattr(formula, "clauses")):
        raise InputError(
            f"{kinds}, not PySAT's {type(formula).__name__}; of a Formula, list(formula) gives the "
            "clauses"
        )
    listed = getattr(formula, "clauses", formula)
    if (
        isinstance(listed, str | bytes | Mapping)
        or not isinstance(listed, Iterable)
        or getattr(formula, "atmosts", None)
    ):
        raise InputError(f"{kinds}; read_cnf(path) gives a Cnf")
    clauses = _as_tuples(listed)
    literals = (abs(int(x)) for clause in clauses for x in clause if isinstance(x, Integral))
    comments = [line.removeprefix("c").strip() for line in getattr(formula, "comments", ())]
    return Cnf(max([getattr(formula, "nv", 0), *set(literals)]), clauses, comments)
