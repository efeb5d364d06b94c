"""Graphs by name. No name is also graph6: that has no digits, and `petersen` is too short."""

import re
from itertools import accumulate, combinations, pairwise, product

from isobreak.errors import InputError
from isobreak.model.digraphs import Digraph
from isobreak.model.graphs import Graph
from isobreak.model.matrices import Matrix

NAMES = "K5, C4, P4, W5, B3, K3,3, K4-e, TT6 or petersen"

_NAME = re.compile(r"(?i)(?P<family>[KCPWB]|TT)_?(?P<sizes>[0-9]+(,[0-9]+)*)(?P<less>-e)?|petersen")
_LEAST = {"K": 1, "P": 1, "TT": 1, "B": 1, "C": 3, "W": 4}
_MOST_VERTICES = 1000


def named_graph(text: str, *, directed: bool = False) -> Graph | Digraph | None:
    """None if it is no name. With `directed`, a cycle or a path is directed.

    >>> [len(named_graph(each).edges) for each in ("K4-e", "W5", "B3", "K3,3", "TT4", "petersen")]
    [5, 8, 7, 9, 6, 15]
    """
    if not (name := _NAME.fullmatch(text)):
        return None
    if name["family"] is None:
        pairs = list(enumerate(combinations(range(5), 2), 1))
        apart = ((v, w) for (v, a), (w, b) in combinations(pairs, 2) if not {*a} & {*b})
        return Graph.from_edges(10, apart)
    family, sizes = name["family"].upper(), _sizes(name)
    if family != "K" and (sizes[1:] or name["less"]):
        raise InputError(f"{text} is no graph that has a name, as {NAMES} have")
    arcs = family == "TT" or (directed and family in "CP")
    if min(sizes) < (least := 2 if arcs and family == "C" else _LEAST[family]):
        raise InputError(f"there is no graph {text}; the least is {family}{least}")
    order, edges = _complete(sizes) if family in ("K", "TT") else _others(family, sizes[0])
    if name["less"] and not edges:
        raise InputError(f"there is no graph {text}, since it has no edge to lose")
    return (Digraph if arcs else Graph).from_edges(order, edges[:-1] if name["less"] else edges)


def named_matrix(text: str) -> Matrix | None:
    """K2,3 is two rows of three 1s."""
    name = _NAME.fullmatch(text)
    if not name:
        return None
    sizes = _sizes(name) if name["family"] in ("K", "k") and not name["less"] else []
    if len(sizes) != 2 or 0 in sizes:
        raise InputError(f"{text} is no matrix; a block of 1s has a name like K2,3")
    return Matrix([[1] * sizes[1]] * sizes[0])


def _sizes(name: re.Match[str]) -> list[int]:
    sizes = [int(each[:9]) for each in name["sizes"].split(",")]
    if sum(sizes) > _MOST_VERTICES:
        raise InputError(f"a graph that is given by name has at most {_MOST_VERTICES:,} vertices")
    return sizes


def _complete(sizes: list[int]) -> tuple[int, list[tuple[int, int]]]:
    """One size is that of a clique, and several are those of independent sets."""
    sizes = sizes if sizes[1:] else [1] * sizes[0]
    sets = [range(start, end) for start, end in pairwise(accumulate(sizes, initial=1))]
    return sum(sizes), [edge for both in combinations(sets, 2) for edge in product(*both)]


def _others(family: str, size: int) -> tuple[int, list[tuple[int, int]]]:
    if family == "B":
        return _complete([1, 1, size])
    path = list(pairwise(range(1, size + 1)))
    if family == "W":  # the first vertex is the hub
        return size, [*path, (2, size), *((1, v) for v in range(3, size + 1))]
    return size, [*path, (size, 1)] if family == "C" else path
