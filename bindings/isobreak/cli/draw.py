import re
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence

from isobreak.cli import options
from isobreak.cli.console import Exit, note, progress_bar
from isobreak.drawing.coverage import CoveragePoint, draw_coverage
from isobreak.drawing.gallery import draw_graphs
from isobreak.drawing.matrices import draw_patterns
from isobreak.drawing.ratios import RatioPoint, draw_ratios
from isobreak.errors import InputError
from isobreak.formats.breaks import break_in, read_break
from isobreak.formats.graphs import solutions_in
from isobreak.formats.source import SourceText, read_source
from isobreak.model.breaks import Break
from isobreak.model.kinds import Kind, sized, unsized

SUMMARY = "draw graphs, the patterns of a break, or how much breaks leave"
EXAMPLE = "isobreak enumerate -n 10 --degrees 3 --connected | isobreak draw - -o cubic.svg"

# No list of graphs has any of these.
_SIGN_OF_PATTERNS = re.compile(r"^\s*(?:%|/\*|[cp] |:-)|[(\[]\w*[,)\]]|\"", re.MULTILINE)


def configure(parser: ArgumentParser) -> None:
    options.add_pattern_file(parser, "graphs as `enumerate` prints them, or a pattern file")
    parser.add_argument(
        "more", nargs="*", default=[], metavar="FILE", help="more pattern files, for --ratio"
    )
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        metavar="PICTURE",
        help="a .svg or .png file, written whole or not at all",
    )
    subject = parser.add_mutually_exclusive_group()
    subject.add_argument(
        "--select",
        metavar="NUMBERS",
        help="those to draw, such as 1-6,10 (default: the first 24, or fewer large patterns)",
    )
    subject.add_argument(
        "--coverage", action="store_true", help="draw how many graphs the first k patterns leave"
    )
    subject.add_argument(
        "--ratio",
        action="store_true",
        help="draw the graphs left per class against size, for each file and the cheap layers",
    )
    parser.add_argument(
        "--points",
        type=int,
        metavar="K",
        help="count a curve at up to K points (default: 40, and 16 from order 10)",
    )
    options.add_counter(parser)
    options.add_jobs(parser)


def run(arguments: Namespace) -> Exit:
    counter = options.counter(arguments)
    if arguments.ratio:
        _draw_ratios(arguments)
        return Exit.DONE
    if arguments.more:
        raise InputError("only --ratio draws several files")
    if not arguments.coverage and (counter is not None or arguments.points is not None):
        raise InputError("--points and --counter are for a curve; add --coverage or --ratio")
    source = read_source(arguments.file)
    try:
        pattern_break = break_in(source, **options.about_file(arguments))
    except InputError as error:
        if arguments.coverage:
            raise
        _draw_graphs(source, arguments, error)
    else:
        (_draw_curve if arguments.coverage else _draw_patterns)(pattern_break, arguments)
    return Exit.DONE


def _draw_graphs(source: SourceText, arguments: Namespace, as_patterns: InputError) -> None:
    lines = (line for _, line in source.lines())
    kind, order = arguments.kind and Kind(arguments.kind), None
    if arguments.order is not None and unsized(kind, arguments.order):
        layout, order = sized(kind, arguments.order)
        kind = layout.kind
    try:
        graphs = [graph for _, graph in solutions_in(source, lines, kind, order)]
    except InputError as error:
        raise (as_patterns if _SIGN_OF_PATTERNS.search(source.text) else error) from None
    with progress_bar() as progress:
        drawn = draw_graphs(
            graphs, arguments.output, kind=kind, select=arguments.select, progress=progress
        )
    _note_rest(len(drawn), len(graphs), "graphs", arguments)


def _draw_patterns(pattern_break: Break, arguments: Namespace) -> None:
    with progress_bar() as progress:
        drawn = draw_patterns(
            pattern_break, arguments.output, select=arguments.select, progress=progress
        )
    _note_rest(len(drawn), len(pattern_break), "patterns", arguments)


def _note_rest(drawn: int, count: int, plural: str, arguments: Namespace) -> None:
    if arguments.select is None and drawn < count:
        note(f"drew the first {drawn} of {count:,} {plural}; --select picks others")


def _draw_curve(pattern_break: Break, arguments: Namespace) -> None:
    with progress_bar() as progress:
        curve = draw_coverage(
            pattern_break,
            arguments.output,
            points=arguments.points,
            counter=options.counter(arguments),
            jobs=arguments.jobs,
            progress=progress,
        )
    _note_estimates(curve)


def _draw_ratios(arguments: Namespace) -> None:
    breaks = {
        "standard input" if file == "-" else file: read_break(file, **options.about_file(arguments))
        for file in dict.fromkeys([arguments.file, *arguments.more])
    }
    with progress_bar() as progress:
        curves = draw_ratios(
            breaks,
            arguments.output,
            points=arguments.points,
            counter=options.counter(arguments),
            jobs=arguments.jobs,
            progress=progress,
        )
    _note_estimates([point for curve in curves.values() for point in curve])


def _note_estimates(points: Sequence[CoveragePoint | RatioPoint]) -> None:
    if estimates := sum(not point.exact for point in points):
        note(f"estimated {estimates} of the {len(points)} points; an estimate is drawn hollow")
