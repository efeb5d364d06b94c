"""The record beside the output of one share, which lets the shares be joined without doubt.

It is a hidden file, so that `cat share-*` still gives graphs only.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from isobreak.errors import InputError
from isobreak.formats.json_text import load_json
from isobreak.formats.output import write_lines
from isobreak.formats.source import read_lines, read_source

_FORMAT, _VERSION = "isobreak share", 1
GRAPHS, COUNT, EXAMPLE = "graphs", "count", "example"


class Record(NamedTuple):
    """The defaults are those of a run that has just begun."""

    number: int
    of: int
    command: str
    search: str = ""
    """A hash of the problem and of how it was dealt out."""
    holds: str = ""
    """`GRAPHS`, `COUNT` or `EXAMPLE`."""
    form: str = ""
    """How each graph is written."""
    finished: bool = False
    assumed: Sequence[str] = ()
    """What its result rests on, and was not proved."""
    found: int = 0
    digest: str = ""


class Digest:
    """Of the lines of an output. Compression and other line ends do not change it."""

    def __init__(self) -> None:
        self._hash = hashlib.sha256()

    def passing(self, batches: Iterable[Sequence[str]]) -> Iterator[Sequence[str]]:
        for lines in filter(None, batches):
            self._hash.update(("\n".join(lines) + "\n").encode())
            yield lines

    def __str__(self) -> str:
        return self._hash.hexdigest()


def record_path(output: str) -> str:
    folder, name = os.path.split(output)
    return os.path.join(folder, f".{name}.share")


def write_record(record: Record, output: str) -> None:
    fields = {"format": _FORMAT, "version": _VERSION, **record._asdict()}
    write_lines([json.dumps(fields | {"checksum": _checksum(record)})], record_path(output))


def read_record(output: str) -> Record:
    if not os.path.exists(path := record_path(output)):
        if not os.path.isfile(output):
            raise InputError(f"there is no file {output}")
        raise InputError(
            f"{output} has no record {path}; a run with `part` and `path` writes one, and it must "
            "be moved and renamed with its file"
        )
    source = read_source(path)
    fields = load_json(source)
    if not isinstance(fields, dict) or fields.get("format") != _FORMAT:
        raise source.error(None, "this is no record of a share")
    if fields.get("version") != _VERSION:
        raise source.error(None, f"this release reads records of version {_VERSION} only")
    record = Record._make(map(fields.get, Record._fields))
    if fields.get("checksum") != _checksum(record):
        raise source.error(None, "the record is damaged; run its share again")
    return record


def batches_in(output: str, record: Record) -> Iterator[Sequence[str]]:
    """The lines of a share. After the last, it raises if they are not those of the record."""
    digest, lines = Digest(), filter(None, read_lines(output))
    yield from digest.passing(iter(lambda: list(islice(lines, 4096)), []))
    if str(digest) != record.digest:
        raise InputError(
            f"{output} is cut off or changed since share {record.number}/{record.of} wrote it"
        )


def _checksum(record: Record) -> str:
    return hashlib.sha256(json.dumps(record).encode()).hexdigest()[:16]
