"""Plots the tables of `bench_search.py`, from its output or from a page that holds them."""

import argparse
from pathlib import Path

from matplotlib.figure import Figure

from bench_search import HEADS

STYLES = {"isobreak": ("o", "#0b62a4"), "SMS": ("s", "#d1690a"), "geng": ("D", "#4d4d4d")}
QUICKEST = 0.01  # a shorter time is drawn here


def rows_in(text: str) -> list[dict[str, str]]:
    rows, inside = [], False
    for line in text.splitlines():
        cells = [cell.strip() for cell in line.split("|")[1:-1]]
        if not cells or cells[: len(HEADS)] == HEADS:
            inside = bool(cells)
        elif inside and not line.startswith("|-"):
            rows.append(dict(zip(HEADS, cells, strict=False)))
    return sorted(rows, key=lambda row: float(row["SMS / isobreak"]))


def plot(rows: list[dict[str, str]], path: Path) -> None:
    figure = Figure(figsize=(8.5, 1.2 + 0.24 * len(rows)), layout="constrained")
    axes = figure.subplots()
    for tool, (marker, color) in STYLES.items():
        for limit, label, shape in [(False, tool, marker), (True, f"{tool}, stopped there", ">")]:
            points = [
                (max(QUICKEST, float(row[tool].removeprefix("over "))), height)
                for height, row in enumerate(rows)
                if row[tool] and row[tool].startswith("over") == limit
            ]
            if points:
                face = "none" if limit else color
                axes.plot(*zip(*points, strict=True), shape, color=color, mfc=face, label=label)
    axes.set(xscale="log", xlabel="CPU seconds to count the classes", ylim=(-1, len(rows)))
    axes.xaxis.set_major_formatter("{x:g}")
    axes.set_yticks(range(len(rows)), [f"{row['Problem']}; order {row['Order']}" for row in rows])
    axes.tick_params(axis="y", labelsize="small")
    axes.grid(color="#e4e4e4")
    figure.legend(loc="outside upper right", ncols=4, frameon=False)
    figure.savefig(path, dpi=100)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", type=Path)
    parser.add_argument("picture", type=Path)
    arguments = parser.parse_args()
    if not (rows := rows_in(arguments.tables.read_text())):
        parser.error(f"{arguments.tables} has no table of bench_search.py")
    plot(rows, arguments.picture)
