"""The `json` format."""

import json
from collections.abc import Iterator
from typing import Any

from isobreak.errors import InputError
from isobreak.formats import core
from isobreak.formats.header import (
    Entry,
    Header,
    assemble,
    check_version,
    field_text,
    header_values,
    layout_in,
)
from isobreak.formats.source import SourceText
from isobreak.model.breaks import Break
from isobreak.model.headers import SINCE
from isobreak.model.kinds import Layout
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation


def json_lines(pattern_break: Break) -> Iterator[str]:
    """One pattern a line, so that the file suits line tools too."""
    fields: dict[str, Any] = {"format": "isobreak", **header_values(pattern_break)}
    if graphs := pattern_break.core:
        fields["version"] = max(fields["version"], SINCE["core"])
    yield json.dumps(fields).removesuffix("}") + ', "patterns": ['
    for number, pattern in enumerate(pattern_break, 1):
        proof = pattern.proof
        record = {
            "cells": pattern.cells,
            "permutation": proof and proof.permutation.images,
            "position": proof and proof.position,
        }
        yield json.dumps(record, separators=(",", ":")) + (
            "," if number < len(pattern_break) else ""
        )
    if graphs:
        bound = {
            "version": core.VERSION,
            "lower_bound": pattern_break.lower_bound,
            "count": len(graphs),
        }
        yield f'], "core": {json.dumps({**bound, "graphs": graphs})}}}'
    else:
        yield "]}"


def load_json(source: SourceText) -> Any:
    try:
        return json.loads(source.text)
    except json.JSONDecodeError as error:
        damaged = min(error.lineno, source.last_line())
        raise source.error(damaged, f"the JSON is damaged or cut off ({error.msg})") from None
    except (RecursionError, ValueError):
        raise source.error(None, "the JSON has nesting or numbers too large for a break") from None


def parse_json(source: SourceText) -> Break:
    document = load_json(source)
    if document.pop("format", None) != "isobreak":
        raise source.error(1, 'this JSON is not a break: it lacks "format": "isobreak"')
    records, proof = document.pop("patterns", None), document.pop("core", None)
    fields = {key: field_text(value) for key, value in document.items()}
    header = Header(1, fields)
    check_version(source, header)
    if not isinstance(records, list):
        raise source.error(1, '"patterns" must be a list')
    with source.at(1):
        layout, entries = layout_in(fields), []
    for number, (line, record) in enumerate(zip(_lines(source, records), records, strict=True), 1):
        try:
            entries.append(Entry(line, _pattern(record, layout)))
        except InputError as error:
            raise source.error(line, f"in pattern {number}, {error}") from None
    found = assemble(source, header, entries)
    if proof is None:
        return found
    if not isinstance(proof, dict) or not isinstance(graphs := proof.pop("graphs", None), list):
        raise source.error(None, '"core" must be an object with a list of "graphs"')
    stated = {key: field_text(value) for key, value in proof.items()}
    return core.with_core(found, stated, list(map(str, graphs)), source, None)


def _lines(source: SourceText, records: list[Any]) -> list[int | None]:
    """The line of each record, which the json module does not keep."""
    lines: list[int | None] = [
        at for at, line in source.lines() for _ in range(line.count('"cells"'))
    ]
    return lines if len(lines) == len(records) else [None] * len(records)


def _pattern(record: Any, layout: Layout) -> Pattern:
    if not isinstance(record, dict) or not isinstance(record.get("cells"), list):
        raise InputError('there must be a list of "cells"')
    images, position = record.get("permutation"), record.get("position")
    bare = images is None and position is None
    proof = None if bare else Proof(Permutation(images), position, layout)  # type: ignore[arg-type]
    return Pattern(record["cells"], proof, kind=layout)
