"""What the readers of graphs, digraphs and matrices share."""

import re
from collections.abc import Iterator

from isobreak.errors import InputError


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
