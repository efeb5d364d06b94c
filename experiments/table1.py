"""Table 1: AllPats / DomPats for each layer. Published values are in parentheses."""

import isobreak
from common import beside, parse_arguments
from measure import print_table
from published import LAYERS, TABLE_1


def row(order: int) -> list[object]:
    cells: list[object] = [order]
    for layer, published in zip(LAYERS, TABLE_1.get(order, [None] * 6), strict=True):
        ours = [isobreak.count_patterns(order, layer, dominating=only) for only in (False, True)]
        cells.append(
            beside("{:,} / {:,}".format(*ours), published and "{:,} / {:,}".format(*published))
        )
    return cells


if __name__ == "__main__":
    orders = parse_arguments(__doc__, range(4, 9), range(4, 7)).orders
    print_table(["Order", *LAYERS], map(row, orders))
