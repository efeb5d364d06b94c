"""What the readers of graphs, matrices and tables of numbers share."""

import re
from collections.abc import Iterator

from isobreak.errors import InputError

_NUMBER = re.compile(r"[-+]?[0-9]{1,12}(\.[0-9]*)?([eE]\+?[0-9]{1,2})?")
_FAILED_CELL = re.compile(r'^(?:[^#]*[,;\t])?"?(#N/A|#[A-Z/0]+[!?])"?(?:[,;\t]|$)')


def is_whole(word: str) -> bool:
    """NumPy and spreadsheets write whole numbers as 1.0 or 1e+00."""
    return _NUMBER.fullmatch(word) is not None and float(word).is_integer()


def refuse_failed_cell(line: str) -> None:
    """It would pass for a comment."""
    if cell := _FAILED_CELL.search(line):
        raise InputError(f"a cell holds the spreadsheet's error {cell[1]}")


def as_text(given: object) -> str:
    """networkx writes its formats as bytes."""
    if isinstance(given, bytes | bytearray):
        return given.decode("latin-1")
    if not isinstance(given, str):
        raise InputError(f"give text or bytes, not {type(given).__name__}")
    return given


def pairs_in(text: str, link: str) -> Iterator[tuple[int, int]]:
    for word in text.replace(",", " ").split():
        if not (edge := re.fullmatch(f"([0-9]{{1,9}}){link}([0-9]{{1,9}})", word)):
            raise InputError(f"expected an edge such as 1{link}2, found {word[:40]!r}")
        yield int(edge[1]), int(edge[2])
