"""`draw_coverage`: the graphs that the first k patterns of a break leave."""

import math
import operator
from decimal import Decimal
from itertools import accumulate
from numbers import Integral
from typing import NamedTuple

from isobreak.analysis import classes
from isobreak.analysis.counting import count_left
from isobreak.drawing.pictures import checked_format, title_lines
from isobreak.engines.plotting import Chart, Curve, Dot, render_charts
from isobreak.errors import InputError, warn
from isobreak.formats.output import write_bytes
from isobreak.formats.source import Path
from isobreak.model.breaks import Break, BreakLike, Leader, as_break
from isobreak.model.counting import Counter, CounterSpec
from isobreak.model.edges import order_holding
from isobreak.model.kinds import ByRows
from isobreak.monitor import Monitor, Progress, thread_count

_MAX_POINTS = 1000
# By the vertices that the patterns mention. A clock would give another picture each time.
_DEFAULT_POINTS = {9: 40, classes.MAX_ORDER: 16}


class CoveragePoint(NamedTuple):
    patterns: int
    survivors: int
    exact: bool


def draw_coverage(
    pattern_break: BreakLike,
    path: Path,
    *,
    points: int | None = None,
    counter: CounterSpec = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> tuple[CoveragePoint, ...]:
    """Writes an SVG or PNG file, and returns the points of its curve.

    There are at most `points` of them. Exact gains are used unless a `counter` is named.
    """
    pattern_break = as_break(pattern_break)
    check_curve(pattern_break, points)
    threads = thread_count(jobs)
    format = checked_format(path)
    monitor = Monitor(None, progress)
    monitor.begin("counting the curve")
    curve = curve_of(pattern_break, 0, points, counter, threads, monitor)
    write_bytes(render_charts([_chart(pattern_break, curve)], format, monitor), path)
    return tuple(curve)


def check_curve(pattern_break: Break, points: int | None) -> None:
    if (order := pattern_break.order) > classes.MAX_ORDER:
        raise InputError(f"a curve can be drawn up to order {classes.MAX_ORDER}, not {order}")
    if points is not None and not (isinstance(points, Integral) and 2 <= points <= _MAX_POINTS):
        raise InputError(f"a curve has from 2 to {_MAX_POINTS:,} points, not {points!r}")


def curve_of(
    pattern_break: Break,
    first: int,
    points: int | None,
    counter: CounterSpec,
    jobs: int,
    monitor: Monitor,
) -> list[CoveragePoint]:
    """From the `first` patterns to all of them."""
    if counter is None and (left := _left_by_gains(pattern_break)):
        steps = _steps(first, len(pattern_break), points or _MAX_POINTS)
        return [CoveragePoint(step, left[step], True) for step in steps]
    steps = _steps(first, len(pattern_break), points or _default_points(pattern_break))
    return _counted(pattern_break, steps, counter, jobs, monitor)


def dots(curve: list[CoveragePoint], class_count: int, name: str) -> list[Dot]:
    """Those that a log scale can show. It warns if they show that the break is not sound."""
    if any(point.exact and point.survivors < class_count for point in curve):
        warn(f"{name} leaves fewer graphs than there are classes, so it is not sound")
    floor = math.log10(class_count)
    return [Dot(step, math.log10(left) - floor, exact) for step, left, exact in curve if left]


def _left_by_gains(pattern_break: Break) -> list[int] | None:
    """Estimated gains are of no use: their errors soon exceed what is left."""
    if pattern_break.gains is None or not pattern_break.gains_exact:
        return None
    graphs = 1 << pattern_break.layout.count(pattern_break.order)
    left = list(accumulate(pattern_break.gains, operator.sub, initial=graphs))
    if min(left) < 0:
        warn("the gains add up to more graphs than there are, so the curve is counted instead")
        return None
    return left


def _default_points(pattern_break: Break) -> int:
    layout = pattern_break.layout
    last = max((pattern.last_condition for pattern in pattern_break), default=0)
    if isinstance(layout, ByRows):  # its first row has every vertex
        last = layout.count(pattern_break.order)
    core = min(order_holding(last), classes.MAX_ORDER)
    return next(points for largest, points in _DEFAULT_POINTS.items() if core <= largest)


def _steps(first: int, last: int, points: int) -> list[int]:
    """In a geometric series where there is room: the curve is steep at first."""
    steps = [first]
    for remaining in range(min(points - 1, last - first), 0, -1):
        start = steps[-1] + 1
        steps.append(max(start, round(steps[-1] ** (1 - 1 / remaining) * last ** (1 / remaining))))
    return steps


def _counted(
    pattern_break: Break, steps: list[int], counter: CounterSpec, jobs: int, monitor: Monitor
) -> list[CoveragePoint]:
    order, patterns = pattern_break.order, pattern_break.with_leader(Leader.MIN).patterns
    curve = [CoveragePoint(0, 1 << pattern_break.layout.count(order), True)] * (0 in steps)
    counted = [step for step in steps if step]
    for done, step in enumerate(counted):
        monitor.report(done, len(counted))
        left, used, _ = count_left(
            order,
            patterns[:step],
            counter,
            jobs,
            monitor.silent(),  # one bar for the whole curve
            pattern_break.layout,
            pattern_break.partition,
        )
        curve.append(CoveragePoint(step, left, isinstance(used, Counter)))
    return curve


def _chart(pattern_break: Break, curve: list[CoveragePoint]) -> Chart:
    floor = classes.count_classes(
        pattern_break.order, pattern_break.partition, pattern_break.layout
    )
    last = curve[-1]
    end = _short(last.survivors) if last.exact else f"about {Decimal(last.survivors):.2g}"
    return Chart(
        "\n".join([*title_lines(pattern_break, 76), f"Graphs left in the end: {end}"]),
        [Curve("", dots(curve, floor, "the break"))],
        f"isomorphism classes: {_short(floor)}",
        classes=math.log10(floor),
    )


def _short(count: int) -> str:
    return f"{count:,}" if count < 10**15 else f"{Decimal(count):.3e}"
