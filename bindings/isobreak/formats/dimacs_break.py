"""The `dimacs` format: a break alone as a formula, from which the patterns can be read back."""

from collections.abc import Iterator, Mapping, Sequence

from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError
from isobreak.formats.core import core_comments, with_commented_core
from isobreak.formats.dimacs import cnf_lines, parse_cnf
from isobreak.formats.header import (
    Entry,
    Header,
    assemble,
    check_version,
    comment_fields,
    layout_in,
    whole_number,
)
from isobreak.formats.numbering import is_named, resolve_numbering
from isobreak.formats.prolog_text import proof_of
from isobreak.formats.source import SourceText
from isobreak.model.breaks import Break
from isobreak.model.formulas import Cnf
from isobreak.model.headers import header_comment, parse_header_comment
from isobreak.model.kinds import Kind, Layout
from isobreak.model.numbering import NAMED, Numbering
from isobreak.model.patterns import Cell, Pattern, Proof


def dimacs_lines(pattern_break: Break, numbering: Numbering) -> Iterator[str]:
    comments = [
        header_comment("break", {**comment_fields(pattern_break), "numbering": numbering.name})
    ]
    for pattern in pattern_break:
        proof = pattern.proof
        comments.append(f"proof {proof.permutation} {proof.position}" if proof else "proof none")
    comments += core_comments(pattern_break)
    builder = _encoded(pattern_break.patterns, numbering, pattern_break.layout)
    return cnf_lines(Cnf(builder.variables, builder.clauses, comments))


def parse_dimacs_break(source: SourceText) -> Break:
    """Decodes the clauses themselves, so the result is what a solver would see."""
    comments = [(at, line.strip()[1:]) for at, line in source.lines() if line.lstrip()[:1] == "c"]
    headers = [
        Header(at, found) for at, text in comments if (found := parse_header_comment("break", text))
    ]
    if not headers:
        raise source.error(1, "this is a formula, not a break that `isobreak build` wrote")
    line, fields = headers[0].line, dict(headers[0].fields)
    check_version(source, headers[0])
    formula = parse_cnf(source)
    with source.at(line):
        numbering = _numbering(fields.pop("numbering", ""), fields)
        layout = layout_in(fields)
    proofs = [(at, text.split()[1:]) for at, text in comments if text.split()[:1] == ["proof"]]

    definitions = len(formula.clauses) - len(proofs)
    listed = ClauseBuilder.numbered(numbering, layout).edge_variables
    positions = {variable: at for at, variable in enumerate(listed)}
    xors = {
        -clause[0]: clause[1:] for clause in formula.clauses[:definitions:4] if len(clause) == 3
    }
    entries = []
    for (at, words), clause in zip(proofs, formula.clauses[definitions:], strict=False):
        with source.at(at):
            entries.append(
                Entry(
                    at,
                    Pattern(
                        _cells(clause, positions, xors, layout), _proof(words, layout), kind=layout
                    ),
                )
            )
    expected = _encoded([entry.pattern for entry in entries], numbering, layout).clauses
    if tuple(expected) != formula.clauses:
        raise source.error(line, "the clauses were changed since isobreak wrote them")
    return with_commented_core(assemble(source, Header(line, fields), entries), source)


def _encoded(patterns: Sequence[Pattern], numbering: Numbering, layout: Layout) -> ClauseBuilder:
    builder = ClauseBuilder.numbered(numbering, layout)
    builder.exclude(patterns)
    return builder


def _numbering(name: str, fields: Mapping[str, str]) -> Numbering:
    if not is_named(name):
        raise InputError(
            f"only a break in one of the numberings {', '.join(NAMED)} can be read back"
        )
    order = whole_number(fields.get("order", ""), "the order")
    return resolve_numbering(name, order, layout=layout_in(fields))


def _cells(
    clause: Sequence[int],
    positions: dict[int, int],
    xors: Mapping[int, Sequence[int]],
    layout: Layout,
) -> list[Cell]:
    """A literal that we would not have written is skipped here, and found on encoding again."""
    cells: list[Cell] = ["_"] * len(positions)
    for literal in clause:
        if abs(literal) in positions:
            cells[positions[abs(literal)]] = int(literal < 0)
        negated = literal < 0 and layout.kind is Kind.TOURNAMENT
        pair = xors.get(-literal if negated else literal, ())
        for variable, sign in zip(pair, ("", "-" * negated), strict=False):
            if variable in positions:
                cells[positions[variable]] = f"{sign}x{abs(pair[0])}"
    return cells


def _proof(words: list[str], layout: Layout) -> Proof | None:
    if words == ["none"]:
        return None
    if len(words) != 2:
        raise InputError("expected `c proof PERMUTATION POSITION` or `c proof none`")
    return proof_of(words[0].strip("[]").split(","), words[1], layout)
