import math
from argparse import ArgumentParser, Namespace

from isobreak.cli import options, searching
from isobreak.cli.console import Exit, note
from isobreak.errors import InputError
from isobreak.formats.output import write_batches, write_lines

SUMMARY = "list the graphs that satisfy a formula, one of each isomorphism class"
EXAMPLE = "isobreak problem ramsey 3 5 -n 13 | isobreak enumerate -"


def configure(parser: ArgumentParser) -> None:
    searching.add_arguments(parser)
    parser.add_argument("--count", action="store_true", help="print only their number")
    parser.add_argument(
        "--limit", type=int, metavar="K", help="stop after K graphs, and exit with 3"
    )
    parser.add_argument(
        "--keep-duplicates", action="store_true", help="list every graph that --break leaves"
    )
    parser.add_argument(
        "--permute-colors",
        action="store_true",
        help="colorings that differ by renaming the colors are one class",
    )


def run(arguments: Namespace) -> Exit:
    if arguments.limit is not None and arguments.limit < 1:
        raise InputError(f"--limit must be at least 1, not {arguments.limit}")
    search = searching.Run(
        arguments,
        options.read_formula(arguments),
        keep_duplicates=arguments.keep_duplicates,
        permute_colors=arguments.permute_colors,
        wanted=arguments.limit or math.inf,
    )
    if arguments.count:
        count = sum(map(len, search.batches()))
        # A bare number would pass for the answer.
        write_lines([f"at least {count}" if search.stopped_by else str(count)], arguments.output)
    else:
        lines = (searching.formatted(batch, arguments) for batch in search.batches())
        write_batches(lines, arguments.output)
    graphs = f"{search.found:,} graph{'' if search.found == 1 else 's'}"
    if search.stopped_by:
        note(f"{search.stopped_by} after {graphs}; there may be more")
    elif not arguments.count:
        note(f"{graphs}; there are no more{search.proviso}")
    return search.status
