"""Numberings by name, from a file of `i j variable` lines, or from the names of variables."""

import os
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, Protocol, TypeGuard

from isobreak.errors import InputError
from isobreak.formats.source import Path, SourceText, read_source, shown
from isobreak.model.kinds import GRAPHS, Kind, Layout
from isobreak.model.numbering import IN_BLOCKS, NAMED, Numbering
from isobreak.model.text import is_whole


class IdPool(Protocol):
    """PySAT's `IDPool`."""

    obj2id: Mapping[Any, int]


Names = tuple[tuple[str, int], ...]

NumberingSpec = Numbering | Path | Mapping[tuple[int, int], int] | IdPool | Names
"""A name such as `rows` or `rows+1`, a file, a literal for each edge (i, j), or named variables."""

MAX_ORDER = 1000

EDGE_NAMES = ("e", "edge", "edges", "adj", "adjacent", "adjacency")

_NAME = re.compile(rf"({'|'.join([*NAMED, *IN_BLOCKS])})(?:\+([0-9]{{1,12}}))?")
_PAIR_NAME = re.compile(r"([^0-9]*)([0-9]{1,4})[-_,; ()[\]{}]{1,4}([0-9]{1,4})([^0-9]*)")


def check_formula_order(order: int) -> None:
    if order > MAX_ORDER:
        raise InputError(f"order {order} is beyond the limit for any formula, {MAX_ORDER}")


def is_named(spec: object) -> TypeGuard[str]:
    return isinstance(spec, str) and _NAME.fullmatch(spec) is not None


def resolve_numbering(
    spec: NumberingSpec, order: int | None, colors: int | None = None, layout: Layout = GRAPHS
) -> Numbering:
    """Only named variables can tell the order. The result lists the cells in the usual order."""
    layout = layout.plain
    if hasattr(spec, "obj2id"):
        spec = tuple((str(key), variable) for key, variable in spec.obj2id.items())
    if isinstance(spec, tuple):
        if colors is not None:
            raise InputError("names of variables give no `colors`; name another `numbering`")
        return _from_names(spec, order, layout)
    assert order is not None
    check_formula_order(order)
    if is_named(spec) and "+" in spec and not os.path.exists(spec):
        name, _, shift = spec.partition("+")
        return resolve_numbering(name, order, colors, layout).shifted(int(shift))
    if isinstance(spec, str) and spec in IN_BLOCKS:
        if colors is None:
            raise InputError(f"`numbering={spec!r}` needs `colors`")
        return Numbering.named(IN_BLOCKS[spec], order, layout).colored(colors, in_blocks=True)
    numbering = _plain(spec, order, layout)
    return numbering if colors is None else numbering.colored(colors)


def _plain(spec: object, order: int, layout: Layout) -> Numbering:
    if isinstance(spec, Numbering):
        return spec
    if isinstance(spec, Mapping):
        entries = [(i, j, variable) for (i, j), variable in spec.items()]
        return Numbering.custom(entries, order, _first_vertex(entries), layout)
    if not isinstance(spec, str | os.PathLike):
        raise InputError(f"a numbering is a name, a file, a dict or an IDPool, not {spec!r}")
    if spec in NAMED:
        return Numbering.named(str(spec), order, layout)
    if spec != "-" and not os.path.exists(spec):
        raise InputError(
            f"the numbering {os.fspath(spec)!r} is none of {', '.join(NAMED)}, and no file"
        )
    return _parse(read_source(spec), order, layout)


def named_families(names: Names, layout: Layout = GRAPHS) -> dict[str, Numbering]:
    """Each set of names, such as e_0_1 or adj[1,2], that has every pair of some vertices."""
    families: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    for name, variable in names:
        if found := _PAIR_NAME.fullmatch(name):
            word = " ".join(re.findall(r"[A-Za-z]+", f"{found[1]} {found[4]}"))
            families[word].append((int(found[2]), int(found[3]), variable))
    complete = {}
    for word, entries in families.items():
        with suppress(InputError):
            complete[word] = _from_family(entries, layout)
    if layout.kind is Kind.TOURNAMENT and not complete and named_families(names):
        raise InputError(
            "the names give some pairs only as (j, i) with i < j, but a tournament's variable says "
            "that i points to j. If yours do, give `numbering='rows'` or a file"
        )
    return complete


