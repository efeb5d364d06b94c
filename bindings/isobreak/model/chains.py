"""Layers of one's own, and chains of layers."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, permutations, product
from math import factorial, prod
from typing import Self

from isobreak.errors import InputError
from isobreak.model.layers import Layer, layers_up_to
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.monitor import Monitor

_MOST_TO_ASK = factorial(10)
_MOST_LISTED = 100_000  # a solver gets a variable for each image of each


@dataclass(frozen=True, slots=True)
class Listed:
    """A layer that is given by its permutations."""

    name: str
    permutations: tuple[Permutation, ...] = field(repr=False)

    @classmethod
    def of(cls, name: str, given: Iterable[Permutation], partition: Partition) -> Self:
        """As in every layer, those that do not keep the parts do not count."""
        kept: dict[Permutation, None] = {}
        for each in given:
            if each.order != partition.order:
                raise InputError(
                    f"the layer {name} has {each}, which is no permutation of the vertices 1 to "
                    f"{partition.order}"
                )
            if partition.is_kept_by(each):
                kept[each] = None
            if len(kept) > _MOST_LISTED:
                raise InputError(f"the layer {name} has more than {_MOST_LISTED:,} permutations")
        return cls(name, tuple(kept))

    @classmethod
    def accepted_by(
        cls, predicate: Callable[[Permutation], object], partition: Partition, monitor: Monitor
    ) -> Self:
        name = getattr(predicate, "__name__", type(predicate).__name__)
        count = prod(factorial(len(part)) for part in partition.parts)
        if count > _MOST_TO_ASK:
            raise InputError(
                f"the predicate {name} would be asked about {count:,} permutations, and the limit "
                f"is {_MOST_TO_ASK:,}; give the layer as a list"
            )
        monitor.begin(f"asking {name}")
        return cls.of(name, filter(predicate, _keeping(partition, count, monitor)), partition)

    def __str__(self) -> str:
        return self.name


def _keeping(partition: Partition, count: int, monitor: Monitor) -> Iterator[Permutation]:
    """The largest part moves lazily, since `product` holds all that it is given."""
    largest, *others = sorted(partition.parts, key=len, reverse=True)
    vertices = [*largest, *chain(*others)]
    places = sorted(range(partition.order), key=vertices.__getitem__)
    rest = [tuple(chain(*each)) for each in product(*map(permutations, others))]
    for done, images in enumerate(own + x for own in permutations(largest) for x in rest):
        if not done % 4096:
            monitor.report(done, count)
        yield Permutation(map(images.__getitem__, places))


Link = Layer | Listed


@dataclass(frozen=True, slots=True)
class Chain:
    """Layers in the order in which CEGAR takes them. For all else, only their union matters."""

    links: tuple[Link, ...]

    @classmethod
    def of(cls, links: Sequence[Link]) -> Self:
        """Nothing is left for a layer after `all`."""
        return cls(tuple(links[: links.index(Layer.ALL) + 1] if Layer.ALL in links else links))

    @classmethod
    def up_to(cls, top: Link) -> Self:
        return cls.of(layers_up_to(top) if isinstance(top, Layer) else [top])

    @property
    def largest(self) -> Layer | None:
        """Of the built-in ones, each of which includes the smaller."""
        return next((each for each in reversed(Layer) if each in self.links), None)

    @property
    def own(self) -> list[Permutation]:
        """The permutations that are in none of the built-in ones."""
        listed = (x for each in self.links if isinstance(each, Listed) for x in each.permutations)
        known = layers_up_to(self.largest) if self.largest else []
        return [each for each in dict.fromkeys(listed) if each.layer not in known]

    @property
    def layer(self) -> Layer | None:
        """The built-in layer that it amounts to, if it plainly does."""
        return None if self.own else self.largest

    def one_by_one(self) -> list["Chain"]:
        return [Chain((each,)) for each in self.links]

    def link_with(self, permutation: Permutation) -> Link | None:
        """The first."""
        holding = set(Layer) - set(layers_up_to(permutation.layer)[:-1])
        for each in self.links:
            if permutation in each.permutations if isinstance(each, Listed) else each in holding:
                return each
        return None

    def __str__(self) -> str:
        return str(self.layer or " + ".join(map(str, self.links)))
