from argparse import ArgumentParser, Namespace

from isobreak.cli import options
from isobreak.cli.console import Exit, note, progress_bar
from isobreak.drawing.coverage import draw_coverage
from isobreak.drawing.matrices import draw_patterns
from isobreak.errors import InputError
from isobreak.formats.breaks import read_break

SUMMARY = "draw the patterns of a break, or its coverage curve"
EXAMPLE = "isobreak build 5 | isobreak draw - -o patterns.svg"


def configure(parser: ArgumentParser) -> None:
    options.add_pattern_file(parser)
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
        help="the patterns to draw, such as 1-6,10 (default: the first 24, or fewer large ones)",
    )
    subject.add_argument(
        "--coverage", action="store_true", help="draw how many graphs the first k patterns leave"
    )
    parser.add_argument(
        "--points",
        type=int,
        metavar="K",
        help="count the curve at up to K points (default: 40, and fewer from order 10)",
    )
    options.add_counter(parser)
    options.add_jobs(parser)


def run(arguments: Namespace) -> Exit:
    counter = options.counter(arguments)
    if arguments.coverage:
        pattern_break = read_break(arguments.file, kind=arguments.kind, order=arguments.order)
        with progress_bar() as progress:
            curve = draw_coverage(
                pattern_break,
                arguments.output,
                points=arguments.points,
                counter=counter,
                jobs=arguments.jobs,
                progress=progress,
            )
        if estimates := sum(not point.exact for point in curve):
            note(f"estimated {estimates} of the {len(curve)} points; an estimate is drawn hollow")
        return Exit.DONE
    if counter is not None or arguments.points is not None:
        raise InputError("--points and --counter are for the curve; add --coverage")
    pattern_break = read_break(arguments.file, kind=arguments.kind, order=arguments.order)
    with progress_bar() as progress:
        drawn = draw_patterns(
            pattern_break, arguments.output, select=arguments.select, progress=progress
        )
    if arguments.select is None and len(drawn) < len(pattern_break):
        note(
            f"drew the first {len(drawn)} of {len(pattern_break):,} patterns; --select picks others"
        )
    return Exit.DONE
