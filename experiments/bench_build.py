"""`isobreak build` beside a peer's CEGAR, in whole-process time.

The peer is a Python script that takes the order and prints `size=PATTERNS`.
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

import isobreak
from measure import ISOBREAK, Run, measure, print_table


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("peer", type=Path)
    parser.add_argument("--order", type=int, default=9, help="where the sweep meets the peer")
    parser.add_argument("--repeats", type=int, default=3)
    arguments = parser.parse_args()
    order, repeats = arguments.order, arguments.repeats

    def peer(at: int, times: int) -> tuple[Run, int]:
        run = measure([sys.executable, arguments.peer, at], times)
        return run, int(re.findall(r"size=(\d+)", run.output)[0])

    def ours(*options: object) -> tuple[Run, int]:
        with tempfile.TemporaryDirectory() as folder:
            run = measure([ISOBREAK, "build", *options, "-o", f"{folder}/break.pl"], repeats)
            return run, len(isobreak.read_break(f"{folder}/break.pl"))

    results = {
        f"peer, order {order - 1}": peer(order - 1, repeats),
        f"build {order - 1} --method cegar": ours(order - 1, "--method", "cegar"),
        f"peer, order {order}": peer(order, 1),
        f"build {order}": ours(order),
        f"build {order + 1} --jobs 1": ours(order + 1, "--jobs", 1),
        f"build {order + 1} --jobs 2": ours(order + 1, "--jobs", 2),
    }
    print_table(
        ["Run", "CPU s", "Wall s", "Peak MB", "Patterns"],
        (
            [name, run.cpu, run.wall, round(run.megabytes), size]
            for name, (run, size) in results.items()
        ),
    )
    small_peer, cegar, large_peer, sweep, one_thread, two_threads = (
        run for run, _ in results.values()
    )
    print_table(
        ["Ratio", "Value"],
        [
            [f"CPU: peer / our CEGAR, order {order - 1}", small_peer.cpu / cegar.cpu],
            [f"CPU: peer / build, order {order}", large_peer.cpu / sweep.cpu],
            [f"CPU: peer at order {order} / build {order + 1}", large_peer.cpu / two_threads.cpu],
            [f"Wall: one thread / two, order {order + 1}", one_thread.wall / two_threads.wall],
        ],
    )


if __name__ == "__main__":
    main()
