"""A formula with a variable for each entry of the adjacency matrix may be of another kind."""

from collections.abc import Iterator
from itertools import pairwise

from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.engines.clause_kernel import renumbered
from isobreak.model.clauses import Clause, Clauses
from isobreak.model.formulas import Cnf
from isobreak.model.numbering import Numbering
from isobreak.monitor import Monitor

_CONFLICTS = 20_000


def plainly_tied(clauses: Clauses, numbering: Numbering) -> dict[int, int]:
    """The cells below the diagonal that two clauses tie to those above."""
    binary = {frozenset(c) for c in clauses if len(c) == 2} if numbering.mirrors else set()
    return {
        below: above
        for below, above in numbering.mirrored
        if {frozenset((above, -below)), frozenset((-above, below))} <= binary
    }


def why_not_simple(clauses: Clauses, numbering: Numbering, monitor: Monitor) -> str | None:
    """None if in each solution the diagonal is constant, and the mirrors follow their cells."""
    doubts = list(_doubts(clauses, numbering)) if numbering.mirrors or numbering.diagonal else []
    if not doubts:
        return None
    both, helpers = renumbered(clauses + (cube for cube, _ in doubts), ())
    dense, cubes = both.split(len(clauses))
    with Solver(monitor, Cnf(len(helpers), dense), MANY_SHORT_CALLS) as solver:
        for cube, (_, claim) in zip(cubes, doubts, strict=True):
            try:
                with solver.budget(_CONFLICTS - solver.conflicts()):
                    if solver.solve(cube) is not None:
                        return f"in some solution, {claim}"
            except Undecided:
                return f"it could not be ruled out that {claim}"
    return None


def _doubts(clauses: Clauses, numbering: Numbering) -> Iterator[tuple[Clause, str]]:
    """Assumptions that no solution may meet, and what they mean."""
    sets = set(map(frozenset, clauses))
    used = {abs(x) for each in sets for x in each if -x not in each}
    # A formula may leave the lower half aside. One that only forbids loops has every digraph.
    upper_only = used.isdisjoint(numbering.mirrors) and (
        used.isdisjoint(numbering.diagonal) or not used.isdisjoint(numbering.variables)
    )
    cells = zip(numbering.layout.cells(numbering.order), numbering.mirrored, strict=False)
    for (i, j), (below, above) in () if upper_only else cells:
        for x, y in ((above, -below), (-above, below)):
            if frozenset((-x, -y)) not in sets:
                pair = f"({i},{j}) and ({j},{i})"
                yield (
                    (x, y),
                    f"the matrix is not symmetric: {pair} differ"
                    if above > 0
                    else f"{pair} are equal",
                )
    diagonal = numbering.diagonal
    fixed = any(all(frozenset([sign * x]) in sets for x in diagonal) for sign in (1, -1))
    if not fixed and not used.isdisjoint(diagonal):
        for x, y in pairwise((*diagonal, diagonal[0])):
            yield (x, -y), "the diagonal is not constant, so some vertices have loops"
