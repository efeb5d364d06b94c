"""A graph to ask nauty about, in place of a symmetry graph that is mostly constraints.

A level needs to know only how its group acts on a few variables. The group's orbits on pairs of
them make a small graph with at least those symmetries. If it has no more, it can stand in.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from itertools import combinations
from typing import NamedTuple

from isobreak.engines.nauty import Group, Recolorable
from isobreak.prefix.symmetries import Askable, Symmetries, cells_by

_SMALL_ALREADY = 100
_MAX_VARIABLES = 150


class View(NamedTuple):
    graph: Askable
    orbits: list[set[int]]
    vertex: Mapping[int, int] | range
    """Of each variable. The order is kept."""
    log_unseen: float
    """The symmetries that the view does not show, since they move none of its variables."""


def view_of(symmetries: Symmetries, group: Group, needed: Iterable[int]) -> View | None:
    """Of the orbits of these variables, if that is right and worth it."""
    order, firsts = len(group.orbits), {group.orbits[variable] for variable in needed}
    variables = [vertex for vertex, first in enumerate(group.orbits) if first in firsts]
    if order <= _SMALL_ALREADY or not 0 < len(variables) <= _MAX_VARIABLES:
        return None
    vertex = {variable: at for at, variable in enumerate(variables)}
    colors: list[object] = [group.orbits[variable] for variable in vertex]
    *others, largest = sorted([[], *_telling_pairs(group, list(vertex))], key=len)
    edges = [(vertex[u], vertex[v]) for u, v in largest]
    for pairs in others:  # nauty has no edge colors, so these pairs get a vertex each
        for pair in pairs:
            edges += [(vertex[end], len(colors)) for end in pair]
            colors.append(pairs[0])
    if 2 * len(colors) > order:
        return None
    graph, cells = Recolorable(len(colors), edges), cells_by(colors)
    log_unseen = symmetries.pointwise_stabilizer(variables).log_size
    # One group contains the other, so unequal sizes differ by a factor of two or more.
    if graph.group(cells).log_size + log_unseen > group.log_size + math.log(1.5):
        return None
    return View(graph, cells, vertex, log_unseen)


def whole_view(symmetries: Symmetries, group: Group) -> View:
    return View(symmetries.graph, cells_by(group.orbits), range(len(group.orbits)), 0.0)


def _telling_pairs(group: Group, variables: list[int]) -> list[list[tuple[int, int]]]:
    """The orbits on pairs. Between two orbits of variables, the largest goes without saying."""
    between: dict[frozenset[int], list[list[tuple[int, int]]]] = defaultdict(list)
    seen: set[tuple[int, int]] = set()
    for start in combinations(variables, 2):
        if start in seen:
            continue
        orbit = [start]
        seen.add(start)
        for u, v in orbit:
            images = {(min(each[u], each[v]), max(each[u], each[v])) for each in group.generators}
            orbit += sorted(images - seen)
            seen |= images
        between[frozenset(group.orbits[end] for end in start)].append(orbit)
    return [orbit for orbits in between.values() for orbit in sorted(orbits, key=len)[:-1]]
