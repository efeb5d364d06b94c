"""What a formula's comments state. Nothing else looks at them."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from isobreak.errors import InputError, warn
from isobreak.formats.header import whole_number
from isobreak.formats.source import shown
from isobreak.model.cases import Case
from isobreak.model.clauses import Clauses, checksum
from isobreak.model.headers import (
    SEALED,
    VERSIONS,
    is_edited,
    is_sealed,
    parse_header_comment,
    problem_checksum,
)
from isobreak.model.partitions import resolve_partition

_KINDS = ("applied", "break", "problem", "case", "labeling", "prefix", "system")
_BETWEEN = r"(?:\s*(?:[:=]|<?[-=]>)\s*|\s+)"
_VARIABLE, _NAME = r"(?P<variable>[0-9]{1,9})", r"(?P<name>[A-Za-z(\[](?:[^\s=:]|(?<=,) ){0,80}?)"
_NAMINGS = [
    re.compile(rf"(?:var\w*\s+)?{first}{_BETWEEN}{second}")
    for first, second in ((_VARIABLE, _NAME), (_NAME, _VARIABLE))
]


@dataclass(frozen=True, slots=True)
class Stated:
    _headers: tuple[tuple[str, dict[str, str]], ...]
    names: tuple[tuple[str, int], ...]
    """Each name with its variable."""
    from_cnfgen: bool
    """The names are CNFgen's, which are no guess."""

    @classmethod
    def of(cls, comments: Iterable[str]) -> Self:
        headers, names, from_cnfgen = [], [], False
        for text in map(str.strip, comments):
            if text.startswith("isobreak"):
                parsed = ((kind, parse_header_comment(kind, text)) for kind in _KINDS)
                headers += [(kind, fields) for kind, fields in parsed if fields]
            elif naming := next(filter(None, (each.fullmatch(text) for each in _NAMINGS)), None):
                names.append((naming["name"], int(naming["variable"])))
                from_cnfgen |= text.startswith("varname") and naming["name"].startswith("e_{1,")
        return cls(tuple(headers), tuple(names), from_cnfgen)

    def headers(self, *kinds: str) -> list[dict[str, str]]:
        """Our own, the latest first."""
        found = [(kind, fields) for kind, fields in self._headers if kind in kinds]
        for _, fields in found:
            if (version := fields.get("version", "")) not in map(str, VERSIONS):
                raise InputError(f"the formula's header has the unknown version {shown(version)}")
        return [fields for _, fields in found]

    def warn_of_edits(self) -> None:
        for kind in SEALED:
            if any(map(_shows_edit, self.headers(kind))):
                warn(
                    f"the line `c isobreak {kind}` was edited; the formula is read as it now says, "
                    "which may not be what its clauses mean"
                )

    def vouching_for(self, clauses: Clauses, cases: Sequence[Case]) -> list[dict[str, str]]:
        """The headers that call these clauses symmetric, and show no edit."""
        return [
            fields
            for fields in self.headers("problem")
            if "symmetric" in fields
            and not _shows_edit(fields)
            and fields["symmetric"] == problem_checksum(clauses, cases)
        ]

    @property
    def latest(self) -> dict[str, str]:
        return next(iter(self.headers("applied", "break", "problem")), {})

    def without_our_breaks(self, clauses: Clauses) -> tuple[Self, Clauses]:
        """The formula that `apply` was given, if this is its unchanged output."""
        for at, (kind, fields) in enumerate(self._headers):
            kept = fields.get("kept", "")
            if (
                kind == "applied"
                and kept.isdecimal()
                and fields.get("checksum") == checksum(clauses)
            ):
                original = clauses.split(whole_number(kept, "the header's `kept`"))[0]
                if not is_edited(fields):
                    earlier = replace(self, _headers=self._headers[at + 1 :])
                    return earlier.without_our_breaks(original)
        return self, clauses

    def cases(self, order: int, variables: int) -> tuple[Case, ...]:
        lines = self.headers("case")
        counts = [fields["cases"] for fields in self.headers("problem") if "cases" in fields]
        if (lines or counts) and counts != [str(len(lines))]:
            raise InputError(
                f"the formula lists {len(lines)} cases, but its header counts "
                f"{' and '.join(counts) or 'none'}; generate it again"
            )
        cases = []
        for fields in lines:
            selector = whole_number(fields.get("when", ""), "a case's variable")
            if not 1 <= selector <= variables:
                raise InputError(f"a case has the variable {selector}, which the formula does not")
            cases.append(Case(selector, resolve_partition(fields.get("partition", ""), order)))
        return tuple(cases)


def _shows_edit(fields: dict[str, str]) -> bool:
    """Before there were seals, only the numbering `rows` was ever called symmetric."""
    if "symmetric" in fields and not is_sealed(fields) and fields.get("numbering") != "rows":
        return True
    return is_edited(fields)
