"""matplotlib, without pyplot: it then needs no display, and leaves the caller's figures alone."""

import io
import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, NamedTuple

from isobreak.errors import EngineError
from isobreak.model.display.sheets import (
    BLUE,
    FAINT_INK,
    GRID,
    INK,
    PAPER,
    Sheet,
)
from isobreak.monitor import Monitor

CURVE_INKS = (BLUE, "#d55e00", "#009e73", "#cc79a7", "#56b4e9", "#e69f00", "#7b3294", "#8c564b")

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure
    from matplotlib.lines import Line2D

_DOTS_PER_INCH = 144
_INCHES_PER_UNIT = 0.25
_MAX_LINEAR_STEPS = 60

_Style = dict[str, Any]
_DOTS: dict[bool, _Style] = {  # by whether the count is exact
    True: {"marker": "o", "ms": 3.5, "ls": ""},
    False: {"marker": "D", "ms": 4.5, "ls": "", "mfc": PAPER},
}
_LANDMARK: _Style = {"marker": "s", "ms": 6, "ls": "", "color": INK}
_FLOOR: _Style = {"color": FAINT_INK, "ls": "--", "lw": 1}


class Dot(NamedTuple):
    step: int
    height: float
    """The graphs left per class, as a power of ten."""
    exact: bool


class Curve(NamedTuple):
    name: str
    dots: Sequence[Dot]


class Chart(NamedTuple):
    title: str
    curves: Sequence[Curve]
    floor_name: str
    """For the height 0."""
    landmarks: Sequence[tuple[str, Dot]] = ()
    ceiling: float = math.inf
    """What lies higher is cut off."""
    classes: float | None = None
    """Adds an axis for the graphs left in all. It is a power of ten too: a float can overflow."""


def load() -> None:
    """Raises now the error that drawing would raise after a long count."""
    monitor = Monitor()
    try:
        # An extension module that is interrupted while it loads would look like a missing one.
        with monitor.deferring_interrupt():
            import matplotlib.backends.backend_agg
            import matplotlib.figure  # noqa: F401
    except ImportError:
        raise EngineError("drawing needs matplotlib: pip install matplotlib") from None
    except ValueError as error:
        raise EngineError(f"matplotlib does not start; check MPLBACKEND ({error})") from None
    if monitor.interrupted:
        raise KeyboardInterrupt


def render_sheet(sheet: Sheet, format: str, monitor: Monitor) -> bytes:
    from matplotlib.collections import LineCollection, PatchCollection, PolyCollection
    from matplotlib.patches import Circle

    with _figure(sheet.width * _INCHES_PER_UNIT, sheet.height * _INCHES_PER_UNIT) as figure:
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, sheet.width), ylim=(sheet.height, 0))
        axes.set_axis_off()
        squares = PolyCollection(
            [[(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)] for x, y, *_ in sheet.squares],
            facecolors=[square.fill for square in sheet.squares],
            edgecolors=[square.border for square in sheet.squares],
            linewidths=[square.thickness for square in sheet.squares],
            joinstyle="miter",
            clip_on=False,
        )
        axes.add_collection(squares, autolim=False)
        if sheet.discs:
            strokes = LineCollection(
                [[(point.real, point.imag) for point in each.points] for each in sheet.strokes],
                colors=[each.ink for each in sheet.strokes],
                linestyles=["dashed" if each.dashed else "solid" for each in sheet.strokes]
                or "solid",
                linewidths=1.1,
            )
            discs = [Circle((center.real, center.imag), radius) for center, radius in sheet.discs]
            axes.add_collection(strokes, autolim=False)
            axes.add_collection(
                PatchCollection(discs, fc=PAPER, ec=INK, lw=0.9, zorder=2), autolim=False
            )
        monitor.begin("drawing")
        for done, label in enumerate(sheet.labels):
            monitor.report(done, len(sheet.labels))
            axes.text(
                label.x,
                label.y,
                label.text,
                color=label.ink,
                size=label.points,
                weight="bold" if label.bold else "normal",
                ha=label.align,
                va="center_baseline",
                parse_math=False,
            )
        return _saved(figure, format, monitor)


def render_charts(charts: Sequence[Chart], format: str, monitor: Monitor) -> bytes:
    """A panel for each, in two columns. They share the first one's `floor_name`."""
    columns, rows = min(len(charts), 2), math.ceil(len(charts) / 2)
    size = (7.2, 4.4) if len(charts) == 1 else (8.8, 3.1 * rows + 0.3)
    with _figure(*size) as figure:
        figure.set_layout_engine("constrained")
        for place, chart in enumerate(charts, 1):
            _plot_chart(figure.add_subplot(rows, columns, place), chart)
        figure.legend(
            handles=_key(charts), loc="outside lower center", ncols=4, frameon=False, fontsize=9
        )
        return _saved(figure, format, monitor)


