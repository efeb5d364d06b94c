"""Questions about patterns, answered by the Prolog engine."""

from collections.abc import Iterable

from isobreak.engines import prolog
from isobreak.errors import InputError
from isobreak.model.edges import checked_order
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition, PartitionSpec, resolve_partition
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor, Progress

# The largest of these takes half a minute and over a gigabyte.
CATALOG_MAX_ORDER = {
    Layer.CT: 50,
    Layer.T: 24,
    Layer.CI: 16,
    Layer.DI: 13,
    Layer.I: 10,
    Layer.ALL: 8,
}


def derive(permutation: Permutation | Iterable[int], position: int) -> Pattern | None:
    """The pattern of the graphs that `permutation` makes smaller first at `position`, if any.

    >>> derive([2, 1, 3, 4], 2)
    Pattern('[A,1,0,B,C,D]')
    """
    if not isinstance(permutation, Permutation):
        permutation = Permutation(permutation)
    return prolog.derive(Proof(permutation, position))


def dominates(general: Pattern, specific: Pattern) -> bool:
    """Whether `general` covers every graph that `specific` covers."""
    return _ask("dominates", general, specific)


def orthogonal(first: Pattern, second: Pattern) -> bool:
    """Whether no graph is covered by both patterns."""
    return _ask("orthogonal", first, second)


def covers(pattern: Pattern, graph: Iterable[int]) -> bool:
    """Whether `graph`, an edge list of 0s and 1s, is an instance of `pattern`."""
    instance = Pattern(graph)
    if instance.cover_size != 1:
        raise InputError(f"a graph has only 0s and 1s, but {instance} has variables")
    return _ask("covers", pattern, instance)


def patterns(
    order: int,
    layer: Layer | str = Layer.ALL,
    *,
    partition: PartitionSpec = None,
    dominating: bool = False,
    progress: Progress | None = None,
) -> list[Pattern]:
    """AllPats for `layer`, or with `dominating`, DomPats: those that no other dominates.

    With `partition`, only the permutations that keep its parts count.
    """
    return prolog.catalog(
        *_catalog_arguments(order, layer, partition), dominating, Monitor(None, progress)
    )


def count_patterns(
    order: int,
    layer: Layer | str = Layer.ALL,
    *,
    partition: PartitionSpec = None,
    dominating: bool = False,
    progress: Progress | None = None,
) -> int:
    """The length of `patterns`, without holding them."""
    return prolog.count_catalog(
        *_catalog_arguments(order, layer, partition), dominating, Monitor(None, progress)
    )


def _catalog_arguments(
    order: int, layer: Layer | str, partition: PartitionSpec
) -> tuple[Partition, Layer]:
    order, layer = checked_order(order), Layer(layer)
    if order > CATALOG_MAX_ORDER[layer]:
        raise InputError(
            f"the patterns of layer {layer} can be listed up to order {CATALOG_MAX_ORDER[layer]}, "
            f"not {order}; use a smaller `layer`, or `isobreak build` for those that are needed"
        )
    return resolve_partition(partition, order), layer


def _ask(predicate: str, first: Pattern, second: Pattern) -> bool:
    for pattern in (first, second):
        if not isinstance(pattern, Pattern):
            raise InputError(f"{predicate} takes a Pattern, not {pattern!r}")
    if first.order != second.order:
        raise InputError(f"the orders differ: {first.order} and {second.order}")
    return prolog.holds(predicate, first, second)
