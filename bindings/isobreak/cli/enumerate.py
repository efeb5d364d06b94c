import math
from argparse import ArgumentParser, Namespace

from isobreak.cli import options, searching
from isobreak.cli.console import Exit, closing_note
from isobreak.errors import InputError
from isobreak.formats.dimacs import parse_cnf
from isobreak.formats.output import write_batches, write_lines
from isobreak.reading.inputs import Input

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
    with searching.monitored(arguments) as monitor:
        run = searching.Run(
            arguments,
            monitor,
            keep_duplicates=arguments.keep_duplicates,
            permute_colors=arguments.permute_colors,
            wanted=arguments.limit or math.inf,
        )

        def read() -> Input:
            with monitor.ticking("reading"):
                return Input.of(parse_cnf(options.formula_source(arguments)))

        if arguments.count:
            count = sum(map(len, run.batches(read)))
            # A bare number would pass for the answer.
            write_lines([f"at least {count}" if run.stopped_by else str(count)], arguments.output)
        else:
            lines = (searching.formatted(batch, arguments) for batch in run.batches(read))
            write_batches(lines, arguments.output)
    graphs = f"{run.found:,} graph{'' if run.found == 1 else 's'}"
    form = ""
    if run.search and run.found and not arguments.count:
        leader = run.search.leader
        form = (
            f"printed the lex-leaders for --leader {leader}: " if leader else "printed as found: "
        )
    if run.stopped_by:
        closing_note(f"{form}{run.stopped_by} after {graphs}; there may be more", certain=True)
    elif not arguments.count:
        closing_note(f"{form}{graphs}; there are no more")
    return run.status
