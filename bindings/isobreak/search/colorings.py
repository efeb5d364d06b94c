"""The edge colorings that satisfy a formula."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import combinations

from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.errors import warn
from isobreak.model.colorings import Coloring
from isobreak.model.instances import Instance
from isobreak.monitor import Monitor
from isobreak.search.distinct import Batches

_CONFLICTS = 2000


def all_colorings(instance: Instance, monitor: Monitor) -> Batches:
    """Every one, each as a batch."""
    width = instance.width
    cells = [range(at, at + width) for at in range(1, instance.edges + 1, width)]
    with Solver(monitor, instance, MANY_SHORT_CALLS) as solver:
        _allow_one_color(cells, instance, solver, monitor)
        while (model := solver.solve()) is not None:
            chosen = [next((x for x in cell if model[x - 1] > 0), 0) for cell in cells]
            changes = ([-x] if x else cell for x, cell in zip(chosen, cells, strict=True))
            solver.add([[literal for change in changes for literal in change]])
            yield [str(Coloring(tuple(x and (x - 1) % width + 1 for x in chosen)))]


def _allow_one_color(
    cells: Sequence[range], instance: Instance, solver: Solver, monitor: Monitor
) -> None:
    """Many encodings ask only for at least one color, and leave the rest to the reader."""
    stated = {frozenset(clause) for clause in instance.clauses if len(clause) == 2}
    pairs = (pair for cell in cells for pair in combinations(cell, 2))
    missing = [(-a, -b) for a, b in pairs if frozenset((-a, -b)) not in stated]
    implied = False
    with suppress(Undecided), solver.budget(_CONFLICTS):
        implied = all(solver.solve([-a, -b]) is None for a, b in missing)
    if not implied:
        monitor.provisos.add("no edge may have several colors")
        warn("the formula may give an edge several colors; only solutions that do not are counted")
    solver.add(missing)
