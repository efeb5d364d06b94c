from argparse import ArgumentParser, Namespace

from isobreak.cli import searching
from isobreak.cli.console import Exit, note, silence_closed_pipe
from isobreak.formats.output import write_lines

SUMMARY = "find one graph that satisfies a formula (exit 10), or show that there is none (20)"
EXAMPLE = "isobreak problem ramsey 4 4 -n 17 | isobreak solve -"


def configure(parser: ArgumentParser) -> None:
    searching.add_arguments(parser)


def run(arguments: Namespace) -> Exit:
    search = searching.Run(arguments, wanted=1, any_one=True)
    lines = [line for batch in search.lines() for line in batch]
    if not lines and search.stopped_by:
        note(f"{search.stopped_by}; it is unknown whether there is a graph")
        return search.status
    with silence_closed_pipe():
        write_lines(lines, arguments.output)
    note("satisfiable" if lines else f"unsatisfiable{search.proviso}")
    return Exit.SATISFIABLE if lines else Exit.UNSATISFIABLE
