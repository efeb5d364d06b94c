from argparse import ArgumentParser, Namespace

from isobreak.analysis.verify import verify
from isobreak.cli import options
from isobreak.cli.console import Exit, progress_bar, silence_closed_pipe
from isobreak.formats.breaks import read_break_or_sets
from isobreak.formats.dimacs import read_cnf
from isobreak.formats.output import write_lines
from isobreak.model.breaks import Break, proper_partition
from isobreak.model.canonizing import CanonizingSets
from isobreak.model.layers import Layer
from isobreak.monitor import Monitor

SUMMARY = "check that a break is sound, and complete or smallest if it says so"
EXAMPLE = "isobreak verify complete-8.pl"


def configure(parser: ArgumentParser) -> None:
    options.add_pattern_file(parser)
    options.add_partition(parser, "that of the file")
    parser.add_argument(
        "--complete", action="store_true", help="check completeness even if it is not claimed"
    )
    parser.add_argument(
        "--counter",
        choices=["bitset", "ganak"],
        default="bitset",
        help="counts the graphs left; ganak is far slower, and shares no code with the builders",
    )
    parser.add_argument(
        "--problem", metavar="CNF", help="check completeness among the solutions of this formula"
    )
    options.add_numbering(parser)
    options.add_no_symmetry_check(parser)
    options.add_jobs(parser)
    options.add_time_limit(parser)


def run(arguments: Namespace) -> Exit:
    with progress_bar() as progress:
        with Monitor(arguments.time_limit, progress).ticking("reading"):
            pattern_break = read_break_or_sets(arguments.file, **options.about_file(arguments))
            problem = None if arguments.problem is None else read_cnf(arguments.problem)
        verdict = verify(
            pattern_break,
            complete=arguments.complete,
            partition=arguments.partition,
            problem=problem,
            numbering=arguments.numbering,
            check_symmetry=not arguments.no_symmetry_check,
            counter=arguments.counter,
            jobs=arguments.jobs,
            time_limit=arguments.time_limit,
            progress=progress,
        )
    size = _size(pattern_break, arguments.partition)
    if not verdict.sound:
        line = f"FAILED: {verdict.flaw}"
    elif verdict.complete is False:
        line = f"FAILED: sound, but not complete: {verdict.flaw}"
    elif not verdict:
        line = f"FAILED: sound, but the lower bound does not hold up: {verdict.flaw}"
    elif verdict.complete:
        line = f"sound and complete: {size} leave exactly the canonical graphs"
        line += "" if arguments.problem is None else " among the formula's solutions"
    else:
        line = f"sound: {size} cover no canonical graph; completeness was not checked"
    lines = [line]
    if isinstance(pattern_break, Break) and verdict.lower_bound:
        lines.append(_bound(pattern_break, verdict.lower_bound, verdict.complete))
    with silence_closed_pipe():  # a failure must keep its exit status
        write_lines(lines, "-")
    return Exit.DONE if verdict else Exit.CHECK_FAILED


def _bound(checked: Break, bound: int, complete: bool | None) -> str:
    if checked.layer is Layer.ALL:
        name = "minimum" if complete and bound == len(checked) else "lower bound"
        needs = f"a complete break needs {bound:,} patterns"
        return f"{name} confirmed: {needs}, if one permutation derives each"
    return (
        f"lower bound confirmed: to exclude all that layer {checked.layer} can, a break needs "
        f"{bound:,} patterns, if one permutation of that layer derives each"
    )


def _size(checked: Break | CanonizingSets, partition: str | None) -> str:
    if isinstance(checked, CanonizingSets):
        return str(checked)
    parts = proper_partition(partition or checked.partition, checked.order, checked.layout)
    size = f"{len(checked):,} patterns of {checked.layout.describe(checked.order)}"
    return f"{size} with partition {parts}" if parts else size
