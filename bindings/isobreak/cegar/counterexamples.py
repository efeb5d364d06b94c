"""The formula whose models are a graph, a permutation, and the position where it gets smaller."""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, permutations, product

from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import break_swaps
from isobreak.model.breaks import Leader
from isobreak.model.chains import Link, Listed
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Proof
from isobreak.model.permutations import Permutation


class Counterexamples:
    def __init__(
        self, builder: ClauseBuilder, partition: Partition, positions: Sequence[int]
    ) -> None:
        """Graphs are compared at `positions` in turn."""
        self._builder = builder
        self._partition = partition
        self._vertices = range(1, partition.order + 1)
        self._maps = {(i, j): builder.fresh() for i in self._vertices for j in self._vertices}
        self._require_permutation()
        self._permuted = self._permute_edges()
        self._first_difference = self._require_smaller(positions)

    def restrict_to(self, layers: Sequence[Link]) -> list[int]:
        """Adds the clauses for the union of `layers`. The assumptions returned turn them on.

        No other layer may follow `all`.
        """
        if Layer.ALL in layers:
            # A graph that gets smaller at all can be taken to its lex-leader, whose rows are
            # sorted in each part. Saying so loses no counterexample and rules out most
            # permutations.
            neighbours = [pair for part in self._partition.parts for pair in pairwise(part)]
            break_swaps(self._builder, neighbours, Leader.MIN, self._permuted)
            return []
        switches = [
            self._by_swaps(each) if isinstance(each, Layer) else self._listed(each)
            for each in layers
        ]
        if len(switches) > 1:
            either = self._builder.fresh()
            self._builder.clauses.append((-either, *switches))
            return [either]
        return switches

    def _listed(self, layer: Listed) -> int:
        """A variable for each start of a permutation, which needs one of the next longer ones."""
        builder, root = self._builder, self._builder.fresh()
        branches: dict[int, dict[int, int]] = {root: {}}
        for permutation in layer.permutations:
            node = root
            for move in enumerate(permutation.images, 1):
                children = branches.setdefault(node, {})
                if move[1] not in children:
                    children[move[1]] = builder.fresh()
                    builder.clauses.append((-children[move[1]], self._maps[move]))
                node = children[move[1]]
        builder.clauses += [(-node, *children.values()) for node, children in branches.items()]
        return root

    def _by_swaps(self, layer: Layer) -> int:
        switch = self._builder.fresh()
        maps, clauses = self._maps, self._builder.clauses
        clauses += [(-switch, -maps[i, j], maps[j, i]) for i, j in permutations(self._vertices, 2)]
        swaps = list(combinations(self._vertices, 2))
        # Whether an involution is in a layer shows in its swaps, taken one and two at a time.
        for some in (*combinations(swaps, 1), *combinations(swaps, 2)):
            if _forbidden(layer, some):
                clauses.append((-switch, *(-maps[swap] for swap in some)))
        return switch

    def proof_in(self, model: list[int]) -> Proof:
        def true(variable: int) -> bool:
            return model[variable - 1] > 0

        vertices = self._vertices
        images = [next(j for j in vertices if true(self._maps[i, j])) for i in vertices]
        at = next(at for at, first in self._first_difference.items() if true(first))
        return Proof(Permutation(images), at, self._builder.layout)

    def _require_permutation(self) -> None:
        for i in self._vertices:
            self._exactly_one([self._maps[i, j] for j in self._vertices])
            self._exactly_one([self._maps[j, i] for j in self._vertices])
        self._builder.clauses += [
            (-maps,) for move, maps in self._maps.items() if not self._partition.together(*move)
        ]

    def _exactly_one(self, literals: list[int]) -> None:
        self._builder.clauses.append(tuple(literals))
        self._builder.clauses += [(-a, -b) for a, b in combinations(literals, 2)]

    def _permute_edges(self) -> list[int]:
        """Permutes the rows and then the columns: n^3 short clauses, where at once takes n^4."""
        builder, maps, order = self._builder, self._maps, self._partition.order
        layout, rows_permuted = builder.layout, {}
        cells, tails, heads = layout.cells(order), layout.tails(order), layout.heads(order)
        for i, b in product(sorted({i for i, _ in cells}), heads):
            rows_permuted[i, b] = self._selected(
                (maps[i, a], builder.between(a, b)) for a in tails if a != b
            )
            builder.clauses.append((-maps[i, b], -rows_permuted[i, b]))
        return [self._selected((maps[j, b], rows_permuted[i, b]) for b in heads) for i, j in cells]

    def _selected(self, options: Iterable[tuple[int, int]]) -> int:
        """A fresh variable that equals the value of whichever (selector, value) is selected."""
        result = self._builder.fresh()
        for selector, value in options:
            self._builder.clauses += [(-selector, -value, result), (-selector, value, -result)]
        return result

    def _require_smaller(self, positions: Sequence[int]) -> dict[int, int]:
        """Returns a variable for each position, true where the two edge lists first differ."""
        builder = self._builder
        first_difference = {}
        tied = builder.fresh()
        builder.clauses.append((tied,))
        for at in positions:
            x, y = builder.edge(at), self._permuted[at - 1]
            first, still = builder.fresh(), builder.fresh()
            builder.clauses += [(-first, tied), (-first, x), (-first, -y)]
            builder.clauses += [(-still, tied), (-still, x, -y), (-still, -x, y)]
            builder.clauses += [(-tied, first, still), (-first, -still)]
            first_difference[at] = first
            tied = still
        builder.clauses += [(-tied,), tuple(first_difference.values())]
        return first_difference


def _forbidden(layer: Layer, swaps: tuple[tuple[int, int], ...]) -> bool:
    """Whether `layer` rules out an involution with these one or two swaps, given in order."""
    far = any(j > i + 1 for i, j in swaps)
    if len(swaps) == 1:
        return layer is Layer.CT and far
    overlapping = swaps[1][0] <= swaps[0][1]
    return {Layer.CI: far, Layer.DI: overlapping, Layer.I: False}.get(layer, True)
