"""The formats in Prolog's syntax: `pl`, `plain`, and Itzhakov's `leximp` files."""

import re
from collections.abc import Iterator

from isobreak.engines import kernel
from isobreak.errors import InputError, inform
from isobreak.formats.core import core_comments, with_commented_core
from isobreak.formats.header import (
    Entry,
    Header,
    assemble,
    check_version,
    comment_fields,
    header_fields,
    layout_in,
    whole_number,
)
from isobreak.formats.source import SourceText, shown
from isobreak.formats.terms import Compound, Items, Term, read_terms
from isobreak.model.breaks import Break
from isobreak.model.headers import header_comment, parse_header_comment
from isobreak.model.kinds import Layout
from isobreak.model.patterns import Pattern, Proof, cell_of, variable_names
from isobreak.model.permutations import Permutation


def pl_lines(pattern_break: Break) -> Iterator[str]:
    fields = ",".join(f"{key}({value})" for key, value in header_fields(pattern_break).items())
    lines = pattern_break.layout.edge_order
    yield f"% break_pattern(Permutation, Position, Pattern), with the edges in order of {lines}."
    yield f"isobreak_break([{fields}])."
    for pattern in pattern_break:
        proof = pattern.proof
        reason = f"{proof.permutation},{proof.position}" if proof else "none,none"
        yield f"break_pattern({reason},{_without_singletons(pattern)})."
    yield from (f"% {text}" for text in core_comments(pattern_break))


def plain_lines(pattern_break: Break) -> Iterator[str]:
    yield f"% {header_comment('break', comment_fields(pattern_break))}"
    yield from map(str, pattern_break)
    yield from (f"% {text}" for text in core_comments(pattern_break))


def _without_singletons(pattern: Pattern) -> str:
    """Names only the variables that repeat, so that Prolog consults it without a warning."""
    ones, zeros, equal = pattern.conditions
    cells = ["_"] * (1 + pattern.layout.count(pattern.order))
    for at in ones:
        cells[at] = "1"
    for at in zeros:
        cells[at] = "0"
    firsts = sorted({abs(first) for first, _ in equal})
    for at, name in zip(firsts, variable_names(len(firsts)), strict=True):
        cells[at] = name
    for first, repeat in equal:
        cells[repeat] = cells[first] if first > 0 else f"-{cells[-first]}"
    return f"[{','.join(cells[1:])}]"


def parse_prolog_text(source: SourceText, layout: Layout) -> Break:
    """`layout` is for a file with no header."""
    headers = list(_comment_headers(source))
    layout = _layout(source, headers[0]) if headers else layout
    entries: list[Entry] = []
    for line, term in read_terms(source):
        match term:
            case Compound("isobreak_break", [Items(options)]):
                headers.append(_fact_header(source, line, options))
                layout = _layout(source, headers[0])
            case Compound(
                "res",
                [str(order), method, "colwise", Compound("size", [str(count)]), _, Items(rest)],
            ) if method in ("direct", "incremental"):
                if method == "incremental" and order != "3":
                    inform(
                        f"{source.name} holds only what order {order} adds to the smaller orders, "
                        "so alone it is a partial break"
                    )
                headers.append(Header(line, {"order": order, "count": count}))
                layout = _layout(source, headers[0])
                entries += (_entry(source, line, each, layout) for each in rest)
            case Items([Items(), *_] as rest):  # a list of patterns, as Prolog prints one
                entries += (_entry(source, line, each, layout) for each in rest)
            case _:
                entries.append(_entry(source, line, term, layout))
    if len(headers) > 1:
        raise source.error(headers[1].line, "there is a second header; a file holds one break")
    return with_commented_core(assemble(source, headers[0] if headers else None, entries), source)


def _comment_headers(source: SourceText) -> Iterator[Header]:
    for comment in re.finditer(r"%[% \t]*+(isobreak .*)", source.text):
        if (fields := parse_header_comment("break", comment[1])) is not None:
            header = Header(source.text.count("\n", 0, comment.start()) + 1, fields)
            check_version(source, header)
            yield header


def _fact_header(source: SourceText, line: int, options: list[Term]) -> Header:
    fields = {}
    for option in options:
        match option:
            case Compound(key, [value]) if text := _data_text(value):
                fields[key] = text
            case _:
                fields["?"] = ""  # refused as an unknown field, once the version is known
    header = Header(line, fields)
    check_version(source, header)
    return header


def _layout(source: SourceText, header: Header) -> Layout:
    with source.at(header.line):
        return layout_in(header.fields)


def _data_text(term: Term) -> str | None:
    """A word, or lists of words to any depth."""
    if not isinstance(term, Items):
        return term if isinstance(term, str) else None
    texts = [text for item in term.items if (text := _data_text(item))]
    return f"[{','.join(texts)}]" if len(texts) == len(term.items) else None


def _entry(source: SourceText, line: int, term: Term, layout: Layout) -> Entry:
    line = line if isinstance(term, str) else term.line
    with source.at(line):
        return Entry(line, _pattern(term, layout))


def _pattern(term: Term, layout: Layout) -> Pattern:
    match term:
        case Items(cells) | Compound("break_pattern", ["none", "none", Items(cells)]):
            return Pattern(map(cell_of, _words(cells)), kind=layout)
        case Compound("break_pattern", [Items(images), str(position), Items(cells)]):
            return Pattern(map(cell_of, _words(cells)), proof_of(_words(images), position, layout))
        case Compound("leximp", [Items(images), str(position)]):
            proof = proof_of(_words(images), position, layout)
            if pattern := kernel.derive(proof):
                return pattern
            raise InputError(
                f"{proof.permutation} makes no graph smaller first at position {position}"
            )
        case Compound("res"):
            raise InputError(
                "of leximp files, only res(Order, direct, colwise, ...) and "
                "res(Order, incremental, colwise, ...) can be read"
            )
    found = term if isinstance(term, str) else f"{getattr(term, 'name', '')}(...)"
    raise InputError(
        "expected a pattern such as [A,1,0,B,C,D] or break_pattern(Permutation,Position,Pattern), "
        f"found {shown(found)}"
    )


def proof_of(images: list[str], position: str, layout: Layout) -> Proof:
    permutation = Permutation([whole_number(image, "a vertex") for image in images])
    return Proof(permutation, whole_number(position, "the position"), layout)


def _words(terms: list[Term]) -> list[str]:
    words = [term for term in terms if isinstance(term, str)]
    if len(words) != len(terms):
        raise InputError("this list must hold only names and numbers")
    return words
