"""Formulas with cardinality constraints, as other people write them."""

from itertools import combinations

from pysat.card import CardEnc
from pysat.formula import IDPool

from isobreak import Cnf

AT_MOST_ONE = {"pairwise": 0, "bitwise": 4, "ladder": 5}
PYSAT = {"seqcounter": 1, "sortnetwrk": 2, "cardnetwrk": 3, "totalizer": 6}
PYSAT |= {"mtotalizer": 7, "kmtotalizer": 8}
# Two encodings that define each helper exactly, as those of PySMS do.
ENCODINGS = [*PYSAT, "exact-chain", "exact-tree"]


class Writer:
    """The edges are numbered by rows, and the vertices count from 0."""

    def __init__(self, order):
        self.order, self.vertices, self.clauses = order, range(order), []
        self.pairs = list(combinations(self.vertices, 2))
        self.pool = IDPool(start_from=len(self.pairs) + 1)
        self.edge = {}
        for number, (i, j) in enumerate(self.pairs, 1):
            self.edge[i, j] = self.edge[j, i] = number
        self._false = None

    def all_of(self, *literals):
        result = self.pool.id()
        self.clauses += [[result, *(-x for x in literals)], *([-result, x] for x in literals)]
        return result

    def inputs(self, kind):
        """The lists of literals that one kind of constraint counts."""
        edge, vertices = self.edge, self.vertices
        if kind == "degrees":
            return [[edge[i, j] for j in vertices if j != i] for i in vertices]
        if kind == "edges":
            return [[edge[pair] for pair in self.pairs]]
        if kind == "common":
            return [
                [self.all_of(edge[i, k], edge[j, k]) for k in vertices if k not in (i, j)]
                for i, j in self.pairs
            ]
        if kind == "triangles":
            triples = combinations(vertices, 3)
            return [[self.all_of(*map(edge.get, combinations(each, 2))) for each in triples]]
        assert kind == "dominating"
        chosen = [self.pool.id() for _ in vertices]
        for i in vertices:
            near = [self.all_of(chosen[j], edge[i, j]) for j in vertices if j != i]
            self.clauses.append([chosen[i], *near])
        return [chosen]

    def bound(self, encoding, literals, low, high):
        if encoding.startswith("exact"):
            number = self.unary(literals, high + 1, tree=encoding == "exact-tree")
            self.clauses += [[-number[high]], *([[number[low - 1]]] if low else [])]
            return
        options = {"vpool": self.pool, "encoding": (PYSAT | AT_MOST_ONE)[encoding]}
        self.clauses += CardEnc.atmost(literals, high, **options).clauses
        if low:
            self.clauses += CardEnc.atleast(literals, low, **options).clauses

    def unary(self, literals, cap, tree=False):
        """At least 1, 2, ... `cap` of them. One constant pads every counter."""
        if self._false is None:
            self._false = self.pool.id()
            self.clauses.append([-self._false])
        if len(literals) == 1:
            return [*literals, *[self._false] * (cap - 1)]
        cut = len(literals) // 2 if tree else len(literals) - 1
        a, b = self.unary(literals[:cut], cap, tree), self.unary(literals[cut:], cap, tree)
        total = [self.pool.id() for _ in range(cap)]
        for i in range(cap + 1):
            for j in range(min(cap - i, len(literals) - cut) + 1):
                if i + j:
                    self.clauses.append([*(-x for x in a[:i][-1:] + b[:j][-1:]), total[i + j - 1]])
                if i + j < cap:
                    self.clauses.append([a[i], b[j], -total[i + j]])
        return total

    def order_rows(self, i, j):
        tied = []
        for k in (k for k in self.vertices if k not in (i, j)):
            x, y, still = self.edge[i, k], self.edge[j, k], self.pool.id()
            self.clauses += [[*tied, -x, y], [*tied, -x, still], [*tied, y, still]]
            tied = [-still]

    def order_degrees(self, i, j):
        rows = self.inputs("degrees")
        low, high = (self.unary(rows[v], self.order - 1) for v in (i, j))
        self.clauses += [[-x, y] for x, y in zip(low, high, strict=True)]

    def cnf(self, shuffler=None):
        last = max([len(self.pairs), *(abs(x) for clause in self.clauses for x in clause)])
        new, clauses = list(range(last + 1)), list(self.clauses)
        if shuffler:
            helpers = new[len(self.pairs) + 1 :]
            new[len(self.pairs) + 1 :] = shuffler.sample(helpers, len(helpers))
            shuffler.shuffle(clauses)
        return Cnf(last, ([new[x] if x > 0 else -new[-x] for x in c] for c in clauses))
