"""DIMACS CNF. The reader takes harmless variations, and refuses what may have lost a clause."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, filterfalse, islice
from typing import NamedTuple

from isobreak.engines.clause_kernel import clause_reader, clause_texts
from isobreak.errors import InputError
from isobreak.formats.output import write_lines
from isobreak.formats.source import Path, SourceText, read_source, shown
from isobreak.model.clauses import Clauses
from isobreak.model.formulas import MAX_VARIABLE, Cnf, FormulaSpec, as_cnf, packed
from isobreak.monitor import Monitor

_HEADER = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})(\s+c(\s.*)?)?", re.IGNORECASE)
_LITERAL = re.compile(r"0+|[-+]?0*[1-9][0-9]*")
_STARTS_CLAUSE = re.compile(r"[-+]?[0-9]+(\s|$)")
_HEADER_FORM = "`p cnf VARIABLES CLAUSES`"

# Model counters read these comments, and some only on one side of the header: sharpSAT-TD ignores
# a weight above it.
_NEEDS_HEADER = re.compile(r"\s*p\s+\w*(show|weight)\s")
_COUNTING = re.compile(rf"{_NEEDS_HEADER.pattern}|\s*(t\s+\w*mc\b|ind\s|MUST MULTIPLY BY\s)")


class _Placed(str):
    """A model counter's comment: its text, which also remembers its side of the header."""

    below: bool

    def __reduce__(self) -> tuple[type[str], tuple[str]]:
        return str, (str(self),)  # so that a pickled formula names no private class


def _placed(comment: str, *, below: bool) -> str:
    if not _COUNTING.match(comment):
        return comment
    placed = _Placed(comment)
    placed.below = below
    return placed


def _goes_below(comment: str) -> bool:
    """Where it stood, or else where the model counting competition has it."""
    return comment.below if isinstance(comment, _Placed) else bool(_NEEDS_HEADER.match(comment))


def read_cnf(path: Path) -> Cnf:
    """Reads a DIMACS file, or standard input for `-`."""
    return parse_cnf(read_source(path))


def write_cnf(formula: FormulaSpec, path: Path) -> None:
    """Writes a DIMACS file whole or not at all, or standard output for `-`."""
    write_lines(cnf_lines(as_cnf(formula)), path)


def cnf_lines(formula: Cnf) -> Iterator[str]:
    return chain(
        comment_lines(filterfalse(_goes_below, formula.comments)),
        [f"p cnf {formula.variables} {len(packed(formula))}"],
        comment_lines(filter(_goes_below, formula.comments)),
        clause_texts(packed(formula)),
    )


def comment_lines(comments: Iterable[str]) -> Iterator[str]:
    lines = (line for text in comments for line in re.split(r"[\r\n]+", text))
    return (f"c {line}".rstrip() for line in lines)


def literal_of(word: str) -> int:
    """`int` alone would take `1_0` and non-ASCII digits."""
    if not _LITERAL.fullmatch(word):
        raise InputError(f"expected a literal, found {shown(word)}")
    if len(word) > 20 or abs(int(word)) > MAX_VARIABLE:
        raise InputError(f"literal {shown(word)} is beyond the largest variable, {MAX_VARIABLE}")
    return int(word)


class Body(NamedTuple):
    clauses: Clauses
    highest: int
    comments: list[str]
    empty_line: int
    """That of the first empty clause, or 0."""


def parse_cnf(source: SourceText) -> Cnf:
    above: list[str] = []
    header_line, text = _first_statement(source, above)
    if _STARTS_CLAUSE.match(text):
        return _without_header(source, header_line, above)
    variables, declared = _declared(source, header_line, text)
    clauses, highest, below, empty_line = read_clauses(source, header_line + 1)

    counts = f"the header declares {declared} clauses, but the file has {len(clauses)}"
    if len(clauses) < declared:
        raise source.error(source.last_line(), f"{counts}; it seems to be cut off")
    if len(clauses) > declared and empty_line:
        # Keeping a stray 0 would make the formula unsatisfiable.
        raise source.error(empty_line, f"a lone 0 here is an empty clause, and {counts}")
    if len(clauses) > declared:
        source.warn(header_line, f"{counts}; all are kept")
    if highest > variables:
        source.warn(
            header_line, f"the header declares {variables} variables, but {highest} is used"
        )
    comments = [_placed(text, below=False) for text in above]
    comments += (_placed(text, below=True) for text in below)
    return Cnf(max(variables, highest), clauses, comments)


