from argparse import ArgumentParser, Namespace

from isobreak.analysis.proofs import with_proofs
from isobreak.cli import options
from isobreak.cli.console import Exit
from isobreak.formats.breaks import read_break, write_break

SUMMARY = "write a pattern file in another format"
EXAMPLE = "isobreak convert complete-8.pl --format json"


def configure(parser: ArgumentParser) -> None:
    options.add_pattern_file(parser)
    options.add_leader(parser, "that of the file")
    options.add_break_output(parser)


def run(arguments: Namespace) -> Exit:
    numbering = options.output_numbering(arguments)
    found = with_proofs(read_break(arguments.file))
    converted = found.with_leader(arguments.leader or found.leader)
    write_break(converted, arguments.output, arguments.format, numbering=numbering)
    return Exit.DONE
