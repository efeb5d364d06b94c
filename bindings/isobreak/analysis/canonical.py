"""The lex-leader of a given graph, and why another graph is not it."""

from dataclasses import dataclass
from typing import Any

from isobreak.engines import kernel, search_kernel
from isobreak.errors import InputError
from isobreak.formats.graphs import given_graph
from isobreak.model.breaks import Leader, as_seen_by
from isobreak.model.kinds import EdgeOrderSpec, KindSpec, Layout
from isobreak.model.partitions import PartitionSpec
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.model.spaces import Plain, Space, cells_of
from isobreak.monitor import Monitor


@dataclass(frozen=True, slots=True)
class Canonical:
    graph: Plain
    permutation: Permutation
    """Vertex i of `graph` is vertex `images[i - 1]` of the graph that was given."""


def lex_leader(
    graph: Plain | str | Any,
    *,
    kind: KindSpec = None,
    leader: Leader | str = Leader.MIN,
    partition: PartitionSpec = None,
    edge_order: EdgeOrderSpec = None,
) -> Canonical:
    """The graph of the same class that every sound break keeps. It is not nauty's canonical form.

    Each `leader` and each `edge_order` has its own.

    Takes a `Graph`, graph6, sparse6, or a networkx graph, whose nodes count from 1 in their order.
    Also takes an adjacency matrix, a line such as `3: 1-2 2-3`, a `Digraph` or a `Matrix`, or with
    `kind` what those can be made from.

    >>> found = lex_leader("Bo")
    >>> found.graph.edges, found.permutation.images
    (((1, 3), (2, 3)), (2, 3, 1))
    """
    layout, graph = given_graph(graph, kind)
    space = space_for(layout, graph.order, partition, edge_order)
    return find_leader(graph, Leader(leader), space, Monitor())


def why_not_canonical(
    graph: Plain | str | Any,
    *,
    kind: KindSpec = None,
    leader: Leader | str = Leader.MIN,
    partition: PartitionSpec = None,
    edge_order: EdgeOrderSpec = None,
) -> Pattern | None:
    """A pattern that covers the graph, whose proof has the permutation. None for a lex-leader.

    >>> pattern = why_not_canonical("Bo")
    >>> pattern, pattern.proof.permutation.images
    (Pattern('[A,1,0]'), (2, 1, 3))
    """
    layout, graph = given_graph(graph, kind)
    space = space_for(layout, graph.order, partition, edge_order)
    return find_reason(graph, Leader(leader), space, Monitor())


def space_for(
    layout: Layout, order: int, partition: PartitionSpec, edge_order: EdgeOrderSpec = None
) -> Space:
    if order > search_kernel.MAX_ORDER:
        raise InputError(
            f"a lex-leader can be found up to order {search_kernel.MAX_ORDER}, not {order}"
        )
    return Space.of(layout.ordered(edge_order, order), order, partition)


def find_leader(graph: Plain, leader: Leader, space: Space, monitor: Monitor) -> Canonical:
    line, images = search_kernel.lex_leader(str(graph), space, leader, monitor)
    return Canonical(
        type(graph)(line), Permutation(sorted(images) if line == str(graph) else images)
    )


def find_reason(graph: Plain, leader: Leader, space: Space, monitor: Monitor) -> Pattern | None:
    """From the smallest layer, where a short search finds one."""
    layout, proof = space.layout, None
    own = cells_of(layout, graph)
    if graph.order > 2:
        instance = Pattern(as_seen_by(leader, own), kind=layout)
        proof = kernel.find_proof(instance, space.partition, any_will_do=True)
    if proof is None:
        best = find_leader(graph, leader, space, monitor)
        cells = enumerate(zip(own, cells_of(layout, best.graph), strict=True), 1)
        position = next((at for at, (x, y) in cells if x != y), None)
        if position is None:
            return None
        proof = Proof(best.permutation, position, layout)
    pattern = kernel.derive(proof)
    assert pattern, "the proof comes from a graph that it makes smaller"
    return pattern if leader is Leader.MIN else pattern.complemented()
