"""Figure 1: layered against flat CEGAR. Published values are in parentheses."""

import time
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

import isobreak
from common import beside, draw, parse_arguments
from measure import print_table
from published import FIGURE_1

NAMES = {"cegar": "layered", "flat-cegar": "flat"}


def run_cegar(order: int, method: str, **options: Any) -> tuple[int, isobreak.Break, float]:
    """Iterations, the break and CPU seconds."""
    iterations = 0

    def watch(stage: str, done: int, total: int | None) -> None:
        nonlocal iterations
        if stage.startswith("layer"):
            iterations = max(iterations, done)

    start = time.process_time()
    result = isobreak.build(order, method=method, progress=watch, **options)
    return iterations, result, time.process_time() - start


def main() -> None:
    arguments = parse_arguments(__doc__, range(5, 10), range(4, 7), "figure1.png")
    counts: dict[str, dict[int, float]] = defaultdict(dict)
    seconds: dict[str, dict[int, float]] = defaultdict(dict)
    run_cegar(3, "cegar")  # loads the engines, so that no row pays for it

    def rows() -> Iterator[list[object]]:
        for order in arguments.orders:
            for method, name in NAMES.items():
                iterations, result, seconds[name][order] = run_cegar(order, method)
                size = len(result)
                counts[f"{name}: iterations"][order] = iterations
                counts[f"{name}: patterns"][order] = size
                published = FIGURE_1[method].get(order, (None, None))
                if method == "cegar" and published[1]:
                    counts["published layered: patterns"][order] = published[1]
                yield [
                    order,
                    name,
                    *map(beside, (iterations, size), published),
                    seconds[name][order],
                ]

    print_table(["Order", "CEGAR", "Iterations", "Patterns", "CPU s"], rows())
    draw({"count": counts, "CPU seconds": seconds}, arguments.plot)


if __name__ == "__main__":
    main()
