"""A file of finished pieces that is only ever appended to.

After a header, each line is a checksum, a key and a result. A line that a crash cut short, or that
was damaged later, fails its checksum, and that piece is done again.

From version 3 on, each result starts with *notes*: what it rests on beside the run's identity.
"""

import fcntl
import hashlib
import json
import os
import re
import stat
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

from isobreak.engines.dask import release
from isobreak.errors import InputError
from isobreak.formats.source import Path
from isobreak.model.arguments import check_path

_FORMAT = b"isobreak checkpoint"
_HEADER = re.compile(
    _FORMAT + rb" version=(?P<version>[1-4]) run=(?P<run>\w+)( release=(?P<release>\S+))?\r?\n"
)
CHOICES = "choices"
"""The key of a record that is no piece, but says how the run was split."""

_SECONDS_PER_SYNC = 5


def digest(value: object) -> str:
    return hashlib.sha256(repr(value).encode()).hexdigest()[:24]


def version_of(path: Path | None) -> int | None:
    """None for a file that is yet to be written, or that is no checkpoint."""
    header = _header_of(path)
    return int(header["version"]) if header else None


def release_of(path: Path | None) -> str | None:
    """The release that began the file. Version 1 does not name it, and is from 0.2.0."""
    header = _header_of(path)
    return (header["release"] or b"0.2.0").decode(errors="replace") if header else None


def _header_of(path: Path | None) -> re.Match[bytes] | None:
    if path is None:
        return None
    check_path(path)
    with suppress(OSError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return _HEADER.fullmatch(file.readline(200))
    return None


class Checkpoint:
    def __init__(self, path: Path, identity: object, *, with_notes: bool = False) -> None:
        """The `repr` of `identity` must show all that the results depend on."""
        check_path(path)
        self.name, self.with_notes = os.fspath(path), with_notes
        if self.name == "-":
            raise InputError("the checkpoint must be a file")
        with self._reporting():
            self._file = open(path, "a+b")  # noqa: SIM115
        self._offsets: dict[str, int] = {}
        self._synced = time.monotonic()
        try:
            with self._reporting():
                self._load(digest(identity))
        except BaseException:
            self.close()
            raise

    def close(self) -> None:
        with self._reporting():
            self._file.close()

    @property
    def records(self) -> int:
        return len(self._offsets) - (CHOICES in self)

    def __contains__(self, key: str) -> bool:
        return key in self._offsets

    def get(self, key: str) -> list[Any]:
        return self._record(key)[self.with_notes :]

    def notes(self) -> Iterator[Any]:
        return (self._record(key)[0] for key in self._offsets)

    def _record(self, key: str) -> list[Any]:
        with self._reporting():
            self._file.seek(self._offsets[key])
            return list(json.loads(self._file.readline().split(b" ", 2)[2]))

    def put(self, key: str, result: list[Any]) -> None:
        """With its notes, if this file has them."""
        body = f"{key} {json.dumps(result, separators=(',', ':'))}".encode()
        with self._reporting():
            self._offsets[key] = self._file.seek(0, os.SEEK_END)
            self._file.write(b"%08x %s\n" % (zlib.crc32(body), body))
            self._file.flush()
            if time.monotonic() > self._synced + _SECONDS_PER_SYNC:
                os.fsync(self._file.fileno())
                self._synced = time.monotonic()

    def _load(self, run: str) -> None:
        file = self._file
        if not stat.S_ISREG(os.fstat(file.fileno()).st_mode):
            raise InputError(f"the checkpoint {self.name} must be a plain file")
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"another run is using the checkpoint {self.name}") from None
        file.seek(0)
        first = file.readline(200)
        if _FORMAT.startswith(first[: len(_FORMAT)]) and b"\n" not in first:  # new, or cut off
            file.truncate(0)
            version = 4 if self.with_notes else 2
            file.write(_FORMAT + f" version={version} run={run} release={release()}\n".encode())
            file.flush()
            return
        self._check_header(first, run)
        offset, line = len(first), first
        for line in file:
            check, _, body = line.rstrip().partition(b" ")
            if check == b"%08x" % zlib.crc32(body) and body:
                self._offsets[body.partition(b" ")[0].decode()] = offset
            offset += len(line)
        if not line.endswith(b"\n"):
            file.write(b"\n")

    def _check_header(self, found: bytes, run: str) -> None:
        if not found.startswith(_FORMAT + b" "):
            raise InputError(f"{self.name} is no checkpoint, and is left as it is")
        if not (header := _HEADER.fullmatch(found)):
            raise InputError(f"the checkpoint {self.name} has an unknown format version")
        if header["run"] != run.encode():
            raise InputError(
                f"the checkpoint {self.name} is from another formula or other options; repeat "
                "that command, or name a new file"
            )

    @contextmanager
    def _reporting(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise InputError(f"cannot use the checkpoint {self.name}: {error.strerror}") from None
