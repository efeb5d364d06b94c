"""What a break is to be built for and from, as `build` and `steps` are told it."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from isobreak.engines import kernel
from isobreak.errors import InputError
from isobreak.formats.layers import LayerSpec, chain_of
from isobreak.greedy.ranking import Rank
from isobreak.model.breaks import Break, BreakLike, Leader, as_break, proper_partition
from isobreak.model.chains import Chain
from isobreak.model.kinds import (
    ByRows,
    EdgeOrder,
    EdgeOrderSpec,
    KindSpec,
    Layout,
    OrderSpec,
    sized,
)
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition, PartitionSpec
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor, thread_count


@dataclass(frozen=True, slots=True)
class Aim:
    layout: Layout
    order: int
    parts: Partition | None
    leader: Leader
    chain: Chain
    start: Break | None
    candidates: Break | None
    asked: tuple[Leader | None, EdgeOrder | None] = (None, None)
    """The leader and the order of the edges, where the caller has chosen them."""

    @classmethod
    def of(
        cls,
        order: OrderSpec,
        layer: LayerSpec,
        layers: Iterable[LayerSpec] | None,
        kind: KindSpec,
        edge_order: EdgeOrderSpec,
        partition: PartitionSpec,
        leader: Leader | str | None,
        start: BreakLike | None,
        candidates: BreakLike | None,
        monitor: Monitor,
    ) -> Self:
        """Given patterns tell what the caller does not."""
        given = [_as_break(each) for each in (start, candidates)]
        model = next((each for each in given if each is not None), None)
        if model is not None:
            kind, edge_order = kind or model.kind, edge_order or model.edge_order
            leader = leader or model.leader
        layout, vertices = sized(kind, order, edge_order)
        if partition is None and model is not None and model.order == vertices:
            partition = model.partition if model.layout == layout else None
        parts = proper_partition(partition, vertices, layout)
        chain = chain_of(layer, layers, vertices, lambda: parts or layout.whole(vertices), monitor)
        if candidates is not None and given[1] is None:
            raise InputError("`candidates` needs at least one pattern")
        leader = None if leader is None else Leader(leader)
        asked = leader, layout.edge_order if edge_order or isinstance(layout, ByRows) else None
        return cls(layout, vertices, parts, leader or Leader.MIN, chain, given[0], given[1], asked)

    @property
    def space(self) -> Space:
        """Not before the order has been limited."""
        return Space.of(self.layout, self.order, self.parts)

    @property
    def layer(self) -> Layer | None:
        """The built-in layer from which all the patterns will come, if there is one."""
        given = [each.proof for x in (self.start, self.candidates) for each in x or ()]
        inside = self.chain.layer and all(
            proof and self.chain.link_with(proof.permutation) for proof in given
        )
        return self.chain.layer if inside else None

    def for_leader(self, pattern: Pattern) -> Pattern:
        """The methods work with the smallest graphs."""
        return pattern if self.leader is Leader.MIN else pattern.complemented()

    def ranking_for_min(self, ranking: Rank | None) -> Rank | None:
        if ranking is not None and not callable(ranking):
            raise InputError(f"`ranking` is a function of a pattern and its gain, not {ranking!r}")
        return ranking and (lambda pattern, gain: ranking(self.for_leader(pattern), gain))

    def sound(self, name: str, jobs: int | None, monitor: Monitor) -> list[Pattern] | None:
        """The patterns of `start` or `candidates`, checked, and for `min`."""
        given: Break | None = getattr(self, name)
        if given is None:
            return None
        from isobreak.analysis.proofs import at_size, fits_in, with_proofs  # few runs need these
        from isobreak.analysis.soundness import find_unsound

        if (given.kind, given.edge_order) != (self.layout.kind, self.layout.edge_order):
            raise InputError(f"`{name}` has another kind, or another order of the edges")
        if given.leader is not self.leader:
            raise InputError(
                f"`{name}` is for the leader {given.leader}, not {self.leader}; a Break has the "
                "method with_leader, and `isobreak convert` turns a file"
            )
        if not fits_in(given, self.layout, self.order):
            raise InputError(f"`{name}` is for {given.layout.describe(given.order)}")
        own = with_proofs(at_size(given, self.layout, self.order).with_partition(self.parts))
        if flaw := find_unsound(own, kernel.derive, thread_count(jobs), monitor):
            raise InputError(f"`{name}` is not sound: {flaw}")
        return list(dict.fromkeys(own.with_leader(Leader.MIN)))


def _as_break(given: BreakLike | None) -> Break | None:
    is_empty = isinstance(given, list | tuple) and not given
    return None if given is None or is_empty else as_break(given)
