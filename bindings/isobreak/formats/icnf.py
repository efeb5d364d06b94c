"""iCNF: clauses, and then cubes to solve them under.

The format has no counts, and a file that lost cubes would pass for unsatisfiable. So ours say in
a comment at the start that another at the end counts the cubes.
"""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from isobreak.formats.dimacs import Literals, clause_lines, comment_lines, read_clauses
from isobreak.formats.output import write_lines
from isobreak.formats.source import Path, Source, read_source, shown
from isobreak.model.formulas import Clause, Cnf
from isobreak.model.headers import header_comment, parse_header_comment

_HEADER = re.compile(r"(?:\s*+[cC].*+\n)*+\s*+p[ \t]+inccnf[ \t]*$", re.MULTILINE)
_CUBE = re.compile(r"^[ \t]*a\b", re.MULTILINE)
_PROMISE = header_comment("icnf", {"version": 1})


def read_icnf(path: Path) -> tuple[Cnf, list[Clause]]:
    """The formula and its cubes. A file with no cube has the empty one."""
    return parse_icnf(read_source(path))


def write_icnf(formula: Cnf, cubes: Iterable[Clause], path: Path) -> None:
    """Writes a file whole or not at all, or standard output for `-`."""
    head = [f"c {_PROMISE}", *comment_lines(formula), "p inccnf"]
    write_lines(chain(head, clause_lines(formula.clauses), _cube_lines(cubes)), path)


def is_icnf(source: Source) -> bool:
    return _HEADER.match(source.text) is not None


def _cube_lines(cubes: Iterable[Clause]) -> Iterator[str]:
    count = 0
    for line in clause_lines(cubes):
        count += 1
        yield f"a {line}"
    yield f"c {header_comment('end', {'cubes': count})}"


def parse_icnf(source: Source) -> tuple[Cnf, list[Clause]]:
    header = _HEADER.match(source.text)
    if header is None:
        raise source.error(1, "the header `p inccnf` is missing")
    first_cube = _CUBE.search(source.text, header.end())
    start = source.text.count("\n", 0, header.end()) + 1
    lines = list(source.lines())
    end = source.text.count("\n", 0, first_cube.start()) if first_cube else len(lines)
    comments = [text.strip()[1:].strip() for _, text in lines[: start - 1] if text.strip()]
    literals = Literals()
    clauses, _ = read_clauses(source, iter(lines[start:end]), literals, comments)
    cubes = []
    for number, text in lines[end:]:
        letter, *words = text.split() or ["c"]
        if letter in ("c", "C"):
            comments.append(" ".join(words))
            continue
        if letter != "a":
            raise source.error(number, f"only cubes may follow a cube, not {shown(text.strip())}")
        with source.at(number):
            values = [literals[word] for word in words]
        if values[-1:] != [0] or 0 in values[:-1]:
            raise source.error(number, "a cube is one line, `a LITERALS 0`; this one is not")
        cubes.append(tuple(values[:-1]))
    ours = _check_count(source, comments, len(cubes))
    variables = max(map(abs, literals.values()), default=0)
    return Cnf(variables, clauses, comments), cubes if cubes or ours else [()]


def _check_count(source: Source, comments: list[str], count: int) -> bool:
    """Takes our own comments out, and tells whether there were any."""
    promises = [text for text in comments if parse_header_comment("icnf", text)]
    if not promises:
        return False
    if promises != [_PROMISE]:
        raise source.error(1, f"unknown header {shown(promises[0])}; this isobreak reads version 1")
    ends = [text for text in comments if parse_header_comment("end", text)]
    if ends != [header_comment("end", {"cubes": count})]:
        raise source.error(
            source.last_line(),
            f"the file has {count} cubes, and no last comment that counts as many; it seems to be "
            f"cut off. To solve just these cubes, delete the line `c {_PROMISE}`",
        )
    comments[:] = [text for text in comments if text not in (_PROMISE, *ends)]
    return True
