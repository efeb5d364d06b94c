from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import replace

from isobreak.cli import options
from isobreak.cli.console import Exit, closing_note, progress_bar
from isobreak.errors import InputError
from isobreak.formats.dimacs import write_cnf
from isobreak.formats.icnf import write_icnf
from isobreak.formats.output import check_writable, write_lines
from isobreak.formats.systems import read_system
from isobreak.prefix.assignments import cube_of, prefix_assignments, with_predicate

SUMMARY = "list one assignment of each class to a prefix of any symmetric formula's variables"
EXAMPLE = "isobreak problem tensor --matrix 2 2 2 --rank 6 | isobreak prefix - --count"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file", metavar="FILE", help="a formula, a symmetry graph or both, or - for standard input"
    )
    parser.add_argument(
        "--format",
        choices=["plain", "cnf", "icnf"],
        default="plain",
        help="an assignment a line (default), or the formula with a predicate or with cubes",
    )
    parser.add_argument("--count", action="store_true", help="print only their number")
    parser.add_argument(
        "--prefix",
        type=_numbers,
        metavar="V,V,...",
        help="the variables, or their vertices in the graph (default: the file's)",
    )
    parser.add_argument(
        "--length",
        type=int,
        metavar="K",
        help="cut the prefix to K variables, or add to it (default: as given, or else long "
        "enough for a hundred assignments)",
    )
    parser.add_argument(
        "--threshold",
        type=int,
        metavar="T",
        help="end a branch once its group has at most T elements (default: the file's, or never)",
    )
    options.add_no_symmetry_check(parser, "the formula has the symmetries of the graph")
    options.add_time_limit(parser)
    options.add_workplace(parser)
    options.add_output(parser)


def _numbers(text: str) -> tuple[int, ...]:
    try:
        return tuple(map(int, text.replace(",", " ").split() or [text]))
    except ValueError:
        raise ArgumentTypeError(f"give numbers like 1,2,3, not {text!r}") from None


def run(arguments: Namespace) -> Exit:
    check_writable(arguments.output)
    system = read_system(arguments.file)
    if arguments.prefix is not None:
        system = replace(system, prefix=arguments.prefix)
    if arguments.threshold is not None:
        system = replace(system, threshold=arguments.threshold)
    if arguments.format != "plain" and system.formula is None:
        raise InputError(f"--format {arguments.format} needs a formula, and the file has none")
    with progress_bar() as progress:
        found = prefix_assignments(
            system,
            length=arguments.length,
            check_symmetry=not arguments.no_symmetry_check,
            time_limit=arguments.time_limit,
            progress=progress,
            **options.workplace(arguments)._asdict(),
        )
        if arguments.count:
            write_lines([str(sum(1 for _ in found))], arguments.output)
        elif system.formula is None or arguments.format == "plain":
            words = (map("=".join, assignment.items()) for assignment in found)
            write_lines(map(" ".join, words), arguments.output)
        elif arguments.format == "icnf":
            write_icnf(system.formula, map(cube_of, found), arguments.output)
        else:
            cubes = list(map(cube_of, found))
            write_cnf(with_predicate(system.formula, cubes), arguments.output)
            closing_note(f"added a predicate of {len(cubes):,} assignments")
    return Exit.DONE
