from argparse import ArgumentParser, Namespace
from itertools import starmap

from isobreak.cli import options, searching
from isobreak.cli.console import Exit, note, silence_closed_pipe
from isobreak.formats.output import write_lines
from isobreak.model.graphs import Graph
from isobreak.search.comments import headers
from isobreak.search.labelings import Labeling, magic_labelings

SUMMARY = "find one graph that satisfies a formula (exit 10), or show that there is none (20)"
EXAMPLE = "isobreak problem ramsey 4 4 -n 17 | isobreak solve -"


def configure(parser: ArgumentParser) -> None:
    searching.add_arguments(parser)


def run(arguments: Namespace) -> Exit:
    formula = options.read_formula(arguments)
    search = searching.Run(arguments, formula, wanted=1, any_one=True)
    found = [line for batch in search.batches() for line in batch]
    lines = search.formatted(found)
    if found and headers(formula, "labeling"):
        labelings = magic_labelings(formula, Graph(found[0]))
        lines = [*lines, *starmap(_labeling_line, labelings.items())]
    if not lines and search.stopped_by:
        note(f"{search.stopped_by}; it is unknown whether there is a graph")
        return search.status
    with silence_closed_pipe():
        write_lines(lines, arguments.output)
    note("satisfiable" if lines else f"unsatisfiable{search.proviso}")
    return Exit.SATISFIABLE if lines else Exit.UNSATISFIABLE


def _labeling_line(modulus: int | None, labeling: Labeling) -> str:
    names = (item if isinstance(item, int) else f"{item[0]}-{item[1]}" for item in labeling)
    words = (f"{name}={label}" for name, label in zip(names, labeling.values(), strict=True))
    return " ".join([f"labels modulo {modulus}:" if modulus else "labels:", *words])
