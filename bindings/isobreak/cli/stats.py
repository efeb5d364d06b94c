import json
import math
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from dataclasses import asdict

from isobreak.analysis.stats import Stats, stats
from isobreak.cli import options
from isobreak.cli.console import Exit, progress_bar
from isobreak.formats.breaks import read_break
from isobreak.formats.output import check_writable, write_lines

SUMMARY = "measure the size and strength of a break"
EXAMPLE = "isobreak build 8 --layer di | isobreak stats -"


def configure(parser: ArgumentParser) -> None:
    options.add_pattern_file(parser)
    options.add_partition(parser, "that of the file")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    options.add_counter(parser)
    options.add_jobs(parser)
    options.add_output(parser)


def run(arguments: Namespace) -> Exit:
    counter = options.counter(arguments)
    check_writable(arguments.output)
    pattern_break = read_break(arguments.file, kind=arguments.kind, order=arguments.order)
    with progress_bar() as progress:
        measured = stats(
            pattern_break,
            partition=arguments.partition,
            counter=counter,
            jobs=arguments.jobs,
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
    about, source = "", f"exact, by {measured.counter}"
    if approx := measured.approx:
        about = "about "
        source = f"an estimate: epsilon {approx.epsilon}, delta {approx.delta}, seed {approx.seed}"
    # Rounded down, so that only a break that leaves nothing over shows 100%.
    millionths = math.floor(measured.covered_share * 10**6)
    if measured.survivors > measured.classes:
        millionths = min(millionths, 10**6 - 1)
    layout = measured.layout
    name, size = layout.size(measured.order).split()
    rows = {
        "kind": None if layout.is_graph else layout.kind,
        name: size,
        "partition": measured.partition,
        "patterns": f"{measured.patterns:,}",
        "within each layer": ", ".join(f"{layer} {n:,}" for layer, n in measured.profile.items()),
        f"{layout.plural} left": f"{about}{measured.survivors:,} ({source})",
        "classes": f"{measured.classes:,}",
        "redundancy ratio": f"{about}{measured.ratio:,.4f}",
        "non-canonical covered": f"{about}{millionths / 10**4:.4f}%",
    }
    return (f"{name:<23}{value}" for name, value in rows.items() if value is not None)