def _first_statement(source: SourceText, comments: list[str]) -> tuple[int, str]:
    """The first line that is no comment."""
    for number, line in source.lines():
        line = line.strip()
        if line.startswith(("c", "C")):
            comments.append(line[1:].removeprefix(" "))
        elif line:
            return number, line
    raise source.error(
        source.last_line(), f"the header {_HEADER_FORM} is missing, and there is no clause"
    )


def _declared(source: SourceText, number: int, line: str) -> tuple[int, int]:
    """The header's numbers of variables and clauses."""
    if line.split() == ["p", "inccnf"]:
        raise source.error(number, "this is iCNF, which only `isobreak solve` reads")
    header = _HEADER.fullmatch(line)
    if header is None:
        raise source.error(number, f"expected the header {_HEADER_FORM}, found {shown(line)}")
    if int(header[1]) > MAX_VARIABLE:
        raise source.error(number, f"more than {MAX_VARIABLE} variables are declared")
    return int(header[1]), int(header[2])


def _without_header(source: SourceText, first_line: int, above: list[str]) -> Cnf:
    """As CPMpy writes. No count would reveal a lost or stray 0, so the rules are stricter."""
    clauses, variables, below, empty_line = read_clauses(source, first_line, has_header=False)
    if empty_line:
        raise source.error(
            empty_line,
            f"a lone 0 here is an empty clause; if that is meant, add the header {_HEADER_FORM}",
        )
    source.warn(
        None,
        "there is no header, so a lost clause would go unnoticed; "
        f"it is read as `p cnf {variables} {len(clauses)}`",
    )
    return Cnf(variables, clauses, above + below)


def read_clauses(source: SourceText, first_line: int, *, has_header: bool = True) -> Body:
    """The kernel reads the lines that hold only literals, and hands over the others."""
    reader, comments, poll = clause_reader(source.text, first_line), [], Monitor().poll
    while (line := reader.read(poll)) is not None and (has_header or not reader.open_line):
        words = line.split()
        if words and words[0][0] in "cC" and not words[0][1:2].isalnum():
            comments.append(line.strip()[1:].removeprefix(" "))
        elif words == ["%"]:
            _read_trailer(source, islice(source.lines(), reader.line, None))
            break
        elif words[:1] == ["p"]:
            cause = "there is a second header; a file holds one formula"
            if words[1:2] in (["edge"], ["prefix"]):
                cause = "this section is for `isobreak prefix`; run that first"
            elif not has_header:
                cause = "the header must come before the clauses"
            raise source.error(reader.line, cause)
        else:
            with source.at(reader.line):
                literals = map(literal_of, words[: words.index("c")] if "c" in words else words)
                reader.take(" ".join(map(str, literals)))
    if reader.open_line and not has_header:  # this also keeps out edge lists
        raise source.error(
            reader.open_line,
            f"without the header {_HEADER_FORM}, each line must end in 0; "
            "this is cut off, or no formula",
        )
    if reader.is_cut_off():
        raise source.error(reader.last_line, "the last clause is cut off: it has no closing 0")
    return Body(Clauses(*reader.clauses()), reader.highest(), comments, reader.empty_line)


def _read_trailer(source: SourceText, lines: Iterator[tuple[int, str]]) -> None:
    """SATLIB's files end in `%` and a `0` that is no empty clause."""
    for number, line in lines:
        line = line.strip()
        if line not in ("", "0") and not line.startswith(("c", "C")):
            raise source.error(number, f"found {shown(line)} after the `%` that ends the formula")
