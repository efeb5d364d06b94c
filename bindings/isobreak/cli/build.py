from argparse import ArgumentParser, Namespace

from isobreak.applying.apply import break_alone
from isobreak.building.build import Interrupted, build
from isobreak.building.methods import DIRECT_MAX_ORDER, Method, direct_max_order
from isobreak.cli import break_output, constraints, options
from isobreak.cli.console import (
    Exit,
    closing_note,
    note,
    progress_bar,
    resuming,
    silence_closed_pipe,
)
from isobreak.errors import warn
from isobreak.formats.breaks import NUMBERED, Format, break_in, write_break
from isobreak.formats.dimacs import read_cnf, write_cnf
from isobreak.formats.numbering import NumberingSpec, resolve_numbering
from isobreak.formats.output import check_writable
from isobreak.formats.source import read_source
from isobreak.model.breaks import Break, proper_partition
from isobreak.model.kinds import sized
from isobreak.model.layers import Layer
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Reading
from isobreak.reading.reader import Reader

SUMMARY = "compute a symmetry break: a whole layer, or the strongest of a given size"
EXAMPLE = "isobreak build 8 -o complete-8.pl"

_NEED_PATTERNS = (
    "method",
    "layers",
    "start",
    "budget",
    "learn",
    "effort",
    "minimum",
    "scheduler",
    "checkpoint",
)


def configure(parser: ArgumentParser) -> None:
    options.add_order_and_layer(parser)
    parser.add_argument(
        "--layers",
        metavar="A,B,...",
        help="the names or files of the layers that CEGAR goes through",
    )
    parser.add_argument("--start", metavar="FILE", help="go on from this break")
    options.add_partition(parser)
    parser.add_argument(
        "--method", choices=options.names(Method), help="default: the fastest that applies"
    )
    options.add_budget(parser)
    options.add_leader(parser, "that of --start, or min")
    parser.add_argument(
        "--time-limit",
        type=float,
        metavar="SECONDS",
        help="stop then, save what was found as a partial break, and exit with 3",
    )
    parser.add_argument(
        "--minimum",
        action="store_const",
        const=True,
        help="a smallest break of patterns that one permutation derives, with a proof for `verify`",
    )
    options.add_learn(
        parser, ". Without it, look for a smallest break for E rounds, and report a lower bound"
    )
    options.add_workplace(parser)
    break_output.add_break_output(parser)
    parser.add_argument(
        "--keep-redundant",
        action="store_true",
        help="with CEGAR or greedy, keep every pattern that was chosen",
    )
    parser.add_argument("--problem", metavar="CNF", help="only this formula's solutions matter")
    options.add_no_symmetry_check(parser)
    greedy = parser.add_argument_group("with --budget or --method greedy")
    greedy.add_argument(
        "--no-batches",
        action="store_false",
        dest="batches",
        help="one pattern a round, with no orthogonal ones beside it",
    )
    greedy.add_argument(
        "--paper-batches",
        action="store_const",
        const="paper",
        dest="batches",
        default=True,
        help="beside it, every orthogonal pattern that gains anything, as Codish and Janota do",
    )
    options.add_counter(greedy)
    constraints.add_arguments(parser)


def run(arguments: Namespace) -> Exit:
    kind, edge_order, start = arguments.kind, arguments.edge_order, None
    if arguments.start is not None:
        start = break_in(read_source(arguments.start), kind, arguments.order, any_size=True)
        kind, edge_order = start.kind, edge_order or start.edge_order
    layout, order = sized(kind, arguments.order, edge_order)
    layer, leader = arguments.layer, arguments.leader
    break_output.settle_format(arguments)
    formula = None if arguments.problem is None else read_cnf(arguments.problem)
    problem = constraints.problem_in(arguments, formula, layout)
    numbering: NumberingSpec
    if formula is None:
        numbering = break_output.output_numbering(arguments)
    else:  # a break in DIMACS must number the edges as its formula does
        numbering = Reader(
            formula, Reading(order, arguments.numbering, kind=layout), Monitor()
        ).numbering
    check_writable(arguments.output)
    partition = proper_partition(arguments.partition, order, layout)
    too_many_to_list = layer in DIRECT_MAX_ORDER and layout.graph_order(order) > direct_max_order(
        Layer(layer), partition, layout
    )
    if (
        too_many_to_list
        and arguments.format == Format.DIMACS
        and problem is None
        and not any(vars(arguments)[name] is not None for name in _NEED_PATTERNS)
    ):
        if arguments.time_limit is not None:
            warn("--time-limit is ignored: these clauses are written in one step, with no search")
        applied = break_alone(
            resolve_numbering(numbering, order, None, layout), layer, partition, leader, edge_order
        )
        write_cnf(applied.formula, arguments.output)
        note(f"wrote {applied.description}")
        return Exit.DONE

    # A bad numbering file should not cost a finished build.
    numbered = arguments.format in NUMBERED
    edge_numbering = resolve_numbering(numbering, order, None, layout) if numbered else numbering
    try:
        with progress_bar() as progress:
            result = build(
                order,
                layer,
                layers=arguments.layers,
                start=start,
                kind=layout,
                edge_order=edge_order,
                partition=partition,
                method=arguments.method,
                leader=leader,
                problem=problem,
                numbering=None if formula is None else numbering,
                check_symmetry=not arguments.no_symmetry_check,
                keep_redundant=arguments.keep_redundant,
                budget=arguments.budget,
                learn=bool(arguments.learn),
                batches=arguments.batches,
                counter=options.counter(arguments),
                effort=arguments.effort,
                minimum=bool(arguments.minimum),
                time_limit=arguments.time_limit,
                progress=progress,
                **options.workplace(arguments)._asdict(),
            )
        unsettled = (
            arguments.minimum and arguments.effort is None and result.lower_bound != len(result)
        )
        status = Exit.LIMIT_REACHED if result.stopped or unsettled else Exit.DONE
    except Interrupted as interruption:
        result, status = interruption.partial, Exit.INTERRUPTED
    if status is not Exit.DONE:
        cause = "interrupted" if status is Exit.INTERRUPTED else "time limit reached"
        note(f"{cause}; saving what was found{resuming(arguments)}")
    with silence_closed_pipe():  # a stopped build must keep its exit status
        write_break(
            result,
            arguments.output,
            arguments.format,
            numbering=edge_numbering,
            name=arguments.name,
        )
        closing_note(f"wrote {result}{_bounds(result)}", certain=True)
    return status


def _bounds(result: Break) -> str:
    if result.lower_bound is None:
        return ""
    among = "of patterns that one permutation derives"
    if result.lower_bound == len(result):
        return f"; that is the minimum for a break {among}"
    return f"; the minimum for a break {among} is from {result.lower_bound:,} to {len(result):,}"
