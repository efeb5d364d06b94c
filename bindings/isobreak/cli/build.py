from argparse import ArgumentParser, Namespace

from isobreak.builders import DIRECT_MAX_ORDER, Interrupted, Method, build, choose_method
from isobreak.cli import options
from isobreak.cli.console import Exit, note, progress_bar
from isobreak.errors import warn
from isobreak.formats.breaks import Format, write_break
from isobreak.formats.dimacs import write_cnf
from isobreak.formats.numbering import resolve_numbering
from isobreak.formats.output import check_writable
from isobreak.model.layers import Layer
from isobreak.search.apply import apply_to_nothing

SUMMARY = "compute an irredundant symmetry break"
EXAMPLE = "isobreak build 8 -o complete-8.pl"


def configure(parser: ArgumentParser) -> None:
    options.add_order_and_layer(parser)
    parser.add_argument(
        "--method", choices=options.names(Method), help="default: the fastest that applies"
    )
    options.add_leader(parser, "min")
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="stop then, save what was found as a partial break, and exit with 3",
    )
    options.add_jobs(parser)
    options.add_break_output(parser)


def run(arguments: Namespace) -> Exit:
    order, layer, leader = arguments.order, arguments.layer, arguments.leader or "min"
    numbering = options.output_numbering(arguments)
    check_writable(arguments.output)
    too_many_to_list = order > DIRECT_MAX_ORDER.get(layer, order)
    if too_many_to_list and arguments.format == Format.DIMACS and arguments.method is None:
        if arguments.time_limit is not None:
            warn("--time-limit is ignored: these clauses are written in one step, with no search")
        applied = apply_to_nothing(order, layer, numbering, leader)
        write_cnf(applied.formula, arguments.output)
        note(f"wrote {applied.description}")
        return Exit.DONE

    # A bad numbering file should not cost a finished build.
    choose_method(order, Layer(layer), arguments.method, arguments.time_limit)
    edge_numbering = resolve_numbering(numbering, order)
    try:
        with progress_bar() as progress:
            result = build(
                order,
                layer,
                method=arguments.method,
                leader=leader,
                jobs=arguments.jobs,
                time_limit=arguments.time_limit,
                progress=progress,
            )
        status = Exit.LIMIT_REACHED if result.stopped else Exit.DONE
    except Interrupted as interruption:
        result, status = interruption.partial, Exit.INTERRUPTED
    if status is not Exit.DONE:
        cause = "interrupted" if status is Exit.INTERRUPTED else "time limit reached"
        note(f"{cause}; saving what was found")
    write_break(result, arguments.output, arguments.format, numbering=edge_numbering)
    note(f"wrote {result}")
    return status
