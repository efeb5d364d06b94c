"""`draw_patterns`: adjacency matrices, laid out in units of one cell."""

import math
from collections.abc import Iterable, Sequence

from isobreak.drawing.pictures import checked_format, title_lines
from isobreak.drawing.selection import selected, side
from isobreak.engines.plotting import render_sheet
from isobreak.formats.output import write_bytes
from isobreak.formats.source import Path
from isobreak.model.breaks import Break, BreakLike, as_break
from isobreak.model.display import tiles
from isobreak.model.display.sheets import (
    FAINT_INK,
    FRAME,
    INK,
    Label,
    Sheet,
    Square,
)
from isobreak.model.kinds import Kind
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor, Progress

_MARGIN = 0.8
_MIN_WIDTH = 26  # that of the legend
_USUAL_WIDTH = 44
_LETTER = 0.23  # about the width of one in the legend


def draw_patterns(
    patterns: BreakLike,
    path: Path,
    *,
    select: str | Iterable[int] | None = None,
    progress: Progress | None = None,
) -> tuple[int, ...]:
    """Writes an SVG or PNG file, and returns the numbers of the patterns in it.

    `select` takes numbers from 1, or text such as `"1-6,10"`. The default is the first 24, or
    fewer if they are large.
    """
    pattern_break = as_break(patterns)
    numbers = selected(pattern_break, select)
    format = checked_format(path)
    sheet = _sheet(pattern_break, numbers, titled=isinstance(patterns, Break))
    write_bytes(render_sheet(sheet, format, Monitor(None, progress)), path)
    return numbers


def _sheet(pattern_break: Break, numbers: Sequence[int], titled: bool) -> Sheet:
    size = side(pattern_break, numbers)
    across, down = max(size + 2 + (pattern_break.kind is Kind.MATRIX), 6), size + 3.8
    columns = _columns(len(numbers), across)
    sheet = Sheet(max(columns * across, _MIN_WIDTH) + 2 * _MARGIN, _MARGIN)
    for line in title_lines(pattern_break, int(sheet.width * 2.5)) if titled else ():
        _add_line(sheet, line, bold=True)
    if len(numbers) < len(pattern_break):
        _add_line(sheet, f"This picture shows {len(numbers)} of them.")
    if size < tiles.full_side(pattern_break.layout, pattern_break.order):
        _add_line(sheet, tiles.cropping_note(size))
    for index, number in enumerate(numbers):
        row, column = divmod(index, columns)
        x, y = _MARGIN + 1 + column * across, sheet.height + 2.2 + row * down
        pattern = pattern_break.patterns[number - 1]
        caption = tiles.caption(pattern, number if titled else None)
        sheet.labels.append(Label(x - 0.7, y - 1.4, caption, align="left"))
        _add_matrix(sheet, pattern, size, x, y)
    sheet.height += math.ceil(len(numbers) / columns) * down + 0.3
    _add_legend(sheet)
    return sheet


def _columns(count: int, across: int) -> int:
    """As wide as a page, or square if there are many, with rows of about equal length."""
    most = max(_USUAL_WIDTH // across, math.isqrt(count))
    return math.ceil(count / math.ceil(count / most))


def _add_line(sheet: Sheet, text: str, bold: bool = False) -> None:
    sheet.labels.append(Label(_MARGIN, sheet.height + 0.3, text, bold=bold, align="left"))
    sheet.height += 0.9


def _add_matrix(sheet: Sheet, pattern: Pattern, size: int, x: float, y: float) -> None:
    """Its first cell is at (x, y). The vertices go around it, and their images below."""
    frames, (rows, columns) = [], tiles.sides(pattern, size)
    small = 7 if size < 100 else 6
    for at, (i, row) in enumerate(zip(rows, tiles.matrix(pattern, size), strict=True)):
        sheet.labels.append(Label(x - 0.5, y + at + 0.5, str(i), FAINT_INK, small))
        for place, (j, tile) in enumerate(zip(columns, row, strict=True)):
            _add_tile(sheet, tile, x + place, y + at)
            if tiles.decides(pattern, i, j):
                frames.append(_frame(x + place, y + at))
    for at, j in enumerate(columns):
        sheet.labels.append(Label(x + at + 0.5, y - 0.45, str(j), FAINT_INK, small))
    sheet.squares += frames
    if pattern.proof:
        below, right = y + len(rows) + 0.55, x + len(columns) + 0.5
        sheet.labels.append(Label(x - 0.5, below, "π"))
        # Only in a matrix are the rows other vertices, whose images go beside them.
        places = {i: (right, y + at + 0.5) for at, i in enumerate(rows)}
        places |= {j: (x + at + 0.5, below) for at, j in enumerate(columns)}
        for vertex, spot in places.items():
            image = pattern.proof.permutation.images[vertex - 1]
            moved = image != vertex
            sheet.labels.append(
                Label(*spot, str(image), INK if moved else FAINT_INK, small + 1, moved)
            )


def _add_tile(sheet: Sheet, tile: tiles.Tile, x: float, y: float) -> None:
    sheet.squares.append(Square(x, y, tile.fill))
    if tile.label:
        points = min(9, 22 / len(tile.label))
        sheet.labels.append(Label(x + 0.5, y + 0.5, tile.label, tile.ink, points))


def _frame(x: float, y: float) -> Square:
    return Square(x, y, "none", FRAME, 2.4)


def _add_legend(sheet: Sheet) -> None:
    x, y = _MARGIN, sheet.height
    for tile, meaning in (*tiles.LEGEND, (None, tiles.DECIDING)):
        if tile is None:
            sheet.squares.append(_frame(x, y))
        else:
            _add_tile(sheet, tile, x, y)
        sheet.labels.append(Label(x + 1.3, y + 0.5, meaning, points=8, align="left"))
        x += 2.1 + _LETTER * len(meaning)
    sheet.height += 1 + _MARGIN
