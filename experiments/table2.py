"""Table 2: profiles of greedy and CEGAR breaks. Published values are in parentheses."""

import math
from collections.abc import Iterator, Sequence
from itertools import takewhile

import isobreak
from common import beside, parse_arguments
from isobreak import Break, Layer, Pattern
from measure import print_table
from published import LAYERS, TABLE_2


def breaks(order: int) -> dict[str, Sequence[Pattern]]:
    # The paper's Algorithm 1 does not remove redundant patterns.
    greedy = isobreak.build(order, method="greedy", keep_redundant=True).patterns
    cegar = isobreak.build(order, method="flat-cegar").patterns
    return {
        "greedy complete": greedy,
        "greedy partial": greedy[: len(greedy) // 2],
        "greedy ct partial": list(takewhile(lambda p: p.proof.permutation.layer == "ct", greedy)),
        "cegar complete": cegar,
        "cegar partial": cegar[: len(cegar) // 2],
        "involutions partial": isobreak.build(order, "i").patterns,
    }


def rows(orders: list[int]) -> Iterator[list[object]]:
    for order in orders:
        for name, patterns in breaks(order).items():
            stats = isobreak.stats(Break(order, patterns))
            percent = math.floor(stats.covered_share * 10**4) / 100
            profile = [stats.profile[Layer(layer)] for layer in LAYERS[:-1]]
            ours = [stats.patterns, *profile, stats.ratio, percent]
            yield [order, name, *map(beside, ours, TABLE_2.get((order, name), [None] * 8))]


if __name__ == "__main__":
    orders = parse_arguments(__doc__, range(7, 9), range(7, 8)).orders
    print_table(["Order", "Break", "Size", *LAYERS[:-1], "Ratio", "% covered"], rows(orders))
