"""What the constraints on graphs mean. `meanings.py` has the terms."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from isobreak.certify import partials
from isobreak.certify.meanings import Meaning, Range, in_words, means, narrowed, read_range
from isobreak.certify.partials import Partial, Rows, members
from isobreak.certify.statements import Claim, Fields
from isobreak.model.graphs import Graph


def are_contradictory(meanings: Sequence[Meaning], claim: Claim) -> bool:
    """By their bounds alone. With colors, the graph of each color has these constraints."""
    order, pairs = claim.order, math.comb(claim.order, 2)
    possible: dict[str, Range] = {
        "degree": (0, order - 1),
        "edges": (0, pairs),
        "chromatic": (1, order),
        "diameter": (1, math.inf) if order > 1 else (0, 0),
    }
    known = narrowed(possible, meanings)
    degree, edges, chromatic, diameter = known.values()
    # The degrees add up to twice the edges.
    fewest_edges = max(edges[0], math.ceil(order * degree[0] / 2))
    return (
        any(least > most for least, most in known.values())
        or fewest_edges > min(edges[1], order * degree[1] // 2)
        or fewest_edges * claim.width > pairs  # no two colors share a pair
        or chromatic[0] > degree[1] + 1
        or (diameter[0] >= order and diameter[1] < math.inf)
    )


def _breaks_degrees(graph: Partial, least: float, most: float) -> bool:
    others = len(graph.edges) - 1
    too_many = any(row.bit_count() > most for row in graph.edges)
    return too_many or any(others - row.bit_count() < least for row in graph.absent)


@means("degrees")
def _degrees(fields: Fields, claim: Claim) -> Meaning:
    bounds = read_range(fields)
    words = f"have every degree {in_words(*bounds)}"
    return Meaning(words, lambda graph: _breaks_degrees(graph, *bounds), [("degree", *bounds)])


@means("edges")
def _edges(fields: Fields, claim: Claim) -> Meaning:
    least, most = read_range(fields)

    def rules_out(graph: Partial) -> bool:
        present, absent = (sum(map(int.bit_count, side)) // 2 for side in graph)
        return present > most or math.comb(claim.order, 2) - absent < least

    return Meaning(f"have {in_words(least, most)} edges", rules_out, [("edges", least, most)])


@means("strongly-regular")
def _strongly_regular(fields: Fields, claim: Claim) -> Meaning:
    order = claim.order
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
    return Meaning(words, rules_out, [("degree", degree, degree if feasible else -1)])


@means("no-uniform-set")
def _no_uniform_set(fields: Fields, claim: Claim) -> Meaning:
    size, adjacent = fields.number("vertices", 1), fields.choice("adjacent", True, False)
    return Meaning(
        f"have no {'clique' if adjacent else 'independent set'} of size {size}",
        lambda graph: partials.has_clique(graph[not adjacent], size, (1 << claim.order) - 1),
    )


@means("no-subgraph")
def _no_subgraph(fields: Fields, claim: Claim) -> Meaning:
    order = claim.order
    size, induced = fields.number("vertices", 1, 1000), fields.choice("induced", True, False)
    pairs = {tuple(each) for each in fields.lists("edges")}
    if not pairs <= set(combinations(range(size), 2)):
        raise fields.damaged("edges")
    near = [{i + j - v for i, j in pairs if v in (i, j)} for v in range(size)]
    # In this order each vertex has many neighbours before it, which keeps the search short.
    placed: list[int] = []
    while len(placed) < size <= order:
        left = (v for v in range(size) if v not in placed)
        placed.append(max(left, key=lambda v: (len(near[v].intersection(placed)), len(near[v]))))
    shape = [sum(1 << placed.index(w) for w in near[v]) for v in placed]
    line = Graph.from_edges(size, ((i + 1, j + 1) for i, j in pairs))
    return Meaning(
        f"have no {'induced ' * induced}subgraph {line} (in graph6)",
        lambda graph: size <= order and partials.has_copy(graph, shape, induced),
    )


@means("no-absent-subgraph")
def _no_absent_subgraph(fields: Fields, claim: Claim) -> Meaning:
    among_edges = _no_subgraph(fields, claim)
    return Meaning(
        f"{among_edges.words} in the complement",
        lambda graph: among_edges.rules_out(Partial(graph.absent, graph.edges)),
    )


@means("in-color")
def _in_color(fields: Fields, claim: Claim) -> Meaning:
    readers = {"no-subgraph": _no_subgraph, "no-absent-subgraph": _no_absent_subgraph}
    meaning = readers[fields.choice("of", *readers)](fields, claim)
    return Meaning(
        meaning.words, meaning.rules_out, color=fields.number("color", 1, claim.colors or 0)
    )


@means("girth")
def _girth(fields: Fields, claim: Claim) -> Meaning:
    least = fields.number("at_least")
    words = f"have no cycle shorter than {least}"
    return Meaning(words, lambda graph: partials.has_cycle_below(graph.edges, least))


@means("connectivity")
def _connectivity(fields: Fields, claim: Claim) -> Meaning:
    order = claim.order
    least = fields.number("at_least", 1)

    def rules_out(graph: Partial) -> bool:
        largest = graph.largest
        if _breaks_degrees(graph, least, math.inf):
            return True
        if largest == list(graph.edges):
            return bool(_networkx().node_connectivity(_for_networkx(largest)) < least)
        # A reason denies the pairs across a cut. The vertices in none of them are the separator.
        sides = sum(1 << v for v, row in enumerate(graph.absent) if row)
        inside = [row & sides for row in largest]
        return order - least < sides.bit_count() > 0 and (
            len(partials.distances(inside, next(members(sides)))) < sides.bit_count()
        )

    bounds = [("degree", least, math.inf), ("diameter", 0, order - 1)]
    return Meaning(f"are {least}-connected", rules_out, bounds)


@means("diameter")
def _diameter(fields: Fields, claim: Claim) -> Meaning:
    order = claim.order
    least, most = read_range(fields)
    connected = least <= 0 and order - 1 <= most < math.inf
    words = f"have diameter {in_words(least, most)}" + " (infinite if not connected)" * (
        most == math.inf
    )
    return Meaning(
        "are connected" if connected else words,
        lambda graph: (
            partials.diameter(graph.edges) < least or partials.diameter(graph.largest) > most
        ),
        [("diameter", least, most), ("edges", order - 1 if most < math.inf else 0, math.inf)],
    )


@means("colorable")
def _colorable(fields: Fields, claim: Claim) -> Meaning:
    colors = fields.number("colors")
    return Meaning(
        f"have chromatic number at most {colors}",
        lambda graph: not partials.is_colorable(graph.edges, colors),
        [("chromatic", 0, colors)],
    )


@means("not-colorable")
def _not_colorable(fields: Fields, claim: Claim) -> Meaning:
    colors = fields.number("colors")
    return Meaning(
        f"have chromatic number at least {colors + 1}",
        lambda graph: partials.is_colorable(graph.largest, colors),
        [("chromatic", colors + 1, math.inf)],
    )


@means("planar")
def _planar(fields: Fields, claim: Claim) -> Meaning:
    order = claim.order
    return Meaning(
        "are planar",
        lambda graph: not _networkx().is_planar(_for_networkx(graph.edges)),
        [("edges", 0, 3 * order - 6 if order > 2 else math.inf)],
    )


def _networkx() -> Any:
    import networkx  # slow to import

    return networkx


def _for_networkx(graph: Rows) -> Any:
    return _networkx().Graph({v: list(members(row)) for v, row in enumerate(graph)})
