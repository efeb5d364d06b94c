"""Each constraint as flags, as a method, and as networkx decides it on the graphs of geng."""

import math
import shutil
import subprocess
from collections.abc import Callable
from functools import cache
from itertools import combinations, product
from typing import NamedTuple

import networkx as nx
from networkx.algorithms.isomorphism import GraphMatcher

from isobreak import GraphProblem
from isobreak.engines.search_kernel import Strategy
from isobreak.search.plan import Plan


class Property(NamedTuple):
    flags: tuple
    state: Callable[[GraphProblem], GraphProblem]
    holds: Callable[[nx.Graph], bool]
    clausal: bool = True

    def __repr__(self):
        return " ".join(map(str, self.flags))


@cache
def all_graphs(order):
    """By their graph6 in nauty's form."""
    geng = shutil.which("nauty-geng") or "geng"
    lines = subprocess.check_output([geng, "-ql", str(order)], text=True).split()
    return {line: nx.from_graph6_bytes(line.encode()) for line in lines}


def expected(order, properties):
    graphs = all_graphs(order).items()
    return sorted(line for line, graph in graphs if all(each.holds(graph) for each in properties))


def stated(order, properties, **options):
    problem = GraphProblem(order, **options)
    for each in properties:
        each.state(problem)
    return problem


@cache
def chromatic_number(graph):
    def colorable(colors, chosen=()):
        v = len(chosen)
        free = set(range(min(colors, max(chosen, default=-1) + 2)))
        return v == len(graph) or any(
            colorable(colors, (*chosen, c)) for c in free - {chosen[u] for u in graph[v] if u < v}
        )

    return next(colors for colors in range(1, len(graph) + 1) if colorable(colors))


connectivity_of = cache(nx.node_connectivity)
is_planar = cache(nx.is_planar)
_MEASURES = {
    "degrees": lambda graph: [degree for _, degree in graph.degree],
    "edges": lambda graph: [graph.size()],
    "diameter": cache(lambda graph: [nx.diameter(graph) if nx.is_connected(graph) else math.inf]),
    "chromatic": lambda graph: [chromatic_number(graph)],
}


def ranged(name, low, high):
    return Property(
        (f"--{name}", f"{low}:{'' if high is None else high}"),
        lambda problem: getattr(problem, name)(low, high),
        lambda graph: all(low <= x and (high is None or x <= high) for x in _MEASURES[name](graph)),
        name != "chromatic" or low <= 2,
    )


def girth(least):
    return Property(
        ("--girth", least), lambda p: p.girth_at_least(least), lambda g: nx.girth(g) >= least
    )


def connectivity(least):
    return Property(
        ("--connectivity", least),
        lambda p: p.connectivity(least),
        lambda g: connectivity_of(g) >= least,
        least <= 1,
    )


def no_clique(size):
    return Property(
        ("--no-clique", size),
        lambda p: p.no_clique(size),
        lambda g: max(map(len, nx.find_cliques(g))) < size,
    )


def no_independent_set(size):
    return Property(
        ("--no-independent-set", size),
        lambda p: p.no_independent_set(size),
        lambda g: no_clique(size).holds(nx.complement(g)),
    )


def strongly_regular(degree, if_adjacent, if_not):
    def holds(graph):
        return ranged("degrees", degree, degree).holds(graph) and all(
            len({*graph[u]} & {*graph[v]}) == (if_adjacent if v in graph[u] else if_not)
            for u, v in combinations(graph, 2)
        )

    numbers = degree, if_adjacent, if_not
    return Property(("--strongly-regular", *numbers), lambda p: p.strongly_regular(*numbers), holds)


def forbid(line, induced):
    def holds(graph):
        matcher = GraphMatcher(graph, nx.from_graph6_bytes(line.encode()))
        return not (
            matcher.subgraph_is_isomorphic if induced else matcher.subgraph_is_monomorphic
        )()

    if induced:
        return Property(("--forbid-induced", line), lambda p: p.forbid_induced(line), holds)
    return Property(("--forbid", line), lambda p: p.forbid(line), holds)


def forbid_complement(line):
    def holds(graph):
        return forbid(line, False).holds(nx.complement(graph))

    return Property(("--forbid-complement", line), lambda p: p.forbid_complement(line), holds)


def unless(*properties):
    """It has no flags of its own, since it needs a file."""
    return Property(
        ("unless", *properties),
        lambda p: p.unless(stated(p.order, properties)),
        lambda g: not all(each.holds(g) for each in properties),
        False,
    )


CONNECTED = Property(("--connected",), GraphProblem.connected, nx.is_connected)
PLANAR = Property(("--planar",), GraphProblem.planar, is_planar, False)
BIPARTITE = Property(("--bipartite",), GraphProblem.bipartite, nx.is_bipartite)
EVEN = Property(
    ("filter",),
    lambda p: p.filter(lambda graph: len(graph.edges) % 2 == 0),
    lambda g: g.size() % 2 == 0,
    False,
)
FOREST_NOT_MATCHING = Property(
    ("prune",),
    lambda p: p.prune(
        lambda smallest, largest: (
            not nx.is_forest(smallest.to_networkx())
            or max(degree for _, degree in largest.to_networkx().degree) < 2
        )
    ),
    lambda g: nx.is_forest(g) and max(degree for _, degree in g.degree) >= 2,
    False,
)

_RANGES = [(0, 0), (0, 1), (1, None), (0, 2), (2, 2), (2, None), (2, 3), (3, 3), (3, None), (4, 9)]
_SHAPES = [line for order in range(1, 5) for line in all_graphs(order)]
FLAGS = [
    *(ranged(name, *each) for name, each in product(_MEASURES, [*_RANGES, (7, None), (3, 2)])),
    *(ranged("edges", *each) for each in [(9, 12), (0, 8), (11, None)]),
    *map(girth, [0, 4, 5, 6, 7, 99]),
    *map(connectivity, range(5)),
    *map(no_clique, range(1, 6)),
    *map(no_independent_set, range(1, 6)),
    *(strongly_regular(*x) for x in [(2, 0, 1), (3, 0, 3), (4, 2, 4), (2, 1, 0), (0, 0, 0)]),
    *(
        forbid(line, induced)
        for line in [*_SHAPES, "Dhc", "DFw", "DQo"]
        for induced in (False, True)
    ),
    *map(forbid_complement, [*_SHAPES, "Dhc"]),
    CONNECTED,
    PLANAR,
    BIPARTITE,
]
PROPERTIES = [
    *FLAGS,
    unless(ranged("chromatic", 0, 3)),
    unless(BIPARTITE),
    unless(no_clique(3)),
    unless(CONNECTED),
    unless(ranged("degrees", 1, 3), forbid("CF", True)),
    unless(),
    unless(girth(5)),
    unless(no_clique(1)),
    EVEN,
    FOREST_NOT_MATCHING,
]


def random_properties(rng, order, choices=PROPERTIES):
    """Of different kinds, and mostly with some graphs."""
    kinds = sorted({each.flags[0] for each in choices})
    while True:
        some = rng.sample(kinds, rng.randint(2, 4))
        chosen = [rng.choice([x for x in choices if x.flags[0] == kind]) for kind in some]
        if rng.random() < 0.02 or len(expected(order, chosen)) > 1:
            return chosen


def always_learning(monkeypatch, leader):
    """Small trees would otherwise be done before learning has a turn."""
    strategy = Strategy(True, leader, True)

    def tried(plan, *given, real=Plan.tried, **named):
        return real(plan.following(strategy), *given, **named)

    monkeypatch.setattr(Plan, "tried", tried)
