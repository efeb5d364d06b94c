"""The sweep beside CEGAR on the partial layers, from which `build` takes its default."""

import argparse
import os
from collections.abc import Iterator

from measure import ISOBREAK, measure, print_table


def rows(orders: list[int]) -> Iterator[list[object]]:
    for order in orders:
        for layer in ("ci", "di", "i"):
            command = [ISOBREAK, "build", order, "--layer", layer, "-o", os.devnull, "--method"]
            sweep, cegar = (measure([*command, method]).cpu for method in ("sweep", "cegar"))
            yield [order, layer, sweep, cegar, cegar / sweep]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("orders", type=int, nargs="*", default=[8, 9, 10])
    heads = ["Order", "Layer", "Sweep, CPU s", "CEGAR, CPU s", "CEGAR / sweep"]
    print_table(heads, rows(parser.parse_args().orders))
