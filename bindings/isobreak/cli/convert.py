from argparse import ArgumentParser, Namespace

from isobreak.analysis.proofs import with_proofs
from isobreak.cli import break_output, options
from isobreak.cli.console import Exit
from isobreak.errors import warn
from isobreak.formats.breaks import read_break, write_break

SUMMARY = "write a pattern file in another format"
EXAMPLE = "isobreak convert complete-8.pl --format json"


def configure(parser: ArgumentParser) -> None:
    options.add_pattern_file(parser)
    options.add_partition(parser, "that of the file")
    options.add_leader(parser, "that of the file")
    break_output.add_break_output(parser)


def run(arguments: Namespace) -> Exit:
    break_output.settle_format(arguments)
    numbering = break_output.output_numbering(arguments)
    found = read_break(arguments.file, **options.about_file(arguments))
    if arguments.partition is not None:
        found = found.with_partition(arguments.partition)
    found = with_proofs(found)
    if arguments.partition is not None and (bare := sum(not pattern.proof for pattern in found)):
        warn(
            f"no proof within the parts was found for {bare:,} of {len(found):,} patterns; "
            "`isobreak verify` tells whether the result is sound"
        )
    converted = found.with_leader(arguments.leader or found.leader)
    write_break(
        converted, arguments.output, arguments.format, numbering=numbering, name=arguments.name
    )
    return Exit.DONE
