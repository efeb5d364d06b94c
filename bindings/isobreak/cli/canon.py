from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import cache

from isobreak.analysis.canonical import find_leader, find_reason, space_for
from isobreak.cli import options
from isobreak.cli.console import Exit, progress_bar
from isobreak.formats.graphs import read_graphs
from isobreak.formats.output import check_writable, write_lines
from isobreak.model.breaks import Leader
from isobreak.model.kinds import Kind
from isobreak.model.partitions import Partition
from isobreak.model.spaces import Plain, Space, layout_of_solution
from isobreak.monitor import Monitor

SUMMARY = "give the lex-leader of each graph; this is not nauty's canonical form"
EXAMPLE = "nauty-geng 5 | isobreak canon"


def configure(parser: ArgumentParser) -> None:
    parser.add_argument(
        "file",
        nargs="?",
        default="-",
        metavar="FILE",
        help="graph6, sparse6, digraph6, 0-1 matrices, lists of neighbours, or the lines of "
        "--format edges (default: standard input)",
    )
    shown = parser.add_mutually_exclusive_group()
    shown.add_argument(
        "--permutation", action="store_true", help="add the permutation that gives the lex-leader"
    )
    shown.add_argument(
        "--why",
        action="store_true",
        help="print each graph as it is, with `canonical` or a pattern that covers it, and that "
        "pattern's permutation and position",
    )
    options.add_kind(parser, "graph, or digraph for digraph6")
    options.add_edge_order(parser)
    options.add_leader(parser, "min")
    options.add_partition(parser)
    options.add_output(parser)


def run(arguments: Namespace) -> Exit:
    check_writable(arguments.output)
    with progress_bar() as progress:
        write_lines(_lines(arguments, Monitor(None, progress)), arguments.output)
    return Exit.DONE


def _lines(arguments: Namespace, monitor: Monitor) -> Iterator[str]:
    leader = Leader(arguments.leader or Leader.MIN)
    given = None if arguments.partition is None else Partition(arguments.partition)
    kind = arguments.kind and Kind(arguments.kind)
    space_at = cache(lambda layout, order: space_for(layout, order, given, arguments.edge_order))
    monitor.begin("graphs")
    graphs = read_graphs(arguments.file, kind, given.order if given else None)
    for count, (source, number, graph) in enumerate(graphs, 1):
        with source.at(number):
            space = space_at(layout_of_solution(graph, kind), graph.order)
        if arguments.why:
            yield _reason(graph, leader, space, monitor)
        else:
            found = find_leader(graph, leader, space, monitor)
            yield (
                f"{found.graph} {found.permutation}" if arguments.permutation else str(found.graph)
            )
        monitor.report(count)


def _reason(graph: Plain, leader: Leader, space: Space, monitor: Monitor) -> str:
    pattern = find_reason(graph, leader, space, monitor)
    if pattern is None or pattern.proof is None:
        return f"{graph} canonical"
    return f"{graph} {pattern} {pattern.proof.permutation} {pattern.proof.position}"
