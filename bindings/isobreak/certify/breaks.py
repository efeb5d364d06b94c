"""The clauses that break symmetry. Prolog derives each from its permutation."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from isobreak.certify.failures import Failed
from isobreak.certify.reading import ClauseLines, permutations_in
from isobreak.certify.statements import Argument, Claim
from isobreak.engines import prolog
from isobreak.monitor import Monitor

STEP = "the break"
_BATCH = 2000


def ones(claim: Claim, argument: Argument) -> list[int]:
    """For each bit in the order of comparison, the literal that says that it is 1."""
    sign, literals = 1 if argument.leader == "min" else -1, claim.literals()
    return [sign * literals[cell - 1] for cell in argument.comparison]


def check_break(
    claim: Claim, argument: Argument, lines: ClauseLines, permutations: Path, monitor: Monitor
) -> None:
    literals = ones(claim, argument)
    cells = [claim.cells[cell - 1] for cell in argument.comparison]
    fresh = claim.variables + len(argument.definitions)  # all variables above are unused so far
    for images in argument.swaps:
        if not claim.is_renaming(images):
            raise Failed(STEP, f"{images} is no permutation that keeps the parts")
        clauses = prolog.sorting_clauses(claim.order, cells, images)
        names = [0, *literals, *range(fresh + 1, fresh + 1 + len(clauses) // 3)]
        named = ([names[x] if x > 0 else -names[-x] for x in each] for each in clauses)
        lines.expect(named, STEP, f"a clause that {images} derives")
        fresh += len(clauses) // 3
    # A clause excludes the graphs that make each of its literals false.
    facts: dict[int, list[int]] = {}
    for at, x in enumerate(literals, 1):
        facts.setdefault(x, []).append(-at)
        facts.setdefault(-x, []).append(at)
    listed = permutations_in(permutations)
    while some := list(islice(listed, _BATCH)):
        monitor.report(lines.line)
        first, batch = lines.line + 1, list(zip(some, lines.take(len(some), STEP), strict=True))
        claims = [
            (images, [fact for x in clause for fact in facts[x]])
            if claim.is_renaming(images) and facts.keys() >= set(clause)
            else None
            for images, clause in batch
        ]
        shaped = [each for each in claims if each]
        wrong = (
            claims.index(None)
            if None in claims
            else prolog.first_not_smaller(claim.order, cells, shaped)
        )
        if wrong is not None:
            raise Failed(
                STEP, f"{some[wrong]} does not derive line {first + wrong} of {lines.path}"
            )


def outside(nodes: Sequence[str]) -> Iterator[str]:
    """In order, the shortest starts of the bits that agree with none of these."""
    ordered, due = sorted(nodes), [""]
    while due:
        start = due.pop()
        at = bisect_left(ordered, start)
        if at == len(ordered) or not ordered[at].startswith(start):
            yield start
        elif ordered[at] != start:
            due += [f"{start}1", f"{start}0"]
