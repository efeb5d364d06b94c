"""The sweep: a break grown one vertex at a time, with no SAT search.

With edges ordered by columns, the first k vertices of a lex-leader are a lex-leader (Kvasnička
and Pospíchal), and the same holds for the graphs that any layer leaves. So the break for one
order, padded, deals with every graph of the next but the children of its survivors. For those:

1. grow: drop the children that `ct` covers, and test the rest for a witness in the layer;
2. cover: choose patterns for those that have one, greedily;
3. reduce: drop each new pattern whose graphs are all covered twice.

With a partition all this still holds, for the parts cut down to the first k vertices.
"""

from isobreak import transpositions
from isobreak.cegar.redundancy import remove_redundant
from isobreak.engines.kernel import Sweep
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor, Stop


def sweep(
    partition: Partition, layer: Layer, jobs: int, monitor: Monitor, found: list[Pattern]
) -> None:
    """Fills `found`, also when it is stopped."""
    order = partition.order
    steps = Sweep(layer, partition, jobs, monitor)
    try:
        for size in range(2, order + 1):
            monitor.begin(f"order {size}: testing graphs")
            steps.grow(transpositions.proofs(size, Layer.CT, partition))
            monitor.begin(f"order {size}: choosing patterns")
            steps.cover()
            monitor.begin(f"order {size}: removing redundancy")
            steps.reduce()
    except Stop:
        # `ct` costs nothing, and says something about the vertices that were not reached.
        so_far, _ = steps.patterns()
        found += dict.fromkeys([*transpositions.patterns(order, Layer.CT, partition), *so_far])
        raise
    found[:], doubtful = steps.patterns()
    # The kernel shows a pattern of a lower order to be needed by extending one graph. That
    # could fail for a needed pattern, so only a solver may drop one.
    remove_redundant(found, monitor, doubtful)
