"""What happens to solutions after an engine: merging them by class."""

from collections.abc import Callable, Generator, Hashable
from contextlib import closing
from typing import Any

from isobreak.engines import nauty
from isobreak.model.spaces import Space

Batches = Generator[list[str], None, None]
"""Solutions as they are found, each as its line of output."""

Key = Callable[[str], Hashable]


def distinct(batches: Batches, keys: Callable[[list[str]], list[Any]]) -> Batches:
    """The first solution of each class. It remembers every class."""
    seen: set[Hashable] = set()
    with closing(batches):
        for batch in batches:
            new = []
            for line, each in zip(batch, keys(batch), strict=True):
                if each not in seen:
                    seen.add(each)
                    new.append(line)
            yield new


def classes_of(space: Space) -> Key:
    return lambda line: nauty.certificate(*space.drawing(line))
