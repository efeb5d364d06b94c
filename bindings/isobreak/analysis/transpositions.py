"""The layers `ct` and `t`, which need no search.

Write (i, j; k) for the pattern in which rows i < j first differ in column k, where i has the
edge. All those with j = i + 1 make up `ct`, and each is needed. Given these, `t` needs only
(i, j; k) with i + 3 <= j < k:

- k < i follows from the swaps between i and j, by transitivity.
- j = i + 2 follows from the two swaps in between (Codish, Miller, Prosser and Stuckey,
  "Constraints for symmetry breaking in graph representation").
- For i < k < j, let c be the first neighbour of i after i. By `ct`, rows c to j agree with row i
  before column c, and row i is all ones from c to j. Were c joined to c + 1, the vertices c to j
  would be a clique, and row j would have the edge in column k. So (i, c; c + 1) covers the graph.

With a partition, the last two arguments need every vertex from i to j in one part. Where another
part has a vertex in between, its column can decide a comparison, and only the first one holds.

A swap of a graph compares the same two rows, column by column, in either order of the edges. So all
this holds by rows too.

For the other kinds none of this is assumed: each position of each swap is listed.
"""

from collections.abc import Iterator
from functools import partial
from itertools import groupby

from isobreak.encode.rows import Rows, row_pairs
from isobreak.engines import kernel
from isobreak.model.breaks import Break, Leader
from isobreak.model.kinds import GRAPHS, Layout
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation

_LARGEST_CHEAP_T = 40  # about 130,000 clauses


def cheap_layer(order: int) -> Layer:
    """`t`, unless it is too large to be a default."""
    return Layer.T if order <= _LARGEST_CHEAP_T else Layer.CT


def whole_layer(given: Break) -> tuple[Layer | None, list[Pattern]]:
    """`t` or else `ct`, if the break has all its patterns, and the patterns beside those."""
    own = set(given.with_leader(Leader.MIN))
    whole, inside = None, set[Pattern]()
    for layer in (Layer.CT, Layer.T):
        listed = partial(patterns, given.order, layer, given.partition, given.layout)
        if not all(each in own for each in listed()):
            break
        whole, inside = layer, set(listed())
    if given.leader is Leader.MAX:
        inside = {each.complemented() for each in inside}
    return whole, [each for each in given if each not in inside]


def swaps(
    order: int, layer: Layer, partition: Partition | None = None, layout: Layout = GRAPHS
) -> list[tuple[int, int]]:
    """The swaps that imply all others of `ct` or `t`, the consecutive ones first."""
    labels = (partition or layout.whole(order)).labels
    found = [(i, i + 1) for i in range(1, order) if labels[i - 1] == labels[i]]
    if layer is Layer.T and not layout.is_graph:
        pairs = row_pairs(Rows.ALL, partition or layout.whole(order), layout)
        found += [(i, j) for i, j in pairs if j > i + 1]
    elif layer is Layer.T:
        runs = _runs(labels)
        found += [
            (i, j)
            for j in range(3, order + 1)
            for i in range(1, j - 1)
            if labels[i - 1] == labels[j - 1] and (i + 3 <= j < order or runs[i - 1] != runs[j - 1])
        ]
    return found


def proofs(
    order: int, layer: Layer, partition: Partition | None = None, layout: Layout = GRAPHS
) -> Iterator[Proof]:
    """`partition` may have more vertices than `order`."""
    labels = (partition or Partition.whole(order)).labels
    runs = _runs(labels)
    for i, j in swaps(order, layer, partition, layout):
        swap = Permutation.swap(order, i, j)
        if not layout.is_graph:
            own = {
                abs(at)
                for k in range(1, order + 1)
                for at in (layout.entry(i, k), layout.entry(k, i))
            }
            yield from (Proof(swap, at, layout) for at in sorted(own - {0}))
            continue
        earlier = () if labels[i - 1] in labels[i : j - 1] else range(1, i)
        between = () if runs[i - 1] == runs[j - 1] else range(i + 1, j)
        for k in (*earlier, *between, *range(j + 1, order + 1)):
            yield Proof(swap, layout.entry(i, k), layout)


def patterns(
    order: int, layer: Layer, partition: Partition | None = None, layout: Layout = GRAPHS
) -> Iterator[Pattern]:
    """A break for `ct` or `t`. It is irredundant unless `may_be_redundant`."""
    return filter(None, map(kernel.derive, proofs(order, layer, partition, layout)))


def may_be_redundant(layer: Layer, partition: Partition, layout: Layout = GRAPHS) -> bool:
    """For graphs: whether `layer` has swaps across a vertex of another part."""
    if not layout.is_graph:
        return True
    return layer is Layer.T and any(part[-1] - part[0] >= len(part) for part in partition.parts)


def _runs(labels: tuple[int, ...]) -> list[int]:
    """A number for each vertex, which changes wherever the part does."""
    return [number for number, (_, run) in enumerate(groupby(labels)) for _ in run]
