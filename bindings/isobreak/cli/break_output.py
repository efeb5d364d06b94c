"""How `build` and `convert` write a break."""

from argparse import ArgumentParser, Namespace

from isobreak.cli.options import add_numbering, add_output, names, numbering
from isobreak.errors import InputError
from isobreak.formats.breaks import Format


def add_break_output(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=names(Format), default="pl", help="default: pl")
    add_numbering(parser)
    add_output(parser)


def output_numbering(arguments: Namespace) -> str:
    if arguments.numbering is not None and arguments.format != Format.DIMACS:
        raise InputError("--numbering needs --format dimacs; patterns always run by columns")
    return numbering(arguments)
