from argparse import ArgumentParser, Namespace

from isobreak.analysis.queries import count_patterns, patterns
from isobreak.cli import break_output, options
from isobreak.cli.console import Exit, progress_bar
from isobreak.errors import InputError
from isobreak.formats.breaks import check_name, write_break
from isobreak.formats.output import check_writable, write_lines
from isobreak.model.breaks import Break
from isobreak.model.kinds import sized
from isobreak.model.layers import Layer

SUMMARY = "list every pattern of a layer, one a line"
EXAMPLE = "isobreak patterns 6 --layer i --dominating --count"


def configure(parser: ArgumentParser) -> None:
    options.add_order_and_layer(parser)
    options.add_partition(parser)
    parser.add_argument(
        "--dominating", action="store_true", help="only those that no other pattern dominates"
    )
    parser.add_argument("--count", action="store_true", help="print only their number")
    break_output.add_break_output(parser, "bare lines, with no header")


def run(arguments: Namespace) -> Exit:
    if arguments.count and arguments.format:
        raise InputError("--count prints a number, which has no --format")
    check_name(arguments.format or "none", arguments.name)
    numbering = break_output.output_numbering(arguments)
    check_writable(arguments.output)
    layout, order = sized(arguments.kind, arguments.order, arguments.edge_order)
    query, partition = count_patterns if arguments.count else patterns, arguments.partition
    with progress_bar() as progress:
        answer = query(
            order,
            arguments.layer,
            kind=layout,
            partition=partition,
            dominating=arguments.dominating,
            progress=progress,
        )
    if isinstance(answer, int) or not arguments.format:
        write_lines(
            [str(answer)] if isinstance(answer, int) else map(str, answer), arguments.output
        )
        return Exit.DONE
    layer = arguments.layer if arguments.layer in list(Layer) else None
    listed = Break(order, answer, layer=layer, partition=partition, kind=layout)
    write_break(
        listed, arguments.output, arguments.format, numbering=numbering, name=arguments.name
    )
    return Exit.DONE
