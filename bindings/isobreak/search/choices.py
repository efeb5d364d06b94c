"""What a caller can ask of a search."""

import math
import re
from dataclasses import dataclass
from numbers import Integral
from typing import Any, NamedTuple, Self

from isobreak.applying.wanted import BreakSpec
from isobreak.errors import InputError
from isobreak.formats.source import Path
from isobreak.model.breaks import Leader
from isobreak.model.choice import Choice
from isobreak.model.splits import Split
from isobreak.reading.inputs import Reading
from isobreak.runner.run import Workplace

_MAX_PARTS = 100_000


class Engine(Choice):
    WALK = "walk"
    """Sets the edges in order, with unit propagation, and with learning where that pays."""
    LAZY = "lazy"
    """CaDiCaL, with the test for a smaller renaming inside it."""


class Form(Choice):
    LEX = "lex"
    """The lex-leader by columns."""
    NAUTY = "nauty"
    """As `nauty-labelg` gives it."""
    FOUND = "found"
    """As the search has labeled it, which costs nothing."""


class Part(NamedTuple):
    number: int
    of: int

    @classmethod
    def read(cls, spec: str | tuple[int, int]) -> Self:
        text = isinstance(spec, str) and re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", spec)
        pair: Any = (int(text[1]), int(text[2])) if text else spec
        whole = isinstance(pair, tuple | list) and all(isinstance(x, Integral) for x in pair)
        if whole and len(pair) == 2 and 0 <= pair[0] < pair[1] <= _MAX_PARTS:
            return cls(*map(int, pair))
        raise InputError(
            f"`part` is K/M, with K from 0 to M - 1 and M up to {_MAX_PARTS:,}, not {spec!r}"
        )


@dataclass(frozen=True, slots=True)
class Request:
    reading: Reading
    where: Workplace
    symmetry_break: BreakSpec = None
    leader: Leader | str | None = None
    engine: Engine | str | None = None
    split: Split | str | None = None
    part: str | tuple[int, int] | None = None
    own_break: bool = False
    certificate: Path | None = None
    keep_duplicates: bool = False
    permute_colors: bool = False
    form: Form | str | None = None
    counting: bool = False
    """Only the number of solutions matters, so they may come as empty lines."""
    wanted: float = math.inf
    """How many graphs the caller will take."""
    any_one: bool = False
    """The caller wants one solution, which need not be a lex-leader."""
