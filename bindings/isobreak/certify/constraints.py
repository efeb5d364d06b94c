"""What each constraint means, written without a look at the search's rules.

A constraint *rules out* a partial graph if no way to complete it keeps the constraint. The answer
may be "no" in doubt, but it is exact for a whole graph.
"""

import math
from collections.abc import Callable, Sequence
from itertools import combinations
from typing import Any, NamedTuple

from isobreak.certify import partials
from isobreak.certify.partials import Partial, Rows, members
from isobreak.certify.statements import Claim, Fields
from isobreak.model.graphs import Graph

Range = tuple[float, float]


class Constraint(NamedTuple):
    words: str
    """They follow "the graphs that"."""
    rules_out: Callable[[Partial], bool]
    bounds: Sequence[tuple[str, float, float]] = ()
    """What it implies for the degrees, the edges, the chromatic number or the diameter."""


def read_constraint(fields: Fields, claim: Claim) -> Constraint:
    constraint = _KINDS[fields.choice("kind", *_KINDS)](fields, claim.order)
    fields.check_all_read()
    return constraint


def are_contradictory(constraints: Sequence[Constraint], claim: Claim) -> bool:
    """By their bounds alone."""
    order = claim.order
    known: dict[str, Range] = {
        "degree": (0, order - 1),
        "edges": (0, math.comb(order, 2)),
        "chromatic": (1, order),
        "diameter": (1, math.inf) if order > 1 else (0, 0),
    }
    for name, least, most in (bound for each in constraints for bound in each.bounds):
        known[name] = max(known[name][0], least), min(known[name][1], most)
    degree, edges, chromatic, diameter = known.values()
    return (
        any(least > most for least, most in known.values())
        # The degrees add up to twice the edges.
        or max(edges[0], math.ceil(order * degree[0] / 2)) > min(edges[1], order * degree[1] // 2)
        or chromatic[0] > degree[1] + 1
        or (diameter[0] >= order and diameter[1] < math.inf)
    )


def read_range(fields: Fields) -> Range:
    most = fields.optional("at_most")
    return fields.number("at_least"), math.inf if most is None else most


def in_words(least: float, most: float) -> str:
    if most == math.inf:
        return f"at least {least}"
    return f"{most}" if least == most else f"at most {most}" if least <= 0 else f"{least} to {most}"


def _breaks_degrees(graph: Partial, least: float, most: float) -> bool:
    others = len(graph.edges) - 1
    too_many = any(row.bit_count() > most for row in graph.edges)
    return too_many or any(others - row.bit_count() < least for row in graph.absent)


def _degrees(fields: Fields, order: int) -> Constraint:
    bounds = read_range(fields)
    words = f"have every degree {in_words(*bounds)}"
    return Constraint(words, lambda graph: _breaks_degrees(graph, *bounds), [("degree", *bounds)])


def _edges(fields: Fields, order: int) -> Constraint:
    least, most = read_range(fields)

    def rules_out(graph: Partial) -> bool:
        present, absent = (sum(map(int.bit_count, side)) // 2 for side in graph)
        return present > most or math.comb(order, 2) - absent < least

    return Constraint(f"have {in_words(least, most)} edges", rules_out, [("edges", least, most)])


def _strongly_regular(fields: Fields, order: int) -> Constraint:
    degree, if_adjacent, if_not = map(fields.number, ("degree", "if_adjacent", "if_not"))

    def rules_out(graph: Partial) -> bool:
        edges, largest = graph.edges, graph.largest
        return _breaks_degrees(graph, degree, degree) or any(
            not (edges[u] & edges[v]).bit_count() <= wanted <= (largest[u] & largest[v]).bit_count()
            for side, wanted in ((edges, if_adjacent), (graph.absent, if_not))
            for u in range(order)
            for v in members(side[u])
        )

    # Both sides count the paths of length two from one vertex to those that are not adjacent.
    feasible = degree * (degree - 1 - if_adjacent) == (order - 1 - degree) * if_not
    words = f"are strongly regular with parameters ({order},{degree},{if_adjacent},{if_not})"
    return Constraint(words, rules_out, [("degree", degree, degree if feasible else -1)])


def _no_uniform_set(fields: Fields, order: int) -> Constraint:
    size, adjacent = fields.number("vertices", 1), fields.choice("adjacent", True, False)
    return Constraint(
        f"have no {'clique' if adjacent else 'independent set'} of size {size}",
        lambda graph: partials.has_clique(graph[not adjacent], size, (1 << order) - 1),
    )


def _no_subgraph(fields: Fields, order: int) -> Constraint:
    size, induced = fields.number("vertices", 1, 1000), fields.choice("induced", True, False)
    pairs = {tuple(each) for each in fields.lists("edges")}
    if not pairs <= set(combinations(range(size), 2)):
        raise fields.damaged("edges")
    near = [{i + j - v for i, j in pairs if v in (i, j)} for v in range(size)]
    placed: list[
        int
    ] = []  # each vertex has many neighbours before it, which keeps the search short
    while len(placed) < size <= order:
        left = (v for v in range(size) if v not in placed)
        placed.append(max(left, key=lambda v: (len(near[v].intersection(placed)), len(near[v]))))
    shape = [sum(1 << placed.index(w) for w in near[v]) for v in placed]
    line = Graph.from_edges(size, ((i + 1, j + 1) for i, j in pairs))
    return Constraint(
        f"have no {'induced ' * induced}subgraph {line} (in graph6)",
        lambda graph: size <= order and partials.has_copy(graph, shape, induced),
    )


def _girth(fields: Fields, order: int) -> Constraint:
    least = fields.number("at_least")
    words = f"have no cycle shorter than {least}"
    return Constraint(words, lambda graph: partials.has_cycle_below(graph.edges, least))


def _connectivity(fields: Fields, order: int) -> Constraint:
    least = fields.number("at_least", 1)

    def rules_out(graph: Partial) -> bool:
        largest = graph.largest
        if _breaks_degrees(graph, least, math.inf):
            return True
        if largest == list(graph.edges):
            return bool(_networkx().node_connectivity(_for_networkx(largest)) < least)
        # A reason is the pairs across a cut, so it leaves out just the separator.
        sides = sum(1 << v for v, row in enumerate(graph.absent) if row)
        inside = [row & sides for row in largest]
        return order - least < sides.bit_count() > 0 and (
            len(partials.distances(inside, next(members(sides)))) < sides.bit_count()
        )

    bounds = [("degree", least, math.inf), ("diameter", 0, order - 1)]
    return Constraint(f"are {least}-connected", rules_out, bounds)


def _diameter(fields: Fields, order: int) -> Constraint:
    least, most = read_range(fields)
    connected = least <= 0 and order - 1 <= most < math.inf
    words = f"have diameter {in_words(least, most)}" + " (infinite if not connected)" * (
        most == math.inf
    )
    return Constraint(
        "are connected" if connected else words,
        lambda graph: (
            partials.diameter(graph.edges) < least or partials.diameter(graph.largest) > most
        ),
        [("diameter", least, most), ("edges", order - 1 if most < math.inf else 0, math.inf)],
    )


def _colorable(fields: Fields, order: int) -> Constraint:
    colors = fields.number("colors")
    return Constraint(
        f"have chromatic number at most {colors}",
        lambda graph: not partials.is_colorable(graph.edges, colors),
        [("chromatic", 0, colors)],
    )


def _not_colorable(fields: Fields, order: int) -> Constraint:
    colors = fields.number("colors")
    return Constraint(
        f"have chromatic number at least {colors + 1}",
        lambda graph: partials.is_colorable(graph.largest, colors),
        [("chromatic", colors + 1, math.inf)],
    )


def _planar(fields: Fields, order: int) -> Constraint:
    return Constraint(
        "are planar",
        lambda graph: not _networkx().is_planar(_for_networkx(graph.edges)),
        [("edges", 0, 3 * order - 6 if order > 2 else math.inf)],
    )


def _networkx() -> Any:
    import networkx  # slow to import

    return networkx


def _for_networkx(graph: Rows) -> Any:
    return _networkx().Graph({v: list(members(row)) for v, row in enumerate(graph)})


_KINDS: dict[str, Callable[[Fields, int], Constraint]] = {
    "degrees": _degrees,
    "edges": _edges,
    "strongly-regular": _strongly_regular,
    "no-uniform-set": _no_uniform_set,
    "no-subgraph": _no_subgraph,
    "girth": _girth,
    "connectivity": _connectivity,
    "diameter": _diameter,
    "colorable": _colorable,
    "not-colorable": _not_colorable,
    "planar": _planar,
}
