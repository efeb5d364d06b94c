"""The order and numbering of a formula: as given, as its comments state them, or as proved."""

import re
from collections.abc import Iterable
from typing import Protocol

from isobreak.errors import InputError
from isobreak.formats.numbering import NumberingSpec, resolve_numbering
from isobreak.model.edges import checked_order, edge_count, order_holding
from isobreak.model.formulas import Cnf, checksum
from isobreak.model.headers import VERSION, parse_header_comment
from isobreak.model.instances import Instance
from isobreak.model.numbering import NAMED, Numbering
from isobreak.monitor import Monitor
from isobreak.search.invariance import Clauses

_EDGE_NAME = re.compile(r"\s*varname\s+([0-9]{1,9})\s+e_\{([0-9]{1,4}),\s*([0-9]{1,4})\}\s*")


class PysatFormula(Protocol):
    nv: int
    clauses: list[list[int]]


FormulaSpec = Cnf | PysatFormula | Iterable[Iterable[int]]


def as_cnf(formula: FormulaSpec, order: int | None, numbering: NumberingSpec | None) -> Cnf:
    if isinstance(formula, Cnf):
        return formula
    clause_like = isinstance(getattr(formula, "clauses", formula), Iterable)
    if isinstance(formula, str | bytes) or not clause_like or getattr(formula, "atmosts", None):
        raise InputError(
            "give a Cnf, a PySAT CNF or a list of clauses; read_cnf(path) and GraphProblem.cnf() "
            "each give a Cnf"
        )
    clauses = [tuple(clause) for clause in getattr(formula, "clauses", formula)]  # type: ignore[union-attr]
    comments = [line.removeprefix("c").strip() for line in getattr(formula, "comments", ())]
    # PySAT forgets declared variables, so an edge that no clause mentions is no mistake.
    mentioned = max((abs(literal) for clause in clauses for literal in clause), default=0)
    stated = _stated(Cnf(mentioned, (), comments), order, numbering)
    return Cnf(
        max(mentioned, getattr(formula, "nv", 0), stated.highest if stated else 0),
        clauses,
        comments,
    )


def resolve_formula(
    formula: FormulaSpec, order: int | None, spec: NumberingSpec | None, monitor: Monitor
) -> tuple[Cnf, Numbering]:
    cnf = as_cnf(formula, order, spec)
    return cnf, find_numbering(cnf, order, spec, monitor)


def find_numbering(
    formula: Cnf, order: int | None, spec: NumberingSpec | None, monitor: Monitor
) -> Numbering:
    """What the caller gives wins. With only an order, the numbering is `rows`."""
    numbering = _stated(formula, order, spec) or _proved(formula, spec, monitor)
    if not fits(formula, numbering):
        raise InputError(
            f"in numbering `{numbering.name}`, order {numbering.order} has variables up to "
            f"{numbering.highest}, but the formula declares only {formula.variables}; "
            "check -n and --numbering"
        )
    return numbering


def fits(formula: Cnf, numbering: Numbering) -> bool:
    # The last cell of a matrix is on the diagonal, and a formula may leave it out.
    return numbering.highest - (numbering.name == "matrix") <= formula.variables


def headers(formula: Cnf, *kinds: str) -> list[dict[str, str]]:
    """Our headers among the comments, the latest first."""
    found = [
        fields
        for text in formula.comments
        for kind in kinds
        if (fields := parse_header_comment(kind, text))
    ]
    for fields in found:
        if fields.get("version") != str(VERSION):
            raise InputError(
                f"the formula's header has the unknown version {fields.get('version')}"
            )
    return found


def without_our_breaks(formula: Cnf) -> Cnf:
    """The formula that `apply` was given, if this is its unchanged output."""
    for at, comment in enumerate(formula.comments):
        fields = parse_header_comment("applied", comment) or {}
        if fields.get("kept", "").isdecimal() and fields.get("checksum") == checksum(
            formula.clauses
        ):
            clauses = formula.clauses[: int(fields["kept"])]
            return without_our_breaks(Cnf(formula.variables, clauses, formula.comments[at + 1 :]))
    return formula


def _stated(formula: Cnf, order: int | None, spec: NumberingSpec | None) -> Numbering | None:
    ours = headers(formula, "applied", "break", "problem")
    if ours and ours[0].get("order", "").isdecimal():
        order = int(ours[0]["order"]) if order is None else order
        if spec is None:
            spec = ours[0].get("numbering")
            if spec not in NAMED:
                raise InputError(
                    "the formula's header says that a file numbers its edges; give --numbering"
                )
    elif (named := _from_variable_names(formula)) and order in (None, named.order):
        order, spec = named.order, named if spec is None else spec
    if order is None:
        return None
    return resolve_numbering("rows" if spec is None else spec, checked_order(order))


def _from_variable_names(formula: Cnf) -> Numbering | None:
    """CNFgen's `c varname 1 e_{1,2}`, if the lines name each edge of a complete graph."""
    names = filter(None, map(_EDGE_NAME.fullmatch, formula.comments))
    entries = [(int(name[2]), int(name[3]), int(name[1])) for name in names]
    order = order_holding(len(entries))
    try:
        custom = Numbering.custom(entries, order)
    except InputError:
        return None
    known = (Numbering.named(name, order) for name in NAMED)
    return next((each for each in known if each.variables == custom.variables), custom)


def _proved(formula: Cnf, spec: NumberingSpec | None, monitor: Monitor) -> Numbering:
    """If every variable is an edge, and renaming the vertices maps the clauses onto themselves."""
    order = order_holding(formula.variables)
    fitting: dict[str, Numbering] = {}  # by what the formula then means
    if edge_count(order) == formula.variables:
        for candidate in ("rows", "columns") if spec is None else (spec,):
            numbering = resolve_numbering(candidate, order)
            instance = Instance.of(formula, numbering)
            if Clauses(instance, monitor).invariant():
                fitting.setdefault(instance.fingerprint(), numbering)
    # At order 4 the two differ by a symmetry that exchanges triangles and stars.
    if len(fitting) > 1:
        raise InputError("both `rows` and `columns` fit, with different graphs; give --numbering")
    if fitting:
        return fitting.popitem()[1]
    raise InputError("the formula does not tell its number of vertices; give -n")
