"""Table 3: size and ratio of each layer's break. Published values are in parentheses.

The breaks come from layered CEGAR, but a * marks the sweep where CEGAR would take hours. A ~
marks an estimate. At order 11, `i` and `all` are left out unless that order is the only one.
"""

import isobreak
from common import beside, parse_arguments
from measure import print_table
from published import LAYERS, TABLE_3


def cell(order: int, layer: str, published: tuple[int, str]) -> str:
    swept = order >= 10 and layer in ("i", "all")
    stats = isobreak.stats(isobreak.build(order, layer, method="sweep" if swept else "cegar"))
    size = beside(f"{stats.patterns:,}{'*' * swept}", published[0])
    return f"{size}, {beside('~' * (not stats.exact) + f'{stats.ratio:.2f}', published[1])}"


def row(order: int, alone: bool) -> list[object]:
    layers = LAYERS if order <= 10 or alone else LAYERS[:4]
    cells = [cell(order, *pair) for pair in zip(layers, TABLE_3[order], strict=False)]
    return [order, *cells, *[""] * (len(LAYERS) - len(cells))]


if __name__ == "__main__":
    orders = parse_arguments(__doc__, range(4, 13), range(4, 8)).orders
    print_table(["Order", *LAYERS], (row(order, len(orders) == 1) for order in orders))
