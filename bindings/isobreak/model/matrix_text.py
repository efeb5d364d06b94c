"""The rows of a matrix in text, as people type them and as programs and spreadsheets write them."""

import re
from collections import Counter

from isobreak.errors import InputError
from isobreak.model.text import pairs_in

PUNCTUATION = r"""][(){}\s,;/"'"""
OUR_LINE = re.compile(r"[01]+(?: [01]+)*")
"""Each word is a row."""
SIZED = re.compile(r"([0-9]{1,3})x([0-9]{1,3})\s*:(.*)")

_WORD = re.compile(rf"([^{PUNCTUATION}]+)")
_ENTRY = re.compile(r"[01](\.0*)?(e[-+]?0+)?", re.IGNORECASE)
_BARE_ROW = re.compile(r" ?[01]+(?:(?: [01]+)*|(?:,[01]+)*)")
_EMPTY_CELL = re.compile(r"(^|[,;])[ \t]*[,;][ \t]*[0-9]", re.MULTILINE)
_CALL = re.compile(r"[A-Za-z_.]+\((.*)\)", re.DOTALL)  # as in `array([[0, 1]])`
_LIST_OF_LISTS = re.compile(r"[\[({]\s*[\[({]")
_LIST_OF_MATRICES = re.compile(r"[])}]\s*[])}][^0-9]*[0-9]")
_ROW_ENDS = tuple(map(re.compile, (r"[])}]", r"[\n\r/]", ";")))  # the strongest first


def rows_in(text: str) -> list[list[int]]:
    """Of one whole matrix.

    >>> rows_in("10 11") == rows_in("1 0; 1 1") == rows_in("1,0 1,1") == [[1, 0], [1, 1]]
    True
    """
    if OUR_LINE.fullmatch(text := text.strip()):
        return [list(map(int, row)) for row in text.split()]
    if sized := SIZED.fullmatch(text):
        return _from_ones(int(sized[1]), int(sized[2]), sized[3])
    if call := _CALL.fullmatch(text):
        return rows_in(call[1].strip("\"'"))
    if open_brackets(text):
        raise InputError("a bracket has no partner; is this cut off?")
    if _LIST_OF_MATRICES.search(text):
        raise InputError("these are several matrices; give one at a time")
    if _LIST_OF_LISTS.match(text):  # where a row may be wrapped
        text = " ".join(text.split())
    groups = grouped(text)
    words = [word for group in groups for word in group]
    if any(map(_is_packed, words)):
        if len(groups) > 1 and {len(group) for group in groups} == {len(groups[0])} != {1}:
            raise InputError(
                f"{text[:40]!r} is ambiguous; write the rows of one matrix like 011 100, or its "
                "entries like 0 1 1; 1 0 0"
            )
        return [entries([word]) for word in words]
    if len(groups) != 1 or len(words) == 1:
        return list(map(entries, groups))
    row = entries(words)
    if ";" in text.rstrip("; ") and not _LIST_OF_LISTS.match(text):
        return [[entry] for entry in row]
    if text[0] not in "[({" and not text.endswith(";"):
        raise InputError(f"{text[:40]!r} could be a row or a column; {row_or_column(row)}")
    return [row]


def grouped(text: str) -> list[list[str]]:
    """The words of each row. Of two kinds of separator, the stronger one ends a row."""
    if _EMPTY_CELL.search(text):
        raise InputError("a cell is empty; write 0 there")
    if _BARE_ROW.fullmatch(text):  # the usual line of a long file
        return [text.replace(",", " ").split()]
    pieces = _WORD.split(text)
    words, gaps = pieces[1::2], pieces[2:-1:2]
    ends = _row_ends(gaps)
    return [words[i:j] for i, j in zip([0, *ends], [*ends, len(words)], strict=True) if words]


def entries(words: list[str]) -> list[int]:
    """Of one row."""
    if len(words) == 1 and not words[0].strip("01"):
        return list(map(int, words[0]))
    for word in words:
        if word not in ("0", "1") and not _ENTRY.fullmatch(word):
            raise InputError(f"a matrix holds only 0 and 1, not {word[:40]!r}")
    return [int(word[0]) for word in words]


def is_one_row(line: str) -> bool:
    """Whether it can stand among others as a row of their matrix."""
    if ":" in line or "/" in line or _LIST_OF_LISTS.match(line) or _CALL.fullmatch(line):
        return False
    groups = grouped(line)
    return len(groups) == 1 and (len(groups[0]) == 1 or not any(map(_is_packed, groups[0])))


def open_brackets(text: str) -> int:
    return sum(map(text.count, "[({")) - sum(map(text.count, "])}"))


def row_or_column(values: list[int] | tuple[int, ...]) -> str:
    digits = list(map(str, values[:12]))
    return f"write a row like {''.join(digits)}, and a column like {'/'.join(digits)}"


def _is_packed(word: str) -> bool:
    return len(word) > 1 and not word.strip("01")


def _row_ends(gaps: list[str]) -> list[int]:
    """How many words come before each."""
    for mark in _ROW_ENDS:
        ends = [at for at, gap in enumerate(gaps, 1) if mark.search(gap)]
        if mark.pattern == ";" and len(ends) == len(gaps):  # a spreadsheet's row
            return []
        if ends:
            inner = {";" in gap for gap in gaps if not mark.search(gap)}
            if len(inner) > 1:
                raise InputError("the rows end in different ways; end them all alike")
            return ends
    # In both `1,0 1,1` and `1 0, 1 1`, the first gap is within a row.
    return [at for at, gap in enumerate(gaps, 1) if ("," in gap) != ("," in gaps[0])]


def _from_ones(height: int, width: int, text: str) -> list[list[int]]:
    rows, columns, ones = range(1, height + 1), range(1, width + 1), Counter(pairs_in(text, "-"))
    for (i, j), times in ones.items():
        if times > 1:
            raise InputError(f"the entry {i}-{j} is there twice")
        if i not in rows or j not in columns:
            raise InputError(f"the entry {i}-{j} is not within the matrix")
    return [[int((i, j) in ones) for j in columns] for i in rows]
