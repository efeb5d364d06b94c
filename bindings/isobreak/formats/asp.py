"""The `asp` format: one integrity constraint for each pattern."""

from collections.abc import Iterable, Iterator

from isobreak.formats.exports import check_identifier, export_header
from isobreak.model.breaks import Break
from isobreak.model.kinds import Kind, Matrices

DEFAULT_NAME = "edge"


def check_asp_name(name: str) -> None:
    check_identifier(name, "ASP", "a-z", {"not"})


def asp_lines(pattern_break: Break, name: str) -> Iterator[str]:
    order, layout = pattern_break.order, pattern_break.layout
    cells = map(layout.named, layout.cells(order))
    atoms = {at: f"{name}({i},{j})" for at, (i, j) in enumerate(cells, 1)}
    pairs = f"1 <= I < J <= {order}" + ": I points to J" * (layout.kind is Kind.TOURNAMENT)
    if isinstance(layout, Matrices):
        pairs = f"the rows 1 <= I <= {layout.rows} and the columns 1 <= J <= {layout.columns}"
    elif layout.kind is Kind.DIGRAPH:
        pairs = f"different I and J from 1 to {order}"
    yield f"% {export_header(pattern_break, 'asp')}"
    yield f"% Your program defines {name}(I,J) for {pairs}."
    for pattern in pattern_break:
        ones, zeros, equal = pattern.conditions
        body = [*(atoms[at] for at in ones), *(f"not {atoms[at]}" for at in zeros)]
        if equal:
            body.append(_all_equal(equal, atoms))
        yield f":- {', '.join(body) or '#true'}."


def _all_equal(pairs: Iterable[tuple[int, int]], atoms: dict[int, str]) -> str:
    """One aggregate for them all: clingo's grounding is quadratic in the number of aggregates.

    An atom of our own could clash with the user's, and would show in the answer sets.
    """

    def true(at: int) -> str:
        return atoms[at] if at > 0 else f"not {atoms[-at]}"

    ways = (f"1: {true(a)}, {true(-b)}; 1: {true(-a)}, {true(b)}" for a, b in pairs)
    return f"#count{{{'; '.join(ways)}}} = 0"
