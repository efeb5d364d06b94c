"""Checks that a certificate is about the user's formulas, read as the user reads them."""

from collections.abc import Sequence
from numbers import Integral
from pathlib import Path

from isobreak.certify.failures import Failed
from isobreak.certify.statements import Claim
from isobreak.errors import InputError
from isobreak.model.clauses import Clause
from isobreak.model.formulas import Cnf, Encodable, FormulaSpec, as_cnf
from isobreak.model.headers import parse_header_comment
from isobreak.model.numbering import NAMED, Numbering

STEP = "the formula"


def check_same(
    folder: Path, claim: Claim, clauses: Sequence[Clause], edges: list[int], own: Cnf, name: str
) -> None:
    if tuple(clauses) != own.clauses:
        raise Failed(STEP, f"{folder} has other clauses than {name}")
    # A file that declares no variables has every graph, or none.
    if 0 < own.variables < max(map(abs, edges), default=0):
        raise Failed(STEP, f"{folder} has edges beyond the variables of {name}")
    stated: dict[str, Sequence[str | None]] = {
        "kind": [None if claim.kind == "graph" else claim.kind],
        "rows": [str(claim.rows) if claim.rows else None],
        "order": [str(claim.order)],
        "colors": [str(claim.colors) if claim.colors else None],
        "numbering": numbering_names(claim, edges),
    }
    for header in filter(None, (parse_header_comment("problem", each) for each in own.comments)):
        for key, values in stated.items():
            if header.get(key) not in values:
                raise Failed(STEP, f"{folder} differs from the header of {name} in {key!r}")


def numbering_names(claim: Claim, edges: list[int]) -> list[str]:
    """The standard numberings that have these `edges`. At a small order there can be several."""
    plain = [Numbering.named(name, claim.order, claim.layout) for name in NAMED]
    if claim.colors:
        named = (each for each in plain if each.name != "matrix")
        plain = [x.colored(claim.colors, in_blocks=by) for x in named for by in (False, True)]
    return [each.name for each in plain if list(each.variables) == edges]


def numbering_in_words(claim: Claim, edges: list[int]) -> str:
    match numbering_names(claim, edges):
        case ["matrix"] if claim.kind != "digraph":
            return "with only the cells above the diagonal of its matrix read as edges"
        case [name, *_]:
            return f"in numbering {name}"
    start = ", ".join([*map(str, edges[:6]), *["..."] * (len(edges) > 6)])
    lines = "rows" if claim.rows else "columns"
    return f"in no standard numbering: by {lines}, the edges are its variables {start}"


def first_formula(given: FormulaSpec | None) -> Cnf | None:
    if isinstance(given, Encodable):
        raise InputError(
            "a GraphProblem is no formula to compare with: the result names the constraints that "
            "the certificate is about. If the search was given its `cnf()`, give that"
        )
    return None if given is None else as_cnf(given)


def second_formulas(given: FormulaSpec | Sequence[FormulaSpec]) -> list[Cnf]:
    """One formula or a list of them. A list of clauses is one."""
    if not isinstance(given, list | tuple):
        return [as_cnf(given)]
    rows = (each for each in given if isinstance(each, list | tuple))
    are_clauses = any(isinstance(x, Integral) for row in rows for x in row)
    return [as_cnf(given)] if are_clauses else list(map(as_cnf, given))
