"""Figure 2: CPU seconds for each layer's break by layered CEGAR.

From order 10, `i` and `all` are left out unless that order is the only one.
"""

import time

import isobreak
from common import beside, draw, parse_arguments
from measure import print_table
from published import FIGURE_2, LAYERS


def cpu_seconds(order: int, layer: str) -> float:
    start = time.process_time()
    isobreak.build(order, layer, method="cegar")
    return time.process_time() - start


def main() -> None:
    arguments = parse_arguments(__doc__, range(6, 12), range(4, 7), "figure2.png")
    seconds: dict[str, dict[int, float]] = {layer: {} for layer in LAYERS}
    cpu_seconds(3, "all")  # loads the engines, so that no row pays for it

    def row(order: int) -> list[object]:
        for layer in LAYERS if order < 10 or len(arguments.orders) == 1 else LAYERS[:4]:
            seconds[layer][order] = cpu_seconds(order, layer)
        complete = seconds["all"].get(order)
        speedups = [
            beside(
                complete / seconds[layer][order] if complete else "not run",
                FIGURE_2.get((order, layer)),
            )
            for layer in ("di", "i")
        ]
        return [order, *(seconds[layer].get(order, "") for layer in LAYERS), *speedups]

    print_table(["Order", *LAYERS, "all / di", "all / i"], map(row, arguments.orders))
    draw({"CPU seconds": seconds}, arguments.plot)


if __name__ == "__main__":
    main()
