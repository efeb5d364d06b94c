"""Values as HTML, for notebooks. The text is short however large they are.

Styles are inline, with both colors set, so that they hold in a light and in a dark theme.
"""

from collections.abc import Mapping
from html import escape

from isobreak.model.breaks import Break
from isobreak.model.display import tiles
from isobreak.model.display.sheets import FAINT_INK, FRAME, GRID, INK, PAPER, Sheet
from isobreak.model.display.solutions import sheet_of
from isobreak.model.display.tiles import Tile
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Solution

_MAX_PATTERNS = 8
_MAX_VERTICES = 20
_MAX_CELLS = 800
_MAX_DRAWN = 64  # vertices of a graph
_PIXELS = 24  # for a unit of a sheet

_CELL = "padding:0;min-width:1.7em;height:1.7em;text-align:center"
_GRID = f"border:1px solid {GRID}"
_FRAME = f"border:3px solid {FRAME}"


def pattern_html(pattern: Pattern) -> str:
    return _card(_figure(pattern), _legend())


def break_html(pattern_break: Break) -> str:
    figures, cells = [], 0
    for number, pattern in enumerate(pattern_break.patterns[:_MAX_PATTERNS], 1):
        cells += min(tiles.vertices_shown(pattern), _MAX_VERTICES) ** 2
        if cells > _MAX_CELLS:
            break
        figures.append(_figure(pattern, number))
    title = f"<b>{escape(str(pattern_break))}, leader {pattern_break.leader}</b>"
    if not figures:
        return _card(title)
    hidden = len(pattern_break) - len(figures)
    row = f'<div style="display:flex;flex-wrap:wrap;gap:1.2em">{"".join(figures)}</div>'
    return _card(title, row, f"... and {hidden:,} more" if hidden else "", _legend())


def solution_html(solution: Solution) -> str:
    if solution.order > _MAX_DRAWN:
        return _card(
            f"{type(solution).__name__} with {solution.order:,} vertices; too many to draw"
        )
    return _card(_svg(sheet_of([(None, solution)]), str(solution)))


def facts_html(title: str, facts: Mapping[str, object]) -> str:
    style = f"text-align:left;padding:.1em 1.2em .1em 0;border:0;background:{PAPER};color:"
    rows = "".join(
        f'<tr><th style="{style}{FAINT_INK};font-weight:normal">{escape(name)}</th>'
        f'<td style="{style}{INK}">{escape(str(value))}</td></tr>'
        for name, value in facts.items()
    )
    table = f'<table style="border-collapse:collapse;margin:0;font-size:inherit">{rows}</table>'
    return _card(f"<b>{escape(title)}</b>", table * bool(rows))


def _svg(sheet: Sheet, title: str) -> str:
    def at(length: float) -> str:
        return f"{length * _PIXELS:.1f}"

    shapes = [f"<title>{escape(title)}</title>"]
    for x, y, fill, border, _ in sheet.squares:
        where = f'x="{at(x)}" y="{at(y)}" width="{at(1)}" height="{at(1)}"'
        shapes.append(f'<rect {where} fill="{fill}" stroke="{border}"/>')
    for points, ink, dashed in sheet.strokes:
        path, dashes = (
            " ".join(f"{at(x.real)},{at(x.imag)}" for x in points),
            ' stroke-dasharray="5"' * dashed,
        )
        shapes.append(
            f'<polyline points="{path}" fill="none" stroke="{ink}" stroke-width="1.4"{dashes}/>'
        )
    for center, radius in sheet.discs:
        where = f'cx="{at(center.real)}" cy="{at(center.imag)}" r="{at(radius)}"'
        shapes.append(f'<circle {where} fill="{PAPER}" stroke="{INK}"/>')
    for x, y, text, ink, size, *_ in sheet.labels:
        style = f'fill="{ink}" font-size="{size:g}pt" dy=".35em"'
        shapes.append(f'<text x="{at(x)}" y="{at(y)}" {style}>{escape(text)}</text>')
    width, height = at(sheet.width), at(sheet.height)
    return (
        f'<svg role="img" width="{width}" viewBox="0 0 {width} {height}" text-anchor="middle" '
        f'font-family="sans-serif" style="max-width:100%;height:auto">{"".join(shapes)}</svg>'
    )


def _card(*blocks: str) -> str:
    style = f"display:inline-block;padding:.4em .8em;background:{PAPER};color:{INK}"
    inside = "".join(f'<div style="margin:.4em 0">{block}</div>' for block in blocks if block)
    return f'<div style="{style}">{inside}</div>'


def _figure(pattern: Pattern, number: int | None = None) -> str:
    needed = tiles.vertices_shown(pattern)
    size = min(needed, _MAX_VERTICES)
    (tails, heads), proof = tiles.sides(pattern, size), pattern.proof

    def image(vertex: int) -> str:
        to = proof.permutation.images[vertex - 1] if proof else ""
        return _margin(to, to != vertex)

    rows = [_margin("") + "".join(map(_margin, heads))]
    for i, row in zip(tails, tiles.matrix(pattern, size), strict=True):
        cells = (
            _tile("td", x, tiles.decides(pattern, i, j)) for j, x in zip(heads, row, strict=True)
        )
        rows.append(_margin(i) + "".join(cells) + ("" if i in heads else image(i)))
    if proof:
        rows.append(_margin("π") + "".join(map(image, heads)))
    note = ""
    if size < needed:
        note = f"Only the first {len({*tails, *heads})} of {pattern.order:,} vertices are shown."
    elif size < tiles.full_side(pattern.layout, pattern.order):
        note = tiles.cropping_note(size)
    table = "".join(f"<tr>{row}</tr>" for row in rows)
    return (
        f"<div>{tiles.caption(pattern, number)}"
        f'<table style="border-collapse:collapse;margin:0;font-size:12px">{table}</table>'
        f"<small>{note}</small></div>"
    )


def _margin(text: int | str, moved: bool = False) -> str:
    ink, weight = (INK, "bold") if moved else (FAINT_INK, "normal")
    style = f"{_CELL};border:0;background:{PAPER};color:{ink};font-weight:{weight}"
    return f'<th style="{style}">{text}</th>'


def _tile(tag: str, tile: Tile, framed: bool = False) -> str:
    style = f"{_CELL};{_FRAME if framed else _GRID};background:{tile.fill};color:{tile.ink}"
    if tag == "span":
        style += ";display:inline-block;vertical-align:middle;line-height:1.7em"
    return f'<{tag} style="{style}">{tile.label}</{tag}>'


def _legend() -> str:
    keys = [f"{_tile('span', tile)} {meaning}" for tile, meaning in tiles.LEGEND]
    keys.append(f"{_tile('span', tiles.FREE, True)} {tiles.DECIDING}")
    return f"<small>{' &emsp;'.join(keys)}</small>"
