"""Pattern files in any format."""

import os
import re

from isobreak.errors import InputError
from isobreak.formats.canonizing import holds_sets, parse_sets
from isobreak.formats.dimacs_break import dimacs_lines, parse_dimacs_break
from isobreak.formats.json_text import json_lines, parse_json
from isobreak.formats.numbering import NumberingSpec, resolve_numbering
from isobreak.formats.output import write_lines
from isobreak.formats.prolog_text import parse_prolog_text, pl_lines, plain_lines
from isobreak.formats.source import Path, read_source
from isobreak.model.breaks import Break
from isobreak.model.canonizing import CanonizingSets
from isobreak.model.choice import Choice


class Format(Choice):
    PL = "pl"
    PLAIN = "plain"
    JSON = "json"
    DIMACS = "dimacs"


def read_break(path: Path) -> Break:
    """Reads a pattern file, or standard input for `-`. Its content tells the format.

    The file is checked for form. Whether its patterns are sound is another question.
    """
    found = read_break_or_sets(path)
    if isinstance(found, CanonizingSets):
        raise InputError(f"{os.fspath(path)} holds canonizing sets, not patterns")
    return found


def read_break_or_sets(path: Path) -> Break | CanonizingSets:
    source = read_source(path)
    if holds_sets(source):
        return parse_sets(source)
    if re.match(r"\s*\{", source.text):
        return parse_json(source)
    if re.match(r"\s*[cp]\s", source.text):
        return parse_dimacs_break(source)
    return parse_prolog_text(source)


def write_break(
    pattern_break: Break,
    path: Path,
    format: Format | str = Format.PL,
    *,
    numbering: NumberingSpec = "rows",
) -> None:
    """Writes a file whole or not at all, or standard output for `-`.

    `numbering` applies to `dimacs` alone.
    """
    chosen = Format(format)
    if chosen is Format.DIMACS:
        lines = dimacs_lines(pattern_break, resolve_numbering(numbering, pattern_break.order))
    else:
        writers = {Format.PL: pl_lines, Format.PLAIN: plain_lines, Format.JSON: json_lines}
        lines = writers[chosen](pattern_break)
    write_lines(lines, path)
