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
"""

from collections.abc import Iterator

from isobreak.engines import kernel
from isobreak.model.edges import position
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation


def swaps(order: int, layer: Layer) -> list[tuple[int, int]]:
    """The swaps that imply all others of `ct` or `t`, the consecutive ones first."""
    found = [(i, i + 1) for i in range(1, order)]
    if layer is Layer.T:
        found += [(i, j) for j in range(4, order) for i in range(1, j - 2)]
    return found


def proofs(order: int, layer: Layer) -> Iterator[Proof]:
    for i, j in swaps(order, layer):
        swap = Permutation.swap(order, i, j)
        earlier = range(1, i if j == i + 1 else 1)
        for k in (*earlier, *range(j + 1, order + 1)):
            yield Proof(swap, position(i, k))


def patterns(order: int, layer: Layer) -> Iterator[Pattern]:
    """An irredundant break for `ct` or `t`."""
    return filter(None, map(kernel.derive, proofs(order, layer)))
