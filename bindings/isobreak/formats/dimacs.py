"""DIMACS CNF. The reader takes harmless variations, and refuses what may have lost a clause."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, filterfalse

from isobreak.errors import InputError
from isobreak.formats.output import write_lines
from isobreak.formats.source import Path, Source, read_source, shown
from isobreak.model.formulas import MAX_VARIABLE, Clause, Cnf

_HEADER = re.compile(r"p\s+cnf\s+([0-9]{1,18})\s+([0-9]{1,18})(\s+c(\s.*)?)?", re.IGNORECASE)
_LITERAL = re.compile(r"0+|[-+]?0*[1-9][0-9]*")
_STARTS_CLAUSE = re.compile(r"[-+]?[0-9]+(\s|$)")
_HEADER_FORM = "`p cnf VARIABLES CLAUSES`"

# Model counters read these comments, and some only on one side of the header: sharpSAT-TD ignores
# a weight above it.
_NEEDS_HEADER = re.compile(r"\s*p\s+\w*(show|weight)\s")
_COUNTING = re.compile(rf"{_NEEDS_HEADER.pattern}|\s*(t\s+\w*mc\b|ind\s|MUST MULTIPLY BY\s)")


class _Placed(str):
    """A counter's comment that remembers its side of the header, and is otherwise its text."""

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


def write_cnf(formula: Cnf, path: Path) -> None:
    """Writes a DIMACS file whole or not at all, or standard output for `-`."""
    write_lines(cnf_lines(formula), path)


def cnf_lines(formula: Cnf) -> Iterator[str]:
    return chain(
        comment_lines(filterfalse(_goes_below, formula.comments)),
        [f"p cnf {formula.variables} {len(formula.clauses)}"],
        comment_lines(filter(_goes_below, formula.comments)),
        clause_lines(formula.clauses),
    )


def comment_lines(comments: Iterable[str]) -> Iterator[str]:
    lines = (line for text in comments for line in re.split(r"[\r\n]+", text))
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
    above: list[str] = []
    header_line, text = _first_statement(source, lines, above)
    if _STARTS_CLAUSE.match(text):
        return _without_header(source, chain([(header_line, text)], lines), above)
    variables, declared = _declared(source, header_line, text)
    below: list[str] = []
    literals = Literals()
    clauses, empty_line = read_clauses(source, lines, literals, below)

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
    comments = [_placed(text, below=False) for text in above]
    comments += (_placed(text, below=True) for text in below)
    return Cnf(max(variables, highest), clauses, comments)


def _first_statement(
    source: Source, lines: Iterator[tuple[int, str]], comments: list[str]
) -> tuple[int, str]:
    """The first line that is no comment."""
    for number, line in lines:
        line = line.strip()
        if line.startswith(("c", "C")):
            comments.append(line[1:].removeprefix(" "))
        elif line:
            return number, line
    raise source.error(
        source.last_line(), f"the header {_HEADER_FORM} is missing, and there is no clause"
    )


def _declared(source: Source, number: int, line: str) -> tuple[int, int]:
    """The header's numbers of variables and clauses."""
    if line.split() == ["p", "inccnf"]:
        raise source.error(number, "this is iCNF, which only `isobreak solve` reads")
    header = _HEADER.fullmatch(line)
    if header is None:
        raise source.error(number, f"expected the header {_HEADER_FORM}, found {shown(line)}")
    if int(header[1]) > MAX_VARIABLE:
        raise source.error(number, f"more than {MAX_VARIABLE} variables are declared")
    return int(header[1]), int(header[2])


def _without_header(source: Source, lines: Iterator[tuple[int, str]], comments: list[str]) -> Cnf:
    """As CPMpy writes. No count would reveal a lost or stray 0, so the rules are stricter."""
    literals = Literals()
    clauses, empty_line = read_clauses(source, _whole_clauses(source, lines), literals, comments)
    if empty_line:
        raise source.error(
            empty_line,
            f"a lone 0 here is an empty clause; if that is meant, add the header {_HEADER_FORM}",
        )
    variables = max(map(abs, literals.values()))
    source.warn(
        None,
        "there is no header, so a lost clause would go unnoticed; "
        f"it is read as `p cnf {variables} {len(clauses)}`",
    )
    return Cnf(variables, clauses, comments)


def _whole_clauses(source: Source, lines: Iterator[tuple[int, str]]) -> Iterator[tuple[int, str]]:
    """Passes the lines on. This check also keeps out tables of numbers, such as edge lists."""
    for number, line in lines:
        words = line.lower().split()
        if words[:2] in (["p", "cnf"], ["p", "inccnf"]):
            raise source.error(number, "the header must come before the clauses")
        if "c" in words:
            words = words[: words.index("c")]
        if words and _LITERAL.fullmatch(words[-1]) and words[-1].strip("0") and words[0][0] != "c":
            raise source.error(
                number,
                f"without the header {_HEADER_FORM}, each line must end in 0; "
                "this is cut off, or no formula",
            )
        yield number, line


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
