"""Graphs with a given number of edges and no short cycles.

The model is that of Codish, Miller, Prosser and Stuckey, "Breaking symmetries in graph
representation", IJCAI 2013. The cases share all variables but their selectors.
"""

from collections.abc import Iterable, Sequence
from numbers import Integral

from isobreak.errors import InputError
from isobreak.model.edges import checked_order, edge_count
from isobreak.model.formulas import Cnf
from isobreak.problems.best_root import best_root_cases
from isobreak.problems.degrees import degree_pairs, too_dense
from isobreak.problems.girth_model import GirthModel
from isobreak.problems.stars import Star, StarCase, Stars

StarsSpec = Stars | str | Iterable[int] | None
"""A kind of cases, or the leaves of each child of a star that the graphs must contain."""

_MAX_ORDER = 300
_MAX_CASES = 200


def girth(
    girth: int, order: int, edges: int, *, min_degree: int = 0, stars: StarsSpec = None
) -> Cnf:
    """The graphs with exactly `edges` edges, and no cycle of fewer than `girth` vertices.

    By default `stars` is `exact` at girth 5 and `simple` above. Where the cases would be too many,
    `exact` gives way to `simple`, and that to `none`. All three give the same classes.

    >>> from isobreak import enumerate_graphs
    >>> len(list(enumerate_graphs(girth(5, 12, 18))))
    7
    """
    order = checked_order(order)
    girth = _checked("girth", girth, 3)
    edges = _checked("number of edges", edges, 0)
    min_degree = _checked("minimum degree", min_degree, 0)
    if order > _MAX_ORDER:
        raise InputError(f"a girth problem has at most {_MAX_ORDER} vertices, not {order}")
    kind = _resolve_stars(stars, girth)
    model = GirthModel(order, edges)
    model.notes.append(f"{edges} edges, girth at least {girth}, degrees at least {min_degree}")
    shortest = min(girth, order + 1)  # no cycle is longer than the order
    if not min_degree * order <= 2 * edges <= 2 * edge_count(order) or too_dense(
        shortest, order, edges
    ):
        model.refute()
    elif girth < 5:
        model.without_degree_bounds(shortest, min_degree)
    else:
        _with_stars(model, shortest, degree_pairs(order, edges, min_degree), kind)
    return model.cnf()


def _checked(name: str, value: int, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or value < least:
        raise InputError(f"the {name} must be a whole number, at least {least}, not {value!r}")
    return int(value)


def _resolve_stars(stars: StarsSpec, girth: int) -> Stars | Star:
    kind: Stars | Star
    if stars is None:
        # The counting behind exact stars knows only of girth 5, so above that it leaves too many.
        kind = Stars.NONE if girth < 5 else Stars.EXACT if girth == 5 else Stars.SIMPLE
    elif isinstance(stars, str) or not isinstance(stars, Iterable):
        kind = Stars(stars)
    else:
        kind = Star(tuple(sorted(_checked("size of a branch", size, 0) for size in stars)))
        if not kind.children:
            raise InputError("a star needs at least one branch")
    if girth < 5 and kind is not Stars.NONE:
        raise InputError(f"stars need girth at least 5; at girth {girth} their branches can meet")
    return kind


def _with_stars(
    model: GirthModel, girth: int, pairs: Sequence[tuple[int, int]], kind: Stars | Star
) -> None:
    if not pairs or (isinstance(kind, Star) and kind.order > model.order):
        model.refute()
        return
    degrees = _span(range(low, high + 1) for low, high in pairs)
    if isinstance(kind, Star):
        model.with_degrees(girth, degrees)
        model.bound_reaches()
        model.add_case(StarCase(kind, degrees))
        model.notes.append(f"only the graphs that contain the star {kind}")
    elif kind is Stars.EXACT and (
        (cases := best_root_cases(model.order, model.edges, degrees, _MAX_CASES)) is not None
    ):
        _with_best_root(model, girth, cases)
    elif kind is not Stars.NONE and len(pairs) <= _MAX_CASES:
        model.with_degrees(girth, degrees)
        if kind is Stars.EXACT:
            model.bound_reaches()
        for low, high in pairs:
            selector = model.add_case(
                StarCase(Star((max(low - 1, 0),) * high), range(low, high + 1))
            )
            model.some_degree_at_most(low, selector)
        model.notes.append("simple stars: a case for each least and greatest degree")
    else:
        model.with_degrees(girth, degrees)
        model.notes.append("no stars")


def _with_best_root(model: GirthModel, girth: int, cases: Sequence[StarCase]) -> None:
    if not cases:
        model.refute()
        return
    model.with_degrees(girth, _span(case.degrees for case in cases))
    model.bound_reaches()
    for case in cases:
        model.root_is_best(case, model.add_case(case))
    model.notes.append("exact stars: a case for each star of a vertex with the most leaves")


def _span(ranges: Iterable[range]) -> range:
    starts, stops = zip(*((each.start, each.stop) for each in ranges), strict=True)
    return range(min(starts), max(stops))
