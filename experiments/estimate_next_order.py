"""What the sweep would take one order above a finished build, from a random sample of parents.

Each order's sample is drawn from all canonical children of the sample before, so every lex-leader
is equally likely to be in it. The kernel tests the sample's children. That gives the time of that
step and the number of graphs to cover, and an estimate of the classes that can be checked.

The other steps and the size cannot be sampled, since a pattern serves many parents. They are
carried on from the last three orders, as powers of the number of graphs to cover: once with the
last exponent, and once with the exponent changing as it last did.
"""

import argparse
import math
import random
import time
from array import array
from typing import NamedTuple

import isobreak
from isobreak import Layer
from isobreak.analysis import transpositions
from isobreak.analysis.classes import count_classes
from isobreak.engines.sweep_kernel import Scan
from isobreak.model.edges import edge_count
from isobreak.monitor import Monitor
from measure import print_table


class Sampled(NamedTuple):
    classes: float
    to_cover: float
    test_seconds: float


def left_by(layer: Layer, order: int, parents: list[int]) -> list[int]:
    """For each parent, a bit for each last column that the layer leaves."""
    proofs = transpositions.proofs(order, Layer.CT)
    seeds = bytes(x - 1 for each in proofs for x in (*each.permutation.images, each.position))
    scan = Scan(layer, (0,) * order, (0, order, seeds, b""))
    bits = scan.run(array("Q", parents).tobytes(), Monitor())
    size = len(bits) // len(parents)
    return [int.from_bytes(bits[at : at + size], "little") for at in range(0, len(bits), size)]


def sample(last_order: int, size: int, rng: random.Random) -> dict[int, Sampled]:
    parents, found = [0], {}
    for order in range(2, last_order + 1):
        scale = count_classes(order - 1) / len(parents)
        start = time.process_time()
        leaders = left_by(Layer.ALL, order, parents)
        seconds = time.process_time() - start
        counts = [columns.bit_count() for columns in leaders]
        sorted_rows = sum(columns.bit_count() for columns in left_by(Layer.CT, order, parents))
        classes = sum(counts)
        found[order] = Sampled(classes * scale, (sorted_rows - classes) * scale, seconds * scale)
        chosen = rng.sample(range(len(parents)), min(size, classes), counts=counts)
        children = []
        for index in sorted(chosen):
            bits = reversed(f"{leaders[index]:b}")
            column = rng.choice([column for column, bit in enumerate(bits) if bit == "1"])
            leaders[index] ^= 1 << column
            children.append(parents[index] | column << edge_count(order - 1))
        parents = children
    return found


def carried_on(values: list[float], to_cover: list[float]) -> list[float]:
    """From three values and four numbers of graphs, the two estimates of the fourth value."""
    before, last = (
        math.log(values[k + 1] / values[k]) / math.log(to_cover[k + 1] / to_cover[k])
        for k in (0, 1)
    )
    growth = to_cover[3] / to_cover[2]
    return sorted(values[2] * growth**exponent for exponent in (last, 2 * last - before))


def built(order: int) -> tuple[float, float]:
    start = time.process_time()
    return len(isobreak.build(order, jobs=1)), time.process_time() - start


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("order", type=int, choices=range(8, 13))
    parser.add_argument(
        "--before",
        type=float,
        nargs=2,
        metavar=("PATTERNS", "CPU_SECONDS"),
        help="of the build one order below, to save repeating it",
    )
    parser.add_argument("--sample", type=int, default=100_000)
    arguments = parser.parse_args()
    order = arguments.order
    sampled = sample(order, arguments.sample, random.Random(0))
    builds = [built(order - 3), built(order - 2), arguments.before or built(order - 1)]
    to_cover = [sampled[size].to_cover for size in range(order - 3, order + 1)]
    patterns, seconds = (carried_on(list(each), to_cover) for each in zip(*builds, strict=True))
    # A bit for each child, the parent twice, and two words of index for each edge of 64 parents.
    bytes_each = 2 ** (order - 1) / 8 + 16 + edge_count(order - 1) / 4
    rows = {
        "Parents": count_classes(order - 1),
        "Classes, from the sample": round(sampled[order].classes),
        "Classes, exactly": count_classes(order),
        "Graphs to cover": round(to_cover[3]),
        "Core-hours to test the children": sampled[order].test_seconds / 3600,
        "Core-hours in all": " to ".join(f"{each / 3600:.2g}" for each in seconds),
        "GB for the graphs to cover": count_classes(order - 1) * bytes_each / 1e9,
        "Patterns": " to ".join(f"{each:,.0f}" for each in patterns),
    }
    print_table([f"Order {order}", "Estimate"], rows.items())
