"""Writes a file whole or not at all."""

import bz2
import gzip
import io
import lzma
import os
import shutil
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from itertools import chain, islice
from typing import IO

from isobreak.errors import InputError
from isobreak.formats.source import Path
from isobreak.model.arguments import check_path


def write_lines(lines: Iterable[str], path: Path) -> None:
    """Writes UTF-8, compressed if the name ends in .gz, .xz or .bz2."""
    remaining = iter(lines)
    write_batches(iter(lambda: list(islice(remaining, 4096)), []), path)


def write_batches(batches: Iterable[Sequence[str]], path: Path) -> None:
    """As `write_lines`. A pipe gets each batch as soon as it comes."""
    check_path(path)
    chunks = ("\n".join(lines) + "\n" for lines in batches if lines)
    if path == "-":
        if sys.stdout is None:
            raise InputError("standard output is closed; name a file with `path`")
        for chunk in chunks:
            with _reporting("standard output"):
                sys.stdout.write(chunk)
                sys.stdout.flush()
        return
    first = next(chunks, "")  # a run that is killed before it has output leaves no file behind
    with _reporting(path), _opened(path) as file, _compressing(path, file) as stream:
        for chunk in chain([first], chunks):
            stream.write(chunk.encode(errors="backslashreplace"))
            file.flush()


def write_bytes(data: bytes, path: Path) -> None:
    """Writes a file as it is given, with no compression."""
    with _reporting(path), _opened(path) as file:
        file.write(data)


def check_writable(path: Path) -> None:
    """Raises now the error that `write_lines` would raise after a long computation."""
    check_path(path)
    if path != "-" and not is_device(path):
        with _reporting(path), _temporary_beside(path):
            pass


@contextmanager
def _reporting(path: Path) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror or error}") from None


def is_device(path: Path) -> bool:
    """Such as /dev/null, /dev/stdout or a named pipe, which must not be replaced."""
    if os.path.abspath(path).startswith(("/dev/std", "/dev/fd/")):
        return True
    return os.path.exists(path) and not os.path.isfile(path) and not os.path.isdir(path)


@contextmanager
def _opened(path: Path) -> Iterator[IO[bytes]]:
    if is_device(path):
        with open(path, "ab") as device:
            yield device
        return
    target = os.path.realpath(path)
    with _temporary_beside(path) as file:
        yield file
        file.flush()
        os.fsync(file.fileno())
        if os.path.exists(target):
            shutil.copymode(target, file.name)
        os.replace(file.name, target)


@contextmanager
def _temporary_beside(path: Path) -> Iterator[IO[bytes]]:
    target = os.path.realpath(path)
    if os.path.isdir(target) or os.fspath(path).endswith(os.sep):
        raise InputError(f"cannot write {os.fspath(path)!r}: it names a folder, not a file")
    if os.path.exists(target) and not os.access(target, os.W_OK):
        raise InputError(f"cannot write {os.fspath(path)}: the file is read-only")
    name = os.path.join(os.path.dirname(target), f".isobreak-{os.urandom(6).hex()}.tmp")
    with open(name, "xb") as file:
        try:
            yield file
        finally:
            with suppress(FileNotFoundError):
                os.unlink(name)


def _compressing(
    path: Path, file: IO[bytes]
) -> AbstractContextManager[IO[bytes] | io.BufferedIOBase]:
    suffix = os.path.splitext(path)[1]
    if suffix == ".gz":  # with no name or time in it, so that equal runs give equal files
        return gzip.GzipFile("", "wb", 6, file, mtime=0)
    if suffix == ".xz":
        return lzma.LZMAFile(file, "wb")
    return bz2.BZ2File(file, "wb") if suffix == ".bz2" else nullcontext(file)
