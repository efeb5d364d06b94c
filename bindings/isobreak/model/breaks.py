"""Symmetry breaks: sets of patterns, with what is claimed about them."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any, overload

from isobreak.errors import InputError
from isobreak.model.arguments import iterable
from isobreak.model.choice import Choice
from isobreak.model.edges import EdgeList
from isobreak.model.kinds import (
    GRAPHS,
    EdgeOrder,
    EdgeOrderSpec,
    Kind,
    KindSpec,
    Layout,
    OrderSpec,
    sized,
)
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition, PartitionSpec
from isobreak.model.patterns import Pattern, check_paddable
from isobreak.model.pickling import gained_last
from isobreak.model.spaces import Space


class Leader(Choice):
    """Which graph of a class is canonical: the one with the smallest or the largest edge list."""

    MIN = "min"
    MAX = "max"


def as_seen_by(leader: Leader, graph: EdgeList) -> EdgeList:
    """The algorithms work with the smallest graphs. This is the counterpart for `leader`."""
    return graph if leader is Leader.MIN else tuple(1 - edge for edge in graph)


def proper_partition(spec: PartitionSpec, order: int, layout: Layout = GRAPHS) -> Partition | None:
    """None for the whole, which is never listed: no limit may have been put on `order` yet."""
    return None if spec is None else Space.of(layout, order, spec).parts


@gained_last(None, None, GRAPHS, ())
@dataclass(frozen=True, slots=True, init=False, repr=False)
class Break:
    """Patterns of one order. A graph that any of them covers is excluded."""

    order: int
    """The number of vertices. In a matrix, those are its rows and then its columns."""
    patterns: tuple[Pattern, ...]
    leader: Leader
    layer: Layer | None
    """The layer that the patterns were drawn from, if known."""
    complete: bool
    """The claim that one graph of each class is left."""
    stopped: bool
    """A limit or Ctrl-C cut the build short."""
    complete_for: str | None
    """The fingerprint of a formula of whose solutions one graph of each class is left."""
    gains: tuple[int, ...] | None
    """From a greedy build: the graphs that each pattern covers and none before it does."""
    gains_exact: bool
    """False if the gains are estimates."""
    partition: Partition | None
    """Only a permutation that keeps these parts is a symmetry. None if all vertices are alike."""
    lower_bound: int | None = field(compare=False)
    """It takes at least so many patterns of the layer to exclude all that the layer can."""
    layout: Layout
    core: tuple[str, ...] = field(compare=False)
    """The proof of the lower bound: graphs that take so many. They are for the leader min."""

    def __init__(
        self,
        order: OrderSpec,
        patterns: Iterable[Pattern],
        *,
        leader: Leader | str = Leader.MIN,
        layer: Layer | str | None = None,
        complete: bool = False,
        stopped: bool = False,
        complete_for: str | None = None,
        gains: Iterable[int] | None = None,
        gains_exact: bool = True,
        partition: PartitionSpec = None,
        lower_bound: int | None = None,
        kind: KindSpec = None,
        edge_order: EdgeOrderSpec = None,
        core: Iterable[str] = (),
    ) -> None:
        """With no `kind`, it is that of the patterns."""
        patterns = tuple(patterns)
        own = getattr(patterns[0], "layout", None) if patterns else None
        if own and isinstance(order, Integral) and kind in (None, own.kind):
            kind = own
        layout, order = sized(kind, order, edge_order)
        fields = {
            "order": order,
            "patterns": patterns,
            "leader": Leader(leader),
            "layer": None if layer is None else Layer(layer),
            "complete": complete,
            "stopped": stopped,
            "complete_for": complete_for,
            "gains": None if gains is None else tuple(gains),
            "gains_exact": gains_exact,
            "partition": proper_partition(partition, order, layout),
            "lower_bound": lower_bound,
            "layout": layout,
            "core": tuple(core) if lower_bound else (),
        }
        for name, value in fields.items():
            object.__setattr__(self, name, value)
        for pattern in self.patterns:
            if not isinstance(pattern, Pattern) or (pattern.order, pattern.layout) != (
                order,
                layout,
            ):
                raise InputError(f"{pattern!r} is not a pattern of {layout.describe(order)}")
        if self.gains is not None and len(self.gains) != len(self.patterns):
            raise InputError(f"there are {len(self.gains)} gains for {len(self.patterns)} patterns")
        if complete_for is not None and not re.fullmatch(r"cnf_[0-9a-f]{16}", complete_for):
            raise InputError(f"{complete_for!r} is not the fingerprint of a formula")
        if (complete or complete_for) and stopped:
            raise InputError("a break cannot be both complete and stopped")

    @property
    def kind(self) -> Kind:
        return self.layout.kind

    @property
    def edge_order(self) -> EdgeOrder:
        return self.layout.edge_order

    @property
    def _space(self) -> Space:
        return Space.of(self.layout, self.order, self.partition)

    def padded(self, order: int) -> "Break":
        """The break at a larger order, where it is still sound but only partial.

        If it has a partition, each new vertex gets a part of its own.
        """
        if order != self.order:
            check_paddable(self.layout)
        if order < self.order:
            raise InputError(f"a break of order {self.order} cannot serve order {order}")
        if order == self.order:
            return self
        patterns = [pattern.padded(order) for pattern in self.patterns]
        alone = [(vertex,) for vertex in range(self.order + 1, order + 1)]
        partition = self.partition and [*self.partition.parts, *alone]
        return self._unclaimed(patterns, layer=None, gains=None, order=order, partition=partition)

    def with_leader(self, leader: Leader | str) -> "Break":
        """The break that keeps the canonical graphs of `leader`."""
        if Leader(leader) is self.leader:
            return self
        # What was complete for a formula would now be so for the complements of its solutions.
        patterns = map(Pattern.complemented, self.patterns)
        return self._with(patterns=patterns, leader=leader, complete_for=None)

    def with_partition(self, partition: PartitionSpec) -> "Break":
        """The same patterns, to be judged under another partition. They may not be sound there.

        The claims are dropped, and so is each proof that does not keep the new parts.
        """
        parts = proper_partition(partition, self.order, self.layout)
        if parts == self.partition:
            return self
        patterns = [
            pattern
            if pattern.proof and (parts is None or parts.is_kept_by(pattern.proof.permutation))
            else Pattern._of(self.layout, self.order, pattern.conditions, None)
            for pattern in self.patterns
        ]
        return self._with(
            patterns=patterns,
            partition=parts,
            layer=None,
            complete=False,
            complete_for=None,
            lower_bound=None,
        )

    def _with(self, **changes: Any) -> "Break":
        fields = {name: getattr(self, name) for name in self.__slots__} | changes
        return Break(kind=fields.pop("layout"), **fields)

    def __len__(self) -> int:
        return len(self.patterns)

    def __iter__(self) -> Iterator[Pattern]:
        return iter(self.patterns)

    @overload
    def __getitem__(self, index: int) -> Pattern: ...
    @overload
    def __getitem__(self, index: slice) -> "Break": ...
    def __getitem__(self, index: int | slice) -> "Pattern | Break":
        """A slice is a break that claims nothing, unless it is the whole. A start keeps gains."""
        if not isinstance(index, slice):
            return self.patterns[index]
        chosen = range(len(self))[index]
        if chosen == range(len(self)):
            return self
        is_start = self.gains is not None and chosen == range(len(chosen))
        gains = (self.gains or ())[index] if is_start else None
        return self._unclaimed(self.patterns[index], self.layer, gains)

    def __add__(self, other: "BreakLike") -> "Break":
        """These patterns, and then the new ones. If there are any, nothing is claimed."""
        listed = [other] if isinstance(other, Pattern) else other
        if isinstance(listed, Break):
            more = listed
        else:
            more = self._unclaimed(iterable(listed, "the patterns to add"), None, None)
            if any(each.proof for each in more):  # which tells the leader
                more = more._with(leader=as_break(more.patterns).leader)
        for name in ("order", "layout", "leader", "partition"):
            if getattr(self, name) != getattr(more, name):
                what = "kind or order of the edges" if name == "layout" else name
                raise InputError(f"breaks that differ in their {what} cannot be joined")
        known = set(self.patterns)
        if not (new := [each for each in dict.fromkeys(more) if each not in known]):
            return self
        layer = self.layer and more.layer and max(self.layer, more.layer, key=list(Layer).index)
        return self._unclaimed([*self.patterns, *new], layer, None)

    def _unclaimed(
        self,
        patterns: Iterable[Pattern],
        layer: Layer | None,
        gains: tuple[int, ...] | None,
        **changes: object,
    ) -> "Break":
        return self._with(
            patterns=patterns,
            layer=layer,
            complete=False,
            complete_for=None,
            lower_bound=None,
            gains=gains,
            gains_exact=gains is None or self.gains_exact,
            **changes,
        )

    def __str__(self) -> str:
        facts = ["complete" if self.complete else "partial"]
        if self.stopped:
            facts.append("stopped early")
        elif self.complete_for:
            facts.append("but complete for its formula")
        elif self.layer and not self.complete:
            facts.append(f"layer {self.layer}")
        if self.partition:
            facts.append(f"partition {self.partition}")
        if self.lower_bound is not None:
            facts.append(f"lower bound {self.lower_bound:,}")
        if not self.gains_exact:
            facts.append("gains estimated")
        count = f"{len(self):,} pattern{'' if len(self) == 1 else 's'}"
        return f"{count} of {self.layout.describe(self.order)} ({', '.join(facts)})"

    def __repr__(self) -> str:
        return f"<Break: {self}, leader {self.leader}>"

    def _repr_html_(self) -> str:
        from isobreak.model.display.markup import break_html

        return break_html(self)


BreakLike = Break | Pattern | Iterable[Pattern]


def as_break(given: BreakLike) -> Break:
    """Bare patterns claim nothing. Their proofs tell the leader, which is otherwise `min`."""
    if isinstance(given, Break):
        return given
    is_list = isinstance(given, Iterable) and not isinstance(given, str | bytes)
    patterns: list[Any] = list(given) if is_list else [given]  # type: ignore[arg-type]
    if not patterns:
        raise InputError("no patterns tell no order; give Break(order, [])")
    if not isinstance(patterns[0], Pattern):
        raise InputError(
            f"give a Break or its patterns, not {patterns[0]!r:.40}; read_break(path) reads a file"
        )
    plain = Break(patterns[0].order, patterns)
    # Where a renaming makes a graph smaller, the graph has a 1.
    for_max = {each.proof.position in each.conditions.zeros for each in plain if each.proof}
    if len(for_max) > 1:
        raise InputError("some of these patterns are for the leader min, and some for max")
    return plain._with(leader=Leader.MAX) if any(for_max) else plain
