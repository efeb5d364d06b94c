import json
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from isobreak.analysis.stats import Stats, in_words, stats
from isobreak.cli import options
from isobreak.cli.console import Exit, progress_bar
from isobreak.formats.breaks import read_break
from isobreak.formats.output import check_writable, write_lines
from isobreak.monitor import Monitor

SUMMARY = "measure the size and strength of a break"
EXAMPLE = "isobreak build 8 --layer di | isobreak stats -"


def configure(parser: ArgumentParser) -> None:
    options.add_pattern_file(parser)
    options.add_partition(parser, "that of the file")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options.add_counter(parser)
    options.add_jobs(parser)
    options.add_time_limit(parser)
    options.add_output(parser)


def run(arguments: Namespace) -> Exit:
    counter = options.counter(arguments)
    check_writable(arguments.output)
    with progress_bar() as progress:
        with Monitor(arguments.time_limit, progress).ticking("reading"):
            pattern_break = read_break(arguments.file, kind=arguments.kind, order=arguments.order)
        measured = stats(
            pattern_break,
            partition=arguments.partition,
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
        "covered_share",
        "exact",
        "counter",
    )
    extra: dict[str, object] = {
        "approx": measured.approx and asdict(measured.approx),
        "profile": dict(measured.profile),
    }
    extra |= measured.layout.fields
    if measured.partition:
        extra["partition"] = measured.partition.parts
    return json.dumps({key: getattr(measured, key) for key in keys} | extra)


def _table(measured: Stats) -> Iterator[str]:
    return (f"{name:<23}{value}" for name, value in in_words(measured).items())
