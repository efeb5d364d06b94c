"""What the constraints on digraphs, tournaments and matrices mean.

Row v of a partial graph has the arcs that leave v. Those of a matrix go from rows to columns.
"""

import math
from collections.abc import Sequence

from isobreak.certify.meanings import Meaning, Range, in_words, means, narrowed, read_range
from isobreak.certify.partials import Partial, distances, members
from isobreak.certify.statements import Claim, Fields
from isobreak.model.digraphs import Digraph
from isobreak.model.matrices import Matrix

_ARCS = ("digraph", "tournament")
_ALL = (*_ARCS, "matrix")


def are_contradictory(meanings: Sequence[Meaning], claim: Claim) -> bool:
    """By the number of 1s in all, and by whether there is both a source and a sink."""
    cells = len(claim.cells)
    ones = (cells / 2, cells / 2) if claim.kind == "tournament" else (0, cells)
    possible: dict[str, Range] = {"edges": ones, "source and sink": (0, 1)}
    return any(least > most for least, most in narrowed(possible, meanings).values())


def _sides(order: int, rows: int | None) -> tuple[range, range]:
    """The vertices that have a row, and those that have a column."""
    return range(rows or order), range(rows or 0, order)


@means("sums", _ALL)
def _sums(fields: Fields, claim: Claim) -> Meaning:
    (least, most), of_columns = read_range(fields), fields.choice("of_columns", True, False)
    lines, others = _sides(claim.order, claim.rows)[:: -1 if of_columns else 1]
    length = len(others) - (claim.rows is None)

    def rules_out(graph: Partial) -> bool:
        present, absent = (
            [
                sum(row >> v & 1 for row in side) if of_columns else side[v].bit_count()
                for v in lines
            ]
            for side in graph
        )
        return max(present) > most or length - max(absent) < least

    name = (("out-degree", "in-degree"), ("row sum", "column sum"))[bool(claim.rows)][of_columns]
    bounds = [
        ("edges", len(lines) * least, len(lines) * most),
        ("source and sink", 0, int(least < 1)),
    ]
    return Meaning(f"have every {name} {in_words(least, most)}", rules_out, bounds)


@means("edges", _ALL)
def _edges(fields: Fields, claim: Claim) -> Meaning:
    least, most = read_range(fields)

    def rules_out(graph: Partial) -> bool:
        present, absent = (sum(map(int.bit_count, side)) for side in graph)
        return present > most or len(claim.cells) - absent < least

    words = f"have {in_words(least, most)} {'1s' if claim.rows else 'arcs'}"
    return Meaning(words, rules_out, [("edges", least, most)])


@means("acyclic", _ARCS)
def _acyclic(fields: Fields, claim: Claim) -> Meaning:
    def rules_out(graph: Partial) -> bool:
        left = (1 << claim.order) - 1
        while sinks := sum(1 << v for v in members(left) if not graph.edges[v] & left):
            left -= sinks
        return left != 0

    return Meaning("have no directed cycle", rules_out, [("source and sink", 1, 1)])


@means("strongly-connected", _ARCS)
def _strongly_connected(fields: Fields, claim: Claim) -> Meaning:
    def rules_out(graph: Partial) -> bool:
        largest = graph.largest
        return any(len(distances(largest, v)) < claim.order for v in range(claim.order))

    bounds = [("edges", claim.order, math.inf), ("source and sink", 0, 0)] * (claim.order > 1)
    return Meaning("are strongly connected", rules_out, bounds)


@means("no-copy", _ALL)
def _no_copy(fields: Fields, claim: Claim) -> Meaning:
    size, induced = fields.number("vertices", 2, 1000), fields.choice("induced", True, False)
    rows = fields.number("rows", 1, size - 1) if claim.rows else fields.choice("rows", None)
    tails, heads = _sides(size, rows)
    arcs = {tuple(each) for each in fields.lists("arcs")}
    entries = [(i, j) for i in tails for j in heads if i != j]
    if not arcs.issubset(entries):
        raise fields.damaged("arcs")
    wanted = {pair: pair in arcs for pair in entries if induced or pair in arcs}
    hosts = _sides(claim.order, claim.rows)
    placing: list[int] = []  # each vertex meets many before it, which keeps the search short
    while len(placing) < size <= claim.order:
        left = (v for v in range(size) if v not in placing)
        placing.append(
            max(left, key=lambda v: sum((v, u) in arcs or (u, v) in arcs for u in placing))
        )

    def has_copy(graph: Partial, images: dict[int, int]) -> bool:
        if len(images) == size:
            return True
        own = placing[len(images)]
        for choice in set(hosts[own not in tails]).difference(images.values()):
            at = images | {own: choice}
            pairs = (pair for u in images for pair in ((u, own), (own, u)) if pair in wanted)
            if all(graph[not wanted[i, j]][at[i]] >> at[j] & 1 for i, j in pairs) and has_copy(
                graph, at
            ):
                return True
        return False

    if rows:
        shape = f"submatrix {'' if induced else 'with the 1s of '}"
        shape += str(Matrix([int((i, j) in arcs) for j in heads] for i in tails))
        shape += ", in any order of rows and columns"
    else:
        line = Digraph.from_edges(size, ((i + 1, j + 1) for i, j in arcs))
        shape = f"{'induced ' * induced}subgraph {line} (in digraph6)"
    return Meaning(f"have no {shape}", lambda graph: size <= claim.order and has_copy(graph, {}))
