"""The group of a symmetry graph, and its stabilizers. Vertices count from 0 here."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence

from isobreak.engines.nauty import Colorable, Group
from isobreak.errors import InputError
from isobreak.model.systems import SymmetryGraph


class Symmetries:
    def __init__(self, colors: Sequence[int], edges: Iterable[tuple[int, int]]) -> None:
        """Takes the edges as a `SymmetryGraph` has them."""
        self._colors = colors
        self.graph = Colorable(len(colors), ((u - 1, v - 1) for u, v in edges))

    def stabilizer(self, *sets: Iterable[int]) -> Group:
        """Of each of these disjoint sets. The paper marks a set by edges; a color does as well."""
        marks = {vertex: index for index, each in enumerate(sets) for vertex in each}
        keys = ((color, marks.get(vertex, -1)) for vertex, color in enumerate(self._colors))
        return self.graph.group(cells_by(keys))

    def pointwise_stabilizer(self, vertices: Iterable[int]) -> Group:
        return self.stabilizer(*([vertex] for vertex in vertices))


def cells_by(keys: Iterable[Hashable]) -> list[set[int]]:
    """The vertices with equal keys."""
    cells: dict[Hashable, set[int]] = defaultdict(set)
    for vertex, key in enumerate(keys):
        cells[key].add(vertex)
    return list(cells.values())


def transversal(group: Group, vertices: Sequence[int]) -> Iterator[tuple[int, ...]]:
    """For each place that the group can take the last vertex to, the images of all of them."""
    reached, seen = [tuple(vertices)], {vertices[-1]}
    for images in reached:
        yield images
        for generator in group.generators:
            if generator[images[-1]] not in seen:
                seen.add(generator[images[-1]])
                reached.append(tuple(map(generator.__getitem__, images)))


def check_graph(graph: SymmetryGraph, group: Group) -> None:
    """The group must permute the variables among themselves, and leave each value alone."""
    for generator in group.generators:
        for vertex, name in graph.values.items():
            if (image := generator[vertex - 1] + 1) != vertex:
                raise InputError(
                    f"a symmetry moves the value {name} from vertex {vertex} to {image}; give "
                    "each value a color of its own"
                )
        for vertex, name in graph.variables.items():
            if (image := generator[vertex - 1] + 1) not in graph.variables:
                raise InputError(
                    f"the variables are no union of orbits: a symmetry takes the variable {name} "
                    f"at vertex {vertex} to vertex {image}, which is no variable"
                )
