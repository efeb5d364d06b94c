"""Chooses a prefix on which many symmetries act (the paper's Section 4.5)."""

import math
from collections import Counter
from collections.abc import Sequence

from isobreak.monitor import Monitor
from isobreak.prefix.symmetries import Symmetries

_ORBITS_TO_TRY = 16
_ENOUGH_ASSIGNMENTS = 100


def extended_prefix(
    symmetries: Symmetries,
    variables: Sequence[int],
    values: int,
    start: Sequence[int],
    length: int | None,
    monitor: Monitor,
) -> list[int]:
    """Adds, one at a time, the variable that gives the prefix the largest group.

    With no `length`, it stops when there must be a hundred assignments or more.
    """
    monitor.begin("choosing a prefix")
    prefix, log_group = list(start), 0.0

    def log_acting(variable: int) -> float:
        monitor.report(len(prefix), length)
        longer = [*prefix, variable]
        idle = symmetries.pointwise_stabilizer(longer).log_size
        return round(symmetries.stabilizer(longer).log_size - idle, 6)

    while len(prefix) < (len(variables) if length is None else length):
        log_assignments = len(prefix) * math.log(values) - log_group
        if length is None and log_assignments >= math.log(_ENOUGH_ASSIGNMENTS):
            break
        orbits, taken = symmetries.stabilizer(prefix).orbits, set(prefix)
        sizes = Counter(orbits[variable] for variable in variables if variable not in taken)
        tried = {first: log_acting(first) for first, _ in sizes.most_common(_ORBITS_TO_TRY)}
        prefix.append(max(tried, key=tried.__getitem__))
        log_group = tried[prefix[-1]]
    return prefix
