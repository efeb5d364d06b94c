"""What every format records about a break beside its patterns."""

import json
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from isobreak.errors import InputError
from isobreak.formats.source import SourceText, shown
from isobreak.model.breaks import Break
from isobreak.model.headers import SINCE, VERSIONS, versioned
from isobreak.model.kinds import GRAPHS, Layout, stated_layout
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern

_KEYS = (
    "version",
    "kind",
    "rows",
    "edge_order",
    "order",
    "partition",
    "layer",
    "leader",
    "status",
    "stopped",
    "count",
    "gains",
    "gains_exact",
    "complete_for",
)


class Header(NamedTuple):
    line: int | None
    fields: Mapping[str, str]


class Entry(NamedTuple):
    line: int | None
    pattern: Pattern


def header_values(pattern_break: Break) -> dict[str, object]:
    values: dict[str, object] = {
        **pattern_break.layout.fields,
        "order": pattern_break.order,
        "partition": pattern_break.partition and pattern_break.partition.parts,
        "layer": pattern_break.layer or "none",
        "leader": pattern_break.leader,
        "status": "complete" if pattern_break.complete else "partial",
        "stopped": pattern_break.stopped,
        "count": len(pattern_break),
    }
    if pattern_break.gains is not None:
        values |= {"gains_exact": pattern_break.gains_exact, "gains": pattern_break.gains}
    if pattern_break.complete_for is not None:
        values["complete_for"] = pattern_break.complete_for
    return versioned(values)


def header_fields(pattern_break: Break) -> dict[str, str]:
    return {key: field_text(value) for key, value in header_values(pattern_break).items()}


def comment_fields(pattern_break: Break) -> dict[str, str]:
    """For a header in a comment, where the partition is written as on the command line."""
    partition = pattern_break.partition
    return header_fields(pattern_break) | ({"partition": str(partition)} if partition else {})


def field_text(value: object) -> str:
    """Numbers, truth values and lists look the same in JSON and in Prolog."""
    return value if isinstance(value, str) else json.dumps(value, separators=(",", ":"))


def check_version(source: SourceText, header: Header) -> None:
    """Comes before the rest is read: another version may differ in anything."""
    version = header.fields.get("version")
    if version is None:
        raise source.error(header.line, "the header gives no format version")
    known = [str(each) for each in VERSIONS]
    if version not in known:
        raise source.error(
            header.line,
            f"unknown format version {shown(version)}; this isobreak reads versions "
            f"{known[0]} to {known[-1]}",
        )
    for key in ("kind", "rows", "partition", "edge_order"):
        if key in header.fields and int(version) < SINCE[key]:
            cause = f"must have version {SINCE[key]}, not {version}"
            field = {"rows": "rows", "edge_order": "an edge_order"}.get(key, f"a {key}")
            raise source.error(header.line, f"a header with {field} {cause}")


def layout_in(fields: Mapping[str, str]) -> Layout:
    if fields.keys().isdisjoint(("kind", "rows", "edge_order")):
        return GRAPHS
    rows = whole_number(fields["rows"], "the number of rows") if "rows" in fields else None
    order = whole_number(fields.get("order", ""), "the order")
    return stated_layout(fields.get("kind"), order, rows).ordered(fields.get("edge_order"), order)


def assemble(source: SourceText, header: Header | None, entries: Sequence[Entry]) -> Break:
    """Checks the patterns against the header. Without one, nothing is claimed about them."""
    if not entries and (header is None or "count" not in header.fields):
        raise source.error(source.last_line(), "the file has no patterns")
    if header is None:
        header = Header(
            None,
            {key: str(value) for key, value in entries[0].pattern.layout.fields.items()}
            | {"order": str(entries[0].pattern.order)},
        )
    with source.at(header.line):
        order = whole_number(header.fields.get("order", ""), "the order")
        count = whole_number(header.fields.get("count", str(len(entries))), "the count")
    for line, pattern in entries:
        if pattern.order != order:
            raise source.error(
                line, f"a pattern has the length for order {pattern.order}, not {order}"
            )
    counts = f"the header counts {count} patterns, but the file has {len(entries)}"
    if len(entries) < count:
        raise source.error(source.last_line(), f"{counts}; it seems to be cut off")
    if len(entries) > count:
        source.warn(None, f"{counts}; all are kept")
    with source.at(header.line):
        gains = _gains(header.fields["gains"]) if "gains" in header.fields else None
        if gains is not None and len(gains) != len(entries):
            source.warn(
                header.line, "the gains are for another number of patterns, and are dropped"
            )
            gains = None
        return _break_of(order, [entry.pattern for entry in entries], header.fields, gains)


def _gains(text: str) -> list[int]:
    words = text.removeprefix("[").removesuffix("]")
    return [whole_number(word, "a gain", digits=400) for word in words.split(",")] if words else []


def _partition(text: str) -> Partition:
    """From a list of lists, or as on the command line."""
    if not text.startswith("["):
        return Partition(text)
    if not re.fullmatch(r"\[\[[^][]*\](,\[[^][]*\])*\]", text):
        raise InputError(f"the partition must be a list such as [[1,2],[3]], not {shown(text)}")
    parts = (part.split(",") if part else [] for part in text[2:-2].split("],["))
    return Partition([[whole_number(word, "a vertex") for word in part] for part in parts])


def whole_number(word: str, what: str, digits: int = 18) -> int:
    if not (word.isascii() and word.isdigit() and len(word) <= digits):
        raise InputError(f"{what} must be a whole number, not {shown(word)}")
    return int(word)


def _break_of(
    order: int, patterns: list[Pattern], fields: Mapping[str, str], gains: list[int] | None
) -> Break:
    for key in fields:
        if key not in _KEYS:
            raise InputError(f"the header has the unknown field {shown(key)}")

    def flag(key: str, no: str, yes: str) -> bool:
        if fields.get(key, no) not in (no, yes):
            raise InputError(f"{key} must be {no} or {yes}, not {shown(fields[key])}")
        return fields.get(key) == yes

    layer = fields.get("layer", "none")
    return Break(
        order,
        patterns,
        leader=fields.get("leader", "min"),
        layer=None if layer == "none" else layer,
        complete=flag("status", "partial", "complete"),
        stopped=flag("stopped", "false", "true"),
        complete_for=fields.get("complete_for"),
        gains=gains,
        gains_exact=gains is None or flag("gains_exact", "false", "true"),
        kind=layout_in(fields),
        partition=_partition(fields["partition"]) if "partition" in fields else None,
    )
