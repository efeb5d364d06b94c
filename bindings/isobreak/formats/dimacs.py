"""DIMACS CNF. The reader takes harmless variations, and refuses what may have lost a clause."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from isobreak.errors import InputError
from isobreak.formats.output import write_lines
from isobreak.formats.source import Path, Source, read_source, shown
from isobreak.model.formulas import MAX_VARIABLE, Clause, Cnf

_HEADER = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})(\s+c(\s.*)?)?", re.IGNORECASE)
_LITERAL = re.compile(r"0+|[-+]?0*[1-9][0-9]*")


def read_cnf(path: Path) -> Cnf:
    """Reads a DIMACS file, or standard input for `-`."""
    return parse_cnf(read_source(path))


def write_cnf(formula: Cnf, path: Path) -> None:
    """Writes a DIMACS file whole or not at all, or standard output for `-`."""
    write_lines(cnf_lines(formula), path)


def cnf_lines(formula: Cnf) -> Iterator[str]:
    header = f"p cnf {formula.variables} {len(formula.clauses)}"
    return chain(comment_lines(formula), [header], clause_lines(formula.clauses))


def comment_lines(formula: Cnf) -> Iterator[str]:
    lines = (line for text in formula.comments for line in re.split(r"[\r\n]+", text))
    return (f"c {line}".rstrip() for line in lines)


def clause_lines(clauses: Iterable[Clause]) -> Iterator[str]:
    templates = _Templates()
    return (templates[len(clause)] % tuple(clause) for clause in clauses)


class _Templates(dict[int, str]):
    def __missing__(self, length: int) -> str:
        return self.setdefault(length, "%d " * length + "0")


class Literals(dict[str, int]):
    """Checks each distinct word once. `int` alone would take `1_0` and non-ASCII digits."""

    def __missing__(self, word: str) -> int:
        if not _LITERAL.fullmatch(word):
            raise InputError(f"expected a literal, found {shown(word)}")
        if len(word) > 20 or abs(int(word)) > MAX_VARIABLE:
            raise InputError(
                f"literal {shown(word)} is beyond the largest variable, {MAX_VARIABLE}"
            )
        return self.setdefault(word, int(word))


def parse_cnf(source: Source) -> Cnf:
    lines = source.lines()
    comments: list[str] = []
    header_line, variables, declared = _read_header(source, lines, comments)
    literals = Literals()
    clauses, empty_line = read_clauses(source, lines, literals, comments)

    counts = f"the header declares {declared} clauses, but the file has {len(clauses)}"
    if len(clauses) < declared:
        raise source.error(source.last_line(), f"{counts}; it seems to be cut off")
    if len(clauses) > declared and empty_line:
        # Keeping a stray 0 would make the formula unsatisfiable.
        raise source.error(empty_line, f"a lone 0 here is an empty clause, and {counts}")
    if len(clauses) > declared:
        source.warn(header_line, f"{counts}; all are kept")
    highest = max(map(abs, literals.values()), default=0)
    if highest > variables:
        source.warn(
            header_line, f"the header declares {variables} variables, but {highest} is used"
        )
    return Cnf(max(variables, highest), clauses, comments)


def _read_header(
    source: Source, lines: Iterator[tuple[int, str]], comments: list[str]
) -> tuple[int, int, int]:
    for number, line in lines:
        line = line.strip()
        if line.startswith(("c", "C")):
            comments.append(line[1:].removeprefix(" "))
        elif header := _HEADER.fullmatch(line):
            if int(header[1]) > MAX_VARIABLE:
                raise source.error(number, f"more than {MAX_VARIABLE} variables are declared")
            return number, int(header[1]), int(header[2])
        elif line.split() == ["p", "inccnf"]:
            raise source.error(number, "this is iCNF, which only `isobreak solve` reads")
        elif line:
            raise source.error(
                number, f"expected the header `p cnf VARIABLES CLAUSES`, found {shown(line)}"
            )
    raise source.error(source.last_line(), "the header `p cnf VARIABLES CLAUSES` is missing")


def read_clauses(
    source: Source, lines: Iterator[tuple[int, str]], literals: Literals, comments: list[str]
) -> tuple[list[Clause], int | None]:
    """Returns the clauses, and the line of the first empty one."""
    empty_line = None
    clauses: list[Clause] = []
    unfinished: list[int] = []
    last_literal_line = 0
    for number, line in lines:
        words = line.split()
        if not words:
            continue
        if words[0][0] in "cC" and not words[0][1:2].isalnum():
            comments.append(line.strip()[1:].removeprefix(" "))
            continue
        if words == ["%"]:
            _read_trailer(source, lines)
            break
        if words[0] == "p":
            if words[1:2] in (["edge"], ["prefix"]):
                raise source.error(number, "this section is for `isobreak prefix`; run that first")
            raise source.error(number, "there is a second header; a file holds one formula")
        if "c" in words:
            words = words[: words.index("c")]
        try:
            values = [literals[word] for word in words]
        except InputError as error:
            raise source.error(number, str(error)) from None
        last_literal_line = number
        if (
            not unfinished and values[0] and values[-1] == 0 and values.count(0) == 1
        ):  # the usual line
            clauses.append(tuple(values[:-1]))
            continue
        for value in values:
            if value:
                unfinished.append(value)
            else:
                if not unfinished:
                    empty_line = empty_line or number
                clauses.append(tuple(unfinished))
                unfinished.clear()
    if unfinished:
        raise source.error(last_literal_line, "the last clause is cut off: it has no closing 0")
    return clauses, empty_line


def _read_trailer(source: Source, lines: Iterator[tuple[int, str]]) -> None:
    """SATLIB's files end in `%` and a `0` that is no empty clause."""
    for number, line in lines:
        line = line.strip()
        if line not in ("", "0") and not line.startswith(("c", "C")):
            raise source.error(number, f"found {shown(line)} after the `%` that ends the formula")
