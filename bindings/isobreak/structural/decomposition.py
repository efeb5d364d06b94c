"""Independent cases of a problem. Isomorphic graphs are always in the same one."""

from collections.abc import Iterator
from itertools import accumulate, combinations_with_replacement, pairwise, product

from isobreak.errors import InputError
from isobreak.model.clauses import Clause
from isobreak.monitor import Monitor
from isobreak.structural.refinement import Refinement


def check_splittable(order: int, rounds: int, by_degrees: bool) -> None:
    """Beyond these orders the cases are millions."""
    if not rounds:
        raise InputError("refine-0 gives no partition to split by; use refine-1")
    limit = 18 if not by_degrees else 12 if rounds == 1 else 10
    if order > limit:
        raise InputError(
            f"with refine-{rounds}, `split='{'degrees' if by_degrees else 'partition'}'` reaches "
            f"order {limit}, not {order}"
        )


def cases(refinement: Refinement, by_degrees: bool, monitor: Monitor) -> list[Clause]:
    """A cube for each partition, or for each with every degree sequence that it allows."""
    if not by_degrees:
        return [
            refinement.cuts_at(cuts) for cuts in product((False, True), repeat=refinement.order - 1)
        ]
    monitor.begin("listing cases")
    cubes: list[Clause] = []
    tie = (False,) if refinement.rounds == 1 else (False, True)  # later rounds may cut there
    for degrees in degree_sequences(refinement.order):
        fixed = refinement.has_degrees(degrees)
        choices = (tie if a == b else (True,) for a, b in pairwise(degrees))
        cubes += [fixed + refinement.cuts_at(cuts) for cuts in product(*choices)]
        monitor.report(len(cubes))
    return cubes


def degree_sequences(order: int) -> Iterator[tuple[int, ...]]:
    """Those that some graph has, by the test of Erdős and Gallai.

    >>> list(degree_sequences(3))
    [(2, 2, 2), (2, 1, 1), (1, 1, 0), (0, 0, 0)]
    """
    for degrees in combinations_with_replacement(reversed(range(order)), order):
        if sum(degrees) % 2 == 0 and all(
            total <= k * (k - 1) + sum(min(k, degree) for degree in degrees[k:])
            for k, total in enumerate(accumulate(degrees), 1)
        ):
            yield degrees
