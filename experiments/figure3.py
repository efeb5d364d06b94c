"""Figure 3: layered against flat CEGAR on Ramsey graphs. The paper gives only curves."""

from collections import defaultdict
from collections.abc import Iterator

import isobreak
from common import RAMSEY, draw, parse_arguments
from figure1 import NAMES, run_cegar
from measure import print_table


def main() -> None:
    arguments = parse_arguments(__doc__, range(7, 19), range(6, 8), "figure3.png", limit=True)
    panels: dict[str, dict[str, dict[int, float]]] = defaultdict(lambda: defaultdict(dict))

    def cell(name: str, order: int, method: str) -> str:
        problem = isobreak.ramsey(*RAMSEY[name], order)
        iterations, result, seconds = run_cegar(
            order, method, problem=problem, time_limit=arguments.time_limit
        )
        iterations = max(0, iterations - (order - 1) * (order - 2))  # `ct` is given, not found
        if result.stopped:
            return f"≥ {iterations:,}, stopped at {seconds:.0f} s"
        panels[f"{name}: count"][f"{NAMES[method]}: iterations"][order] = iterations
        panels[f"{name}: count"][f"{NAMES[method]}: patterns"][order] = len(result)
        panels[f"{name}: CPU seconds"][NAMES[method]][order] = seconds
        return f"{iterations:,}, {len(result):,}, {seconds:.1f} s"

    def rows() -> Iterator[list[object]]:
        for order in arguments.orders:
            yield [order, *(cell(name, order, method) for name in RAMSEY for method in NAMES)]

    print("Each cell has iterations, patterns and CPU time.\n")
    print_table(["Order", *(f"{name} {way}" for name in RAMSEY for way in NAMES.values())], rows())
    draw(panels, arguments.plot)


if __name__ == "__main__":
    main()
