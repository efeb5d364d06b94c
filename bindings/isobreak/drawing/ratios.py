"""`draw_ratios`: the redundancy ratio of breaks against their size, beside that of the layers."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from isobreak.analysis.classes import MAX_ORDER, count_classes
from isobreak.building.build import build
from isobreak.drawing.coverage import CoveragePoint, check_curve, curve_of, dots
from isobreak.drawing.pictures import checked_format
from isobreak.engines.plotting import CURVE_INKS, Chart, Curve, Dot, render_charts
from isobreak.errors import InputError
from isobreak.formats.output import write_bytes
from isobreak.formats.source import Path
from isobreak.model.breaks import Break, BreakLike, as_break
from isobreak.model.counting import CounterSpec
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor, Progress, thread_count

_Breaks = Break | Iterable[BreakLike] | Mapping[str, BreakLike]

_MAX_PANELS = 12
_TEXT_WIDTH = 44

# The orders up to which a layer is built and counted in a few seconds. A clock would give another
# picture each time. Parts and other kinds take a solver, and go by a graph with as many cells.
_CHEAP_PLAIN = {Layer.CT: MAX_ORDER, Layer.T: 32, Layer.CI: 12, Layer.DI: 10}
_CHEAP_OTHER = {Layer.CT: 32, Layer.T: 20}


class RatioPoint(NamedTuple):
    patterns: int
    ratio: float
    exact: bool


def draw_ratios(
    breaks: _Breaks,
    path: Path,
    *,
    points: int | None = None,
    counter: CounterSpec = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> dict[str, tuple[RatioPoint, ...]]:
    """Writes an SVG or PNG file, and returns the curve of each break by its name.

    A mapping names the breaks; otherwise they are "break 1" and so on. Those of one kind, order and
    partition share a panel. `points` and `counter` are as in `draw_coverage`.
    """
    named = _named(breaks)
    for each in named.values():
        check_curve(each, points)
    panels = _panels(named)
    threads = thread_count(jobs)
    format = checked_format(path)
    monitor = Monitor(None, progress)
    charts, ratios = [], {}
    for space, members in panels.items():
        classes = count_classes(space.order, space.parts, space.layout)
        layers = _cheap_layers(space, threads, monitor)
        curves = []
        for name, each in members.items():
            monitor.begin(f"counting {name}")
            # Earlier points lie far above all that is worth comparing, and are slow to count.
            first = min([len(each), *(point.patterns for point in layers.values())]) // 3
            curve = curve_of(each, first, points, counter, threads, monitor)
            ratios[name] = tuple(RatioPoint(k, left / classes, exact) for k, left, exact in curve)
            curves.append(Curve(_shortened(name), dots(curve, classes, name)))
        charts.append(_chart(space, curves, _landmarks(layers, classes)))
    write_bytes(render_charts(charts, format, monitor), path)
    return {name: ratios[name] for name in named}


def _named(breaks: _Breaks) -> dict[str, Break]:
    if not breaks and not isinstance(breaks, Break):
        raise InputError("there is no break to draw")
    if isinstance(breaks, Mapping):
        named = {str(name): each for name, each in breaks.items()}
    else:
        several = isinstance(breaks, Iterable) and not isinstance(breaks, Break | str)
        listed: list[Any] = list(breaks) if several else [breaks]
        if all(isinstance(each, Pattern) for each in listed):
            listed = [listed]
        named = {f"break {number}": each for number, each in enumerate(listed, 1)}
    return {name: as_break(each) for name, each in named.items()}


def _panels(named: Mapping[str, Break]) -> dict[Space, dict[str, Break]]:
    """The leader changes no count."""
    panels: dict[Space, dict[str, Break]] = defaultdict(dict)
    for name, each in named.items():
        panels[each._space][name] = each
    if len(panels) > _MAX_PANELS:
        raise InputError(
            "each kind, order, partition and edge order takes a panel, and a picture holds "
            f"{_MAX_PANELS}, not {len(panels)}"
        )
    if (most := max(map(len, panels.values()))) > len(CURVE_INKS):
        raise InputError(f"a panel holds {len(CURVE_INKS)} breaks of one order, not {most}")
    return panels


def _cheap_layers(space: Space, jobs: int, monitor: Monitor) -> dict[Layer, CoveragePoint]:
    layout, order, parts = space.layout, space.order, space.parts
    reach = _CHEAP_PLAIN if layout.is_swept and not parts else _CHEAP_OTHER
    all_cheap = order <= layout.largest_cheap_complete - bool(parts)  # parts leave more
    layers = {}
    for layer in Layer:
        if all_cheap or layout.graph_order(order) <= reach.get(layer, 0):
            monitor.begin(f"layer {layer} of {layout.size(order)}")
            whole = build(
                order,
                layer,
                kind=layout,
                partition=parts,
                jobs=jobs,
                progress=lambda *_: monitor.pulse(),
            )
            if len(whole):  # `ct` is empty where no part has two consecutive vertices
                [layers[layer]] = curve_of(whole, len(whole), None, None, jobs, monitor)
    return layers


def _landmarks(layers: Mapping[Layer, CoveragePoint], classes: int) -> list[tuple[str, Dot]]:
    """Layers that coincide share a label."""
    alike = defaultdict(list)
    for layer, point in layers.items():
        alike[point].append(layer)
    return [
        (", ".join(names), dot)
        for point, names in alike.items()
        for dot in dots([point], classes, f"layer {names[0]}")
    ]


def _chart(space: Space, curves: list[Curve], landmarks: list[tuple[str, Dot]]) -> Chart:
    title = space.layout.describe(space.order).capitalize()
    if space.parts:
        title += f", partition {space.parts}"
    ends = [*(dot for curve in curves for dot in curve.dots[-1:]), *(dot for _, dot in landmarks)]
    return Chart(
        _shortened(title),
        curves,
        "a complete break",
        landmarks,
        ceiling=max((dot.height for dot in ends), default=0) + 1,
    )


def _shortened(text: str) -> str:
    """Paths differ at either end."""
    half = _TEXT_WIDTH // 2
    return text if len(text) <= _TEXT_WIDTH else f"{text[:half]}…{text[1 - half :]}"
