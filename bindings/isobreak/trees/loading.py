"""Loads a problem into the kernel, with its constraints and cardinality encodings as rules."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from isobreak.engines.clause_kernel import Blocks, renumbered
from isobreak.engines.search_kernel import Forest
from isobreak.model.clauses import Clauses
from isobreak.model.constraints import Rule
from isobreak.model.evidence import Tally
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor
from isobreak.trees.rules import ruled

_Bound = tuple[Sequence[int], int, int]
"""Of these literals at most so many are true, if the last literal is true or 0."""


def load(
    problem: Problem, monitor: Monitor, *, leaders_only: bool, certified: bool = False
) -> Forest:
    """If `certified`, its provers give only reasons that can be checked."""

    def loaded(own: Problem, tallies: list[Rule]) -> Forest:
        defined, rules, definitions = ruled(own, monitor=monitor, tight=not certified)
        _, for_learning = defined.clauses.split(len(own.clauses))
        if tallies:
            for_learning += _long_encodings(problem, defined.variables, monitor)
        forest = Forest(own, tallies + rules, for_learning, leaders_only, monitor)
        forest.needs_learning = bool(definitions)
        return forest

    lean, tallies = with_tallies(problem, monitor)
    forest = loaded(lean, tallies)
    # A proof needs the problem's own clauses. The trials, which choose the leader, stay the same.
    if certified and lean is not problem:
        forest.for_proofs = loaded(problem, [])
    return forest


def _long_encodings(problem: Problem, last: int, monitor: Monitor) -> Clauses:
    """The clauses of the tallies that are longer than a row, with helper variables after `last`.

    Such a tally's reason names most of its literals, and so rarely serves again. A learned clause
    on the partial sums of its encoding serves for every way to reach them.
    """
    assert problem.evidence
    space, tallies = problem.space, problem.evidence.tallies + problem.evidence.stray_tallies
    long = (each for each in tallies if sum(map(len, each.groups)) > space.order)
    if not (helpers := {x for each in long for x in each.helpers}):
        return Clauses()
    cells = range(1, space.variables + 1)
    blocks = Blocks(problem.clauses, cells, monitor)
    own = (each for each in blocks.all if not helpers.isdisjoint(blocks.helpers(each)))
    return renumbered(blocks.clauses(own), cells, after=last)[0]


class _NoBounds(Exception):
    """A tally says more than bounds under a condition can."""


def with_tallies(problem: Problem, monitor: Monitor) -> tuple[Problem, list[Rule]]:
    """The same graphs, with a rule in place of the encodings whose meaning has been proved."""
    evidence, cells = problem.evidence, range(1, problem.space.variables + 1)
    if not evidence or evidence.stray or not (tallies := evidence.tallies + evidence.stray_tallies):
        return problem, []
    try:
        bounds = [bound for tally in tallies if not tally.always_holds for bound in _bounds(tally)]
    except _NoBounds:
        return problem, []
    clauses = Blocks(problem.clauses, cells, monitor).plain() + evidence.plain + evidence.matched
    listed = ([*literals, *filter(None, [condition])] for literals, _, condition in bounds)
    both, helpers = renumbered(clauses + listed, cells)
    clauses, lists = both.split(len(clauses))
    bounds = [
        (new[: len(literals)], bound, condition and new[-1])
        for (literals, bound, condition), new in zip(bounds, lists, strict=True)
    ]
    lean = replace(problem, clauses=clauses, variables=len(cells) + len(helpers), evidence=None)
    return lean, [Rule("tallies", (bounds,))] if bounds else []


def _bounds(tally: Tally) -> Iterator[_Bound]:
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


def _between(variables: Sequence[int], counts: list[int], condition: int) -> Iterator[_Bound]:
    low, high = min(counts, default=0), max(counts, default=-1)
    if len(counts) != high - low + 1:
        raise _NoBounds
    yield variables, high, condition
    yield [-x for x in variables], len(variables) - low, condition
