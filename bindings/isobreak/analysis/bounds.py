"""Checks a lower bound on the size of a break, from the graphs that are kept beside it."""

import math

from isobreak.analysis.flaws import Flaw
from isobreak.engines import cover_kernel, prolog
from isobreak.engines.maxsat import smallest_cover
from isobreak.errors import EngineError, InputError
from isobreak.model.breaks import Break, as_seen_by
from isobreak.model.edges import EdgeList
from isobreak.model.spaces import Space, cells_of, read_solution, solution_with
from isobreak.monitor import Monitor

_MOST_FOR_PROLOG = 500  # graphs


def line_of(graph: int, space: Space) -> str:
    cells = [graph >> at & 1 for at in range(space.layout.count(space.order))]
    return str(solution_with(space.layout, cells))


def find_weak_bound(claimed: Break, jobs: int, monitor: Monitor) -> Flaw | None:
    """Only the core's graphs are taken from the file. Their patterns are derived afresh."""
    space, layer, bound = claimed._space, claimed.layer, claimed.lower_bound
    assert bound is not None
    if layer is None or space.layout.count(space.order) > cover_kernel.MAX_CELLS:
        return Flaw(f"a lower bound needs a layer, and at most {cover_kernel.MAX_CELLS} cells")
    monitor.begin("deriving the patterns of the core")
    graphs = list(dict.fromkeys(_cells(line, space) for line in claimed.core))
    table = cover_kernel.CoverTable(space, layer, jobs, monitor)
    numbered = {sum(cell << at for at, cell in enumerate(each)): each for each in graphs}
    if left_out := table.add(list(numbered)):
        graph = numbered[left_out[0]]
        cause = f"the core has a graph that no pattern of layer {layer} covers"
        return Flaw(cause, graph=as_seen_by(claimed.leader, graph), layout=space.layout)

    monitor.begin("deriving them in Prolog")
    sample = range(0, len(graphs), math.ceil(len(graphs) / _MOST_FOR_PROLOG) or 1)
    for done, at in enumerate(sample):
        monitor.report(done, len(sample))
        listed = [table.pattern_in(column) for column in table.row(at)]
        if not prolog.dominate_all(listed, graphs[at], space, layer):
            raise EngineError(f"Prolog has a pattern for {graphs[at]} that the kernel overlooks")

    monitor.begin("covering the core")
    forcing, parts = table.reduced()
    needed = len(forcing)
    for part in sorted(parts, key=len):
        rows = [columns for _, columns in part]
        needed += smallest_cover(rows, math.inf, monitor, enough=bound - needed).at_least
    if needed < bound:
        return Flaw(f"{needed:,} patterns cover the core, so it does not prove the bound {bound:,}")
    return None


def _cells(line: str, space: Space) -> EdgeList:
    try:
        layout, graph = read_solution(line, space.layout)
    except InputError as error:
        raise InputError(f"in the core, {error}") from None
    if (layout, graph.order) != (space.layout, space.order):
        raise InputError(f"in the core, {line[:40]!r} is not of {space.layout.size(space.order)}")
    return cells_of(layout, graph)
