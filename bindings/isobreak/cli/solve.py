from argparse import ArgumentParser, Namespace
from itertools import starmap

from isobreak.cli import options, searching
from isobreak.cli.console import Exit, closing_note, silence_closed_pipe
from isobreak.errors import warn
from isobreak.formats import shares
from isobreak.formats.dimacs import parse_cnf
from isobreak.formats.graphs import edge_line
from isobreak.formats.icnf import is_icnf, parse_icnf
from isobreak.formats.output import write_lines
from isobreak.model.clauses import Clause
from isobreak.model.graphs import Graph
from isobreak.model.options import CONSTRAINTS, ICNF, SOME_BREAK, check_options
from isobreak.model.spaces import Solution, solution_with
from isobreak.monitor import Monitor
from isobreak.prefix.conquer import solve_cubes
from isobreak.problems.labelings import Labeling, labelings_in
from isobreak.reading.inputs import Input, Reading
from isobreak.search.goals.example import Example

SUMMARY = "find one solution of a graph formula or of iCNF (exit 10), or show there is none (20)"
EXAMPLE = "isobreak problem ramsey 4 4 -n 17 | isobreak solve -"


def configure(parser: ArgumentParser) -> None:
    searching.add_arguments(parser)


def run(arguments: Namespace) -> Exit:
    searching.begin_record(arguments)
    with searching.monitored(arguments) as monitor:
        with monitor.ticking("reading"):
            source = searching.formula_source(arguments)
            icnf = parse_icnf(source) if source and is_icnf(source) else None
            formula, cubes = icnf or (parse_cnf(source) if source else None, None)
            given = searching.with_constraints(formula, arguments)
        del source  # it may be large
        if cubes is not None:
            lines = _under_cubes(given, cubes, arguments, monitor)
            with silence_closed_pipe():
                write_lines(lines, arguments.output)
            return _answer(bool(lines), " under every cube")
        run = searching.Run(arguments, Example(), monitor)
        found = [run.solution(line) for each in run.rounds(lambda: given) for line in each.lines]
    if not found and run.stopped_by:
        closing_note(f"{run.stopped_by}; it is unknown whether there is a graph", certain=True)
        return run.status
    with silence_closed_pipe():
        run.write([_described(found[0], given, arguments)] if found else [])
    run.record(shares.EXAMPLE, arguments.format)
    return _answer(bool(found), searching.scope(arguments))


def _answer(is_found: bool, scope: str) -> Exit:
    closing_note("satisfiable" if is_found else f"unsatisfiable{scope}", certain=is_found)
    return Exit.SATISFIABLE if is_found else Exit.UNSATISFIABLE


def _under_cubes(
    given: Input, cubes: list[Clause], arguments: Namespace, monitor: Monitor
) -> list[str]:
    """A graph if the formula is known to be about graphs, and otherwise the model."""
    named = {
        name: getattr(arguments, name)
        for name in ("partition", "leader", "engine", "split", "part", "certificate")
    }
    some_break = None if arguments.symmetry_break in (None, "none") else SOME_BREAK
    check_options(ICNF, some_break, CONSTRAINTS if arguments.constraints else None, **named)
    numbering = given.stated_numbering(searching.reading(arguments))
    if numbering and arguments.order is not None and not given.fits(numbering):
        size = numbering.layout.size(numbering.order)
        warn(f"{size} has edges that the file never mentions; check -n")
    where = options.workplace(arguments)._asdict()
    model = solve_cubes(
        given.cnf, cubes, time_limit=arguments.time_limit, progress=monitor.relay, **where
    )
    if model is None:
        return []
    if numbering is None or numbering.colors:
        return [" ".join(map(str, ["v", *model, 0]))]
    true = set(model)
    graph = solution_with(numbering.layout, [int(x in true) for x in numbering.variables])
    return _described(graph, given, arguments)


def _described(graph: Solution, given: Input, arguments: Namespace) -> list[str]:
    lines = [str(graph) if arguments.format == "graph6" else edge_line(graph)]
    numbering = given.stated_numbering
    if given.stated.headers("labeling") and numbering(Reading()) == numbering(
        searching.reading(arguments)
    ):
        lines += starmap(_labeling_line, labelings_in(given, Graph(str(graph))).items())
    return lines


def _labeling_line(modulus: int | None, labeling: Labeling) -> str:
    names = (item if isinstance(item, int) else f"{item[0]}-{item[1]}" for item in labeling)
    words = (f"{name}={label}" for name, label in zip(names, labeling.values(), strict=True))
    return " ".join([f"labels modulo {modulus}:" if modulus else "labels:", *words])
