"""The input of `reduce`: a formula, a symmetry graph and a prefix, each in a section."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from isobreak.errors import InputError
from isobreak.formats.dimacs import cnf_lines, parse_cnf
from isobreak.formats.header import whole_number
from isobreak.formats.output import write_lines
from isobreak.formats.source import Path, SourceText, read_source, shown
from isobreak.model.formulas import MAX_VARIABLE, FormulaSpec
from isobreak.model.systems import SymmetryGraph, System, as_system, check_vertex_count

# For each section: the numbers in its header, and the words in each kind of its lines.
_SECTIONS = {
    "edge": ("VERTICES EDGES", {"e": "U V", "c": "VERTEX COLOR"}),
    "variable": ("COUNT", {"v": "VERTEX NAME"}),
    "value": ("COUNT", {"r": "VERTEX NAME"}),
    "prefix": ("LENGTH ASSIGNED THRESHOLD", {"a": "VARIABLE VALUE", "f": "VARIABLE"}),
}
_START = re.compile(rf"^[ \t]*p[ \t]+({'|'.join(_SECTIONS)})\b", re.MULTILINE)
_CNF = re.compile(r"^[ \t]*[^cC\s]", re.MULTILINE)


class _Row(NamedTuple):
    line: int
    number: int
    word: str


class _Section(NamedTuple):
    line: int
    numbers: list[int]
    rows: dict[str, list[_Row]]


def read_system(path: Path) -> System:
    """Reads a file in the format of `reduce`, of which a DIMACS file is the simplest kind."""
    source = read_source(path)
    start = _START.search(source.text)
    head = source.text[: start.start()] if start else source.text
    formula = parse_cnf(SourceText(source.name, head)) if _CNF.search(head) or not start else None
    sections = _sections(source, head.count("\n")) if start else {}
    graph = _graph(source, sections) if sections.keys() - {"prefix"} else None
    prefix, threshold = _prefix(source, sections["prefix"]) if "prefix" in sections else ([], 0)
    with source.at(None):
        return System(formula, graph, tuple(prefix), threshold)


def write_system(system: System | FormulaSpec, path: Path) -> None:
    write_lines(_lines(as_system(system)), path)


def _sections(source: SourceText, skipped: int) -> dict[str, _Section]:
    sections: dict[str, _Section] = {}
    for line, text in islice(source.lines(), skipped, None):
        letter, *words = text.split() or ["c"]
        with source.at(line):
            if letter == "p":
                name = words[0] if words else ""
                if name not in _SECTIONS or name in sections:
                    raise InputError(f"{shown(text.strip())} is an unknown or repeated section")
                numbers, kinds = _SECTIONS[name]
                _expect(words[1:], f"p {name}", numbers)
                counts = [whole_number(word, "a count") for word in words[1:]]
                section = sections[name] = _Section(line, counts, {kind: [] for kind in kinds})
            elif letter == "c" and not (name == "edge" and words and words[0].isdigit()):
                continue  # a comment; among the edges, `c` and a number give a color
            elif letter in kinds:
                _expect(words, letter, kinds[letter])
                section.rows[letter].append(
                    _Row(line, whole_number(words[0], "a vertex"), words[-1])
                )
            else:
                raise InputError(f"{shown(text.strip())} does not belong in the section `p {name}`")
    return sections


def _expect(words: list[str], start: str, shape: str) -> None:
    if len(words) != len(shape.split()):
        raise InputError(f"expected `{start} {shape}`")


def _rows(source: SourceText, section: _Section, letter: str, count: int) -> list[_Row]:
    rows = section.rows[letter]
    if len(rows) != count:
        raise source.error(
            section.line, f"this section needs {count} lines with `{letter}`, but has {len(rows)}"
        )
    return rows


def _by_vertex(source: SourceText, section: _Section, letter: str) -> dict[int, _Row]:
    found: dict[int, _Row] = {}
    for row in _rows(source, section, letter, section.numbers[0]):
        if found.setdefault(row.number, row) is not row:
            raise source.error(row.line, f"vertex {row.number} has a second line with `{letter}`")
    return found


def _graph(source: SourceText, sections: dict[str, _Section]) -> SymmetryGraph:
    for name in ("edge", "variable", "value"):
        if name not in sections:
            raise source.error(source.last_line(), f"the graph's section `p {name}` is missing")
    section = sections["edge"]
    order, size = section.numbers
    with source.at(section.line):
        check_vertex_count(order)

    def number(row: _Row, what: str, highest: int, lowest: int) -> int:
        with source.at(row.line):
            value = whole_number(row.word, what)
            if not (1 <= row.number <= order and lowest <= value <= highest):
                raise InputError(f"the vertices are 1 to {order}, and colors 0 to {MAX_VARIABLE}")
        return value

    edges = [(r.number, number(r, "a vertex", order, 1)) for r in _rows(source, section, "e", size)]
    colored = sorted(_by_vertex(source, section, "c").items())
    colors = [number(row, "a color", MAX_VARIABLE, 0) for _, row in colored]
    variables, values = (
        {vertex: row.word for vertex, row in _by_vertex(source, sections[name], letter).items()}
        for name, letter in (("variable", "v"), ("value", "r"))
    )
    with source.at(None):
        return SymmetryGraph(colors, edges, variables, values)


def _prefix(source: SourceText, section: _Section) -> tuple[list[int], int]:
    length, assigned, threshold = section.numbers
    if assigned > length:
        raise source.error(section.line, "more variables are assigned than the prefix has")
    fixed = _rows(source, section, "a", assigned)
    if fixed:
        source.warn(fixed[0].line, "as in `reduce`, a variable on an `a` line takes every value")
    free = _rows(source, section, "f", length - assigned)
    return [row.number for row in (*fixed, *free)], threshold


def _lines(system: System) -> Iterator[str]:
    if system.formula:
        yield from cnf_lines(system.formula)
    if graph := system.graph:
        yield f"p edge {len(graph.colors)} {len(graph.edges)}"
        yield from (f"e {u} {v}" for u, v in graph.edges)
        yield from (f"c {vertex} {color}" for vertex, color in enumerate(graph.colors, 1))
        yield f"p variable {len(graph.variables)}"
        yield from (f"v {vertex} {name}" for vertex, name in graph.variables.items())
        yield f"p value {len(graph.values)}"
        yield from (f"r {vertex} {name}" for vertex, name in graph.values.items())
    yield f"p prefix {len(system.prefix)} 0 {system.threshold}"
    yield from (f"f {vertex}" for vertex in system.prefix)
