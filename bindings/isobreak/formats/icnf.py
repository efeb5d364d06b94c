"""iCNF: clauses, and then cubes to solve them under.

The format has no counts, and a file that lost cubes would pass for unsatisfiable. So ours count the
cubes in a comment. It has to come first: CaDiCaL takes no comment after a cube.
"""

import re
import tempfile
from collections.abc import Iterable
from functools import cache
from itertools import chain, islice

from isobreak.engines.clause_kernel import clause_texts
from isobreak.errors import InputError
from isobreak.formats.dimacs import comment_lines, literal_of, read_clauses
from isobreak.formats.output import write_lines
from isobreak.formats.source import Path, SourceText, read_source, shown
from isobreak.model.arguments import iterable
from isobreak.model.clauses import Clause
from isobreak.model.formulas import Cnf, FormulaSpec, as_cnf, packed
from isobreak.model.headers import header_comment, parse_header_comment

_HEADER = re.compile(r"(?:\s*+[cC].*+\n)*+\s*+p[ \t]+inccnf[ \t]*$", re.MULTILINE)
_CUBE = re.compile(r"^[ \t]*a\b", re.MULTILINE)


def read_icnf(path: Path) -> tuple[Cnf, list[Clause]]:
    """The formula and its cubes. A file with no cube has the empty one."""
    return parse_icnf(read_source(path))


def write_icnf(formula: FormulaSpec, cubes: Iterable[Clause], path: Path) -> None:
    """Writes a file whole or not at all, or standard output for `-`."""
    formula, lines = as_cnf(formula), map(_cube_line, iterable(cubes, "the cubes"))
    with tempfile.TemporaryFile("w+") as spool:  # they may be too many for memory
        count = sum(bool(spool.write(line)) for line in lines)
        spool.seek(0)
        head = [f"c {_header(count)}", *comment_lines(formula.comments), "p inccnf"]
        write_lines(chain(head, clause_texts(packed(formula)), map(str.rstrip, spool)), path)


def _cube_line(cube: Clause) -> str:
    try:
        return f"a {'%d ' * len(cube) % tuple(cube)}0\n"
    except TypeError:
        raise InputError(f"a cube is a list of literals, not {cube!r:.40}") from None


def is_icnf(source: SourceText) -> bool:
    return _HEADER.match(source.text) is not None


def _header(cubes: int) -> str:
    return header_comment("icnf", {"version": 1, "cubes": cubes})


def parse_icnf(source: SourceText) -> tuple[Cnf, list[Clause]]:
    header = _HEADER.match(source.text)
    if header is None:
        raise source.error(1, "the header `p inccnf` is missing")
    first_cube = _CUBE.search(source.text, header.end())
    start = source.text.count("\n", 0, header.end()) + 1
    head = SourceText(source.name, source.text[: first_cube.start()] if first_cube else source.text)
    above = source.text[: header.end()].split("\n")[:-1]
    clauses, variables, below, _ = read_clauses(head, start + 1)
    comments = [text.strip()[1:].strip() for text in above if text.strip()] + below
    cubes, literal = [], cache(literal_of)
    for number, text in islice(source.lines(), head.text.count("\n"), None) if first_cube else ():
        letter, *words = text.split() or ["c"]
        if letter in ("c", "C"):
            comments.append(" ".join(words))
            continue
        if letter != "a":
            raise source.error(number, f"only cubes may follow a cube, not {shown(text.strip())}")
        with source.at(number):
            values = list(map(literal, words))
        if values[-1:] != [0] or 0 in values[:-1]:
            raise source.error(number, "a cube is one line, `a LITERALS 0`; this one is not")
        cubes.append(tuple(values[:-1]))
    ours = [text for text in comments if parse_header_comment("icnf", text)]
    if ours and not ours[0].startswith(header_comment("icnf", {"version": "1 "})):
        raise source.error(1, f"unknown header {shown(ours[0])}; this isobreak reads version 1")
    if ours and ours != [_header(len(cubes))]:
        raise source.error(
            source.last_line(),
            f"the file has {len(cubes)} cubes, unlike its comment {shown(ours[0])}; it seems to "
            "be cut off. To solve just these cubes, delete that comment",
        )
    variables = max([variables, *map(abs, set(chain.from_iterable(cubes)))])
    formula = Cnf(variables, clauses, (text for text in comments if text not in ours))
    return formula, cubes if cubes or ours else [()]