def _from_family(entries: list[tuple[int, int, int]], layout: Layout) -> Numbering:
    first, is_matrix = _first_vertex(entries), layout.kind is Kind.MATRIX
    cells = {(i + 1 - first, j + 1 - first): variable for i, j, variable in entries}
    order = layout.order_holding(1) if is_matrix else max(map(max, cells))
    if len(cells) < len(set(entries)) or len(cells) < layout.count(order) or order < 2:
        raise InputError("these names are not those of the edges")
    if is_matrix:
        return _named_if_so(Numbering.custom(entries, order, first, layout))
    halved, listed = layout.kind is not Kind.DIGRAPH, layout.cells(order)
    pairs = [(cells.get((i, j), 0), halved and cells.get((j, i), 0)) for i, j in listed]
    own = (x or (y if layout.is_graph else 0) for x, y in pairs)
    numbering = Numbering.custom(
        ((*edge, x) for edge, x in zip(listed, own, strict=True)), order, 1, layout
    )
    mirrors = tuple(y for x, y in pairs if x and y and x != y)
    if 0 < len(mirrors) < len(pairs):
        raise InputError("only some edges have two variables")
    diagonal = tuple(x for (i, j), x in cells.items() if i == j)
    return replace(
        numbering if mirrors else _named_if_so(numbering), mirrors=mirrors, diagonal=diagonal
    )


def _named_if_so(numbering: Numbering) -> Numbering:
    named = (
        Numbering.named(each, numbering.order, numbering.layout) for each in ("columns", "rows")
    )
    return next((each for each in named if each.variables == numbering.variables), numbering)


def _from_names(names: Names, order: int | None, layout: Layout) -> Numbering:
    found = {
        k: each for k, each in named_families(names, layout).items() if order in (None, each.order)
    }
    likely = [word for word in found if word.lower() in EDGE_NAMES] or list(found)
    if len(likely) == 1:
        return found[likely[0]]
    every = "every pair of vertices" if order is None else f"every pair of {order} vertices"
    if layout.kind is Kind.MATRIX:
        every = "every entry"
    cause = f"no names such as e_1_2 or (1, 2) cover {every}"
    if likely:
        cause = f"the names {' and '.join(map(repr, likely))} each cover {every}"
    raise InputError(f"{cause}; give `numbering` as a file of `i j variable` lines, or as a dict")


def _first_vertex(entries: Iterable[tuple[int, int, int]]) -> int:
    return 0 if any(0 in entry[:2] for entry in entries) else 1


def _parse(source: SourceText, order: int, layout: Layout) -> Numbering:
    listed = {}
    for number, line in source.lines():
        content = re.split(r"[#%]|^\s*c\b", line)[0].strip()
        words = re.findall(r'[^\s,;"]+', content.replace("\N{MINUS SIGN}", "-"))
        if len(words) == 3 and all(map(is_whole, words)):
            i, j, variable = map(int, map(float, words))
            listed[number] = i, j, variable
        elif words:
            cause = f"expected three numbers, `i j variable`, found {shown(content)}"
            raise source.error(number, cause)
    current_line: int | None = None

    def entries() -> Iterator[tuple[int, int, int]]:
        nonlocal current_line
        for current_line, entry in listed.items():  # noqa: B007 (the handler below reads it)
            yield entry
        current_line = None

    try:
        return Numbering.custom(entries(), order, _first_vertex(listed.values()), layout)
    except InputError as error:
        raise source.error(current_line, str(error)) from None
