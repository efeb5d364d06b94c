"""Puts the constraints that came with a formula into its problem."""

from dataclasses import replace

from isobreak.constraints.bounds import are_contradictory
from isobreak.constraints.clausal import Clausal, with_clauses_of
from isobreak.constraints.functions import Function
from isobreak.constraints.unless import Unless
from isobreak.errors import InputError, assume
from isobreak.model.problems import Problem, Source
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Input, Reading
from isobreak.reading.reader import Reader


def constrained(
    problem: Problem, given: Input, reading: Reading, as_it_is: bool, monitor: Monitor
) -> Problem:
    """With `as_it_is`, a second formula need not be symmetric."""
    seconds = [_second(each, problem, reading, as_it_is, monitor) for each in given.unless]
    # A user's function is the slowest, so it is asked last.
    constraints = sorted(
        (*given.constraints, *map(Unless, seconds)), key=lambda each: isinstance(each, Function)
    )
    if are_contradictory(constraints, problem.space):
        problem = replace(problem, clauses=problem.clauses + [()], evidence=None)  # noqa: RUF005
    only_clauses = [x for x in constraints if isinstance(x, Clausal) and not x.has_rules]
    problem = with_clauses_of(only_clauses, problem, monitor)
    for each in constraints:
        if isinstance(each, Function):
            assume(f"{each.name} keeps its contract")
    doubted = problem.doubted or any(each.problem.doubted for each in seconds)
    return replace(problem, constraints=tuple(constraints), doubted=doubted)


def _second(
    given: Input, first: Problem, reading: Reading, as_it_is: bool, monitor: Monitor
) -> Source:
    order, layout, stated = first.space.order, first.space.layout, given.stated
    colors = first.space.values.colors
    try:
        if stated.headers("case"):
            raise InputError("it has cases, and must speak of every labeled graph")
        its_colors = stated.latest.get("colors", "no")
        if (stated.latest or stated.from_cnfgen) and its_colors != str(colors or "no"):
            raise InputError(f"it has {its_colors} colors, but the search has {colors or 'none'}")
        if stated.latest.get("order", str(order)) != str(order):
            raise InputError(f"it is for order {stated.latest['order']}, not {order}")
        # Its own header knows its numbering better than an argument that is meant for the first.
        numbering = None if stated.latest or stated.from_cnfgen else reading.numbering
        own = reading._replace(order=order, partition=first.space.partition, numbering=numbering)
        own = own._replace(kind=layout, colors=colors)
        reader = Reader(given, own, monitor)
        if as_it_is:
            reader.check_matrix()
        return reader.source(reader.original() if as_it_is else reader.symmetric())
    except InputError as error:
        raise type(error)(f"in `unless`: {error}") from None
