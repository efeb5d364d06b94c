from argparse import ArgumentParser, Namespace

from isobreak.cli import options
from isobreak.cli.console import Exit, note, progress_bar
from isobreak.formats.canonizing import write_sets
from isobreak.formats.output import check_writable
from isobreak.structural.canonizing import canonizing_sets

SUMMARY = "compute canonizing sets of whole permutations, for --break or for other tools"
EXAMPLE = "isobreak sets 7 --rounds 2 -o sets-7.json"


def configure(parser: ArgumentParser) -> None:
    options.add_order(parser, int, "the number of vertices")
    parser.add_argument(
        "--rounds",
        type=int,
        default=0,
        metavar="K",
        help="a set for each partition of refine-K (default: 0, one classical set)",
    )
    options.add_time_limit(parser)
    options.add_workplace(parser)
    options.add_output(parser)


def run(arguments: Namespace) -> Exit:
    check_writable(arguments.output)
    with progress_bar() as progress:
        sets = canonizing_sets(
            arguments.order,
            arguments.rounds,
            time_limit=arguments.time_limit,
            progress=progress,
            **options.workplace(arguments)._asdict(),
        )
    write_sets(sets, arguments.output)
    note(f"wrote {sets}")
    return Exit.DONE
