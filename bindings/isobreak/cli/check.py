import os
from argparse import ArgumentParser, Namespace

from isobreak.certify.check import check
from isobreak.cli.console import Exit, progress_bar, silence_closed_pipe
from isobreak.formats.dimacs import read_cnf
from isobreak.formats.output import write_lines

SUMMARY = "check a certificate of `solve` or `enumerate`, and say what it proves"
EXAMPLE = "isobreak check ramsey.cnf ramsey-certificate"


def configure(parser: ArgumentParser) -> None:
    parser.usage = "%(prog)s [-h] [--unless CNF] [--checker PATH] [CNF] DIR [DIR ...]"
    parser.add_argument(
        "paths",
        nargs="+",
        metavar="[CNF] DIR",
        help="the formula that it must be about; then its folder, or those of its parts",
    )
    parser.add_argument(
        "--unless",
        action="append",
        default=[],
        metavar="CNF",
        help="each second formula that it must be about",
    )
    parser.add_argument(
        "--checker", metavar="PATH", help="hand the refutation to this program, such as drat-trim"
    )


def run(arguments: Namespace) -> Exit:
    first, *rest = folders = arguments.paths
    formula = read_cnf(first) if rest and not os.path.isdir(first) else None
    with progress_bar() as progress:
        checked = check(
            rest if formula else folders,
            formula,
            unless=list(map(read_cnf, arguments.unless)),
            checker=arguments.checker,
            progress=progress,
        )
    with silence_closed_pipe():  # a failure must keep its exit status
        write_lines([f"{'proved' if checked else 'FAILED'}: {checked.message}"], "-")
    return Exit.DONE if checked else Exit.CHECK_FAILED
