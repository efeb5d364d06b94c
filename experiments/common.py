"""The options and the plots of the scripts that repeat the paper's experiments."""

import argparse
import math
from collections.abc import Mapping, Sequence
from pathlib import Path

Series = Mapping[str, Mapping[int, float]]

RAMSEY = {"R(4,4)": (4, 4), "R(3,6)": (3, 6)}


def parse_arguments(
    description: str | None,
    full: Sequence[int],
    quick: range,
    plot: str | None = None,
    limit: bool = False,
) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("orders", type=int, nargs="*", help=f"default: {list(full)}")
    parser.add_argument("--quick", action="store_true", help=f"orders {quick[0]} to {quick[-1]}")
    if plot:
        parser.add_argument(
            "--plot", type=Path, default=Path("build") / plot, help="default: %(default)s"
        )
    if limit:
        parser.add_argument("--time-limit", type=float, default=10, help="for each cell")
    arguments = parser.parse_args()
    arguments.orders = arguments.orders or list(quick if arguments.quick else full)
    return arguments


def beside(ours: object, published: object) -> str:
    """Our value, and the published one in parentheses."""
    return _text(ours) if published is None else f"{_text(ours)} ({_text(published)})"


def _text(value: object) -> str:
    return (
        f"{value:,}"
        if isinstance(value, int)
        else f"{value:,.2f}"
        if isinstance(value, float)
        else str(value)
    )


def draw(panels: Mapping[str, Series], path: Path) -> None:
    """A panel for each quantity against the order, with crosses for published values."""
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator

    figure = Figure(figsize=(5 * len(panels), 3.8), layout="constrained")
    for axes, (quantity, series) in zip(
        figure.subplots(1, len(panels), squeeze=False)[0], panels.items(), strict=True
    ):
        for name, values in series.items():
            style = "kx" if name.startswith("published") else "o-"
            # An order that was not reached leaves a gap in the line.
            orders = range(min(values), max(values) + 1)
            heights = [values.get(order) or math.nan for order in orders]
            axes.semilogy(orders, heights, style, label=name, markersize=5)
        axes.set(xlabel="order", ylabel=quantity)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
        axes.legend(fontsize="small")
    path.parent.mkdir(parents=True, exist_ok=True)
    figure.savefig(path, dpi=100)
    print(f"The plot is in {path}.")
