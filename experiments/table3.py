"""Table 3: size and ratio of each layer's break. Published values are in parentheses.

The breaks come from layered CEGAR, but a * marks the sweep where CEGAR would take hours. A ratio
with ± is an estimate by the counter `sample`, with its 95% interval. At order 11, `all` is the
stored break, and `i` takes some minutes.
"""

from pathlib import Path

import isobreak
from common import beside, parse_arguments
from measure import print_table
from published import LAYERS, TABLE_3

STORED = Path(__file__).parent / "results" / "complete-11.pl.xz"


def cell(order: int, layer: str, published: tuple[int, str]) -> str:
    swept = order >= 10 and layer in ("i", "all")
    if (order, layer) == (11, "all"):
        found = isobreak.read_break(STORED)
    else:
        found = isobreak.build(order, layer, method="sweep" if swept else "cegar")
    stats = isobreak.stats(found)
    size = beside(f"{stats.patterns:,}{'*' * swept}", published[0])
    error = f" ± {stats.interval[1] - stats.ratio:.2f}" if stats.interval else ""
    return f"{size}, {beside(f'{stats.ratio:.2f}{error}', published[1])}"


def row(order: int) -> list[object]:
    cells = [cell(order, *pair) for pair in zip(LAYERS, TABLE_3[order], strict=False)]
    return [order, *cells, *[""] * (len(LAYERS) - len(cells))]


if __name__ == "__main__":
    orders = parse_arguments(__doc__, range(4, 13), range(4, 8)).orders
    print_table(["Order", *LAYERS], map(row, orders))
