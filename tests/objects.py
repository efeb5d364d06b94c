"""Graphs, digraphs, tournaments and matrices by brute force, sharing no code with isobreak.

An object is the set of its arcs. Those of a matrix go from its rows to its columns.
"""

import shutil
import subprocess
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import oracle


class Objects(NamedTuple):
    kind: str
    order: int
    rows: int = 0
    edge_order: str | None = None

    def __repr__(self):
        return f"{self.kind}-{self.size}" + "-rows" * bool(self.edge_order)

    @property
    def size(self):
        return f"{self.rows}x{self.order - self.rows}" if self.rows else self.order

    @property
    def flags(self):
        return (
            "-n",
            self.size,
            "--kind",
            self.kind,
            *["--edge-order", "rows"] * bool(self.edge_order),
        )

    @property
    def options(self):
        return {"kind": self.kind, "edge_order": self.edge_order}

    @property
    def tails(self):
        return range(1, (self.rows or self.order) + 1)

    @property
    def heads(self):
        return range(self.rows + 1, self.order + 1)

    @property
    def entries(self):
        return [(i, j) for i, j in product(self.tails, self.heads) if i != j]

    @property
    def cells(self):
        """In the order of the edge list."""
        if self.rows:
            return self.entries
        pairs = sorted(combinations(self.tails, 2), key=lambda pair: pair[::-1])
        cells = [x for p in pairs for x in (p, p[::-1])] if self.kind == "digraph" else pairs
        return sorted(cells) if self.edge_order else cells

    @property
    def parts(self):
        return (tuple(self.tails), tuple(self.heads)) if self.rows else (tuple(self.tails),)

    def literal(self, i, j):
        """In the numbering `rows`."""
        cells = sorted(self.cells)
        sign = 1 if self.kind == "graph" else -1
        return cells.index((i, j)) + 1 if (i, j) in cells else sign * self.literal(j, i)

    def arcs(self, bits):
        backward = self.kind == "tournament"
        both = zip(self.cells, bits, strict=True)
        if self.kind == "graph":
            return frozenset(arc for cell, on in both if on for arc in (cell, cell[::-1]))
        return frozenset(cell if on else cell[::-1] for cell, on in both if on or backward)

    def bits(self, arcs):
        return tuple(int(cell in arcs) for cell in self.cells)

    def bits_of(self, solution):
        return self.bits({(i, j + self.rows) for i, j in solution.edges})

    def line(self, bits):
        arcs = self.arcs(bits)
        if self.kind == "graph":
            return oracle.graph6(Objects("graph", self.order).bits(arcs), self.order)
        rows = ["".join(str(int((i, j) in arcs)) for j in self.heads) for i in self.tails]
        return " ".join(rows) if self.rows else f"&{oracle.graph6(''.join(rows), self.order)}"

    def permuted(self, bits, images):
        arcs = self.arcs(bits)
        return tuple(int((images[i - 1], images[j - 1]) in arcs) for i, j in self.cells)

    def everything(self):
        return product((0, 1), repeat=len(self.cells))

    def random_parts(self, rng):
        labels = {v: rng.randrange(2) for v in range(1, self.order + 1)}
        halves = (
            tuple(v for v in part if labels[v] == side) for part in self.parts for side in (0, 1)
        )
        return tuple(filter(None, halves))


def by_rows(kind, order):
    return Objects(kind, order, edge_order="rows")


def digraphs(order):
    return Objects("digraph", order)


def tournaments(order):
    return Objects("tournament", order)


def matrices(rows, columns):
    return Objects("matrix", rows + columns, rows)


TINY = [digraphs(1), digraphs(2), tournaments(1), tournaments(2), matrices(1, 1), matrices(1, 3)]
SMALL = [
    digraphs(3),
    digraphs(4),
    tournaments(4),
    tournaments(5),
    matrices(3, 3),
    matrices(2, 4),
    matrices(4, 3),
]
BY_ROWS = [
    by_rows(kind, order)
    for kind, orders in (("graph", (5, 4)), ("digraph", (3, 4)), ("tournament", (5, 4)))
    for order in orders
]


@cache
def classes(objects, parts=None):
    """Each as the set of its edge lists."""
    symmetries, seen, found = oracle.part_keeping(parts or objects.parts), set(), []
    for bits in objects.everything():
        if bits not in seen:
            found.append({objects.permuted(bits, images) for images in symmetries})
            seen |= found[-1]
    return found


def leaders(objects, parts=None, best=min, wanted=lambda arcs: True):
    return sorted(x for x in map(best, classes(objects, parts)) if wanted(objects.arcs(x)))


def unimproved(objects, layer, parts=None):
    symmetries = oracle.part_keeping(parts or objects.parts, layer)
    return [x for x in objects.everything() if all(x <= objects.permuted(x, p) for p in symmetries)]


def instances(pattern):
    names = sorted({cell.lstrip("-") for cell in pattern.cells if isinstance(cell, str)})
    for values in product((0, 1), repeat=len(names)):
        value_of = dict(zip(names, values, strict=True))
        value_of |= {f"-{name}": 1 - value for name, value in value_of.items()}
        yield tuple(value_of.get(cell, cell) for cell in pattern.cells)


def survivors(objects, patterns):
    return sorted(set(objects.everything()).difference(*map(instances, patterns)))


def models(objects, formula):
    """Of a formula in the numbering `rows`, whose other variables those determine."""
    found = oracle.models(formula.variables, formula.clauses)
    return sorted(
        tuple(int(x[objects.literal(*cell) - 1] > 0) for cell in objects.cells) for x in found
    )


def nauty(program, *arguments, stdin=""):
    command = [shutil.which(f"nauty-{program}") or program, "-q", *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout
