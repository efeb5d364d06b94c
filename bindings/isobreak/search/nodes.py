"""Sets of nodes. A node is the first bits of the matrix, and stands for all ways to go on."""

from collections.abc import Iterator, Sequence

from isobreak.engines.search_kernel import Node
from isobreak.model.clauses import Clause


def between(start: Sequence[Node], end: Node) -> list[Node]:
    """Nodes for all that lies below `start` and comes before `end`.

    >>> between(["00", "01", "1"], "01011")
    ['00', '0100', '01010']
    """
    nodes = [node for node in start if node < end and not end.startswith(node)]
    shared = next((len(node) for node in start if end.startswith(node)), len(end))
    return nodes + [f"{end[:at]}0" for at in range(shared, len(end)) if end[at] == "1"]


def literals_of(node: Node, zeros: Sequence[int]) -> Clause:
    """The literals that the node sets. `zeros` has, for each bit, the literal that makes it 0."""
    return tuple(-x if bit == "1" else x for x, bit in zip(zeros, node, strict=False))


def with_gaps(nodes: Sequence[Node]) -> list[list[Node]]:
    """Each of these sorted nodes with those that are missing before it, and the last with the rest.

    >>> with_gaps(["001", "10"])
    [['000', '001'], ['01', '10', '11']]
    """
    groups, left = [], [""]
    for node in nodes:
        groups.append([*between(left, node), node])
        shared = next(len(each) for each in left if node.startswith(each))
        later = (f"{node[:at]}1" for at in reversed(range(shared, len(node))) if node[at] == "0")
        left = [*later, *(each for each in left if each > node)]
    return [*groups[:-1], (groups[-1] if groups else []) + left]


def others(nodes: Sequence[Node]) -> Iterator[Node]:
    """Nodes for all that lies below none of these sorted ones."""
    own = set(nodes)
    return (node for group in with_gaps(nodes) for node in group if node not in own)
