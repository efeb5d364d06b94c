"""The `asp` format: one integrity constraint for each pattern."""

from collections.abc import Iterator

from isobreak.formats.exports import check_identifier, export_header
from isobreak.model.breaks import Break
from isobreak.model.edges import edges

DEFAULT_NAME = "edge"


def check_asp_name(name: str) -> None:
    check_identifier(name, "ASP", "a-z", {"not"})


def asp_lines(pattern_break: Break, name: str) -> Iterator[str]:
    order = pattern_break.order
    atoms = {at: f"{name}({i},{j})" for at, (i, j) in enumerate(edges(order), 1)}
    yield f"% {export_header(pattern_break, 'asp')}"
    yield f"% Your program defines {name}(I,J) for 1 <= I < J <= {order}."
    for pattern in pattern_break:
        ones, zeros, equal = pattern.conditions
        body = [
            *(atoms[at] for at in ones),
            *(f"not {atoms[at]}" for at in zeros),
            # An atom of our own could clash with the user's, and would show in the answer sets.
            *(f"{{{atoms[first]}; {atoms[repeat]}}} != 1" for first, repeat in equal),
        ]
        yield f":- {', '.join(body) or '#true'}."
