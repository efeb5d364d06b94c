"""How `build` and `convert` write a break."""

import os
import re
from argparse import ArgumentParser, Namespace

from isobreak.cli.options import add_numbering, add_output, names, numbering
from isobreak.errors import InputError, warn
from isobreak.formats.breaks import NUMBERED, Format, check_name

_MEANT_BY_SUFFIX = {f".{each}": each for each in Format if each is not Format.PL} | {
    ".cnf": Format.DIMACS,
    ".lp": Format.ASP,
    ".mzn": Format.MINIZINC,
}


def add_break_output(parser: ArgumentParser, default: str = "pl") -> None:
    parser.add_argument(
        "--format",
        choices=names(Format),
        help=f"opb, minizinc and asp cannot be read back (default: {default})",
    )
    parser.add_argument(
        "--name",
        help="of the predicate in minizinc (default: isobreak), "
        "or of the edges in asp (default: edge)",
    )
    add_numbering(parser)
    add_output(parser)


def settle_format(arguments: Namespace) -> None:
    """Sets the default, which does not go by the name of the file."""
    if arguments.format is None:
        arguments.format = Format.PL
        suffix = os.path.splitext(re.sub(r"\.(gz|xz|bz2)$", "", arguments.output))[1].lower()
        if meant := _MEANT_BY_SUFFIX.get(suffix):
            warn(f"{arguments.output} gets Prolog facts; for {meant}, add --format {meant}")
    check_name(arguments.format, arguments.name)


def output_numbering(arguments: Namespace) -> str:
    if arguments.numbering is not None and arguments.format not in NUMBERED:
        raise InputError(
            "--numbering needs --format dimacs or opb; for the order of a pattern's cells, use "
            "--edge-order"
        )
    return numbering(arguments)
