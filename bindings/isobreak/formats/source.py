"""Reads a user's file as text, however it was compressed, encoded or saved."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import sys
import tempfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import chain
from typing import IO, Any

from isobreak.errors import InputError, warn
from isobreak.model.arguments import check_path

Path = str | os.PathLike[str]
"""A file's path, or `-` for the standard stream."""

MAX_BYTES = 2**30
_SMALL_BYTES = 2**25
_PIECE_BYTES = 2**16
_MAX_EXPANSION = 500  # formulas shrink 5 to 50 times

_DECOMPRESSORS: dict[bytes, Callable[[Any], io.BufferedIOBase]] = {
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
class SourceText:
    name: str
    text: str
    """Its lines end in a bare line feed."""

    def lines(self) -> Iterator[tuple[int, str]]:
        # str.splitlines would also break a comment at a form feed or at Latin-1's 0x85.
        return enumerate(chain.from_iterable(part.split("\n") for part in self._parts()), 1)

    def _parts(self) -> Iterator[str]:
        """Some lines at a time, so that a wrong first line is found before the rest is split."""
        start = 0
        while (end := self.text.find("\n", start + _PIECE_BYTES)) >= 0:
            yield self.text[start:end]
            start = end + 1
        yield self.text[start:]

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


def read_source(path: Path) -> SourceText:
    # Until its size is known to be within the limit, a long text waits on disk.
    with _opened(path) as pieces, tempfile.SpooledTemporaryFile(_SMALL_BYTES) as spool:
        for piece in pieces:
            spool.write(piece)
            if spool.tell() > MAX_BYTES:
                raise InputError("it holds more than 1 GiB of text, which is the limit")
        spool.seek(0)
        text = _decoded(spool.read())
    # DOS editors end a file with Ctrl-Z, and joining files leaves byte-order marks inside.
    text = text.replace("\ufeff", "").removesuffix("\x1a")
    if "\r" in text:  # far quicker than a search for two characters
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    source = SourceText(name_of(path), text)
    if not text or text.isspace():
        raise source.error(1, "the file is empty")
    return source


def read_lines(path: Path) -> Iterator[str]:
    """For a file of short lines and any length."""
    with _opened(path) as pieces:
        first = next(pieces, b"")
        decoder = codecs.getincrementaldecoder(_wide_encoding(first) or "utf-8")("replace")
        newlines, rest = io.IncrementalNewlineDecoder(decoder, translate=True), ""
        for piece in chain([first], pieces, [b""]):
            text = rest + newlines.decode(piece, final=not piece).replace("\ufeff", "")
            *lines, rest = text.split("\n")
            yield from lines
            if len(rest) > _PIECE_BYTES:
                raise InputError(f"a line has over {_PIECE_BYTES:,} characters")
        yield rest.removesuffix("\x1a")


def name_of(path: Path) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def shown(word: str) -> str:
    """A piece of a user's file, fit for a message."""
    return repr(word if len(word) <= 40 else f"{word[:37]}...")


@contextmanager
def _opened(path: Path) -> Iterator[Iterator[bytes]]:
    """The file's bytes, decompressed. An error inside gets the file's name."""
    check_path(path)
    try:
        if path == "-":
            yield _decompressed(sys.stdin.buffer if sys.stdin else io.BytesIO())
        else:
            with open(path, "rb") as stream:
                yield _decompressed(stream)
    except OSError as error:
        raise InputError(f"{name_of(path)}: {error.strerror}") from None
    except InputError as error:
        raise InputError(f"{name_of(path)}: {error}") from None


class _Counted(io.RawIOBase):
    """A stream whose first bytes were taken, whole again. A pipe cannot be rewound."""

    def __init__(self, start: bytes, stream: IO[bytes]) -> None:
        self._start, self._stream = start, stream
        self.count = 0

    def read(self, size: int = -1) -> bytes:
        piece, self._start = self._start[:size], self._start[size:]
        piece = piece or self._stream.read(size)
        self.count += len(piece)
        return piece


def _decompressed(stream: IO[bytes]) -> Iterator[bytes]:
    start = stream.read(_PIECE_BYTES)
    opener = next((each for magic, each in _DECOMPRESSORS.items() if start.startswith(magic)), None)
    if opener is None:
        yield from _text_pieces(start, stream)
        return
    packed, size = _Counted(start, stream), 0
    try:
        with opener(packed) as unpacked:
            first = unpacked.read(_PIECE_BYTES)
            ours = b"isobreak" in first[:200]  # a large `ct` file is nearly all free cells
            for piece in _text_pieces(first, unpacked):
                size += len(piece)
                if not ours and size > max(_SMALL_BYTES, _MAX_EXPANSION * packed.count):
                    raise InputError(
                        f"it expands more than {_MAX_EXPANSION} times; if that is right, "
                        "decompress it first"
                    )
                yield piece
    except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
        raise InputError(f"the compressed data is damaged or cut off ({error})") from None


def _text_pieces(start: bytes, stream: IO[bytes] | io.BufferedIOBase) -> Iterator[bytes]:
    if not _wide_encoding(start):
        _refuse_binary(start.decode("latin-1"))
    return chain([start], iter(lambda: stream.read(_PIECE_BYTES), b""))


def _wide_encoding(data: bytes) -> str | None:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and data[:4].count(0) == 2:  # two ASCII characters in unmarked UTF-16
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return encoding


def _decoded(data: bytes) -> str:
    encoding = _wide_encoding(data)
    try:
        text = data.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding:
            raise InputError(f"its {encoding.upper()} text is damaged ({error.reason})") from None
        # Only comments can be outside ASCII, so a wrong guess here changes no result.
        text = data.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    _refuse_binary(text)
    return text


def _refuse_binary(text: str) -> None:
    if "\0" in text:
        line = text.count("\n", 0, text.index("\0")) + 1
        raise InputError(
            f"line {line} holds binary data; it must be text, or gzip, xz or bzip2 of it"
        )
