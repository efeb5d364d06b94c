"""The ratio of each layer, estimated from random graphs and with no break.

A layer leaves the same graphs however its break was built. So labelings.cpp, which is compiled
here with `c++`, counts those of one class from the layer's definition.
"""

import math
import random
import statistics
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path

import isobreak
from common import parse_arguments
from isobreak.analysis.classes import count_classes
from measure import print_table
from published import LAYERS


class Orderings:
    """For a graph, how many orderings of its vertices each layer leaves.

    Those of `all` are as many as its automorphisms, and so many orderings give one labelled graph.
    """

    def __init__(self) -> None:
        self._folder = tempfile.TemporaryDirectory()
        self._program = Path(self._folder.name) / "labelings"
        source = Path(__file__).with_suffix(".cpp")
        subprocess.run(["c++", "-O2", "-std=c++17", source, "-o", self._program], check=True)

    def of(self, graphs: Iterable[isobreak.Graph]) -> list[list[int]]:
        text = "\n".join(graph.graph6 for graph in graphs)
        lines = subprocess.check_output([self._program], input=text, text=True).splitlines()
        return [list(map(int, line.split())) for line in lines]


def mean_and_error(sample: Sequence[int]) -> tuple[float, float]:
    """The error is half of the 95% interval."""
    return statistics.fmean(sample), 1.96 * statistics.stdev(sample) / math.sqrt(len(sample))


def ratios(orderings: Orderings, order: int, size: int) -> list[str]:
    """A layer leaves the same share of all graphs as of a random graph's orderings."""
    rng, edges = random.Random(order), math.comb(order, 2)
    graphs = (isobreak.Graph.from_edge_list(rng.choices((0, 1), k=edges)) for _ in range(size))
    scale = 2**edges / math.factorial(order) / count_classes(order)
    estimates = map(mean_and_error, zip(*orderings.of(graphs), strict=True))
    return [f"{mean * scale:.3f} ± {error * scale:.3f}" for mean, error in estimates]


if __name__ == "__main__":
    arguments = parse_arguments(__doc__, range(11, 13), range(9, 10))
    orderings, size = Orderings(), 5_000 if arguments.quick else 100_000
    print_table(["Order", *LAYERS], ([n, *ratios(orderings, n, size)] for n in arguments.orders))
