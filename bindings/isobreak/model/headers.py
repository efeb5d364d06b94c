"""The comment lines by which isobreak describes a file to its other commands."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence

from isobreak.model.cases import Case
from isobreak.model.clauses import Clause, Clauses, checksum
from isobreak.model.kinds import GRAPHS, Layout
from isobreak.model.partitions import Partition

VERSIONS = (1, 2, 3, 4)

# These headers say what a formula's clauses mean, and no other check would notice a change. From
# this version on, their last field is a checksum of the others, the `seal`.
SEALED, SEALED_VERSION = ("problem", "applied", "labeling"), 4

# The version that added a field. An earlier reader would take such a file for one about plain
# graphs by columns, so it must be refused there. Every other file is still written as version 1.
SINCE = {
    "partition": 2,
    "colors": 2,
    "cases": 2,
    "when": 2,
    "ordering": 2,
    "kind": 3,
    "rows": 3,
    "core": 3,
    "edge_order": 4,
}


def versioned(fields: Mapping[str, object]) -> dict[str, object]:
    """The fields that have a value, after the lowest version that can hold them."""
    given = {key: value for key, value in fields.items() if value is not None}
    return {"version": max([1, *(SINCE.get(key, 1) for key in given)]), **given}


def header_comment(kind: str, fields: Mapping[str, object]) -> str:
    if kind in SEALED:
        fields = {**fields, "version": SEALED_VERSION}
        fields = {**fields, "seal": _seal(fields)}
    return " ".join(["isobreak", kind, *(f"{key}={value}" for key, value in fields.items())])


def is_sealed(fields: Mapping[str, str]) -> bool:
    """Whether the header is as isobreak wrote it. Of an earlier version, that is unknown."""
    return fields.get("seal") == _seal(fields)


def is_edited(fields: Mapping[str, str]) -> bool:
    had_seal = "seal" in fields or fields.get("version") == str(SEALED_VERSION)
    return had_seal and not is_sealed(fields)


def _seal(fields: Mapping[str, object]) -> str:
    words = sorted(f"{key}={value}" for key, value in fields.items() if key != "seal")
    return hashlib.sha256(" ".join(words).encode(errors="replace")).hexdigest()[:16]


def parse_header_comment(kind: str, comment: str) -> dict[str, str] | None:
    words = comment.split()
    if words[:2] != ["isobreak", kind] or not any("=" in word for word in words):
        return None
    return {key: value for key, _, value in (word.partition("=") for word in words[2:])}


def problem_comments(
    order: int,
    clauses: Sequence[Clause] | None,
    *,
    colors: int | None = None,
    cases: Sequence[Case] = (),
    partition: Partition | None = None,
    layout: Layout = GRAPHS,
) -> list[str]:
    """The header of a problem in the numbering `rows`. It vouches for the symmetry of `clauses`."""
    fields = {
        **layout.fields,
        "order": order,
        "numbering": "rows",
        "colors": colors,
        "partition": partition,
        "cases": len(cases) or None,
        "symmetric": None if clauses is None else problem_checksum(clauses, cases),
    }
    return [
        header_comment("problem", versioned(fields)),
        *(
            header_comment("case", versioned({"when": case.selector, "partition": case.partition}))
            for case in cases
        ),
    ]


def problem_checksum(clauses: Iterable[Clause], cases: Sequence[Case]) -> str:
    """A lost case would lose solutions, so the cases count too."""
    return checksum(
        Clauses.of(clauses) + ((each.selector, *each.partition.labels) for each in cases)
    )
