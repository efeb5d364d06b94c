"""One solution of each class, where a break leaves several. It remembers every class."""

from collections.abc import Callable, Generator, Hashable
from contextlib import closing

from isobreak.engines import nauty
from isobreak.model.colorings import Coloring
from isobreak.model.graphs import Graph
from isobreak.model.partitions import Partition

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


def graph_class(line: str) -> Hashable:
    graph = Graph(line)
    return nauty.certificate([range(graph.order)], ((i - 1, j - 1) for i, j in graph.edges))


def coloring_classes(partition: Partition, colors: int, permute_colors: bool) -> Key:
    """nauty has no edge colors, so each color gets a layer of its own.

    Each vertex is joined to its copy in every layer, and each layer to a vertex for its color.
    """
    order = partition.order
    copies = range(order, (colors + 1) * order)
    names = range(copies.stop, copies.stop + colors)
    frame = [edge for at in copies for edge in ((at, at % order), (at, names[at // order - 1]))]
    cells = [
        *([vertex - 1 for vertex in part] for part in partition.parts),
        copies,
        *([names] if permute_colors else ([name] for name in names)),
    ]

    def key(line: str) -> Hashable:
        edges = Coloring.from_text(line).edges
        in_layers = ((color * order + i - 1, color * order + j - 1) for i, j, color in edges)
        return nauty.certificate(cells, [*frame, *in_layers])

    return key
