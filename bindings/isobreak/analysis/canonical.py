"""The lex-leader of a given graph, and why another graph is not it."""

from dataclasses import dataclass
from typing import Any

from isobreak.engines import kernel, search_kernel
from isobreak.errors import InputError
from isobreak.model.breaks import Leader, as_seen_by
from isobreak.model.graphs import Graph
from isobreak.model.partitions import Partition, PartitionSpec, resolve_partition
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor


@dataclass(frozen=True, slots=True)
class Canonical:
    graph: Graph
    permutation: Permutation
    """Vertex i of `graph` is vertex `images[i - 1]` of the graph that was given."""


def lex_leader(
    graph: Graph | str | Any, *, leader: Leader | str = Leader.MIN, partition: PartitionSpec = None
) -> Canonical:
    """The graph of the same class that every sound break keeps. It is not nauty's canonical form.

    Takes a `Graph`, graph6, sparse6, or a networkx graph, whose nodes count from 1 in their order.

    >>> found = lex_leader("Bo")
    >>> found.graph.edges, found.permutation.images
    (((1, 3), (2, 3)), (2, 3, 1))
    """
    graph = Graph.of(graph)
    return find_leader(graph, Leader(leader), parts_for(graph.order, partition), Monitor())


def why_not_canonical(
    graph: Graph | str | Any, *, leader: Leader | str = Leader.MIN, partition: PartitionSpec = None
) -> Pattern | None:
    """A pattern that covers the graph, whose proof has the permutation. None for a lex-leader.

    >>> pattern = why_not_canonical("Bo")
    >>> pattern, pattern.proof.permutation.images
    (Pattern('[A,1,0]'), (2, 1, 3))
    """
    graph = Graph.of(graph)
    return find_reason(graph, Leader(leader), parts_for(graph.order, partition), Monitor())


def parts_for(order: int, partition: PartitionSpec) -> Partition:
    if order > search_kernel.MAX_ORDER:
        raise InputError(
            f"a lex-leader can be found up to order {search_kernel.MAX_ORDER}, not {order}"
        )
    return resolve_partition(partition, order)


def find_leader(graph: Graph, leader: Leader, partition: Partition, monitor: Monitor) -> Canonical:
    graph6, images = search_kernel.lex_leader(graph.graph6, partition, leader, monitor)
    unchanged = graph6 == graph.graph6
    return Canonical(Graph(graph6), Permutation(sorted(images) if unchanged else images))


def find_reason(
    graph: Graph, leader: Leader, partition: Partition, monitor: Monitor
) -> Pattern | None:
    """From the smallest layer, where a short search finds one."""
    own = as_seen_by(leader, graph.edge_list)
    proof = (
        kernel.find_proof(Pattern(own), partition, any_will_do=True) if graph.order > 2 else None
    )
    if proof is None:
        best = find_leader(graph, leader, partition, monitor)
        cells = enumerate(zip(graph.edge_list, best.graph.edge_list, strict=True), 1)
        position = next((at for at, (x, y) in cells if x != y), None)
        if position is None:
            return None
        proof = Proof(best.permutation, position)
    pattern = kernel.derive(proof)
    assert pattern, "the proof comes from a graph that it makes smaller"
    return pattern if leader is Leader.MIN else pattern.complemented()
