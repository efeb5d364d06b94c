"""`draw_graphs`: solutions side by side."""

from collections.abc import Iterable
from itertools import islice
from typing import Any

from isobreak.drawing.pictures import checked_format
from isobreak.drawing.selection import MAX_SELECTED, numbers_among
from isobreak.engines.plotting import render_sheet
from isobreak.errors import InputError
from isobreak.formats.graphs import given_solution
from isobreak.formats.output import write_bytes
from isobreak.formats.source import Path
from isobreak.model.display.solutions import sheet_of
from isobreak.model.kinds import KindSpec
from isobreak.model.matrices import is_list_of_rows
from isobreak.model.spaces import Solution
from isobreak.monitor import Monitor, Progress

SHOWN_BY_DEFAULT = 24


def draw_graphs(
    graphs: Iterable[Solution | str | Any],
    path: Path,
    *,
    kind: KindSpec = None,
    select: str | Iterable[int] | None = None,
    progress: Progress | None = None,
) -> tuple[int, ...]:
    """Writes an SVG or PNG file, and returns the numbers of the graphs in it.

    It takes what a search gives, or what `lex_leader` takes. `select` takes numbers from 1, or text
    such as `"1-6,10"`. The default is the first 24, and no more are then taken from an iterator.
    """
    is_one = isinstance(graphs, str | bytes) or hasattr(graphs, "is_directed")
    if is_one or is_list_of_rows(graphs) or not isinstance(graphs, Iterable):
        graphs = [graphs]
    format = checked_format(path)
    wanted = range(1, SHOWN_BY_DEFAULT + 1) if select is None else numbers_among(select, "graph")
    if len(wanted) > MAX_SELECTED:
        raise InputError(f"a picture holds at most {MAX_SELECTED} graphs; select fewer")
    numbered, count, chosen = enumerate(islice(graphs, max(wanted)), 1), 0, {}
    for count, graph in numbered:
        if count in wanted:
            chosen[count] = given_solution(graph, kind)
    if not count or (select is not None and count < max(wanted)):
        raise InputError(f"there is no graph {max(wanted) if count else 1}; there are {count:,}")
    shown = [(number, chosen[number]) for number in wanted if number in chosen]
    write_bytes(render_sheet(sheet_of(shown), format, Monitor(None, progress)), path)
    return tuple(number for number, _ in shown)
