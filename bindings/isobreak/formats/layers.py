"""The arguments `layer` and `layers`: names, predicates, or permutations in lists or files."""

import os
import re
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from isobreak.errors import InputError
from isobreak.formats.source import Path, SourceText, read_source, shown
from isobreak.model.arguments import iterable
from isobreak.model.chains import Chain, Link, Listed
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.model.text import is_whole, refuse_failed_cell
from isobreak.monitor import Monitor

LayerSpec = Link | Path | Iterable[Permutation | Iterable[int]] | Callable[[Permutation], object]

_MAX_ORDER = 50
_CHAINS = "a build takes a chain of layers as `layers`"


def chain_of(
    layer: LayerSpec,
    layers: Iterable[LayerSpec] | None,
    order: int,
    partition: Callable[[], Partition],
    monitor: Monitor,
) -> Chain:
    """The partition is asked for only once the order is known to be small."""

    def link(spec: Any) -> Link:
        if isinstance(spec, Listed):
            return spec
        if isinstance(spec, str) and (spec in list(Layer) or not _is_file(spec)):
            return _named(spec)
        if order > _MAX_ORDER:
            raise InputError(f"a layer of your own can have up to {_MAX_ORDER} vertices")
        if isinstance(spec, str | os.PathLike):
            source = read_source(spec)
            return Listed.of(source.name, permutations_in(source, order), partition())
        if callable(spec):
            return Listed.accepted_by(spec, partition(), monitor)
        listed = iterable(spec, "the permutations of a layer")
        return Listed.of("own", map(_permutation, listed), partition())

    if layers is None:
        return Chain.up_to(link(layer))
    if not isinstance(layer, str) or layer != Layer.ALL:
        raise InputError("give `layer` or `layers`, not both")
    if isinstance(layers, str):
        layers = map(str.strip, layers.split(","))
    specs = list(iterable(layers, "`layers`"))
    if not specs:
        raise InputError("`layers` needs at least one layer")
    return Chain.of(list(map(link, specs)))


def _permutation(given: Any) -> Permutation:
    if isinstance(given, str) and given in list(Layer):
        raise InputError(f"a layer lists permutations, not names such as '{given}'; {_CHAINS}")
    return given if isinstance(given, Permutation) else Permutation(given)


def _is_file(name: str) -> bool:
    return name == "-" or os.path.exists(name)


def _named(name: str) -> Layer:
    if name not in list(Layer):
        raise InputError(
            f"unknown layer {name!r}; use one of {', '.join(Layer)}, or a file of permutations"
            + f"; {_CHAINS}" * ("," in name)
        )
    return Layer(name)


def permutations_in(source: SourceText, order: int) -> Iterator[Permutation]:
    """One list of images a line. It may be in brackets, and so may the whole file."""
    found = False
    for number, line in source.lines():
        text = re.split("[#%]", line)[0].replace('"', "")
        with source.at(number):
            refuse_failed_cell(line)
            if "(" in text:
                raise InputError("write the images of 1, 2, 3, ..., as in 2 3 1, and no cycles")
            for words in filter(None, (each.strip(" \t.,;") for each in re.split(r"[][]", text))):
                images = re.split(r"[\s,;]+", words)
                if not all(map(is_whole, images)):
                    raise InputError(f"expected a list of images, found {shown(words)}")
                if len(images) != order:
                    raise InputError(f"this has {len(images)} images, and the order is {order}")
                found = True
                yield Permutation(int(float(each)) for each in images)
    if not found:
        raise source.error(source.last_line(), "the file has no permutations")
