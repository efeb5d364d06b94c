"""One solution of each class, where a break leaves several. It remembers every class."""

from collections.abc import Callable, Generator, Hashable
from contextlib import closing

from isobreak.engines import nauty
from isobreak.model.spaces import Space

Batches = Generator[list[str], None, None]
"""Solutions as they are found, each as its line of output."""

Key = Callable[[str], Hashable]


def distinct(batches: Batches, key: Key) -> Batches:
    seen: set[Hashable] = set()
    with closing(batches):
        for batch in batches:
            new = []
            for line in batch:
                if (each := key(line)) not in seen:
                    seen.add(each)
                    new.append(line)
            yield new


def classes_of(space: Space) -> Key:
    return lambda line: nauty.certificate(*space.drawing(line))
