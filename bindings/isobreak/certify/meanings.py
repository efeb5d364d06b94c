"""The table of what the constraints mean, written without a look at the search's rules.

A constraint *rules out* a partial graph if no way to complete it keeps the constraint. The answer
may be "no" in doubt, but it is exact for a whole graph.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from isobreak.certify.partials import Partial
from isobreak.certify.statements import Claim, Fields

Range = tuple[float, float]


class Meaning(NamedTuple):
    words: str
    """They follow "the graphs that"."""
    rules_out: Callable[[Partial], bool]
    bounds: Sequence[tuple[str, float, float]] = ()
    """The ranges that it implies for quantities such as the degrees and the number of edges."""
    color: int | None = None
    """The one color, from 1, that must keep it. It then has no bounds. None stands for each."""


_Reader = Callable[[Fields, Claim], Meaning]
_READERS: dict[str, dict[str, _Reader]] = defaultdict(dict)


def means(kind: str, objects: Iterable[str] = ("graph",)) -> Callable[[_Reader], _Reader]:
    """Enters the function that reads a constraint of this `kind`, for these kinds of objects."""

    def enter(reader: _Reader) -> _Reader:
        for each in objects:
            _READERS[each][kind] = reader
        return reader

    return enter


def read_meaning(fields: Fields, claim: Claim) -> Meaning:
    readers = _READERS[claim.kind]
    meaning = readers[fields.choice("kind", *readers)](fields, claim)
    fields.check_all_read()
    return meaning


def narrowed(ranges: dict[str, Range], meanings: Iterable[Meaning]) -> dict[str, Range]:
    """What the bounds of the constraints leave of these ranges."""
    known = dict(ranges)
    for name, least, most in (bound for each in meanings for bound in each.bounds):
        known[name] = max(known[name][0], least), min(known[name][1], most)
    return known


def read_range(fields: Fields) -> Range:
    most = fields.optional("at_most")
    return fields.number("at_least"), math.inf if most is None else most


def in_words(least: float, most: float) -> str:
    if most == math.inf:
        return f"at least {least}"
    return f"{most}" if least == most else f"at most {most}" if least <= 0 else f"{least} to {most}"
