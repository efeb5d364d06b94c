"""nauty, through pynauty."""

from collections.abc import Hashable, Iterable, Sequence


def certificate(cells: Sequence[Iterable[int]], edges: Iterable[tuple[int, int]]) -> Hashable:
    """Equal for two graphs exactly if an isomorphism maps each cell onto its counterpart.

    The cells hold the vertices 0 to n - 1.
    """
    import pynauty

    coloring = [set(cell) for cell in cells]
    neighbours: dict[int, list[int]] = {}
    for i, j in edges:
        neighbours.setdefault(i, []).append(j)
    sizes = tuple(map(len, coloring))
    graph = pynauty.Graph(sum(sizes), adjacency_dict=neighbours, vertex_coloring=coloring)
    return sizes, pynauty.certificate(graph)  # which leaves the colors out
