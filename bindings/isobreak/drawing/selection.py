"""Which patterns or graphs go into a picture."""

import re
import sys
from collections.abc import Iterable, Iterator
from itertools import islice
from numbers import Integral

from isobreak.errors import InputError
from isobreak.model.arguments import iterable
from isobreak.model.breaks import Break
from isobreak.model.display.tiles import vertices_shown

_DEFAULT_PATTERNS, _DEFAULT_CELLS = 24, 2_000
MAX_SELECTED, _MAX_VERTICES = 200, 128
_MAX_CELLS = _MAX_VERTICES**2


def selected(pattern_break: Break, select: str | Iterable[int] | None) -> tuple[int, ...]:
    """Their numbers, from 1. By default the first few."""
    count = len(pattern_break)
    if not count:
        raise InputError("the break has no patterns to draw")
    if select is None:
        numbers = list(range(1, min(count, _DEFAULT_PATTERNS) + 1))
        while (
            len(numbers) > 1 and len(numbers) * side(pattern_break, numbers) ** 2 > _DEFAULT_CELLS
        ):
            numbers.pop()
    else:
        numbers = numbers_among(select, "pattern", count)
    size = side(pattern_break, numbers)
    if size > _MAX_VERTICES:
        raise InputError(
            f"a picture holds {_MAX_VERTICES} vertices, and these patterns need {size:,}; "
            "select others, or draw the break of a smaller order"
        )
    if len(numbers) > (most := min(MAX_SELECTED, _MAX_CELLS // size**2)):
        raise InputError(f"a picture holds at most {most} of these patterns; select fewer")
    return tuple(numbers)


def numbers_among(select: str | Iterable[int], noun: str, count: int | None = None) -> list[int]:
    """It stops at one more than a picture can hold."""
    wanted = _parsed(select, noun) if isinstance(select, str) else iterable(select, "`select`")
    numbers, span = (
        list(islice(wanted, MAX_SELECTED + 1)),
        f"from 1 to {count:,}" if count else "from 1",
    )
    for number in numbers:
        if not isinstance(number, Integral) or not 1 <= int(number) <= (count or sys.maxsize):
            raise InputError(f"there is no {noun} {number!r}; select {span}")
    if not numbers:
        raise InputError(f"no {noun} is selected; give numbers {span}")
    return list(map(int, numbers))


def side(pattern_break: Break, numbers: Iterable[int]) -> int:
    """The rows of each matrix."""
    return max(vertices_shown(pattern_break.patterns[number - 1]) for number in numbers)


def _parsed(text: str, noun: str) -> Iterator[int]:
    for word in text.split(","):
        found = re.fullmatch(r"\s*([0-9]{1,18})\s*(?:-\s*([0-9]{1,18})\s*)?", word)
        if not found or int(found[1]) > int(found[2] or found[1]):
            raise InputError(f"select {noun}s by numbers and ranges such as 1-6,10, not {text!r}")
        yield from range(int(found[1]), int(found[2] or found[1]) + 1)
