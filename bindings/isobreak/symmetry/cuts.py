"""Guesses which helpers are renamed along with the shown variables, and so may feed a tally.

A common neighbour of i and j through k is known by its clauses on the edges ik and jk. Every
renaming of those clauses is there too, which is not so for the helpers inside a tally's block.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from functools import cache

from isobreak.model.clauses import Clauses
from isobreak.monitor import Monitor

Renaming = Sequence[int]
"""The image of each shown variable."""

_MAX_DEPTH = 3
_LONG_CLAUSE = 4

Names = dict[int, Hashable]
"""A shown variable is named by itself, and a helper by the set of its marks."""

Mark = tuple[Hashable, frozenset[frozenset[Hashable]]]
"""A shape of clause, and the names in each of a helper's clauses of that shape."""


def cuts(
    stray: Callable[[], Clauses], renamings: Sequence[Renaming], monitor: Monitor
) -> Iterator[set[int]]:
    """The likeliest first, for as long as some clauses are `stray`."""
    tried: list[set[int]] = [set()]
    for least in (2, 1):  # one name, as that of a condition, marks a tally's own helpers too
        names: Names = {x: x for x in (renamings[0] if renamings else ())}
        helpers: set[int] = set()
        for _ in range(_MAX_DEPTH):
            if not stray():
                return
            monitor.pulse()
            new = _new_names(stray(), names, least, renamings)
            names |= new
            helpers |= new.keys()
            for cut in (set(helpers), helpers | _in_longest_clauses(stray(), names)):
                if cut not in tried and stray():
                    tried.append(cut)
                    yield cut
            if not new:
                break


def _new_names(clauses: Clauses, names: Names, least: int, renamings: Sequence[Renaming]) -> Names:
    """For the helpers with a mark of at least so many names, all of whose renamings occur."""
    company: dict[tuple[int, Hashable], set[frozenset[Hashable]]] = defaultdict(set)
    known = {sign * x for x in names for sign in (1, -1)}
    for clause in clauses:
        if known.isdisjoint(clause):
            continue
        named = frozenset(names[abs(x)] for x in clause if x in known)
        shape = tuple(sorted((x in known, x > 0) for x in clause))
        for x in clause:
            if x not in known:
                company[abs(x), (x > 0, shape)].add(named)
    holders: dict[Mark, list[int]] = defaultdict(list)
    for (helper, kind), sets in company.items():
        if len(frozenset().union(*sets)) >= least:
            holders[kind, frozenset(sets)].append(helper)
    marks: dict[int, set[Mark]] = defaultdict(set)
    for mark in _closed(set(holders), renamings):
        for helper in holders[mark]:
            marks[helper].add(mark)
    return {helper: frozenset(own) for helper, own in marks.items()}


def _closed(marks: set[Mark], renamings: Sequence[Renaming]) -> set[Mark]:
    """The largest subset that the renamings keep."""
    sources: dict[Hashable, list[Mark]] = defaultdict(list)
    for renamed in map(_acting, renamings):
        for mark in marks:
            sources[renamed(mark)].append(mark)
    due = [image for image in sources if image not in marks]
    for image in due:
        due += sources.pop(image, ())
    return marks.difference(due)


def _acting(renaming: Renaming) -> Callable[[Hashable], Hashable]:
    """On names, marks, and sets of either."""

    @cache
    def renamed(item: Hashable) -> Hashable:
        if isinstance(item, int):
            return renaming[item - 1]
        if isinstance(item, tuple):
            return item[0], renamed(item[1])
        assert isinstance(item, frozenset)
        return frozenset(map(renamed, item))

    return renamed


def _in_longest_clauses(clauses: Clauses, names: Names) -> set[int]:
    """As in "some vertex has degree 5", whose literals are the outputs of tallies."""
    longest = max(_LONG_CLAUSE, *map(len, clauses), 0)
    return {abs(x) for clause in clauses if len(clause) == longest for x in clause} - names.keys()
