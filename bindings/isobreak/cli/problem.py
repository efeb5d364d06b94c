import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from typing import NamedTuple

from isobreak.cli import options
from isobreak.cli.console import Exit
from isobreak.formats.dimacs import write_cnf
from isobreak.model.formulas import Cnf
from isobreak.problems.girth import StarsSpec, girth
from isobreak.problems.magic import magic
from isobreak.problems.ramsey import ramsey, ramsey_coloring
from isobreak.problems.stars import Stars

SUMMARY = "write a graph problem as a formula that the other commands need no flags for"
EXAMPLE = "isobreak problem ramsey 3 5 -n 13"


class Family(NamedTuple):
    summary: str
    example: str
    configure: Callable[[ArgumentParser], None]
    formula: Callable[[Namespace], Cnf]


def _add_order(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-n", "--order", type=int, metavar="N", required=True, help="the number of vertices"
    )


def _configure_ramsey(parser: ArgumentParser) -> None:
    parser.add_argument("first", type=int, metavar="S")
    parser.add_argument("second", type=int, metavar="T")
    parser.add_argument("more", type=int, nargs="*", default=[], metavar="U")
    _add_order(parser)


def _ramsey(arguments: Namespace) -> Cnf:
    if arguments.more:
        sizes = [arguments.first, arguments.second, *arguments.more]
        return ramsey_coloring(sizes, arguments.order)
    return ramsey(arguments.first, arguments.second, arguments.order)


def _configure_girth(parser: ArgumentParser) -> None:
    parser.add_argument("girth", type=int, metavar="G")
    _add_order(parser)
    parser.add_argument(
        "--edges", type=int, metavar="E", required=True, help="the exact number of edges"
    )
    parser.add_argument(
        "--min-degree",
        type=int,
        default=0,
        metavar="D",
        help="only graphs with no smaller degree; a good bound saves much time",
    )
    parser.add_argument(
        "--stars",
        type=_stars,
        metavar="KIND",
        help="the cases: exact (default at girth 5), simple (default above) or none; or a star "
        "that the graphs must contain, as the leaves of each child, like 3,3,4",
    )


def _stars(text: str) -> StarsSpec:
    if text in options.names(Stars):
        return text
    if not re.fullmatch(r"[0-9]{1,9}(,[0-9]{1,9})*", text):
        raise ArgumentTypeError(f"use {', '.join(Stars)} or numbers like 3,3,4, not {text!r}")
    return [int(size) for size in text.split(",")]


def _girth(arguments: Namespace) -> Cnf:
    return girth(
        arguments.girth,
        arguments.order,
        arguments.edges,
        min_degree=arguments.min_degree,
        stars=arguments.stars,
    )


def _configure_magic(parser: ArgumentParser) -> None:
    _add_order(parser)
    parser.add_argument(
        "--modulo",
        type=int,
        nargs="+",
        action="extend",
        default=[],
        metavar="P",
        help="the sums need agree only modulo P; each P has a labeling of its own",
    )


FAMILIES = {
    "ramsey": Family(
        "graphs with no clique of size S and no independent set of size T; with more sizes, "
        "edge colorings with no clique of each size in its color",
        EXAMPLE,
        _configure_ramsey,
        _ramsey,
    ),
    "girth": Family(
        "graphs with E edges and no cycle of fewer than G vertices",
        "isobreak problem girth 5 -n 20 --edges 41 --min-degree 3",
        _configure_girth,
        _girth,
    ),
    "magic": Family(
        "totally magic graphs",
        "isobreak problem magic -n 6 --modulo 2 3",
        _configure_magic,
        lambda arguments: magic(arguments.order, arguments.modulo),
    ),
}


def configure(parser: ArgumentParser) -> None:
    families = parser.add_subparsers(dest="family", required=True, metavar="FAMILY")
    for name, family in FAMILIES.items():
        own = families.add_parser(
            name,
            help=family.summary,
            description=family.summary,
            epilog=f"example: {family.example}",
            allow_abbrev=False,
        )
        family.configure(own)
        options.add_output(own)


def run(arguments: Namespace) -> Exit:
    write_cnf(FAMILIES[arguments.family].formula(arguments), arguments.output)
    return Exit.DONE
