"""Solutions side by side on a sheet, in units of a pattern's cell."""

import math
from collections.abc import Sequence

from isobreak.errors import InputError
from isobreak.model.colorings import Coloring
from isobreak.model.digraphs import Digraph
from isobreak.model.display import placement, tiles
from isobreak.model.display.sheets import BLUE, FAINT_INK, Disc, Label, Sheet, Square, Stroke
from isobreak.model.matrices import Matrix
from isobreak.model.spaces import Solution

MAX_ORDER = 128

_USUAL_WIDTH = 48
_MARGIN, _CAPTION, _VERTEX = 0.6, 1.3, 0.38
_LETTER = 0.27  # about the width of one in a caption
# Okabe and Ito's, which most color-blind readers can tell apart.
_COLORS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000", "#999999")


def sheet_of(shown: Sequence[tuple[int | None, Solution]]) -> Sheet:
    """Each with its number, if it has one."""
    if (order := max(each.order for _, each in shown)) > MAX_ORDER:
        raise InputError(f"a picture holds a graph of up to {MAX_ORDER} vertices, not {order:,}")
    width, height = (max(sides) for sides in zip(*(_extent(x) for _, x in shown), strict=True))
    across, down = max(width, 4) + 2 * _MARGIN, height + _CAPTION + _MARGIN
    most = max(int(_USUAL_WIDTH // across), math.isqrt(len(shown)))
    rows = math.ceil(len(shown) / most)
    columns = math.ceil(len(shown) / rows)
    sheet = Sheet(columns * across, rows * down + _MARGIN)
    for index, (number, solution) in enumerate(shown):
        row, column = divmod(index, columns)
        center = complex((column + 0.5) * across, _MARGIN + row * down + height / 2)
        if isinstance(solution, Matrix):
            _add_matrix(sheet, solution, center)
        else:
            _add_graph(sheet, solution, center, _extent(solution)[0] / 2 - _VERTEX)
        caption = _caption(solution, number, int(across / _LETTER) - 4)
        sheet.labels.append(
            Label(center.real, center.imag + height / 2 + 0.7, caption, FAINT_INK, 8)
        )
    return sheet


def _extent(solution: Solution) -> tuple[float, float]:
    if isinstance(solution, Matrix):
        return solution.size[::-1]
    side = max(3 + 0.55 * min(solution.order, 10), 0.4 * solution.order + 3)
    return side, side


def _caption(solution: Solution, number: int | None, room: int) -> str:
    """The line, where that is short and says more than the picture."""
    line = "" if isinstance(solution, Matrix | Coloring) else str(solution)
    words = [f"#{number}" if number else "", line if len(line) + 5 <= room else ""]
    return "  ".join(filter(None, words))


def _add_matrix(sheet: Sheet, matrix: Matrix, center: complex) -> None:
    corner = center - complex(*matrix.size[::-1]) / 2
    for i, row in enumerate(matrix.rows):
        for j, entry in enumerate(row):
            x, y, tile = corner.real + j, corner.imag + i, tiles.ONE if entry else tiles.FREE
            sheet.squares.append(Square(x, y, tile.fill))
            sheet.labels += [Label(x + 0.5, y + 0.5, tile.label, tile.ink)] * entry


def _add_graph(sheet: Sheet, graph: Solution, center: complex, radius: float) -> None:
    pairs = [(i - 1, j - 1) for i, j, *_ in graph.edges]
    points = [
        center + radius * each for each in placement.places(graph.order, pairs, _VERTEX / radius)
    ]
    for i, j, *color in graph.edges:
        start, end = points[i - 1], points[j - 1]
        rim = _VERTEX * (end - start) / abs(end - start)
        # Once the colors repeat, the strokes are dashed.
        turn, hue = divmod(color[0] - 1, len(_COLORS)) if color else (0, None)
        ink = BLUE if hue is None else _COLORS[hue]
        sheet.strokes.append(Stroke((start + rim, end - rim), ink, dashed=turn > 0))
        if isinstance(graph, Digraph):
            tip = end - rim
            sheet.strokes.append(
                Stroke((tip - rim * (0.8 + 0.3j), tip, tip - rim * (0.8 - 0.3j)), ink)
            )
    for vertex, point in enumerate(points, 1):
        sheet.discs.append(Disc(point, _VERTEX))
        sheet.labels.append(
            Label(point.real, point.imag, str(vertex), points=8 if vertex < 100 else 6)
        )
