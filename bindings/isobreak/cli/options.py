"""Arguments that several commands share."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable

from isobreak.errors import InputError
from isobreak.formats.breaks import Format
from isobreak.model.breaks import Leader
from isobreak.model.layers import Layer


def names(choices: Iterable[str]) -> list[str]:
    """Plain strings, which argparse shows in its messages as they are typed."""
    return [str(choice) for choice in choices]


def add_order_and_layer(parser: ArgumentParser) -> None:
    parser.add_argument("order", type=int, metavar="N", help="the number of vertices")
    parser.add_argument(
        "--layer",
        choices=names(Layer),
        default="all",
        help="the permutations to use: consecutive transpositions, all transpositions, also "
        "consecutive involutions, disjoint involutions, all involutions, or all (default)",
    )


def add_pattern_file(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a pattern file, or - for standard input")


def add_output(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-o",
        "--output",
        default="-",
        metavar="FILE",
        help="write here, whole or not at all; .gz and .xz compress (default: standard output)",
    )


def add_leader(parser: ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--leader",
        choices=names(Leader),
        help=f"keep the smallest or the largest edge list of each class (default: {default})",
    )


def add_numbering(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--numbering",
        metavar="NUMBERING",
        help="the DIMACS variables of the edges: rows (default; as CNFgen and PySMS), columns, "
        "matrix, or a file of `i j variable` lines",
    )


def add_jobs(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-j",
        "--jobs",
        type=int,
        metavar="J",
        help="threads; they do not change the result (default: all cores)",
    )


def add_break_output(parser: ArgumentParser) -> None:
    parser.add_argument("--format", choices=names(Format), default="pl", help="default: pl")
    add_numbering(parser)
    add_output(parser)


def output_numbering(arguments: Namespace) -> str:
    if arguments.numbering is not None and arguments.format != Format.DIMACS:
        raise InputError("--numbering needs --format dimacs; patterns always run by columns")
    return numbering(arguments)


def numbering(arguments: Namespace) -> str:
    return "rows" if arguments.numbering is None else str(arguments.numbering)
