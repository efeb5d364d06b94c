"""Figure 4: the Ramsey graphs that each layer leaves. The paper gives only curves.

The search lists the classes, and labelings.py counts the graphs that a layer leaves of each. A ~
marks an estimate from a uniform sample of the classes. The last column is the widest 95% interval.
"""

import random
from collections import defaultdict
from collections.abc import Iterator

import isobreak
from common import RAMSEY, draw, parse_arguments
from labelings import Orderings, mean_and_error
from measure import print_table
from published import LAYERS

LAST_EXACT_ORDER, SAMPLE = 10, 2_000


def graphs_left(orderings: Orderings, formula: isobreak.Cnf, order: int) -> list[tuple[int, float]]:
    """For each layer, the count and its relative error, which is 0 if it is exact."""
    graphs = list(isobreak.enumerate_graphs(formula, form="found", jobs=1))
    exact = order <= LAST_EXACT_ORDER or len(graphs) <= SAMPLE
    counted = orderings.of(graphs if exact else random.Random(order).sample(graphs, SAMPLE))
    layers = [[each[at] // each[-1] for each in counted] for at in range(len(LAYERS))]
    if exact:
        return [(sum(counts), 0) for counts in layers]
    return [
        (round(mean * len(graphs)), error / mean) for mean, error in map(mean_and_error, layers)
    ]


def main() -> None:
    arguments = parse_arguments(__doc__, range(7, 18), range(6, 8), "figure4.png")
    panels: dict[str, dict[str, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))
    orderings = Orderings()

    def rows() -> Iterator[list[object]]:
        for name, sizes in RAMSEY.items():
            for order in arguments.orders:
                left = graphs_left(orderings, isobreak.ramsey(*sizes, order), order)
                for layer, (count, _) in zip(LAYERS, left, strict=True):
                    panels[f"{name}: graphs"][layer][order] = count
                cells = (f"~{float(f'{n:.3g}'):,.0f}" if error else n for n, error in left)
                widest = max(error for _, error in left)
                yield [name, order, *cells, f"{widest:.1%}" if widest else ""]

    print_table(["Problem", "Order", *LAYERS, "±"], rows())
    draw(panels, arguments.plot)


if __name__ == "__main__":
    main()
