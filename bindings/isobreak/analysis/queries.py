"""Questions about patterns, answered by the Prolog engine."""

import re
from collections.abc import Iterable
from math import factorial
from typing import Any

from isobreak.engines import prolog
from isobreak.errors import InputError
from isobreak.formats.layers import LayerSpec, chain_of
from isobreak.model.chains import Chain
from isobreak.model.kinds import EdgeOrderSpec, KindSpec, Layout, Matrices, OrderSpec, sized
from isobreak.model.layers import Layer
from isobreak.model.partitions import PartitionSpec
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.model.spaces import Space, cells_of
from isobreak.monitor import Monitor, Progress

# The largest of these takes half a minute and over a gigabyte.
CATALOG_MAX_ORDER = {
    Layer.CT: 50,
    Layer.T: 24,
    Layer.CI: 16,
    Layer.DI: 13,
    Layer.I: 10,
    Layer.ALL: 8,
}


def derive(
    permutation: Permutation | Iterable[int],
    position: int,
    *,
    kind: KindSpec = None,
    order: OrderSpec | None = None,
    edge_order: EdgeOrderSpec = None,
) -> Pattern | None:
    """The pattern of the graphs that `permutation` makes smaller first at `position`, if any.

    A matrix needs its size as `order`.

    >>> derive([2, 1, 3, 4], 2)
    Pattern('[A,1,0,B,C,D]')
    """
    if not isinstance(permutation, Permutation):
        permutation = Permutation(permutation)
    layout, vertices = sized(kind, permutation.order if order is None else order, edge_order)
    if vertices != permutation.order:
        raise InputError(f"{permutation} is no permutation for {layout.size(vertices)}")
    return prolog.derive(Proof(permutation, position, layout))


def dominates(general: Pattern, specific: Pattern) -> bool:
    """Whether `general` covers every graph that `specific` covers."""
    return _ask("dominates", general, specific)


def orthogonal(first: Pattern, second: Pattern) -> bool:
    """Whether no graph is covered by both patterns."""
    return _ask("orthogonal", first, second)


def covers(pattern: Pattern, graph: Any) -> bool:
    """Whether `graph`, which may be an edge list of 0s and 1s, is an instance of `pattern`."""
    layout = getattr(pattern, "layout", None)
    instance = Pattern(_cells(graph, layout), kind=layout)
    if instance.cover_size != 1:
        raise InputError(f"a graph has only 0s and 1s, but {instance} has variables")
    return _ask("covers", pattern, instance)


def _cells(graph: Any, layout: Layout | None) -> Any:
    """An edge list stays as it is. It may be text, as a pattern is."""
    from isobreak.formats.graphs import given_graph  # `build` loads this module, and needs none

    if isinstance(graph, str):
        if re.fullmatch(r"\s*\[[\w\s,]*\]\s*", graph):
            return graph
    elif isinstance(graph, bytes):
        if max(graph, default=0) <= 1:
            return graph
    elif isinstance(graph, Iterable) and not hasattr(graph, "is_directed"):
        graph = list(graph)
        if all(isinstance(x, str) or not isinstance(x, Iterable) for x in graph):
            return graph
    return cells_of(*given_graph(graph, layout))


def patterns(
    order: OrderSpec,
    layer: LayerSpec = Layer.ALL,
    *,
    kind: KindSpec = None,
    edge_order: EdgeOrderSpec = None,
    partition: PartitionSpec = None,
    dominating: bool = False,
    progress: Progress | None = None,
) -> list[Pattern]:
    """AllPats for `layer`, or with `dominating`, DomPats: those that no other dominates.

    With `partition`, only the permutations that keep its parts count.
    """
    monitor = Monitor(None, progress)
    return prolog.catalog(
        *_catalog_arguments(*sized(kind, order, edge_order), layer, partition, monitor),
        dominating,
        monitor,
    )


def count_patterns(
    order: OrderSpec,
    layer: LayerSpec = Layer.ALL,
    *,
    kind: KindSpec = None,
    edge_order: EdgeOrderSpec = None,
    partition: PartitionSpec = None,
    dominating: bool = False,
    progress: Progress | None = None,
) -> int:
    """The length of `patterns`, without holding them."""
    monitor = Monitor(None, progress)
    return prolog.count_catalog(
        *_catalog_arguments(*sized(kind, order, edge_order), layer, partition, monitor),
        dominating,
        monitor,
    )


def can_list(layout: Layout, order: int, layer: Layer) -> bool:
    """A matrix has far fewer permutations than a graph with as many vertices."""
    limit = CATALOG_MAX_ORDER[layer]
    if isinstance(layout, Matrices) and limit < order <= 2 * limit:
        return factorial(layout.rows) * factorial(layout.columns) <= factorial(
            CATALOG_MAX_ORDER[Layer.ALL]
        )
    return order <= limit


def _catalog_arguments(
    layout: Layout, order: int, spec: LayerSpec, partition: PartitionSpec, monitor: Monitor
) -> tuple[Space, Chain]:
    chain = chain_of(spec, None, order, lambda: layout.partition(partition, order), monitor)
    if (layer := chain.largest) and not can_list(layout, order, layer):
        limit = f"can be listed up to order {CATALOG_MAX_ORDER[layer]}, not {order}"
        if isinstance(layout, Matrices):
            limit = f"are too many to list at {layout.size(order)}"
        raise InputError(
            f"the patterns of layer {layer} {limit}; use a smaller `layer`, or `isobreak build` "
            "for those that are needed"
        )
    return Space.of(layout, order, partition), chain


def _ask(predicate: str, first: Pattern, second: Pattern) -> bool:
    for pattern in (first, second):
        if not isinstance(pattern, Pattern):
            raise InputError(f"{predicate} takes a Pattern, not {pattern!r}")
    if first.layout != second.layout:
        own, other = (f"{x.layout.plural} of {x.layout.size(x.order)}" for x in (first, second))
        if own == other:
            raise InputError("one pattern lists the edges by rows, and the other by columns")
        raise InputError(f"one pattern is of {own}, and the other of {other}")
    if first.order != second.order:
        raise InputError(f"the orders differ: {first.order} and {second.order}")
    return prolog.holds(predicate, first, second)
