import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from isobreak.analysis.stats import Stats, in_words, stats
from isobreak.cli import constraints, options
from isobreak.cli.console import Exit, progress_bar
from isobreak.formats.breaks import read_break
from isobreak.formats.dimacs import read_cnf
from isobreak.formats.output import check_writable, write_lines
from isobreak.monitor import Monitor

SUMMARY = "measure the size and strength of a break"
EXAMPLE = "isobreak build 8 --layer di | isobreak stats -"


def configure(parser: ArgumentParser) -> None:
    options.add_pattern_file(parser)
    options.add_partition(parser, "that of the file")
    parser.add_argument("--problem", metavar="CNF", help="count only this formula's solutions")
    options.add_numbering(parser)
    options.add_no_symmetry_check(parser)
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options.add_counter(parser)
    options.add_jobs(parser)
    options.add_time_limit(parser)
    options.add_output(parser)
    constraints.add_arguments(parser)


def run(arguments: Namespace) -> Exit:
    counter = options.counter(arguments)
    check_writable(arguments.output)
    with progress_bar() as progress:
        with Monitor(arguments.time_limit, progress).ticking("reading"):
            pattern_break = read_break(arguments.file, **options.about_file(arguments))
            formula = None if arguments.problem is None else read_cnf(arguments.problem)
        measured = stats(
            pattern_break,
            partition=arguments.partition,
            problem=constraints.problem_in(arguments, formula, pattern_break.layout),
            numbering=arguments.numbering,
            check_symmetry=not arguments.no_symmetry_check,
            counter=counter,
            jobs=arguments.jobs,
            time_limit=arguments.time_limit,
            progress=progress,
        )
    write_lines([_json(measured)] if arguments.json else _table(measured), arguments.output)
    return Exit.DONE


def _json(measured: Stats) -> str:
    keys = (
        "order",
        "patterns",
        "survivors",
        "classes",
        "ratio",
        "ratio_low",
        "ratio_high",
        "covered_share",
        "exact",
        "counter",
    )
    extra: dict[str, object] = {
        "approx": measured.approx and asdict(measured.approx),
        "profile": dict(measured.profile),
    }
    extra |= measured.layout.fields
    if measured.sample:
        extra |= {key: getattr(measured, key) for key in ("solutions", "sample", "classes_exact")}
    if measured.partition:
        extra["partition"] = measured.partition.parts
    return json.dumps({key: getattr(measured, key) for key in keys} | extra)


def _table(measured: Stats) -> Iterator[str]:
    return (f"{name:<23}{value}" for name, value in in_words(measured).items())