def _plot_chart(axes: "Axes", chart: Chart) -> None:
    axes.set_title(chart.title, size=10, loc="left")
    axes.set_xlabel("patterns used, from the first")
    axes.grid(color=GRID, linewidth=0.4)
    lift = chart.classes or 0
    axes.axhline(lift, **_FLOOR)
    lines = []
    for curve, ink in zip(chart.curves, CURVE_INKS, strict=False):
        lines += axes.plot(*_places(curve.dots, lift), color=ink, linewidth=1.2)
        for exact, style in _DOTS.items():
            axes.plot(*_places([x for x in curve.dots if x.exact == exact], lift), c=ink, **style)
    if any(names := [curve.name for curve in chart.curves]):
        for text in axes.legend(lines, names, fontsize=9).get_texts():
            text.set_parse_math(False)
    before = -1
    for name, dot in chart.landmarks:
        place = (dot.step, dot.height + lift)
        axes.plot(*place, mfc=INK if dot.exact else PAPER, **_LANDMARK)
        crowded, before = dot.step < 1.2 * before, dot.step
        offset, align = ((4, 6), "left") if crowded else ((0, 6), "center")
        axes.annotate(name, place, offset, textcoords="offset points", ha=align, weight="bold")
    dots = _dots(chart)
    _mark_steps(axes, [dot.step for dot in dots] or [0])
    _mark_heights(axes, [0, *(min(dot.height, chart.ceiling) for dot in dots)], chart.classes)


def _places(dots: Sequence[Dot], lift: float) -> tuple[list[int], list[float]]:
    return [dot.step for dot in dots], [dot.height + lift for dot in dots]


def _dots(chart: Chart) -> list[Dot]:
    on_curves = (dot for curve in chart.curves for dot in curve.dots)
    return [*on_curves, *(dot for _, dot in chart.landmarks)]


def _key(charts: Sequence[Chart]) -> list["Line2D"]:
    from matplotlib.lines import Line2D

    drawn = {dot.exact for chart in charts for dot in _dots(chart)}
    names = {True: "exact count", False: "estimate"}
    key = [Line2D([], [], color=BLUE, label=names[x], **_DOTS[x]) for x in names if x in drawn]
    if any(chart.landmarks for chart in charts):
        label = "a whole layer" + " (hollow: estimate)" * (False in drawn)
        key.append(Line2D([], [], label=label, **_LANDMARK))
    return [*key, Line2D([], [], label=charts[0].floor_name, **_FLOOR)]


def _mark_steps(axes: "Axes", steps: Sequence[int]) -> None:
    from matplotlib.ticker import LogLocator, MaxNLocator

    first, last = min(steps), max(steps)
    if last <= _MAX_LINEAR_STEPS:
        margin = max(last - first, 1) / 20
        axes.set_xlim(first - margin, last + margin)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    elif first:
        axes.set_xscale("log")
        axes.set_xlim(first / 1.25, last * 1.25)
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 2, 5) if last < 300 * first else (1,)))
        axes.xaxis.set_minor_formatter("")
    else:  # the first few patterns do most of the work
        axes.set_xscale("symlog", linthresh=1, linscale=0.3)
        axes.set_xlim(-0.3, last * 1.25)
    axes.xaxis.set_major_formatter("{x:,.0f}")


def _mark_heights(axes: "Axes", heights: Sequence[float], classes: float | None) -> None:
    lift = classes or 0
    low, high = min(heights) + lift, max(heights) + lift
    low, high = min(low, math.floor(low + 0.7)), max(high, low + 1)  # room for two marks
    margin = (high - low) / 20
    if classes is not None:
        axes.set(ylim=(low - margin, high + margin), ylabel="graphs left")
        _mark_powers(axes.yaxis)
        axes = axes.twinx()
    axes.set(ylim=(low - margin - lift, high + margin - lift), ylabel="graphs left per class")
    _mark_powers(axes.yaxis)


def _mark_powers(axis: "Axis") -> None:
    from matplotlib.ticker import FixedLocator, MaxNLocator

    raised = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
    low, high = axis.get_view_interval()
    powers = range(math.floor(low), math.ceil(high))
    in_full = low > -1 and high < 4.5

    def name(height: float, _: float) -> str:
        if in_full or height in (0, 1):
            return f"{10**height:,g}"
        return "10" + str(round(height)).translate(raised)

    def multiples(digits: Iterable[int]) -> FixedLocator:
        return FixedLocator([power + math.log10(digit) for digit in digits for power in powers])

    whole = MaxNLocator(8, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10])
    axis.set_major_locator(multiples([1, 2, 5]) if in_full else whole)
    axis.set_major_formatter(name)
    if high - low < 7:  # then each power has a mark, and there is room between them
        axis.set_minor_locator(multiples(range(2, 10)))


@contextmanager
def _figure(width: float, height: float) -> Iterator["Figure"]:
    from matplotlib import style
    from matplotlib.figure import Figure

    # The user's settings and a random salt would each change the bytes. Text stays text in SVG.
    with style.context(["default", {"svg.hashsalt": "isobreak", "svg.fonttype": "none"}]):
        yield Figure((width, height), _DOTS_PER_INCH, facecolor=PAPER)


def _saved(figure: "Figure", format: str, monitor: Monitor) -> bytes:
    monitor.begin("saving the picture")
    buffer = io.BytesIO()
    figure.savefig(buffer, format=format, metadata={"Date": None} if format == "svg" else None)
    return buffer.getvalue()
