"""The tree of canonical extensions. No node needs to know of any other."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from isobreak.monitor import Monitor
from isobreak.prefix.extension import Assignment, Level
from isobreak.prefix.symmetries import Symmetries
from isobreak.runner.run import in_pieces

_SUBTREES = 500
_LEAVES_PER_SUBTREE = 2**16
_NODES_PER_PULSE = 64


@dataclass(frozen=True)
class Tree:
    """Also the job that lists the leaves below some nodes. Its vertices count from 1."""

    colors: tuple[int, ...]
    edges: tuple[tuple[int, int], ...]
    variables: tuple[int, ...]
    values: int
    prefix: tuple[int, ...]
    threshold: int

    def __call__(self, roots: Sequence[Assignment], monitor: Monitor) -> list[Assignment]:
        return [leaf for root in roots for leaf in self._below(root, len(self.prefix), monitor)]

    def __reduce__(self) -> tuple[object, ...]:
        """What is precomputed holds nauty's graph, so each worker computes its own."""
        return Tree, tuple(getattr(self, name) for name in self.__dataclass_fields__)

    def top(self, monitor: Monitor) -> list[Assignment]:
        """The first level of nodes that are enough to share out. Leaves keep their places."""
        nodes: list[Assignment] = [()]
        for depth in range(1, len(self.prefix) + 1):
            if len(nodes) >= _SUBTREES:
                break
            nodes = [child for node in nodes for child in self._below(node, depth, monitor)]
        return nodes

    def pieces(self, top: list[Assignment], monitor: Monitor) -> Iterable[Sequence[Assignment]]:
        """The roots of small subtrees, since a piece's leaves come out together."""
        depth = len(self.prefix) - int(math.log(_LEAVES_PER_SUBTREE, max(self.values, 2)))
        if depth <= max(map(len, top)):
            return in_pieces(top)
        return ([root] for node in top for root in self._below(node, depth, monitor))

    def _below(self, root: Assignment, depth: int, monitor: Monitor) -> Iterator[Assignment]:
        """The nodes at that depth, and the leaves above it."""
        stack, visited = [root], 0
        while stack:
            node = stack.pop()
            if len(node) >= depth or (self.threshold and self._ends_early(node, monitor)):
                yield node
                continue
            if visited % _NODES_PER_PULSE == 0 or len(self.colors) > 100:
                monitor.pulse()
            visited += 1
            stack += reversed(self._tables.level(len(node) + 1, monitor).extensions(node))

    def _ends_early(self, node: Assignment, monitor: Monitor) -> bool:
        if not node:
            return False
        log_size = (
            self._tables.level(len(node), monitor).log_symmetries(node) - self._tables.log_idle
        )
        return log_size <= math.log(self.threshold) + 1e-9

    @cached_property
    def _tables(self) -> "_Tables":
        return _Tables(self)


class _Tables:
    """What is precomputed, as far as the search has come."""

    def __init__(self, tree: Tree) -> None:
        self._prefix, self._values = [vertex - 1 for vertex in tree.prefix], tree.values
        self._variables = [vertex - 1 for vertex in tree.variables]
        self._monitor = Monitor()  # of the piece in hand
        relay = Monitor(None, lambda *_: self._monitor.pulse())
        self._symmetries = Symmetries(tree.colors, tree.edges, relay)
        self._levels: list[Level] = []

    def level(self, depth: int, monitor: Monitor) -> Level:
        self._monitor, levels = monitor, self._levels
        while len(levels) <= depth:
            monitor.pulse()
            before = levels[-1] if levels else None
            levels.append(Level(self._symmetries, self._prefix, self._values, before))
        return levels[depth]

    @cached_property
    def log_idle(self) -> float:
        """The automorphisms that move no variable are no symmetries of the system."""
        return self._symmetries.pointwise_stabilizer(self._variables).log_size
