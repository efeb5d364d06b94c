import json
import math
from argparse import ArgumentParser, Namespace
from dataclasses import asdict

from isobreak.cli import options, searching
from isobreak.cli.console import Exit, closing_note
from isobreak.errors import InputError
from isobreak.formats.dimacs import parse_cnf
from isobreak.formats.output import write_batches, write_lines
from isobreak.model.kinds import GRAPHS, ByRows
from isobreak.model.options import check_options
from isobreak.monitor import limit_as_error
from isobreak.reading.inputs import Input
from isobreak.search.choices import Form
from isobreak.search.estimates import Estimate
from isobreak.search.request import Search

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
    if arguments.limit is not None and arguments.limit < 1:
        raise InputError(f"--limit must be at least 1, not {arguments.limit}")
    check_options(json=arguments.json, estimate=arguments.estimate)
    if arguments.estimate:
        others = {
            name: getattr(arguments, name) for name in ("part", "engine", "limit", "certificate")
        }
        check_options(estimate=True, split=bool(arguments.split), **others)
    with searching.monitored(arguments) as monitor:
        run = searching.Run(
            arguments,
            monitor,
            keep_duplicates=arguments.keep_duplicates,
            permute_colors=arguments.permute_colors,
            form=arguments.form,
            counting=arguments.count,
            wanted=arguments.limit or math.inf,
        )

        def read() -> Input:
            with monitor.ticking("reading"):
                source = searching.formula_source(arguments)
                return searching.with_constraints(parse_cnf(source) if source else None, arguments)

        if arguments.estimate:
            with limit_as_error():
                estimate = Search(read(), run.request, monitor).estimate()
            write_lines(
                [json.dumps(asdict(estimate)) if arguments.json else _in_words(estimate)],
                arguments.output,
            )
            return Exit.DONE
        if arguments.count:
            count = sum(map(len, run.batches(read)))
            # A bare number would pass for the answer.
            write_lines([f"at least {count}" if run.stopped_by else str(count)], arguments.output)
        else:
            lines = (searching.formatted(batch, arguments) for batch in run.batches(read))
            write_batches(lines, arguments.output)
    layout = run.search.layout if run.search else GRAPHS
    graphs = f"{run.found:,} {layout.kind if run.found == 1 else layout.plural}"
    form = ""
    if run.search and run.found and not arguments.count:
        forms = {
            Form.LEX: f"the lex-leaders for --leader {run.search.leader}"
            + " by rows" * isinstance(layout, ByRows),
            Form.NAUTY: "in nauty's form",
        }
        form = f"printed {forms.get(run.search.form, 'as found')}: "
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
