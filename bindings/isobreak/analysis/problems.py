"""The argument `problem` of `build` and `stats`."""

from isobreak.errors import InputError
from isobreak.formats.numbering import NumberingSpec
from isobreak.model.formulas import FormulaSpec
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.problems.builder import GraphProblem, for_search
from isobreak.reading.constraints import constrained
from isobreak.reading.inputs import Input, Reading
from isobreak.reading.reader import problem_within
from isobreak.trees.rules import for_cadical


def with_constraints(
    formula: FormulaSpec | Input | Problem,
    space: Space,
    numbering: NumberingSpec | None,
    check_symmetry: bool,
    monitor: Monitor,
) -> Problem:
    """As the search takes it."""
    if isinstance(formula, Problem):
        return formula
    reading = Reading(space.order, numbering, check_symmetry=check_symmetry, kind=space.layout)
    given = formula if isinstance(formula, Input) else for_search(formula, reading)
    problem = problem_within(given, space, numbering, check_symmetry, monitor)
    return constrained(problem.plain, given, reading, False, monitor).in_order(space.layout)


def with_clauses(
    formula: FormulaSpec | Input | Problem,
    space: Space,
    numbering: NumberingSpec | None,
    check_symmetry: bool,
    monitor: Monitor,
) -> Problem:
    """For a solver. A `GraphProblem` gets the very clauses by which `apply` knows it."""
    given = formula.cnf() if isinstance(formula, GraphProblem) else formula
    problem = with_constraints(given, space, numbering, check_symmetry, monitor)
    plain, rules, _ = for_cadical(problem.plain, monitor)
    if rules:
        raise InputError(
            "this needs clauses, and a constraint has none or too many; only samples take any "
            "constraint, as with `budget` or `counter='sample'`"
        )
    return plain.in_order(space.layout)
