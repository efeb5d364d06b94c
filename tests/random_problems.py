"""Random symmetric formulas, each with its classes as brute force finds them."""

import random
from itertools import combinations, product
from operator import itemgetter
from typing import NamedTuple

import oracle
from counters import PYSAT, Writer
from isobreak import Cnf

KINDS = ["plain", "helpers", "counters", "conditional", "colors"]


class Sample(NamedTuple):
    formula: Cnf
    order: int
    parts: list[list[int]]
    colors: int | None
    classes: list[frozenset[tuple[int, ...]]]
    """Each has the edge lists of all its members."""

    @property
    def options(self):
        return {"order": self.order, "partition": self.parts, "colors": self.colors}

    def leaders(self, best):
        return sorted(map(best, self.classes))

    def leaders_of(self, edge_lists):
        """Raises `KeyError` at one that is no solution."""
        leader = {member: min(each) for each in self.classes for member in each}
        return sorted(leader[each] for each in edge_lists)


def sample(seed, kind):
    """It has solutions, but for one seed in eight."""
    rng = random.Random(f"{kind} {seed}")
    satisfiable = seed % 8 != 7
    while bool((found := _sample(rng, kind, satisfiable)).classes) != satisfiable:
        pass
    return found


def _sample(rng, kind, satisfiable):
    order = rng.choice([3, 4, 4]) if kind == "colors" else rng.choice([4, 5, 5, 5])
    kinds = rng.choice([1, 2, 2, 3])
    labels = [rng.randrange(kinds) for _ in range(order)]
    parts = [[v for v, x in enumerate(labels, 1) if x == y] for y in sorted(set(labels))]
    group = oracle.part_keeping(parts)
    colors = rng.choice([2, 3, 3, 4]) if kind == "colors" else None
    writer = Writer(order)
    if colors:
        formula = _colored(rng, writer, group, colors)
    else:
        if kind in ("counters", "conditional"):
            _counters(rng, writer, labels, conditional=kind == "conditional")
        _random_clauses(rng, writer, group, kind)
        while not satisfiable and _has_a_model(writer.clauses):
            _random_clauses(rng, writer, group, kind)
        formula = writer.cnf()
    return Sample(formula, order, parts, colors, _classes(formula, writer, group, colors))


def _has_a_model(clauses):
    with oracle.Cadical195(bootstrap_with=clauses) as solver:
        return solver.solve()


def _random_clauses(rng, writer, group, kind):
    """A helper belongs to the graph, to a vertex or to a pair, and nothing defines it."""
    atoms = [("edge", pair) for pair in writer.pairs]
    if kind == "helpers":
        atoms += [(name, ()) for name in "ab"] + [("c", (v,)) for v in writer.vertices]
        atoms += [("d", pair) for pair in writer.pairs] * rng.randint(0, 1)

    def variable(name, vertices, images):
        moved = tuple(sorted(images[v] - 1 for v in vertices))
        return writer.edge[moved] if name == "edge" else writer.pool.id((name, moved))

    for _ in range(rng.randint(*{"plain": (0, 4), "helpers": (3, 9)}.get(kind, (0, 1)))):
        shape = [(atom, rng.choice([1, -1])) for atom in rng.sample(atoms, rng.randint(2, 5))]
        clauses = (sorted(sign * variable(*atom, p) for atom, sign in shape) for p in group)
        writer.clauses += map(list, sorted(set(map(tuple, clauses))))


def _counters(rng, writer, labels, conditional):
    encoding = rng.choice([*PYSAT, *["exact-chain", "exact-tree"] * (not conditional)])
    kinds = ["common", "degrees", "edges"] + ["triangles", "dominating"] * (not conditional)
    for kind in rng.sample(kinds, rng.choice([1, 1, 2])):
        lists, bounds = writer.inputs(kind), {}
        sign, shared = rng.choice([1, -1]), writer.pool.id()
        for at, literals in enumerate(lists):
            high = rng.randint(1, max(1, len(literals) - 1))
            alike = labels[at] if kind == "degrees" else None
            low, high = bounds.setdefault(alike, (rng.choice([0, rng.randint(0, high)]), high))
            start = len(writer.clauses)
            writer.bound(encoding, literals, low, high)
            if conditional:
                unless = writer.edge[writer.pairs[at]] if kind == "common" else writer.pool.id()
                writer.clauses[start:] = [[*c, sign * unless] for c in writer.clauses[start:]]
                if kind == "degrees":  # it holds for each vertex, or the graph is empty
                    writer.clauses.append([-sign * unless, shared])
                    writer.clauses += [[-shared, -x] for x in literals]
                elif kind == "edges":  # it holds if there is a path of two edges
                    rows = writer.inputs("degrees")
                    pairs = (pair for row in rows for pair in combinations(row, 2))
                    writer.clauses += [[-sign * unless, -a, -b] for a, b in pairs]


def _colored(rng, writer, group, colors):
    values, clauses = range(1, colors + 1), set()
    for pair in writer.pairs:
        own = [_color(writer, pair, color, colors) for color in values]
        clauses |= {tuple(own), *((-a, -b) for a, b in combinations(own, 2))}
    for _ in range(rng.randint(0, 4)):
        pairs = rng.sample(writer.pairs, rng.randint(2, 3))
        shape = [(pair, rng.choice(values), rng.choice([1, -1, -1])) for pair in pairs]
        clauses |= {
            tuple(s * _color(writer, (p[i] - 1, p[j] - 1), c, colors) for (i, j), c, s in shape)
            for p in group
        }
    return Cnf(colors * len(writer.pairs), sorted(clauses))


def _color(writer, pair, color, colors):
    return (writer.edge[pair] - 1) * colors + color


def _classes(formula, writer, group, colors):
    pairs = oracle.edges(writer.order)
    moves = [itemgetter(*oracle.permuted(range(len(pairs)), images)) for images in group]
    solutions = set()
    with oracle.Cadical195(bootstrap_with=formula.clauses) as solver:
        for cells in product(range(1, colors + 1) if colors else (0, 1), repeat=len(pairs)):
            literals = [
                _color(writer, pair, x, colors) if colors else writer.edge[pair] * (2 * x - 1)
                for pair, x in zip(pairs, cells, strict=True)
            ]
            if solver.solve(literals):
                solutions.add(cells)
    classes = []
    while solutions:
        cells = min(solutions)
        classes.append(frozenset(move(cells) for move in moves))
        assert classes[-1] <= solutions
        solutions -= classes[-1]
    return classes
