from argparse import ArgumentParser, Namespace

from isobreak.cli import options
from isobreak.cli.console import Exit
from isobreak.formats.dimacs import write_cnf
from isobreak.problems.builder import ramsey

SUMMARY = "write a graph problem as a formula that the other commands need no flags for"
EXAMPLE = "isobreak problem ramsey 3 5 -n 13"


def configure(parser: ArgumentParser) -> None:
    families = parser.add_subparsers(dest="family", required=True, metavar="FAMILY")
    summary = "graphs with no clique of size S and no independent set of size T"
    family = families.add_parser(
        "ramsey",
        help=summary,
        description=summary,
        epilog=f"example: {EXAMPLE}",
        allow_abbrev=False,
    )
    family.add_argument("clique", type=int, metavar="S")
    family.add_argument("independent_set", type=int, metavar="T")
    family.add_argument(
        "-n", "--order", type=int, metavar="N", required=True, help="the number of vertices"
    )
    options.add_output(family)


def run(arguments: Namespace) -> Exit:
    write_cnf(
        ramsey(arguments.clique, arguments.independent_set, arguments.order), arguments.output
    )
    return Exit.DONE
