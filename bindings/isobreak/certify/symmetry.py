"""Confirms that renaming the vertices of a solution gives a solution. The evidence is not trusted.

1. Helpers that the evidence does not name get the values that they plainly must or may have.
2. A *block* is all the clauses with some helpers, which occur nowhere else. It is replaced by its
   tally, which holds exactly if those helpers have values that satisfy it.

Call the remaining clauses and the tallies G. The formula implies G, and a model of G becomes one of
the formula when only helpers change.

3. For each generator of the group, the evidence extends the renaming of the cell variables to a map
   s of all variables. The image under s of each member of G is shown to follow from the formula: it
   is one of the tallies or of the clauses after step 1, or a checked refutation says so.

If m is a model of the formula, then x -> m(s(x)) is thus a model of G, and its cell variables are
those of m, renamed. So each generator keeps the solutions, and so does each product of them. The
map s need not be one to one.

Failing that, the formula is cut in two halves that share no helper, and both have the clauses with
none. If each half is symmetric, so is the whole. The evidence is about one, and `circuits` takes
the other.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain, count, filterfalse, pairwise
from math import prod
from operator import mul, neg
from typing import NamedTuple

from isobreak.certify.circuits import confirm_circuit
from isobreak.certify.failures import Unproved
from isobreak.certify.images import Cell
from isobreak.certify.tallies import Clause, Tallies, Tally, without_constants
from isobreak.engines.refutations import is_refuted
from isobreak.monitor import Monitor

_CONFLICTS = 50_000
_MAX_DOUBTS = 500_000  # in clauses


class _Block(NamedTuple):
    helpers: list[int]
    groups: list[list[int]]
    beside: list[Clause]
    """Clauses of the formula on its inputs, which belong to it too."""


def confirm_symmetry(
    clauses: Sequence[tuple[int, ...]],
    places: Sequence[Cell],
    parts: Sequence[Sequence[int]],
    evidence: object,
    monitor: Monitor,
) -> None:
    """Raises `Unproved` unless each permutation that keeps the parts keeps the solutions.

    A solution is an assignment of the cell variables that extends to a model. Variable k is the
    k-th of `places`.
    """
    vertices = sorted(chain(*parts))
    if vertices != list(range(1, max((max(i, j) for i, j, _ in places), default=1) + 1)):
        raise Unproved("the parts are no partition of the vertices")
    cells = set(range(1, len(places) + 1))
    helpers = set(map(abs, set(chain.from_iterable(clauses)))) - cells
    blocks, helper_images = _read(evidence, cells, helpers)
    named = {*chain(*helper_images.values(), *(chain(x.helpers, *x.groups) for x in blocks))}
    proper = [x for x in map(frozenset, clauses) if x.isdisjoint(map(neg, x))]
    known = without_constants(proper, helpers - named)
    rest, tallies = _replace_blocks(known, blocks, monitor)

    same = {x: x for x in cells | helpers}
    known_tallies = {tally.renamed(same) for tally in tallies}
    missing: set[Clause] = set()
    missing_tallies: set[Tally] = set()
    for cycle in _generators(parts):
        image = same | helper_images.get(cycle, {}) | _cell_images(cycle, places)
        signed = image | {-x: -y for x, y in image.items()}
        renamed = (frozenset(map(signed.__getitem__, clause)) for clause in rest)
        missing.update(filterfalse(known.__contains__, renamed))
        missing_tallies |= {tally.renamed(image) for tally in tallies} - known_tallies
    if not missing and not missing_tallies:
        return
    if circuit := _apart_from(named, proper, helpers):
        with suppress(Unproved):
            others = [tuple(x) for x in proper if circuit.isdisjoint(map(abs, x))]
            confirm_symmetry(others, places, parts, evidence, monitor)
            outside = helpers - circuit
            own = [x for x in proper if outside.isdisjoint(map(abs, x))]
            swaps = {x: _cell_images(x, places) for part in parts for x in pairwise(sorted(part))}
            return confirm_circuit(own, places, swaps, monitor)
    doubts = _some_violated(missing, missing_tallies, count(max(same, default=0) + 1))
    # If they are too many to encode, the formula is still symmetric if it has no solution.
    if not is_refuted([*clauses, *(doubts or ())], _CONFLICTS, monitor):
        kind = "a clause" if missing else "a tally"
        raise Unproved(f"a renaming of {kind} was not shown to follow from the formula")


def _apart_from(named: set[int], clauses: list[Clause], helpers: set[int]) -> set[int]:
    """The helpers that no chain of clauses links to a named one."""
    holders = defaultdict(list)
    for clause in clauses:
        for x in helpers.intersection(map(abs, clause)):
            holders[x].append(clause)
    due = list(named)
    while due:
        for clause in holders.pop(due.pop(), ()):
            due += filter(holders.__contains__, map(abs, clause))
    return set(holders)


def _generators(parts: Sequence[Sequence[int]]) -> set[tuple[int, ...]]:
    """As cycles. A swap of two neighbours and a rotation generate every permutation of a part."""
    ordered = [tuple(sorted(part)) for part in parts if len(part) > 1]
    return {cycle for part in ordered for cycle in (part[:2], part)}


def _cell_images(cycle: tuple[int, ...], places: Sequence[Cell]) -> dict[int, int]:
    """The pair (j, i) has the cell of (i, j), unless it has its own, as in a digraph."""
    moved = dict(zip(cycle, cycle[1:] + cycle[:1], strict=True))
    own = {cell: x for x, cell in enumerate(places, 1)}
    either = {(j, i, color): x for (i, j, color), x in own.items()} | own
    return {x: either[moved.get(i, i), moved.get(j, j), color] for (i, j, color), x in own.items()}


def _replace_blocks(
    clauses: set[Clause], blocks: list[_Block], monitor: Monitor
) -> tuple[set[Clause], list[Tally]]:
    """The other clauses, and the tallies that do not always hold."""
    owner = {s * x: at for at, each in enumerate(blocks) for x in each.helpers for s in (1, -1)}
    if len(owner) != 2 * sum(len(each.helpers) for each in blocks):
        raise Unproved("a helper is listed twice among the blocks")
    if any(x in owner for each in blocks for x in chain(*each.groups)):
        raise Unproved("a helper of one block is an input of a block")
    if not all(clauses.issuperset(each.beside) for each in blocks):
        raise Unproved("a block lists a clause that the formula lacks")
    clauses_of = [list(each.beside) for each in blocks]
    for clause in clauses if blocks else ():
        for at in {owner[x] for x in clause if x in owner}:
            clauses_of[at].append(clause)
    worked_out = Tallies(monitor)
    tallies = [
        worked_out.tally(own, each.groups, each.helpers)
        for own, each in zip(clauses_of, blocks, strict=True)
    ]
    strict = [x for x in tallies if len(x.allowed) < prod(len(group) + 1 for group in x.groups)]
    return clauses.difference(*clauses_of), strict


def _some_violated(
    clauses: set[Clause], tallies: set[Tally], fresh: Iterator[int]
) -> list[tuple[int, ...]] | None:
    """Clauses that fresh variables can satisfy if one of these is false. None if far too many."""
    if sum(map(len, clauses)) > _MAX_DOUBTS:
        return None
    true, switches = next(fresh), []
    found: list[tuple[int, ...]] = [(true,)]

    def at_least(group: tuple[int, ...], cap: int) -> list[int]:
        """Literal k says that k or more are true, for k up to `cap`."""
        old = [true, *[-true] * cap]
        for x in group:
            new = [true, *(next(fresh) for _ in range(cap))]
            for fewer, enough, y in zip(old, old[1:], new[1:], strict=False):
                found.extend([(-enough, y), (-fewer, -x, y), (-y, enough, x), (-y, fewer)])
            old = new
        return old

    for clause in clauses:
        switches.append(switch := next(fresh))
        found += ((-switch, -x) for x in clause)
    for groups, allowed in tallies:
        switches.append(switch := next(fresh))
        caps = [max((row[at] for row in allowed), default=0) + 1 for at in range(len(groups))]
        if len(found) + len(allowed) + 4 * sum(map(mul, map(len, groups), caps)) > _MAX_DOUBTS:
            return None
        counts = list(map(at_least, groups, caps))
        for row in allowed:
            differs = ((-each[k], each[k + 1]) for each, k in zip(counts, row, strict=True))
            found.append((-switch, *chain(*differs)))
    return [*found, tuple(switches)]


def _read(
    evidence: object, cells: set[int], helpers: set[int]
) -> tuple[list[_Block], dict[tuple[int, ...], dict[int, int]]]:
    """The blocks, and for each cycle of vertices the images of some helpers."""
    if evidence is None:
        return [], {}
    variables = cells | helpers
    literals = variables | set(map(neg, variables))
    blocks, images = [], {}
    listed, renamed, renamings = _fields(evidence, "counters", "renamed", "renamings")
    for each in listed:
        own, groups, beside = _fields(each, "helpers", "groups", "beside")
        if not own or not all(groups):
            raise Unproved("the evidence has a block with no helper, or an empty group")
        inputs = [_numbers(group, variables) for group in groups]
        clauses = [frozenset(_numbers(clause, literals)) for clause in beside]
        blocks.append(_Block(_numbers(own, helpers), inputs, clauses))
    sources = _numbers(renamed, helpers)
    for each in renamings:
        cycle, targets = _fields(each, "cycle", "images")
        if len(targets) != len(sources):
            raise Unproved("the evidence does not have one image for each renamed helper")
        images[tuple(_numbers(cycle))] = dict(zip(sources, _numbers(targets, helpers), strict=True))
    return blocks, images


def _fields(item: object, *names: str) -> list[list[object]]:
    kinds = dict.fromkeys(names, list)
    if isinstance(item, dict) and {name: type(each) for name, each in item.items()} == kinds:
        return [item[name] for name in names]
    raise Unproved(f"the evidence lacks an object with just the lists {', '.join(names)}")


def _numbers(item: object, among: set[int] | None = None) -> list[int]:
    if not isinstance(item, list) or any(type(x) is not int for x in item):
        raise Unproved("the evidence lacks a list of integers")
    if among is not None and not among.issuperset(item):
        raise Unproved("the evidence has a variable that is not in the formula, or out of place")
    return item
