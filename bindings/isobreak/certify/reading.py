"""The large files of a certificate, a piece at a time, and only in the form that we write."""

import re
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import BinaryIO

from isobreak.certify.failures import Failed
from isobreak.errors import InputError
from isobreak.model.clauses import Clause

_HEADER = re.compile(rb"p cnf ([0-9]{1,10}) ([0-9]{1,18})\r?\n")
_CLAUSE = re.compile(rb"(?:-?[1-9][0-9]{0,9} )*0\r?\n")
_NUMBERS = re.compile(rb"[1-9][0-9]?(?: [1-9][0-9]?)*\r?\n")


class ClauseLines:
    """`formula.cnf`. Each clause that it hands out must be justified by the caller."""

    def __init__(self, file: BinaryIO, path: Path) -> None:
        self._file, self.path, self.line = file, path, 1
        if not (header := _HEADER.fullmatch(file.readline())):
            raise InputError(f"{path} is damaged: it does not start with its `p cnf` line")
        self._variables, self._count = map(int, header.groups())

    def __iter__(self) -> Iterator[Clause]:
        for text in self._file:
            self.line += 1
            clause = tuple(map(int, text.split()[:-1])) if _CLAUSE.fullmatch(text) else None
            if clause is None or max(map(abs, clause), default=0) > self._variables:
                raise InputError(f"{self.path} is damaged: line {self.line} is no clause of it")
            yield clause
        if self.line - 1 != self._count:
            raise InputError(
                f"{self.path} is damaged: it has {self.line - 1} clauses, not {self._count}"
            )

    def take(self, count: int, step: str) -> Iterator[Clause]:
        end = self.line + count
        yield from islice(self, min(count, self._count + 1))
        if self.line < end:
            raise Failed(step, f"{self.path} has too few clauses")

    def expect(self, clauses: Iterable[Iterable[int]], step: str, what: str) -> None:
        for wanted in clauses:
            [found] = self.take(1, step)
            if set(found) != set(wanted):
                raise Failed(step, f"{self.where} is not {what}")

    @property
    def where(self) -> str:
        return f"line {self.line} of {self.path}"


def permutations_in(path: Path) -> Iterator[list[int]]:
    with open(path, "rb") as file:
        for number, text in enumerate(file, 1):
            if not _NUMBERS.fullmatch(text):
                raise InputError(f"{path} is damaged: line {number} is no list of vertices")
            yield list(map(int, text.split()))


def pieces_of(file: BinaryIO) -> Iterator[bytes]:
    """Whole lines, but for the end of a file that was cut off."""
    while piece := file.read(1 << 18):
        yield piece + file.readline()
