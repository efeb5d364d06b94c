"""Whole-process measurements, and tables of them."""

import os
import subprocess
import sys
import time
from collections.abc import Container, Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

ISOBREAK = str(Path(sys.executable).parent / "isobreak")


class Run(NamedTuple):
    cpu: float
    wall: float
    megabytes: float
    output: str


def measure(command: Sequence[object], repeats: int = 1, accepted: Container[int] = (0,)) -> Run:
    """The run with the median wall time."""
    runs = sorted((_run_once(command, accepted) for _ in range(repeats)), key=lambda run: run.wall)
    return runs[len(runs) // 2]


def _run_once(command: Sequence[object], accepted: Container[int]) -> Run:
    words = [str(word) for word in command]
    start = time.perf_counter()
    with subprocess.Popen(
        words, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as child:
        assert child.stdout
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) not in accepted:
        sys.exit(f"{' '.join(words)} failed:\n{output}")
    peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Run(usage.ru_utime + usage.ru_stime, time.perf_counter() - start, peak, output)


def print_table(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Markdown, row by row, so that a long run shows what it has."""
    print(f"| {' | '.join(heads)} |\n|{'---|' * len(heads)}", flush=True)
    for row in rows:
        print(f"| {' | '.join(map(_cell, row))} |", flush=True)
    print()


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.2f}"
    return f"{value:,}" if isinstance(value, int) else str(value)
