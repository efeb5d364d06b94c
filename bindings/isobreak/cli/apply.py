from argparse import ArgumentParser, Namespace

from isobreak.cli import options
from isobreak.cli.console import Exit, note, progress_bar
from isobreak.errors import InputError
from isobreak.formats.dimacs import read_cnf, write_cnf
from isobreak.formats.output import check_writable
from isobreak.search.apply import apply

SUMMARY = "add a symmetry break to a DIMACS formula"
EXAMPLE = "cnfgen ram 4 4 18 | isobreak apply - -n 18 | cadical"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("cnf", metavar="CNF", help="the formula, or - for standard input")
    parser.add_argument(
        "-n", "--order", type=int, metavar="N", required=True, help="the number of vertices"
    )
    parser.add_argument(
        "--break",
        dest="symmetry_break",
        metavar="B",
        help="a layer (ct, t, ci, di, i, all), a pattern file, or none "
        "(default: complete up to order 9, a cheap partial break above)",
    )
    options.add_numbering(parser)
    options.add_leader(parser, "that of the pattern file, or min")
    options.add_jobs(parser)
    options.add_output(parser)


def run(arguments: Namespace) -> Exit:
    numbering = options.numbering(arguments)
    if [arguments.cnf, arguments.symmetry_break, numbering].count("-") > 1:
        raise InputError("only one input can come from standard input")
    check_writable(arguments.output)
    formula = read_cnf(arguments.cnf)
    with progress_bar() as progress:
        applied = apply(
            formula,
            arguments.order,
            arguments.symmetry_break,
            numbering=numbering,
            leader=arguments.leader,
            jobs=arguments.jobs,
            progress=progress,
        )
    note(f"adding {applied.description}")
    if applied.formula is not formula:
        note(
            f"assumed, not checked: the edges are numbered by {numbering}, "
            "and renaming the vertices of a solution gives a solution"
        )
    write_cnf(applied.formula, arguments.output)
    return Exit.DONE
