"""Reads a user's file as text, however it was compressed, encoded or saved."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import sys
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import IO

from isobreak.errors import InputError, warn

Path = str | os.PathLike[str]
"""A file's path, or `-` for the standard stream."""

MAX_BYTES = 2**30

_DECOMPRESSORS: dict[bytes, Callable[[io.BytesIO], io.BufferedIOBase]] = {
    b"\x1f\x8b": gzip.open,
    b"\xfd7zXZ\x00": lzma.open,
    b"BZh": bz2.open,
}
_MARKS = {  # UTF-32 first: its mark begins with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}


@dataclass(frozen=True, slots=True)
class Source:
    name: str
    text: str
    """Its lines end in a bare line feed."""

    def lines(self) -> Iterator[tuple[int, str]]:
        # str.splitlines would also break a comment at a form feed or at Latin-1's 0x85.
        return enumerate(self.text.split("\n"), 1)

    def last_line(self) -> int:
        return self.text.rstrip().count("\n") + 1

    def error(self, line: int | None, cause: str) -> InputError:
        return InputError(f"{self._place(line)}: {cause}")

    def warn(self, line: int | None, cause: str) -> None:
        warn(f"{self._place(line)}: {cause}")

    @contextmanager
    def at(self, line: int | None) -> Iterator[None]:
        """Adds the file and the line to an error about a value."""
        try:
            yield
        except InputError as error:
            raise self.error(line, str(error)) from None

    def _place(self, line: int | None) -> str:
        return self.name if line is None else f"{self.name}, line {line}"


def read_source(path: Path) -> Source:
    name = "standard input" if path == "-" else os.fspath(path)
    try:
        text = _decoded(_decompressed(_read(path)))
    except OSError as error:
        raise InputError(f"{name}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    # DOS editors end a file with Ctrl-Z, and joining files leaves byte-order marks inside.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    source = Source(name, text.replace("\r\n", "\n").replace("\r", "\n"))
    if not text or text.isspace():
        raise source.error(1, "the file is empty")
    return source


def shown(word: str) -> str:
    """A piece of a user's file, fit for a message."""
    return repr(word if len(word) <= 40 else f"{word[:37]}...")


def _read(path: Path) -> bytes:
    if path == "-":
        return _bounded(sys.stdin.buffer) if sys.stdin else b""
    with open(path, "rb") as stream:
        return _bounded(stream)


def _bounded(stream: IO[bytes] | io.BufferedIOBase) -> bytes:
    data = io.BytesIO()
    while piece := stream.read(2**20):
        data.write(piece)
        if data.tell() > MAX_BYTES:
            raise InputError("it holds more than 1 GiB of text, which is the limit")
    return data.getvalue()


def _decompressed(data: bytes) -> bytes:
    for magic, decompressor in _DECOMPRESSORS.items():
        if data.startswith(magic):
            try:
                with decompressor(io.BytesIO(data)) as stream:
                    return _bounded(stream)
            except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
                raise InputError(f"the compressed data is damaged or cut off ({error})") from None
    return data


def _decoded(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data[:4].count(0) == 2:  # two ASCII characters in unmarked UTF-16
        encoding = "utf-16-be" if data[0] == 0 else "utf-16-le"
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"its {encoding.upper()} text is damaged ({error.reason})") from None
        # Only comments can be outside ASCII, so a wrong guess here changes no result.
        text = data.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            f"line {line} holds binary data; it must be text, or gzip, xz or bzip2 of it"
        )
    return text
