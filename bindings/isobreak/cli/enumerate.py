import json
import math
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from isobreak.cli import options, searching
from isobreak.cli.console import Exit, closing_note
from isobreak.errors import InputError
from isobreak.formats import shares
from isobreak.formats.dimacs import parse_cnf
from isobreak.formats.graphs import edge_line
from isobreak.formats.output import write_lines
from isobreak.model.kinds import GRAPHS, ByRows
from isobreak.model.options import check_options
from isobreak.monitor import limit_as_error
from isobreak.reading.inputs import Input
from isobreak.search.choices import Form
from isobreak.search.estimates import Estimate, estimate_of
from isobreak.search.goals.listing import Counting, Listing

SUMMARY = "list the graphs that satisfy a formula and constraints, one of each isomorphism class"
EXAMPLE = "isobreak enumerate -n 12 --connected --degrees 3 --count"


def configure(parser: ArgumentParser) -> None:
    searching.add_arguments(parser)
    parser.add_argument("--count", action="store_true", help="print only their number")
    parser.add_argument(
        "--form",
        choices=options.names(Form),
        help="print the lex-leader (default), the form of nauty-labelg, or the labeling found",
    )
    parser.add_argument(
        "--estimate", action="store_true", help="sample the search instead of running it"
    )
    parser.add_argument("--json", action="store_true", help="print the estimate as JSON")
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
    searching.begin_record(arguments)
    if arguments.limit is not None and arguments.limit < 1:
        raise InputError(f"--limit must be at least 1, not {arguments.limit}")
    check_options(json=arguments.json, estimate=arguments.estimate)
    if arguments.estimate:
        others = {
            name: getattr(arguments, name) for name in ("part", "engine", "limit", "certificate")
        }
        check_options(estimate=True, split=bool(arguments.split), **others)
    goal = (Counting if arguments.count else Listing)(
        arguments.keep_duplicates,
        arguments.permute_colors,
        arguments.form,
        arguments.limit or math.inf,
    )
    with searching.monitored(arguments) as monitor:
        run = searching.Run(arguments, goal, monitor)

        def read() -> Input:
            with monitor.ticking("reading"):
                source = searching.formula_source(arguments)
                return searching.with_constraints(parse_cnf(source) if source else None, arguments)

        if arguments.estimate:
            with limit_as_error():
                estimate = estimate_of(run.start(read()))
            write_lines(
                [json.dumps(asdict(estimate)) if arguments.json else _in_words(estimate)],
                arguments.output,
            )
            return Exit.DONE
        if arguments.count:
            count = sum(found.count for found in run.rounds(read))
            # A bare number would pass for the answer.
            is_whole = not run.stopped_by and count < goal.limit
            run.write([[str(count) if is_whole else f"at least {count}"]])
        else:
            batches = (found.lines for found in run.rounds(read))
            if arguments.format == "edges":
                batches = ([edge_line(run.solution(x)) for x in lines] for lines in batches)
            run.write(batches)
    if run.found == goal.limit:
        run.stopped_by, run.status = "--limit reached", Exit.LIMIT_REACHED
    layout = run.search.space.layout if run.search else GRAPHS
    graphs = f"{run.found:,} {layout.kind if run.found == 1 else layout.plural}"
    form = ""
    if run.search and not arguments.count:
        forms = {
            Form.LEX: f"the lex-leaders for --leader {run.search.report.leader}"
            + " by rows" * isinstance(layout, ByRows),
            Form.NAUTY: "in nauty's form",
        }
        form = forms.get(goal.printed_form(run.search), "as found")
    if arguments.count:
        run.record(shares.COUNT, "a number")
    else:
        run.record(shares.GRAPHS, f"{arguments.format}, {form}")
    form = f"printed {form}: " if form and run.found else ""
    if run.stopped_by:
        closing_note(f"{form}{run.stopped_by} after {graphs}; there may be more", certain=True)
    elif not arguments.count:
        closing_note(f"{form}{graphs}; there are no more{searching.scope(arguments)}")
    return run.status


def _in_words(estimate: Estimate) -> str:
    classes, seconds = estimate.classes, estimate.seconds
    count = "cannot tell the number of classes"
    if classes is not None:
        count = (
            f"{classes:,} classes"
            if estimate.exact
            else f"about {round(classes, 2 - len(str(classes))):,} classes"
        )
    cost = (
        "cannot tell the time"
        if seconds is None
        else f"about {seconds:,.{int(seconds < 10)}f} s on one core"
    )
    return f"{count}; {cost}"
