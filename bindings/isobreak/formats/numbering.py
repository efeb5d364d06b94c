"""Numberings by name, or from a file of `i j variable` lines."""

import os
import re
from collections.abc import Iterator, Mapping

from isobreak.errors import InputError
from isobreak.formats.source import Path, Source, read_source, shown
from isobreak.model.numbering import NAMED, Numbering

NumberingSpec = Numbering | Path | Mapping[tuple[int, int], int]
"""`rows`, `columns`, `matrix`, a file, or a variable for each edge (i, j)."""

MAX_ORDER = 1000

_ENTRY = re.compile(r"[\s,;]+".join([r"([0-9]{1,12})"] * 3))


def check_formula_order(order: int) -> None:
    if order > MAX_ORDER:
        raise InputError(f"order {order} is beyond the limit for any formula, {MAX_ORDER}")


def resolve_numbering(spec: NumberingSpec, order: int) -> Numbering:
    check_formula_order(order)
    if isinstance(spec, Numbering):
        return spec
    if isinstance(spec, Mapping):
        return Numbering.custom(((i, j, variable) for (i, j), variable in spec.items()), order)
    if isinstance(spec, str) and spec in NAMED:
        return Numbering.named(spec, order)
    if spec != "-" and not os.path.exists(spec):
        raise InputError(
            f"the numbering {os.fspath(spec)!r} is none of {', '.join(NAMED)}, and no file"
        )
    return _parse(read_source(spec), order)


def _parse(source: Source, order: int) -> Numbering:
    current_line: int | None = None

    def entries() -> Iterator[tuple[int, int, int]]:
        nonlocal current_line
        for current_line, line in source.lines():  # noqa: B007 (the handler below reads it)
            content = re.split(r"[#%]|^\s*c\b", line)[0].strip()
            if entry := _ENTRY.fullmatch(content):
                yield int(entry[1]), int(entry[2]), int(entry[3])
            elif content:
                raise InputError(f"expected three numbers, `i j variable`, found {shown(content)}")
        current_line = None

    try:
        return Numbering.custom(entries(), order)
    except InputError as error:
        raise source.error(current_line, str(error)) from None
