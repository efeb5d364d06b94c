"""The labelings that make a graph totally magic."""

from collections import Counter
from itertools import combinations
from typing import Any

from isobreak.engines.cadical import Solver
from isobreak.errors import InputError
from isobreak.formats.graphs import given_graph
from isobreak.formats.header import whole_number
from isobreak.model.formulas import Cnf, FormulaSpec, packed
from isobreak.model.graphs import Graph
from isobreak.model.kinds import GRAPHS
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Input, Reading

Labeling = dict[int | tuple[int, int], int]
"""The label of each vertex, and of each edge (i, j)."""


def magic_labelings(formula: FormulaSpec, graph: Any) -> dict[int | None, Labeling]:
    """For a solution of `magic`: a labeling for each modulus, or under None the exact one.

    >>> from isobreak import magic, solve
    >>> formula = magic(3, [2])
    >>> sorted(magic_labelings(formula, solve(formula))[2].values())[:3]
    [1, 2, 3]
    """
    return labelings_in(Input.of(formula), Graph.of(given_graph(graph, GRAPHS)[1]))


def labelings_in(given: Input, graph: Graph) -> dict[int | None, Labeling]:
    stated = given.stated.headers("labeling")
    if not stated:
        raise InputError("the formula does not come from `magic`, so it has no labelings")
    numbering = given.stated_numbering(Reading())
    if numbering is None or graph.order != numbering.order:
        raise InputError(f"the formula is not for order {graph.order}")
    cells = zip(numbering.variables, graph.edge_list, strict=True)
    _, original = given.stated.without_our_breaks(packed(given.cnf))
    with Solver(Monitor(), Cnf(given.cnf.variables, original), {}) as solver:
        model = solver.solve([x if present else -x for x, present in cells])
    if model is None:
        raise InputError(f"the graph {graph} is no solution of this formula")
    labelings = {}
    for fields in stated:
        modulus = whole_number(fields["modulo"], "a modulus") if "modulo" in fields else None
        labelings[modulus] = _decoded(fields, graph.order, model)
    return labelings


def _decoded(fields: dict[str, str], order: int, model: list[int]) -> Labeling:
    """Each vertex and then each edge has a variable for each value. Ties count upwards."""
    first, values = (whole_number(fields.get(key, ""), key) for key in ("first", "values"))
    vertices = range(1, order + 1)
    items: list[int | tuple[int, int]] = [*vertices, *combinations(vertices, 2)]
    labeling: Labeling = {}
    taken: Counter[int] = Counter()
    for variable in (x for x in model if first <= x < first + len(items) * values):
        item, value = divmod(variable - first, values)
        labeling[items[item]] = value + 1 + values * taken[value]
        taken[value] += 1
    return labeling
