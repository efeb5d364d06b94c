"""Checks that the shares of a certificate are of one search, and if not, tells which differ.

A *share* is what one run with the argument `part` covers.
"""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from isobreak.certify.failures import Failed
from isobreak.certify.reading import ClauseLines
from isobreak.certify.statements import Argument, Claim
from isobreak.formats.dimacs import read_cnf
from isobreak.model import certificates as files
from isobreak.model.clauses import Clause
from isobreak.model.formulas import Cnf

_CLAUSES, _SECONDS = "the formula's clauses", "the second formulas"


def check_alike(
    stated: Sequence[tuple[Path, Claim, Argument | None]], formula: Cnf | None, seconds: list[Cnf]
) -> None:
    """Blames those that differ from the user's own formulas, or else from most of the others."""
    subjects = {folder: _subject(folder, claim, argument) for folder, claim, argument in stated}
    groups: dict[str, list[Path]] = defaultdict(list)
    for folder, subject in subjects.items():
        groups[repr(subject)].append(folder)
    if len(groups) == 1:
        return
    yours: dict[str, object] = {_CLAUSES: _digest(formula.clauses)} if formula else {}
    if seconds:
        yours[_SECONDS] = [_digest(each.clauses) for each in seconds]

    def standing(group: list[Path]) -> tuple[int, int]:
        return sum(subjects[group[0]][key] == value for key, value in yours.items()), len(group)

    usual, *others = sorted(groups.values(), key=standing, reverse=True)
    odd = others[-1]
    what = ", ".join(key for key, x in subjects[odd[0]].items() if x != subjects[usual[0]][key])
    if standing(odd) == standing(usual):
        cause = f"{usual[0]} and {odd[0]} differ in {what}, and nothing tells which is meant"
    else:
        rest = ", ".join(map(str, usual[:3])) + ", ..." * (len(usual) > 3)
        cause = f"{odd[0]} is of another search: it differs from {rest} in {what}"
    raise Failed("the pieces", cause)


def _subject(folder: Path, claim: Claim, argument: Argument | None) -> dict[str, object]:
    assert argument, "an example stands alone"
    constraints = [each.data for each in claim.constraints]
    count = sum(each.get("kind") == "unless" for each in constraints)
    seconds = (read_cnf(folder / files.second_formula(at + 1)) for at in range(count))
    with open(folder / files.FORMULA, "rb") as file:
        lines = ClauseLines(file, folder / files.FORMULA)
        clauses = _digest(lines.take(claim.clauses, "the formula"))
    return {
        "the kind": claim.layout,
        "the order": claim.order,
        "the colors": claim.colors,
        "the partition": claim.parts,
        "the numbering": claim.edges,
        "the constraints": constraints,
        _CLAUSES: clauses,
        _SECONDS: [_digest(each.clauses) for each in seconds],
        "how graphs are compared": (argument.leader, argument.comparison),
    }


def _digest(clauses: Iterable[Clause]) -> str:
    return hashlib.sha256(repr(list(clauses)).encode()).hexdigest()
