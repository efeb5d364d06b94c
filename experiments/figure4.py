"""Figure 4: the Ramsey graphs that each layer leaves. The paper gives only curves.

A layer leaves the same graphs however its break was built. So `all` is counted by the search, and
the others with a break for the formula.
"""

from collections import defaultdict
from collections.abc import Iterator

import isobreak
from common import RAMSEY, draw, parse_arguments
from measure import print_table
from published import LAYERS


def graphs_left(formula: isobreak.Cnf, order: int, layer: str, seconds: float) -> int | None:
    options: dict = {}
    if layer in ("ct", "t"):
        options = {"symmetry_break": layer, "keep_duplicates": True}
    elif layer != "all":
        tailored = isobreak.build(order, layer, problem=formula, time_limit=seconds)
        if tailored.stopped:
            return None
        options = {"symmetry_break": tailored, "keep_duplicates": True}
    try:
        return sum(1 for _ in isobreak.enumerate_graphs(formula, time_limit=seconds, **options))
    except isobreak.LimitReached:
        return None


def main() -> None:
    arguments = parse_arguments(__doc__, range(7, 18), range(6, 8), "figure4.png", limit=True)
    panels: dict[str, dict[str, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))

    def rows() -> Iterator[list[object]]:
        for name, sizes in RAMSEY.items():
            for order in arguments.orders:
                formula = isobreak.ramsey(*sizes, order)
                counts = {
                    layer: graphs_left(formula, order, layer, arguments.time_limit)
                    for layer in LAYERS
                }
                for layer, count in counts.items():
                    if count:
                        panels[f"{name}: graphs"][layer][order] = count
                yield [name, order, *("" if count is None else count for count in counts.values())]

    print_table(["Problem", "Order", *LAYERS], rows())
    draw(panels, arguments.plot)


if __name__ == "__main__":
    main()
