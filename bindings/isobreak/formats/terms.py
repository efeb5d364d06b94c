"""Reads Prolog terms as data. There are no operators, so nothing here can be a directive."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from isobreak.errors import InputError
from isobreak.formats.source import SourceText, shown


class Compound(NamedTuple):
    name: str
    arguments: "list[Term]"
    line: int


class Items(NamedTuple):
    items: "list[Term]"
    line: int


Term = str | Compound | Items
"""An atom, number or variable is the word that spells it. So is a negated variable."""

_WORD = r"\d+\.\d+(?:[eE][-+]?\d+)?|-?\w+"
_TOKEN = re.compile(
    rf"""(?:\s+|[%\#][^\n]*|/\*.*?\*/)*+
    (?:(?P<flat>\[-?\w++(?:,-?\w++)*+\])  # the usual list, in one step
      |(?P<functor>\w++)\s*\(
      |(?P<word>{_WORD})
      |(?P<mark>[:?]-|/\*|.)
      |(?P<end>\Z))""",
    re.VERBOSE | re.DOTALL,
)
_MAX_DEPTH = 8


def read_terms(source: SourceText) -> Iterator[tuple[int, Term]]:
    """Each term with its line. Dots and commas between terms are optional."""
    parser = _Parser(source)
    while parser.kind != "end":
        if parser.token in (".", ","):
            parser.advance()
        else:
            yield parser.line, parser.term(0)


class _Parser:
    def __init__(self, source: SourceText) -> None:
        self._source = source
        self._tokens = _TOKEN.finditer(source.text)
        self._counted_to = 0
        self.line = 1
        self.advance()

    def advance(self) -> None:
        match = next(self._tokens)
        self.kind = str(match.lastgroup)
        self.token = match[self.kind]
        if self.kind != "end":
            start = match.start(self.kind)
            self.line += self._source.text.count("\n", self._counted_to, start)
            self._counted_to = start

    def term(self, depth: int) -> Term:
        kind, token, line = self.kind, self.token, self.line
        if depth > _MAX_DEPTH:
            raise self._source.error(line, "brackets are nested too deeply for a pattern file")
        if kind in ("mark", "end") and token != "[":
            raise self._unexpected("a pattern, name or number")
        self.advance()
        if kind == "word":
            return token
        if kind == "flat":
            return Items(list(token[1:-1].split(",")), line)
        if kind == "functor":
            return Compound(token, self._sequence(")", depth), line)
        return Items(self._sequence("]", depth), line)

    def _sequence(self, closing: str, depth: int) -> list[Term]:
        terms = []
        while self.token != closing:
            terms.append(self.term(depth + 1))
            if self.token == ",":
                self.advance()
            elif self.token != closing:
                raise self._unexpected(f"`,` or `{closing}`")
        self.advance()
        return terms

    def _unexpected(self, wanted: str) -> InputError:
        if self.kind == "end":
            cause = f"the file is cut off where {wanted} should follow"
        elif self.token in (":-", "?-"):
            cause = "found a directive or rule; a pattern file holds only data, and is never run"
        elif self.token == "/*":
            cause = "this comment is never closed"
        else:
            cause = f"expected {wanted}, found {shown(self.token)}"
        return self._source.error(self.line, cause)
