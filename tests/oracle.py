"""Independent answers: brute force and solvers, sharing no code with isobreak."""

from functools import cache
from itertools import combinations, permutations, product
from operator import itemgetter

from pysat.solvers import Cadical195


def edges(order):
    return [(i, j) for j in range(order) for i in range(j)]


def permuted(graph, images):
    """`images` counts from 1."""
    at = _positions(len(images))
    return tuple(graph[at[images[i] - 1, images[j] - 1]] for i, j in edges(len(images)))


@cache
def _positions(order):
    return {pair: at for at, (i, j) in enumerate(edges(order)) for pair in ((i, j), (j, i))}


@cache
def leaders(order, best=min):
    """The best edge list of each isomorphism class."""
    seen, found = set(), set()
    for graph in product((0, 1), repeat=len(edges(order))):
        if graph not in seen:
            copies = {permuted(graph, images) for images in permutations(range(1, order + 1))}
            seen |= copies
            found.add(best(copies))
    return found


def partitions(order):
    """Every partition of the vertices from 1, as a tuple of parts."""
    if order == 0:
        yield ()
        return
    for parts in partitions(order - 1):
        yield (*parts, (order,))
        for at, part in enumerate(parts):
            yield (*parts[:at], (*part, order), *parts[at + 1 :])


def part_keeping(parts, layer="all"):
    """The permutations of `layer` that map each part to itself."""
    order = sum(map(len, parts))
    return [
        images
        for images in permutations(range(1, order + 1))
        if all(images[vertex - 1] in part for part in parts for vertex in part)
        and _in_layer(images, layer)
    ]


def _in_layer(images, layer):
    swaps = [(i, j) for i, j in enumerate(images, 1) if i < j]
    single, near = len(swaps) <= 1, all(j == i + 1 for i, j in swaps)
    apart = all(first[1] < second[0] for first, second in combinations(swaps, 2))
    rules = {"ct": single and near, "t": single, "ci": single or near, "di": apart, "i": True}
    involution = all(images[j - 1] == i for i, j in enumerate(images, 1))
    return layer == "all" or (involution and rules[layer])


def unimproved(order, symmetries, best=min):
    """The graphs that none of `symmetries` improves."""
    left = list(product((0, 1), repeat=len(edges(order))))
    for images in symmetries if order > 2 else ():
        moved = itemgetter(*permuted(range(len(edges(order))), images))
        left = [graph for graph in left if best(graph, moved(graph)) == graph]
    return set(left)


def instances(cells):
    names = sorted({cell for cell in cells if isinstance(cell, str)})
    for values in product((0, 1), repeat=len(names)):
        value_of = dict(zip(names, values, strict=True))
        yield tuple(value_of.get(cell, cell) for cell in cells)


def survivors(pattern_break):
    """The graphs that no pattern covers."""
    return set(zip(*(map(int, column) for column in _survivor_columns(pattern_break)), strict=True))


def count_survivors(pattern_break):
    return len(_survivor_columns(pattern_break)[0])


def _survivor_columns(pattern_break):
    """Adds one edge at a time. Each edge has a string with its value in every graph so far."""
    ending_at = {}
    for pattern in pattern_break:
        cells = pattern.cells
        tests = [
            (at, cell if cell in (0, 1) else ~cells.index(cell)) for at, cell in enumerate(cells)
        ]
        tests = [(at, wanted) for at, wanted in tests if wanted != ~at]
        ending_at.setdefault(tests[-1][0] if tests else 0, []).append(tests)
    columns, size = [], 1
    for at in range(len(edges(pattern_break.order))):
        columns = [*(column * 2 for column in columns), "0" * size + "1" * size]
        size *= 2
        if size and at in ending_at:
            columns = _uncovered(columns, ending_at[at])
            size = len(columns[0])
    return columns


def _uncovered(columns, patterns):
    size = len(columns[0])
    bits = [int(column, 2) for column in columns]
    everything = left = (1 << size) - 1
    for tests in patterns:
        differing = 0
        for at, wanted in tests:
            differing |= bits[at] ^ (bits[~wanted] if wanted < 0 else wanted * everything)
        left &= differing
    # Adding 2 to the digit of each covered graph marks it for deletion.
    marks = int.from_bytes(f"{left:0{size}b}".encode().translate(bytes.maketrans(b"01", b"\2\0")))
    marked = ((int.from_bytes(column.encode()) + marks).to_bytes(size) for column in columns)
    return [column.translate(None, b"23").decode() for column in marked]


def parse_dimacs(text):
    """For our own tidy output. Returns the declared variables and the clauses."""
    header, *lines = (line.split() for line in text.splitlines() if not line.startswith("c"))
    assert header[:2] == ["p", "cnf"] and int(header[3]) == len(lines)
    assert all(line[-1] == "0" for line in lines)
    clauses = [[int(word) for word in line[:-1]] for line in lines]
    assert all(0 < abs(literal) <= int(header[2]) for clause in clauses for literal in clause)
    return int(header[2]), clauses


def models(variables, clauses):
    """Every model over all declared variables, with no projection."""
    found = []
    with Cadical195(bootstrap_with=[list(clause) for clause in clauses]) as solver:
        solver.add_clause([variables + 1])  # so that a model gives the unused variables too
        while solver.solve():
            found.append(solver.get_model()[:variables])
            solver.add_clause([-literal for literal in found[-1]] or [-variables - 1])
    return found


def row_variables(order):
    return {edge: number for number, edge in enumerate(combinations(range(order), 2), 1)}


def graph_in(model, variable_of, order):
    return tuple(int(model[variable_of[edge] - 1] > 0) for edge in edges(order))


def graph6(graph, order):
    bits = "".join(map(str, graph)) + "0" * (-len(graph) % 6)
    return chr(63 + order) + "".join(
        chr(63 + int(bits[at : at + 6], 2)) for at in range(0, len(bits), 6)
    )
