"""Confirms the symmetry of helpers that are computed one from another, such as sums of sums.

No renaming maps such clauses onto themselves, but a swap of two neighbouring vertices changes few
of them, and those swaps generate the group. For each swap, every helper gets an image: a helper,
or a new variable that is defined from the images of lower variables. Any model of the clauses
extends to the new variables. The image of each clause is then shown to follow, so that
x -> model(image(x)) is a model too, with the cells swapped. This holds for any choice of images.

The clauses of a sum need no images if its terms and its result go to those of a sum, and the terms
are sorted. Its partial sums can then be given the values that they stand for.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count, pairwise

from isobreak.certify.failures import Unproved
from isobreak.certify.images import Cell, Circuit, renamed
from isobreak.certify.sums import Number, Sum, find_sums
from isobreak.certify.tallies import Clause
from isobreak.engines.refutations import Consequences
from isobreak.monitor import Monitor

_CONFLICTS = 200_000  # for one swap


def confirm_circuit(
    clauses: Sequence[Clause],
    places: Sequence[Cell],
    swaps: Mapping[tuple[int, int], dict[int, int]],
    monitor: Monitor,
) -> None:
    """For each swap of two vertices, `swaps` has the image of each cell."""
    last, known = max(len(places), *map(_highest, clauses)), set(clauses)
    sums = find_sums(known, len(places))
    circuit = Circuit(clauses, places, sums.values())
    for swap, cells in swaps.items():
        monitor.pulse()
        fresh = count(last + 1)
        image = dict(cells)
        definitions: list[tuple[int, ...]] = []
        for helper, guess in circuit.images(swap, cells):
            assert helper not in image and (guess or 0) <= last
            if guess is None:
                forcing = [renamed(each, image) for each in circuit.forcing(helper)]
                guess = next(fresh)
                definitions += _true_if_one_fails(guess, forcing, fresh)
            image[helper] = guess
        kept = [each for result, each in sums.items() if _has_image(result, sums, image)]
        sorting = {frozenset((x, -y)) for each in kept for t in each.terms for x, y in pairwise(t)}
        wanted = known.difference(*(each.clauses for each in kept)) | sorting
        # In this order, each proof can use those about its inputs.
        missing = [
            new
            for each in sorted(wanted, key=_highest)
            if (new := renamed(each, image)) not in known
        ]
        if not missing:
            continue
        with Consequences([*map(tuple, clauses), *definitions], monitor, _CONFLICTS) as implied:
            if not all(implied.include(tuple(each), keep=True) for each in missing):
                raise Unproved(f"swapping the vertices {swap} was not shown to keep the solutions")


def _has_image(result: Number, sums: dict[Number, Sum], image: dict[int, int]) -> bool:
    new, *terms = (tuple(image[x] for x in each) for each in (result, *sums[result].terms))
    return new in sums and sorted(sums[new].terms) == sorted(terms)


def _highest(clause: Clause) -> int:
    return max(map(abs, clause), default=0)


def _true_if_one_fails(
    new: int, clauses: list[Clause], fresh: Iterator[int]
) -> Iterator[tuple[int, ...]]:
    """Defines a new variable, whatever values the variables of these clauses have."""
    failures = [next(fresh) for _ in clauses]
    yield -new, *failures
    for failure, clause in zip(failures, clauses, strict=True):
        yield new, *clause
        yield from ((-failure, -x) for x in clause)
