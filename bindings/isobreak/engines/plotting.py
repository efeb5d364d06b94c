"""matplotlib, without pyplot: it then needs no display, and leaves the caller's figures alone."""

import io
import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Literal, NamedTuple

from isobreak.errors import EngineError
from isobreak.monitor import Monitor

INK = "#1b1f24"
FAINT_INK = "#656d76"
PAPER = "#ffffff"
GRID = "#c4cad1"
FRAME = "#d1242f"
BLUE = "#1f4e8c"

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis
    from matplotlib.figure import Figure

_DOTS_PER_INCH = 144
_INCHES_PER_UNIT = 0.25
_MAX_LINEAR_STEPS = 60


class Square(NamedTuple):
    """A unit square, by its top left corner."""

    x: float
    y: float
    fill: str
    border: str = GRID
    thickness: float = 0.5


class Stroke(NamedTuple):
    points: tuple[complex, ...]
    ink: str
    dashed: bool = False


class Disc(NamedTuple):
    center: complex
    radius: float


class Label(NamedTuple):
    x: float
    y: float
    text: str
    ink: str = INK
    points: float = 9
    bold: bool = False
    align: Literal["left", "center"] = "center"


@dataclass
class Sheet:
    """A drawing whose y runs downwards. What is later in these lists lies on top."""

    width: float
    height: float = 0
    squares: list[Square] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    discs: list[Disc] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)


class Chart(NamedTuple):
    """A coverage curve. Heights are powers of ten, since the counts can overflow a float."""

    title: str
    steps: Sequence[int]
    heights: Sequence[float]
    exact: Sequence[bool]
    floor: float
    floor_name: str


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


def render_chart(chart: Chart, format: str, monitor: Monitor) -> bytes:
    with _figure(7.2, 4.4) as figure:
        figure.set_layout_engine("constrained")
        axes = figure.add_subplot(xlabel="patterns used, from the first", ylabel="graphs left")
        axes.set_title(chart.title, size=10, loc="left")
        axes.grid(color=GRID, linewidth=0.4)
        _plot_points(axes, chart)
        axes.axhline(chart.floor, color=FAINT_INK, linestyle="--", lw=1, label=chart.floor_name)
        figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize=9)
        _mark_steps(axes, max(chart.steps))
        low, high = min(chart.floor, *chart.heights), max(chart.floor, *chart.heights)
        low, high = min(low, math.floor(low + 0.7)), max(high, low + 1)  # room for two marks
        margin = (high - low) / 20
        axes.set_ylim(low - margin, high + margin)
        per_class = axes.twinx()
        per_class.set_ylim(low - margin - chart.floor, high + margin - chart.floor)
        per_class.set_ylabel("graphs left per class")
        _mark_powers(axes.yaxis)
        _mark_powers(per_class.yaxis)
        return _saved(figure, format, monitor)


def _plot_points(axes: "Axes", chart: Chart) -> None:
    axes.plot(chart.steps, chart.heights, color=BLUE, linewidth=1.2)
    points = list(zip(chart.steps, chart.heights, chart.exact, strict=True))
    for exact, name, marker, fill, size in (
        (True, "exact count", "o", BLUE, 3.5),
        (False, "estimate", "D", PAPER, 5.5),
    ):
        if some := [(step, height) for step, height, kind in points if kind == exact]:
            steps, heights = zip(*some, strict=True)
            axes.plot(steps, heights, marker, color=BLUE, mfc=fill, ms=size, label=name)


def _mark_steps(axes: "Axes", last: int) -> None:
    from matplotlib.ticker import MaxNLocator

    if last > _MAX_LINEAR_STEPS:  # the first few patterns do most of the work
        axes.set_xscale("symlog", linthresh=1, linscale=0.3)
        axes.set_xlim(-0.3, last * 1.25)
    else:
        axes.set_xlim(-max(last, 1) / 30, max(last, 1) * 31 / 30)
        axes.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    axes.xaxis.set_major_formatter("{x:,.0f}")


def _mark_powers(axis: "Axis") -> None:
    from matplotlib.ticker import FixedLocator, MaxNLocator

    raised = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")

    def name(height: float, _: float) -> str:
        power = round(height)
        return str(10**power) if power in (0, 1) else "10" + str(power).translate(raised)

    axis.set_major_locator(MaxNLocator(8, integer=True, min_n_ticks=1, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(name)
    low, high = axis.get_view_interval()
    if high - low < 7:  # then each power has a mark, and there is room between them
        powers = range(math.floor(low), math.ceil(high))
        between = [power + math.log10(digit) for power in powers for digit in range(2, 10)]
        axis.set_minor_locator(FixedLocator(between))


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
