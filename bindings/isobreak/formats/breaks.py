"""Pattern files in any format."""

import re
from numbers import Integral

from isobreak.errors import InputError
from isobreak.formats import asp, minizinc
from isobreak.formats.canonizing import holds_sets, parse_sets
from isobreak.formats.dimacs_break import dimacs_lines, parse_dimacs_break
from isobreak.formats.exports import refuse_export
from isobreak.formats.json_text import json_lines, parse_json
from isobreak.formats.numbering import NumberingSpec, check_formula_order, resolve_numbering
from isobreak.formats.opb import opb_lines
from isobreak.formats.output import write_lines
from isobreak.formats.prolog_text import parse_prolog_text, pl_lines, plain_lines
from isobreak.formats.source import Path, SourceText, read_source
from isobreak.model.breaks import Break, BreakLike, as_break
from isobreak.model.canonizing import CanonizingSets
from isobreak.model.choice import Choice
from isobreak.model.kinds import (
    GRAPHS,
    EdgeOrder,
    EdgeOrderSpec,
    Kind,
    KindSpec,
    Layout,
    OrderSpec,
    layout_of,
    sized,
)
from isobreak.model.options import SETS, check_options


class Format(Choice):
    PL = "pl"
    PLAIN = "plain"
    JSON = "json"
    DIMACS = "dimacs"
    OPB = "opb"
    MINIZINC = "minizinc"
    ASP = "asp"


NUMBERED = (Format.DIMACS, Format.OPB)


def read_break(
    path: Path,
    *,
    kind: KindSpec = None,
    order: OrderSpec | None = None,
    edge_order: EdgeOrderSpec = None,
) -> Break:
    """Reads a pattern file, or standard input for `-`. Its content tells the format.

    The file is checked for form. Whether its patterns are sound is another question.
    A file with no header is about graphs by columns, unless `kind`, a matrix's `order` or
    `edge_order` says otherwise.
    """
    return break_in(read_source(path), kind, order, edge_order)


def break_in(
    source: SourceText,
    kind: KindSpec,
    order: OrderSpec | None,
    edge_order: EdgeOrderSpec = None,
    *,
    any_size: bool = False,
) -> Break:
    found = break_or_sets_in(source, kind, order, edge_order, any_size=any_size)
    if isinstance(found, CanonizingSets):
        raise InputError(f"{source.name} holds canonizing sets, not patterns")
    return found


def read_break_or_sets(
    path: Path,
    *,
    kind: KindSpec = None,
    order: OrderSpec | None = None,
    edge_order: EdgeOrderSpec = None,
) -> Break | CanonizingSets:
    return break_or_sets_in(read_source(path), kind, order, edge_order)


def break_or_sets_in(
    source: SourceText,
    kind: KindSpec,
    order: OrderSpec | None,
    edge_order: EdgeOrderSpec,
    *,
    any_size: bool = False,
) -> Break | CanonizingSets:
    """With `any_size`, `order` only tells the shape of matrices where no header does."""
    if any_size and isinstance(order, Integral):
        order = None
    sizeless = kind == Kind.MATRIX and order is None  # then the header must tell
    headless = GRAPHS if sizeless else layout_of(kind, order)
    found = _parsed(source, headless.ordered(edge_order, 1))  # each pattern tells its own order
    own = found.layout if isinstance(found, Break) else GRAPHS
    if kind not in (None, own.kind) or (
        order is not None
        and not (any_size and own.kind is Kind.MATRIX)
        and sized(kind or (own.kind if isinstance(order, int) else None), order)
        != (own.plain, found.order)
    ):
        raise InputError(
            f"{source.name} is for {own.plural} of {own.size(found.order)}, unlike the `kind` "
            "or `order` that was given"
        )
    if edge_order is not None and isinstance(found, CanonizingSets):
        check_options(SETS, edge_order=edge_order)
    elif edge_order is not None and EdgeOrder(edge_order) is not own.edge_order:
        raise InputError(
            f"{source.name} runs by {own.edge_order}, and another `edge_order` has other "
            "canonical graphs; build the break again for that"
        )
    return found


def _parsed(source: SourceText, layout: Layout) -> Break | CanonizingSets:
    refuse_export(source)
    if holds_sets(source):
        return parse_sets(source)
    if re.match(r"\s*\{", source.text):
        return parse_json(source)
    if re.match(r"\s*[cp]\s", source.text):
        return parse_dimacs_break(source)
    return parse_prolog_text(source, layout)


def write_break(
    pattern_break: BreakLike,
    path: Path,
    format: Format | str = Format.PL,
    *,
    numbering: NumberingSpec = "rows",
    name: str | None = None,
) -> None:
    """Writes a file whole or not at all, or standard output for `-`.

    `numbering` applies to `dimacs` and `opb`. `name` is that of the predicate in `minizinc`, or of
    the edges in `asp`.
    """
    pattern_break, chosen = as_break(pattern_break), Format(format)
    check_name(chosen, name)
    if chosen in (Format.MINIZINC, Format.ASP):
        check_formula_order(pattern_break.order)
    if chosen in NUMBERED:
        numbered = dimacs_lines if chosen is Format.DIMACS else opb_lines
        lines = numbered(
            pattern_break,
            resolve_numbering(numbering, pattern_break.order, layout=pattern_break.layout),
        )
    elif chosen is Format.MINIZINC:
        lines = minizinc.minizinc_lines(pattern_break, name or minizinc.DEFAULT_NAME)
    elif chosen is Format.ASP:
        lines = asp.asp_lines(pattern_break, name or asp.DEFAULT_NAME)
    else:
        writers = {Format.PL: pl_lines, Format.PLAIN: plain_lines, Format.JSON: json_lines}
        lines = writers[chosen](pattern_break)
    write_lines(lines, path)


def check_name(format: Format | str, name: str | None) -> None:
    if name is None:
        return
    check_options(name=name, format=format)
    (minizinc.check_minizinc_name if format == Format.MINIZINC else asp.check_asp_name)(name)
