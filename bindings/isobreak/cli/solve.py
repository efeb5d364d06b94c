from argparse import ArgumentParser, Namespace
from itertools import starmap

from isobreak.cli import options, searching
from isobreak.cli.console import Exit, note, progress_bar, silence_closed_pipe
from isobreak.errors import InputError, warn
from isobreak.formats.dimacs import parse_cnf
from isobreak.formats.icnf import is_icnf, parse_icnf
from isobreak.formats.output import write_lines
from isobreak.model.formulas import Clause, Cnf
from isobreak.model.graphs import Graph
from isobreak.prefix.conquer import solve_cubes
from isobreak.search.comments import headers
from isobreak.search.labelings import Labeling, magic_labelings
from isobreak.search.setting import Reading, fits, stated_numbering

SUMMARY = "find one solution of a graph formula or of iCNF (exit 10), or show there is none (20)"
EXAMPLE = "isobreak problem ramsey 4 4 -n 17 | isobreak solve -"


def configure(parser: ArgumentParser) -> None:
    searching.add_arguments(parser)


def run(arguments: Namespace) -> Exit:
    source = options.formula_source(arguments)
    if is_icnf(source):
        lines = _under_cubes(*parse_icnf(source), arguments)
        return _answer(lines, " under every cube", arguments)
    formula = parse_cnf(source)
    search = searching.Run(arguments, formula, wanted=1, any_one=True)
    found = [line for batch in search.batches() for line in batch]
    if not found and search.stopped_by:
        note(f"{search.stopped_by}; it is unknown whether there is a graph")
        return search.status
    return _answer(
        _described(found[0], formula, arguments) if found else [], search.proviso, arguments
    )


def _answer(lines: list[str], proviso: str, arguments: Namespace) -> Exit:
    with silence_closed_pipe():
        write_lines(lines, arguments.output)
    note("satisfiable" if lines else f"unsatisfiable{proviso}")
    return Exit.SATISFIABLE if lines else Exit.UNSATISFIABLE


def _under_cubes(formula: Cnf, cubes: list[Clause], arguments: Namespace) -> list[str]:
    """A graph if the formula is known to be about graphs, and otherwise the model."""
    unused = {
        "--break": None if arguments.symmetry_break == "none" else arguments.symmetry_break,
        **{
            f"--{name}": getattr(arguments, name)
            for name in ("partition", "leader", "engine", "split")
        },
    }
    for flag in filter(unused.get, unused):
        raise InputError(f"{flag} does not work with iCNF, which is solved as it is")
    numbering = stated_numbering(formula, searching.reading(arguments))
    if numbering and arguments.order is not None and not fits(formula, numbering):
        warn(f"order {numbering.order} has edges that the file never mentions; check -n")
    with progress_bar() as progress:
        where = options.workplace(arguments)._asdict()
        model = solve_cubes(
            formula, cubes, time_limit=arguments.time_limit, progress=progress, **where
        )
    if model is None:
        return []
    if numbering is None or numbering.colors:
        return [" ".join(map(str, ["v", *model, 0]))]
    true = set(model)
    graph = Graph.from_edge_list(tuple(int(x in true) for x in numbering.variables))
    return _described(graph.graph6, formula, arguments)


def _described(line: str, formula: Cnf, arguments: Namespace) -> list[str]:
    lines = searching.formatted([line], arguments)
    as_generated = headers(formula, "labeling") and stated_numbering(
        formula, Reading()
    ) == stated_numbering(formula, searching.reading(arguments))
    if as_generated:
        lines += starmap(_labeling_line, magic_labelings(formula, Graph(line)).items())
    return lines


def _labeling_line(modulus: int | None, labeling: Labeling) -> str:
    names = (item if isinstance(item, int) else f"{item[0]}-{item[1]}" for item in labeling)
    words = (f"{name}={label}" for name, label in zip(names, labeling.values(), strict=True))
    return " ".join([f"labels modulo {modulus}:" if modulus else "labels:", *words])
