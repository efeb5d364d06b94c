"""`build --budget` and the counter `sample`. Name the tables to make, or get all of them.

Each break is verified, and judged by an exact count or by samples that did not choose it.
"""

import argparse
import json
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import isobreak
from isobreak import Break, Sampling
from measure import ISOBREAK, Run, measure, print_table

Rows = Iterator[list[object]]
FRESH = Sampling(0.01, seed=2)


def built(order: int, budget: int, *flags: object) -> tuple[Break, Run]:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "break.pl")
        run = measure([ISOBREAK, "build", order, "--budget", budget, *flags, "-o", path])
        measure([ISOBREAK, "verify", path])
        return isobreak.read_break(path), run


def ratio(found: Break | list[isobreak.Pattern], order: int) -> float:
    return isobreak.stats(found, counter=FRESH if order > 10 else None).ratio


def sizes(quick: bool) -> Rows:
    """Beside the layer `t`, and beside greedy without its later swaps."""
    cases = [(10, 128), (10, 526), (12, 230), (12, 1000), (16, 800), (20, 700), (32, 2000)]
    for order, budget in [(8, 50)] if quick else cases:
        (found, run), t = built(order, budget), isobreak.build(order, "t")
        plain = isobreak.build(order, budget=budget, keep_redundant=True)
        ratios = (ratio(each, order) for each in (found, plain))
        yield [order, budget, *ratios, len(t), ratio(t, order), run.cpu, round(run.megabytes)]


def reach(quick: bool) -> Rows:
    """The last column halves the list of the larger break until its start has the ratio 2."""
    larger = {8: 256} if quick else {10: 400, 12: 900, 16: 3600, 20: 10_000, 24: 0, 32: 0}
    for order, budget in larger.items():
        found, run = built(order, 4 * order**2)
        needed: object = ""
        if budget:
            patterns = isobreak.build(order, budget=budget).patterns
            low, high = 1, len(patterns)
            while high > 1.02 * low + 1:
                middle = (low + high) // 2
                is_enough = isobreak.stats(patterns[:middle], counter="sample").ratio < 2
                low, high = (low, middle) if is_enough else (middle, high)
            needed = high if high < len(patterns) else f"over {high:,}"
        yield [order, len(found), ratio(found, order), run.cpu, needed]


def problems(quick: bool) -> Rows:
    """The search counts what each break leaves."""
    cases = [
        ("R(3,6;10)", 128, ["--no-clique", 3, "--no-independent-set", 6], 10),
        ("R(4,4;14)", 320, ["--no-clique", 4, "--no-independent-set", 4], 14),
        ("Connected cubic, order 14", 300, ["--connected", "--degrees", 3], 14),
        ("Planar, order 9", 91, ["--planar"], 9),
    ]
    for name, budget, flags, order in [("Cubic", 20, ["--degrees", 3], 8)] if quick else cases:
        own, run = built(order, budget, *flags)
        count = [ISOBREAK, "enumerate", "-n", order, *flags, "--count"]
        left = []
        for each in (own, isobreak.build(order, budget=budget), isobreak.build(order, "t")):
            with tempfile.NamedTemporaryFile() as file:
                isobreak.write_break(each, file.name)
                left.append(_number(measure([*count, "--break", file.name, "--keep-duplicates"])))
        yield [name, _number(measure(count)), budget, *left, run.cpu]


def _number(run: Run) -> int:
    return next(int(line) for line in run.output.splitlines() if line.isdigit())


def intervals(quick: bool) -> Rows:
    """How many of 100 seeds give an interval that holds the exact count."""
    cases = [(8, 20), (9, 200), (10, 40), (10, 128), (10, 526)]
    for order, budget in [(6, 10)] if quick else cases:
        found = isobreak.build(order, budget=budget)
        exact = isobreak.stats(found, counter="bitset").ratio
        runs = [isobreak.stats(found, counter=Sampling(seed=seed)) for seed in range(100)]
        yield [order, budget, exact, sum(x.ratio_low <= exact <= x.ratio_high for x in runs)]


def counters(quick: bool) -> Rows:
    """Beside ApproxMC, which has four minutes."""
    for order, budget in [(7, 20)] if quick else [(16, 420), (20, 1000)]:
        with tempfile.NamedTemporaryFile() as file:
            isobreak.write_break(isobreak.build(order, budget=budget), file.name)
            stats = [ISOBREAK, "stats", file.name, "--json", "--counter"]
            ours = measure([*stats, "sample"])
            theirs = measure([*stats, "approx", "--time-limit", 240], accepted=(0, 3))
        told = json.loads(ours.output)
        interval = f"{told['ratio_low']:.2f} to {told['ratio_high']:.2f}"
        approx = json.loads(theirs.output)["ratio"] if theirs.output[0] == "{" else "unknown"
        yield [order, budget, interval, ours.cpu, approx, theirs.cpu]


TABLES: dict[str, tuple[Callable[[bool], Rows], str]] = {
    "sizes": (sizes, "Order|Patterns|Ratio|Without swaps|Patterns of `t`|Ratio of `t`|CPU s|MB"),
    "reach": (reach, "Order|4n² patterns|Ratio|CPU s|Patterns for ratio 2"),
    "problems": (problems, "Problem|Classes|Patterns|Its own break|For all graphs|`t`|CPU s"),
    "intervals": (intervals, "Order|Patterns|Exact ratio|Intervals that hold it"),
    "counters": (counters, "Order|Patterns|`sample`|CPU s|ApproxMC|CPU s"),
}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tables", nargs="*", metavar="|".join(TABLES))
    parser.add_argument("--quick", action="store_true")
    arguments = parser.parse_args()
    for name in arguments.tables or TABLES:
        rows, heads = TABLES[name]
        print_table(heads.split("|"), rows(arguments.quick))
