"""What happens to solutions after an engine: merging them by class, and other forms."""

from collections.abc import Callable, Generator, Hashable
from contextlib import closing

from isobreak.engines import nauty, search_kernel
from isobreak.model.breaks import Leader
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

Batches = Generator[list[str], None, None]
"""Solutions as they are found, each as its line of output."""

Key = Callable[[str], Hashable]


def distinct(batches: Batches, key: Key) -> Batches:
    """The first solution of each class. It remembers every class."""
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


def in_form(lines: list[str], leader: Leader | None, space: Space, monitor: Monitor) -> list[str]:
    """Each graph as its lex-leader, or with no `leader` in nauty's form. The parts stay."""
    if leader:
        return [search_kernel.lex_leader(line, space, leader, monitor)[0] for line in lines]
    return nauty.canonical_lines(lines, space)


def renamed(line: str, leader: Leader | None, space: Space, monitor: Monitor) -> str:
    return in_form([line], leader, space, monitor)[0]
