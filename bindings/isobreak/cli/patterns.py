from argparse import ArgumentParser, Namespace

from isobreak.analysis.queries import count_patterns, patterns
from isobreak.cli import options
from isobreak.cli.console import Exit, progress_bar
from isobreak.formats.output import check_writable, write_lines

SUMMARY = "list every pattern of a layer, one a line"
EXAMPLE = "isobreak patterns 6 --layer i --dominating --count"


def configure(parser: ArgumentParser) -> None:
    options.add_order_and_layer(parser)
    options.add_partition(parser)
    parser.add_argument(
        "--dominating", action="store_true", help="only those that no other pattern dominates"
    )
    parser.add_argument("--count", action="store_true", help="print only their number")
    options.add_output(parser)


def run(arguments: Namespace) -> Exit:
    check_writable(arguments.output)
    query = count_patterns if arguments.count else patterns
    with progress_bar() as progress:
        answer = query(
            arguments.order,
            arguments.layer,
            kind=arguments.kind,
            partition=arguments.partition,
            dominating=arguments.dominating,
            progress=progress,
        )
    write_lines([str(answer)] if isinstance(answer, int) else map(str, answer), arguments.output)
    return Exit.DONE
