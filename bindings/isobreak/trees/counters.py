"""A problem's counters as the walk takes them: as bounds, with none of their helper variables."""

from collections.abc import Iterator, Sequence

from isobreak.engines.clause_kernel import Blocks, renumbered
from isobreak.engines.search_kernel import AtMost, Lean
from isobreak.model.evidence import Tally
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor


class _NoBounds(Exception):
    """A tally says more than bounds under a condition can."""


def with_native_counters(problem: Problem, monitor: Monitor) -> Lean | None:
    """A formula with the same graphs, if the proof of symmetry has found one."""
    evidence, cells = problem.evidence, range(1, problem.space.variables + 1)
    if not evidence or evidence.stray or not (tallies := evidence.tallies + evidence.stray_tallies):
        return None
    try:
        bounds = [bound for tally in tallies if not tally.always_holds for bound in _bounds(tally)]
    except _NoBounds:
        return None
    clauses = Blocks(problem.clauses, cells, monitor).plain() + evidence.plain + evidence.matched
    listed = ([*literals, *filter(None, [condition])] for literals, _, condition in bounds)
    both, helpers = renumbered(clauses + listed, cells)
    clauses, lists = both.split(len(clauses))
    bounds = [
        AtMost(new[: len(literals)], bound, condition and new[-1])
        for (literals, bound, condition), new in zip(bounds, lists, strict=True)
    ]
    return Lean(clauses, bounds, len(cells) + len(helpers))


def _bounds(tally: Tally) -> Iterator[AtMost]:
    groups, sizes = tally.groups, list(map(len, tally.groups))
    if len(groups) == 1:
        yield from _between(groups[0], [count for (count,) in tally.allowed], 0)
    elif len(groups) == 2 and 1 in sizes:
        at = sizes.index(1)
        for value, condition in enumerate((-groups[at][0], groups[at][0])):
            counts = [row[1 - at] for row in tally.allowed if row[at] == value]
            yield from _between(groups[1 - at], counts, condition)
    else:
        raise _NoBounds


def _between(variables: Sequence[int], counts: list[int], condition: int) -> Iterator[AtMost]:
    low, high = min(counts, default=0), max(counts, default=-1)
    if len(counts) != high - low + 1:
        raise _NoBounds
    yield AtMost(variables, high, condition)
    yield AtMost([-x for x in variables], len(variables) - low, condition)
