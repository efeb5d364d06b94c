"""Adds a break to a model that lives in another library. No such library is imported here."""

from collections.abc import Iterable, Mapping
from dataclasses import replace
from numbers import Integral
from typing import Any

from isobreak.applying.apply import Applied, break_alone
from isobreak.applying.wanted import BreakSpec
from isobreak.errors import InputError
from isobreak.model.breaks import Leader
from isobreak.model.formulas import MAX_VARIABLE, Cnf
from isobreak.model.kinds import EdgeOrderSpec, Kind, Layout, Matrices, layout_of
from isobreak.model.numbering import Numbering
from isobreak.model.partitions import PartitionSpec

EdgeVariables = Mapping[tuple[int, int], Any] | Iterable[Iterable[Any]]
"""A mapping from (i, j), counting from 1, or a matrix.

For a graph or a tournament, the cells with i < j are read.
"""


def add_to_cp_sat(
    model: Any,
    edge_variables: EdgeVariables,
    symmetry_break: BreakSpec = None,
    *,
    kind: Kind | str | None = None,
    partition: PartitionSpec = None,
    leader: Leader | str | None = None,
    edge_order: EdgeOrderSpec = None,
) -> Applied:
    """Adds a break to an OR-Tools `CpModel` whose edges are Boolean variables.

    The other arguments are those of `apply`, but the model's symmetry is not checked. The result
    holds the break's clauses, with the edges numbered by columns.
    """
    if not hasattr(model, "add_bool_or"):
        raise InputError(f"give a CpModel of OR-Tools 9.9 or later, not {type(model).__name__}")
    layout, order, literals = _edge_list(edge_variables, Kind(kind or Kind.GRAPH))
    _numbering(layout, order, [_index_in(model, literal) + 1 for literal in literals])
    applied = break_alone(_as_listed(layout, order), symmetry_break, partition, leader, edge_order)
    helpers = range(len(literals), applied.formula.variables)
    literals += [model.new_bool_var("") for _ in helpers]
    for clause in applied.formula.clauses:
        model.add_bool_or([literals[x - 1] if x > 0 else ~literals[-x - 1] for x in clause])
    return applied


def add_to_pysat(
    solver: Any,
    edge_variables: EdgeVariables,
    symmetry_break: BreakSpec = None,
    *,
    variables: Any,
    kind: Kind | str | None = None,
    partition: PartitionSpec = None,
    leader: Leader | str | None = None,
    edge_order: EdgeOrderSpec = None,
) -> Applied:
    """Adds a break to a PySAT solver.

    A solver cannot know the variables that it has yet to see. So `variables` is the `IDPool` that
    all of yours come from, or the highest that you use; the result's `formula.variables` is then
    the new highest.

    The other arguments are those of `apply`, but the formula's symmetry is not checked. The result
    holds the clauses that were added.
    """
    if not hasattr(solver, "nof_vars"):
        raise InputError(f"give a PySAT solver, not {type(solver).__name__}; `apply` takes a CNF")
    layout, order, cells = _edge_list(edge_variables, Kind(kind or Kind.GRAPH))
    numbers = list(_numbering(layout, order, cells).variables)
    applied = break_alone(_as_listed(layout, order), symmetry_break, partition, leader, edge_order)
    in_use = max([_highest_seen(solver), *map(abs, numbers)])
    fresh, highest = _fresh(variables, in_use, applied.formula.variables - len(numbers))
    numbers += fresh
    clauses = [
        [numbers[x - 1] if x > 0 else -numbers[-x - 1] for x in clause]
        for clause in applied.formula.clauses
    ]
    for clause in clauses:
        solver.add_clause(clause)
    return replace(applied, formula=Cnf(highest, list(map(tuple, clauses))))


def _edge_list(given: EdgeVariables, kind: Kind) -> tuple[Layout, int, list[Any]]:
    """With the order, and the caller's variable for each edge."""
    table = given if isinstance(given, Mapping) else _from_rows(given, kind)
    for key in table:
        is_pair = isinstance(key, tuple) and len(key) == 2
        if not is_pair or not all(isinstance(end, Integral) and int(end) >= 1 for end in key):
            raise InputError(f"{key!r} is not an edge (i, j); vertices count from 1")
    size = [int(max((key[side] for key in table), default=1)) for side in (0, 1)]
    layout = Matrices(*size) if kind is Kind.MATRIX else layout_of(kind)
    order, cells = sum(size) if kind is Kind.MATRIX else max(size), []
    # One stray key must not cost a huge list.
    enough = layout.order_holding(len(table) + 1)
    if kind is Kind.MATRIX and layout.count(order) > len(table):
        raise InputError(f"a matrix of {layout.size(order)} needs a variable for each entry")
    for i, j in map(layout.named, layout.cells(min(order, enough))):
        if (key := (j, i) if layout.is_graph and (i, j) not in table else (i, j)) not in table:
            raise InputError(f"there is no variable for edge {(i, j)} of order {order}")
        cells.append(table[key])
    return layout, order, cells


def _from_rows(given: Iterable[Iterable[Any]], kind: Kind) -> dict[tuple[int, int], Any]:
    try:
        # A row that is a mapping would give its keys.
        rows = [[] if isinstance(row, Mapping) else list(row) for row in given]
    except TypeError:
        rows = []
    width = len(rows[0] if rows and kind is Kind.MATRIX else rows)
    if not width or any(len(row) != width for row in rows):
        shape = "matrix" if kind is Kind.MATRIX else "square matrix"
        raise InputError(f"give the edge variables as a {shape}, or a mapping from (i, j)")
    return {(i, j): x for i, row in enumerate(rows, 1) for j, x in enumerate(row, 1)}


def _as_listed(layout: Layout, order: int) -> Numbering:
    return Numbering.named("rows" if layout.kind is Kind.MATRIX else "columns", order, layout)


def _numbering(layout: Layout, order: int, numbers: list[int]) -> Numbering:
    """Refuses what is no variable, and one that two edges share."""
    cells = zip(map(layout.named, layout.cells(order)), numbers, strict=True)
    return Numbering.custom(((*edge, x) for edge, x in cells), order, layout=layout)


def _index_in(model: Any, literal: Any) -> int:
    """CP-SAT knows a variable by its index alone, so it would accept one of another model."""
    try:
        variable = literal if literal.index >= 0 else ~literal
        # Equal protos prove nothing: two models may have been built by the same code.
        if model.get_bool_var_from_proto_index(variable.index).proto is variable.proto:
            return int(variable.index)
    except (AttributeError, TypeError, ValueError):
        pass
    raise InputError(f"{literal!r} is not a Boolean variable of this model")


def _highest_seen(solver: Any) -> int:
    try:
        return int(solver.nof_vars() or 0)
    except NotImplementedError:
        return 0


def _fresh(variables: Any, in_use: int, count: int) -> tuple[list[int], int]:
    """So many new variables, and the highest variable after that."""
    if hasattr(variables, "top") and hasattr(variables, "id"):
        variables.top = max(variables.top, in_use)
        return [variables.id() for _ in range(count)], variables.top
    if isinstance(variables, bool) or not isinstance(variables, Integral):
        raise InputError(f"`variables` is an IDPool or your highest variable, not {variables!r}")
    highest = int(variables)
    if highest < in_use:
        raise InputError(f"`variables` is {highest}, but variable {in_use} is in use")
    if highest + count > MAX_VARIABLE:
        raise InputError(f"the break needs variables above {MAX_VARIABLE}, which solvers refuse")
    return list(range(highest + 1, highest + count + 1)), highest + count
