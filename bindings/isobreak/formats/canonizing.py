"""Canonizing sets as JSON, one partition a line."""

import json
import re
from collections.abc import Iterator
from typing import Any

from isobreak.errors import InputError
from isobreak.formats.json_text import load_json
from isobreak.formats.output import write_lines
from isobreak.formats.source import Path, SourceText, read_source, shown
from isobreak.model.canonizing import CanonizingSets
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation

_FORMAT = "isobreak-sets"
_VERSION = 1
_KEYS = {"format", "version", "order", "rounds", "status", "count", "sets"}


def read_sets(path: Path) -> CanonizingSets:
    """Sets that can be read are sound. Whether they are complete is another question."""
    return parse_sets(read_source(path))


def write_sets(sets: CanonizingSets, path: Path) -> None:
    if not isinstance(sets, CanonizingSets):
        raise InputError(f"give CanonizingSets, not {type(sets).__name__}")
    write_lines(_lines(sets), path)


def holds_sets(source: SourceText) -> bool:
    return bool(re.match(r"\s*\{", source.text)) and f'"{_FORMAT}"' in source.text


def parse_sets(source: SourceText) -> CanonizingSets:
    if not holds_sets(source):
        raise source.error(1, f'these are no canonizing sets: they lack "format": "{_FORMAT}"')
    document = load_json(source)
    with source.at(None):
        if (version := document.get("version")) != _VERSION:
            raise InputError(
                f"unknown format version {json.dumps(version)[:40]}; this isobreak reads {_VERSION}"
            )
        if unknown := document.keys() - _KEYS:
            raise InputError(f"the file has the unknown field {shown(min(unknown))}")
        if (status := document.get("status", "partial")) not in ("partial", "complete"):
            raise InputError(f"status must be partial or complete, not {shown(str(status))}")
        sets = {}
        for record in _listed(document, "sets"):
            partition = Partition(_listed(record, "partition"))
            if partition in sets:
                raise InputError(f"the partition {partition} has two sets")
            sets[partition] = list(map(Permutation, _listed(record, "permutations")))
        found = CanonizingSets(
            document.get("order"), document.get("rounds"), sets, complete=status == "complete"
        )
        if (count := document.get("count")) != len(found):
            raise InputError(
                f"the header counts {shown(str(count))} permutations, but the file has {len(found)}"
            )
    return found


def _listed(record: Any, key: str) -> list[Any]:
    values = record.get(key) if isinstance(record, dict) else None
    if not isinstance(values, list):
        raise InputError(f'"{key}" must be a list')
    return values


def _lines(sets: CanonizingSets) -> Iterator[str]:
    status = "complete" if sets.complete else "partial"
    fields = {"order": sets.order, "rounds": sets.rounds, "status": status, "count": len(sets)}
    yield json.dumps({"format": _FORMAT, "version": _VERSION, **fields})[:-1] + ', "sets": ['
    for number, (partition, permutations) in enumerate(sets.sets.items(), 1):
        record = {"partition": partition.parts, "permutations": [p.images for p in permutations]}
        yield json.dumps(record, separators=(",", ":")) + ("," if number < len(sets.sets) else "")
    yield "]}"
