"""How a caller wants a search to be done, whatever its goal."""

import re
from numbers import Integral
from typing import Any, NamedTuple, Self

from isobreak.applying.wanted import BreakSpec
from isobreak.errors import InputError
from isobreak.formats.source import Path
from isobreak.model.breaks import Leader
from isobreak.model.splits import Split
from isobreak.reading.inputs import Reading
from isobreak.runner.run import Workplace
from isobreak.search.choices import Engine

_MAX_SHARES = 100_000


class Request(NamedTuple):
    reading: Reading
    where: Workplace
    symmetry_break: BreakSpec = None
    leader: Leader | str | None = None
    engine: Engine | str | None = None
    split: Split | str | None = None
    part: str | tuple[int, int] | None = None
    own_break: bool = False
    certificate: Path | None = None


class Share(NamedTuple):
    """What the argument `part` names: one of several searches that together make the whole."""

    number: int
    of: int

    @classmethod
    def read(cls, spec: str | tuple[int, int]) -> Self:
        text = isinstance(spec, str) and re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", spec)
        pair: Any = (int(text[1]), int(text[2])) if text else spec
        whole = isinstance(pair, tuple | list) and all(isinstance(x, Integral) for x in pair)
        if whole and len(pair) == 2 and 0 <= pair[0] < pair[1] <= _MAX_SHARES:
            return cls(*map(int, pair))
        raise InputError(
            f"`part` is K/M, with K from 0 to M - 1 and M up to {_MAX_SHARES:,}, not {spec!r}"
        )
