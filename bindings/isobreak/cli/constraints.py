"""The flags for constraints, one for each method that `problems/statements.py` offers."""

import re
from argparse import Action, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from typing import Any, TypeVar

from isobreak.errors import InputError, warn
from isobreak.formats.dimacs import read_cnf
from isobreak.model.formulas import Cnf
from isobreak.model.kinds import Layout
from isobreak.problems.statements import OFFERS, Statements, Takes, on_top_of
from isobreak.reading.inputs import Input

Stated = TypeVar("Stated", bound=Statements)


def add_arguments(parser: ArgumentParser) -> None:
    group = parser.add_argument_group(
        "constraints", "Each can be repeated, and all must hold. A range R is 3, 3:5, 3: or :5."
    )
    parser.set_defaults(constraints=())
    for offer in OFFERS:
        group.add_argument(
            f"--{offer.name}",
            action=_Collect,
            dest="constraints",
            const=offer,
            default=(),
            nargs=len(offer.placeholders),
            metavar=offer.placeholders or None,
            type=_READERS[offer.takes],
            help=offer.summary,
        )


def stated_in(arguments: Namespace, target: Stated) -> Stated:
    for offer, values in arguments.constraints:
        offer.check(target._layout, lambda each: f"--{each.name}")
        if offer.takes == "formula":
            values = map(read_cnf, values)
        try:
            offer.method(target, *(values[0] if offer.takes == "range" else values))
        except InputError as error:
            if offer.takes == "graph":
                raise InputError(f"in --{offer.name}: {error}") from None
            raise
    return target


def warn_of_orders(arguments: Namespace) -> None:
    """With colors, a number before edges could be meant as a color."""
    for offer, values in arguments.constraints:
        if offer.takes == "graph" and re.fullmatch(r"\s*[0-9]+\s*:[-0-9\s,]+", values[0]):
            warn(
                f"in --{offer.name} {values[0]!r}, the first number is the order, so this holds "
                "for every color; for one, give the color and then the order, as in '2:3: 1-2 2-3'"
            )


def problem_in(arguments: Namespace, formula: Cnf | None, layout: Layout) -> Input | None:
    """What --problem and these flags say together, if anything."""
    if formula is None and not arguments.constraints:
        return None
    given = Input.of(formula or Cnf(0, ()))
    return on_top_of(given, stated_in(arguments, Statements(layout.plain)))


def files(arguments: Namespace) -> list[str]:
    return [values[0] for offer, values in arguments.constraints if offer.takes == "formula"]


class _Collect(Action):
    def __call__(self, *given: Any, **_: Any) -> None:
        _parser, arguments, values, *_flag = given
        arguments.constraints += ((self.const, values),)


def _number(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text):
        raise ArgumentTypeError(f"give a whole number from 0, not {text!r}")
    return int(text)


def _range(text: str) -> tuple[int, int | None]:
    if text in ("", ":") or not re.fullmatch(r"[0-9]{0,18}(:[0-9]{0,18})?", text):
        raise ArgumentTypeError(f"a range is like 3, 3:5, 3: or :5, not {text!r}")
    low, high = text.split(":") if ":" in text else (text, text)
    return int(low or 0), int(high) if high else None


_READERS: dict[Takes, Callable[[str], object]] = {
    "numbers": _number,
    "range": _range,
    "graph": str,
    "formula": str,
}
