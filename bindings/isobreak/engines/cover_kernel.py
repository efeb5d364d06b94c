"""The kernel's steps of the search for a smallest break.

Here a graph is a number whose bit p - 1 is its cell p, and a pattern is the number of its column.
"""

from collections.abc import Sequence
from typing import NamedTuple

from isobreak.engines import kernel
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

MAX_CELLS = kernel.Survivors.MAX_CELLS

Rows = list[tuple[int, list[int]]]
"""Each is a graph, and the columns that are left to cover it."""


class Reduced(NamedTuple):
    """A smallest cover is the forced columns, and a smallest cover of each component."""

    forcing: Rows
    components: list[Rows]


class CoverTable:
    """For each of its graphs, all patterns of the layer that cover it and that none dominates."""

    def __init__(self, space: Space, layer: Layer, jobs: int, monitor: Monitor) -> None:
        from isobreak import _kernel

        shape, self._layout = kernel.shape(space.layout, space.order), space.layout
        self._native = _kernel.CoverTable(shape, space.partition.labels, _kernel.Layer[layer])
        self._jobs, self._monitor = jobs, monitor

    def __len__(self) -> int:
        return len(self._native)

    def row(self, at: int) -> list[int]:
        return self._native.row(at)

    def add(self, graphs: Sequence[int], steps: int = 2**62) -> list[int]:
        """Returns those left out, which have no pattern or take more steps to list them."""
        return self._native.add(graphs, steps, self._jobs, self._monitor.report)

    def column_of(self, proof: Proof) -> int:
        return self._native.column_of((proof.permutation.images, proof.position))

    def pattern_in(self, column: int) -> Pattern:
        images, position = self._native.proof_of(column)
        pattern = kernel.derive(Proof(Permutation(images), position, self._layout))
        assert pattern, "each column has been derived before"
        return pattern

    def reduced(self, preferred: Sequence[int] = ()) -> Reduced:
        return Reduced(*self._native.reduced(preferred, self._monitor.poll))


class Escapes:
    """Graphs for each pattern of a given break."""

    def __init__(self, table: CoverTable, given: Sequence[int]) -> None:
        from isobreak import _kernel

        self._table, self._given = table._native, given
        self._crew = table._jobs, table._monitor.report
        self._native = _kernel.Escapes(self._table, given, table._monitor.poll)

    def sole(self) -> list[list[int]]:
        """Some that only it covers. It may have some although none is found."""
        return self._native.sole(*self._crew)

    def missed(self, chosen: Sequence[int], seed: int) -> list[list[int]]:
        """Some that no chosen pattern covers.

        With the patterns that get one, the chosen ones cover all that the break does.
        """
        kept = list(map(set(chosen).__contains__, self._given))
        return self._native.missed(self._table, chosen, kept, seed, *self._crew)
