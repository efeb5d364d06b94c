"""clingo's CPU seconds to list the R(4,4) graphs, with a break built for them and with `t`.

`t` leaves so many that it is stopped after a multiple of the other break's time.
"""

import argparse
import math
import tempfile
import time
from collections.abc import Iterator

import clingo

import isobreak
from isobreak import Break
from measure import print_table

RAMSEY = """
vertex(1..{order}).
{{ edge(I,J) }} :- vertex(I), vertex(J), I < J.
apart(I,J) :- vertex(I), vertex(J), I < J, not edge(I,J).
:- edge(A,B), edge(A,C), edge(A,D), edge(B,C), edge(B,D), edge(C,D).
:- apart(A,B), apart(A,C), apart(A,D), apart(B,C), apart(B,D), apart(C,D).
"""


def listed(pattern_break: Break, limit: float) -> tuple[int, float, bool]:
    """The models, the seconds with grounding, and whether that was all."""
    control = clingo.Control(["0"])
    with tempfile.NamedTemporaryFile(suffix=".lp") as file:
        isobreak.write_break(pattern_break, file.name, "asp")
        start = time.process_time()
        control.load(file.name)
    control.add(RAMSEY.format(order=pattern_break.order))
    control.ground([("base", [])])
    with control.solve(async_=True) as solving:
        while not solving.wait(0.2):
            if time.process_time() - start > limit:
                solving.cancel()
        finished = bool(solving.get().exhausted)
    models = int(control.statistics["summary"]["models"]["enumerated"])
    return models, time.process_time() - start, finished


def rows(order: int, budget: int, patience: float) -> Iterator[list[object]]:
    choices = {
        "budget": {"budget": budget, "problem": isobreak.ramsey(4, 4, order)},
        "t": {"layer": "t"},
    }
    first = math.inf
    for name, options in choices.items():
        start = time.process_time()
        built = isobreak.build(order, jobs=1, **options)
        building = time.process_time() - start
        models, seconds, finished = listed(built, patience * first)
        first = seconds if first == math.inf else first
        figures = [f"{models:,}", f"{seconds:.1f}", f"{seconds / first:.1f}"]
        yield [name, len(built), building, *(x if finished else f">{x}" for x in figures)]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--patience", type=float, default=6, help="that multiple")
    parser.add_argument("--quick", action="store_true", help="order 7, and no limit")
    arguments = parser.parse_args()
    print_table(
        ["Break", "Patterns", "Build", "Models", "clingo", "Times as long"],
        rows(7, 40, math.inf) if arguments.quick else rows(14, 320, arguments.patience),
    )
