"""How `build` and `convert` write a break."""

from argparse import ArgumentParser, Namespace

from isobreak.cli.options import add_numbering, add_output, names, numbering
from isobreak.errors import InputError
from isobreak.formats.breaks import NUMBERED, Format


def add_break_output(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        choices=names(Format),
        default="pl",
        help="opb, minizinc and asp cannot be read back (default: pl)",
    )
    parser.add_argument(
        "--name",
        help="of the predicate in minizinc (default: isobreak), "
        "or of the edges in asp (default: edge)",
    )
    add_numbering(parser)
    add_output(parser)


def output_numbering(arguments: Namespace) -> str:
    if arguments.numbering is not None and arguments.format not in NUMBERED:
        raise InputError("--numbering needs --format dimacs or opb; patterns always run by columns")
    return numbering(arguments)
