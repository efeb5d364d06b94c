"""Other ways to read a formula that is not symmetric as it is read. They are only suggested."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import count, product
from typing import NamedTuple

from isobreak.engines.clause_kernel import Blocks, renumbered, without_constants
from isobreak.formats.numbering import MAX_ORDER, is_named, resolve_numbering
from isobreak.model.clauses import Clauses
from isobreak.model.formulas import MAX_VARIABLE
from isobreak.model.kinds import GRAPHS, Digraphs, Kind, Layout, Matrices, Tournaments
from isobreak.model.numbering import IN_BLOCKS, MAX_COLORS, NAMED, Numbering
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.reading.guesses import has_cells


class Alternative(NamedTuple):
    numbering: Numbering
    is_likely: bool
    """It is worth a solver's time. Any other must show its symmetry in the clauses."""


class _Objects(NamedTuple):
    layout: Layout
    order: int
    colors: int | None


def alternatives(
    own: Numbering, clauses: Clauses, variables: int, *, any_kind: bool
) -> Iterator[Alternative]:
    """The nearest first, and none that needs more `variables` than there are."""
    used = set(renumbered(clauses, ())[1])
    seen = {(own.layout, own.colors, own.variables)}
    for other, is_likely in _candidates(own, clauses, variables, used, any_kind):
        key, edges = (other.layout, other.colors, other.variables), set(map(abs, other.variables))
        # Variables that occur nowhere are symmetric, and that shows nothing.
        if key not in seen and (used & {*edges, *other.diagonal} if is_likely else edges <= used):
            seen.add(key)
            yield Alternative(other, is_likely)


class Outline:
    """Which variables the clauses have, whatever their signs.

    It rules out most wrong readings at once. A failing proof of symmetry can take seconds.
    """

    def __init__(self, clauses: Clauses, monitor: Monitor) -> None:
        dense, self._variables = renumbered(clauses, ())
        self._clauses, self._monitor = without_constants(dense, 0, monitor).unsigned(), monitor

    def is_symmetric(self, numbering: Numbering, space: Space) -> bool:
        """Renaming keeps the clauses on edges, and the sets of edges that the blocks read."""
        if space.layout.kind is Kind.TOURNAMENT:  # which is a graph, but for the signs
            space = Space(space.partition)
        dense = defaultdict(
            count(len(self._variables) + 1).__next__, zip(self._variables, count(1))
        )
        edges = [dense[abs(x)] for x in numbering.variables]
        tied = {dense[x]: y for x, y in zip(numbering.mirrors, edges, strict=False)}
        clauses = renumbered(self._clauses, edges, tied)[0]
        blocks = Blocks(clauses, range(1, len(edges) + 1), self._monitor)
        renamings = list(map(space.renaming, space.generators()))
        if any(blocks.missing(each, 1) for each in renamings):
            return False
        inputs = {frozenset(blocks.inputs(each)) for each in blocks.all}
        return all(
            frozenset(renaming[x - 1] for x in each) in inputs
            for renaming in renamings
            for each in inputs
        )


def that_fits(other: Numbering, own: Numbering, proved: bool) -> str:
    """With the arguments that turn one reading into the other."""
    layout, arguments = other.layout, []
    if layout.kind is not own.layout.kind:
        arguments.append(f"`kind='{layout.kind}'`")
    if other.order != own.order:
        size = repr(f"{layout.rows}x{layout.columns}") if isinstance(layout, Matrices) else None
        arguments.append(f"`order={size or other.order}`")
    if other.colors != own.colors:
        arguments.append(f"`colors={other.colors}`")
    if other.name != own.name:
        arguments.append(f"`numbering={other.name!r}`")
    shift = other.name.partition("+")[2]
    start = f": the edges start at variable {int(shift) + 1}" if shift else ""
    return f"{' with '.join(arguments)} {'fits' if proved else 'seems to fit'}{start}"


def _candidates(
    own: Numbering, clauses: Clauses, variables: int, used: set[int], any_kind: bool
) -> Iterator[tuple[Numbering, bool]]:
    objects = _Objects(own.layout, own.order, own.colors)
    same = _named([objects], variables)
    yield from product(same, [True])
    if any_kind and not is_named(own.name) and own.layout.is_graph and not own.colors:
        yield replace(own, layout=Tournaments()), True
    kinds = _named(_other_kinds(objects), variables) if any_kind else []
    yield from product(kinds, [True])
    # These come before the shifts, since the pairs of only some vertices are symmetric too.
    for each in _named(_other_sizes(objects, clauses, variables), variables):
        is_allowed = any_kind or (each.layout, each.colors) == (own.layout, own.colors)
        if is_allowed and (not each.colors or has_cells(clauses, each)):
            yield each, False
    # Encoders often begin with a variable for "true", or leave some out.
    constants = min(used - {abs(each[0]) for each in clauses if len(each) == 1}, default=1) - 1
    shifts = [
        *((each, constants, True) for each in same),
        # Or a few helpers come first, or one for each vertex, or all of them.
        *((x, by, False) for x in same for by in (1, 2, own.order, variables - x.highest)),
        *((each, constants, False) for each in kinds),
    ]
    for each, by, is_likely in shifts:
        if 0 < by <= min(variables - each.needed, MAX_VARIABLE - each.highest):
            yield each.shifted(by), is_likely


def _named(objects: Iterable[_Objects], variables: int) -> list[Numbering]:
    numberings = (
        resolve_numbering(name, order, colors, layout)
        for layout, order, colors in objects
        if layout.count(order) * (colors or 1) <= variables and order <= MAX_ORDER
        for name in (("rows", "columns", *IN_BLOCKS) if colors else NAMED)
    )
    return [each for each in numberings if each.needed <= variables]


def _other_kinds(own: _Objects) -> Iterator[_Objects]:
    if own.colors or own.layout.kind is Kind.MATRIX:
        return
    for layout in (Digraphs(), Tournaments(), GRAPHS):
        if layout != own.layout:
            yield own._replace(layout=layout)


def _other_sizes(own: _Objects, clauses: Clauses, variables: int) -> Iterator[_Objects]:
    """A square matrix, a larger order, or colors."""
    layout, order, colors = own
    if colors or layout.kind is Kind.MATRIX:
        return
    yield _Objects(Matrices(order, order), 2 * order, None)
    for larger in (layout.order_holding(variables), order + 1):
        if larger == order + 1 or (larger > order and layout.count(larger) == variables):
            yield own._replace(order=larger)
    if layout.is_graph:
        # The first edge may have a clause that asks for one of its colors.
        counts = {len(each) for each in clauses if 1 in each and min(each) == 1}
        counts.add(variables // max(layout.count(order), 1))
        yield from (own._replace(colors=x) for x in sorted(counts) if 2 <= x <= MAX_COLORS)
