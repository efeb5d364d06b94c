"""What a formula's comments say about it."""

import re

from isobreak.errors import InputError
from isobreak.formats.header import whole_number
from isobreak.formats.source import shown
from isobreak.model.cases import Case
from isobreak.model.edges import order_holding
from isobreak.model.formulas import Cnf, checksum
from isobreak.model.headers import VERSIONS, parse_header_comment
from isobreak.model.numbering import NAMED, Numbering
from isobreak.model.partitions import resolve_partition

_EDGE_NAME = re.compile(r"\s*varname\s+([0-9]{1,9})\s+e_\{([0-9]{1,4}),\s*([0-9]{1,4})\}\s*")


def headers(formula: Cnf, *kinds: str) -> list[dict[str, str]]:
    """Our headers among the comments, the latest first."""
    found = [
        fields
        for text in formula.comments
        for kind in kinds
        if (fields := parse_header_comment(kind, text))
    ]
    for fields in found:
        if fields.get("version", "") not in map(str, VERSIONS):
            raise InputError(
                f"the formula's header has the unknown version {shown(fields.get('version', ''))}"
            )
    return found


def without_our_breaks(formula: Cnf) -> Cnf:
    """The formula that `apply` was given, if this is its unchanged output."""
    for at, comment in enumerate(formula.comments):
        fields = parse_header_comment("applied", comment) or {}
        if fields.get("kept", "").isdecimal() and fields.get("checksum") == checksum(
            formula.clauses
        ):
            clauses = formula.clauses[: whole_number(fields["kept"], "the header's `kept`")]
            return without_our_breaks(Cnf(formula.variables, clauses, formula.comments[at + 1 :]))
    return formula


def stated_cases(formula: Cnf, order: int) -> tuple[Case, ...]:
    lines = headers(formula, "case")
    counts = [fields["cases"] for fields in headers(formula, "problem") if "cases" in fields]
    if (lines or counts) and counts != [str(len(lines))]:
        raise InputError(
            f"the formula lists {len(lines)} cases, but its header counts "
            f"{' and '.join(counts) or 'none'}; generate it again"
        )
    cases = []
    for fields in lines:
        selector = whole_number(fields.get("when", ""), "a case's variable")
        if not 1 <= selector <= formula.variables:
            raise InputError(f"a case has the variable {selector}, which the formula does not")
        cases.append(Case(selector, resolve_partition(fields.get("partition", ""), order)))
    return tuple(cases)


def numbering_by_names(formula: Cnf) -> Numbering | None:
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
