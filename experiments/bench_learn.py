"""`apply --learn` beside the break `t`, in CPU seconds of whole processes.

`t` gets the better of its two leaders. Each time of `cadical` is the median over three seeds. The
gain is the time with `t`, divided by that of learning and solving together. Kissat, and `cadical`
after BreakID or satsuma, have one run each, which includes the time of those two tools.
"""

import argparse
import re
import tempfile
from collections.abc import Iterator
from pathlib import Path
from statistics import geometric_mean, median

import isobreak
from measure import ISOBREAK, measure, print_table
from refutations import HELD_OUT, QUICK, TUNED, Refutation, limited, refuting, shown

HEADS = ["Problem", "`t`", "Its leader", "Learning", "Patterns", "Solving", "Gain"]
PEERS = ["Kissat, `t`", "Kissat, learned", "BreakID", "satsuma"]


def over_seeds(file: Path, limit: float, first: float) -> float:
    times = [first, refuting("cadical", file, limit, 1)]
    if min(times) < limit:  # or else the median is settled
        times.append(refuting("cadical", file, limit, 2))
    return median(times)


def row(problem: Refutation, folder: Path, arguments: argparse.Namespace) -> list[object]:
    plain, learned, limit = folder / "plain.cnf", folder / "learned.cnf", arguments.limit
    isobreak.write_cnf(problem.formula(), plain)
    apply = [ISOBREAK, "apply", plain, "-n", problem.order]
    learning = measure([*apply, "--learn", "-o", learned])
    [(patterns, chosen)] = re.findall(
        r"(\S+) learned patterns, for the leader (\w+)", learning.output
    )
    solving = over_seeds(learned, limit, refuting("cadical", learned, limit))

    first: dict[str, float] = {}
    for leader in sorted(("min", "max"), key=lambda each: each != chosen):
        measure([*apply, "--break", "t", "--leader", leader, "-o", folder / f"{leader}.cnf"])
        first[leader] = refuting("cadical", folder / f"{leader}.cnf", min([limit, *first.values()]))
    better = min(first, key=first.__getitem__)
    swaps = over_seeds(folder / f"{better}.cnf", limit, first[better])

    gain = f"{'>' * (swaps >= limit)}{swaps / (learning.cpu + solving):.1f}"
    known = better if swaps < limit else "?"
    cells = [problem.name, shown(swaps, limit), known, f"{learning.cpu:.1f}", patterns]
    return [*cells, shown(solving, limit), gain, *peers(folder, better, arguments)]


def peers(folder: Path, leader: str, arguments: argparse.Namespace) -> Iterator[str]:
    plain, broken, limit = folder / "plain.cnf", folder / "peer.cnf", arguments.peer_limit
    for file in (f"{leader}.cnf", "learned.cnf"):
        kissat = arguments.kissat
        yield shown(refuting(kissat, folder / file, limit), limit) if kissat else ""
    for command in (
        [arguments.breakid, plain, broken],
        [arguments.satsuma, "lex", "--opt", plain, "--out-file", broken],
    ):
        if not command[0]:
            yield ""
            continue
        broken.unlink(missing_ok=True)
        seconds, _ = limited(command, limit)
        if seconds < limit:
            seconds += refuting("cadical", broken, limit - seconds)
        yield shown(seconds + 1e-9, limit)


def rows(problems: list[Refutation], arguments: argparse.Namespace) -> Iterator[list[object]]:
    gains = []
    for problem in problems:
        with tempfile.TemporaryDirectory() as folder:
            cells = row(problem, Path(folder), arguments)
        gains.append(float(str(cells[HEADS.index("Gain")]).lstrip(">")))
        yield cells
    yield ["Geometric mean", *[""] * 5, f"{geometric_mean(x or 0.05 for x in gains):.1f}"]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("kissat", "breakid", "satsuma"):
        parser.add_argument(f"--{name}", type=Path, help="that program")
    parser.add_argument("--limit", type=int, default=100, help="seconds")
    parser.add_argument("--peer-limit", type=int, default=30, help="seconds")
    parser.add_argument("--only", type=int, nargs="+", metavar="ROW", help="counted from 0")
    parser.add_argument("--quick", action="store_true")
    arguments = parser.parse_args()
    every = QUICK if arguments.quick else TUNED + HELD_OUT
    chosen = [every[at] for at in arguments.only] if arguments.only else every
    print_table(HEADS + PEERS, rows(chosen, arguments))
