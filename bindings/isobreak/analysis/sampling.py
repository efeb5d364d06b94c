"""The counter `sample`: what a break leaves, from the labelings that it leaves of random graphs.

Let Γ be the permutations that keep the parts. Of all graphs, a break leaves the same share as it
leaves of the |Γ| labelings of a random graph, whether or not it is sound.
"""

import math
import statistics
from collections import defaultdict
from collections.abc import Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from isobreak.engines import sample_kernel
from isobreak.engines.sample_kernel import Stratum
from isobreak.errors import warn
from isobreak.model.breaks import Leader
from isobreak.model.counting import Sampling
from isobreak.model.patterns import Pattern
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

DRAWS = 32
"""Independent ones, whose spread gives an interval."""

_STUDENT = 2.04  # for 95%, with DRAWS - 1 degrees of freedom
_FIRST_POPULATION, _POPULATION = 2**11, 2**14
_MOST_REPEATS = 16  # for the default epsilon
_WILD = 1.0  # a spread between draws, relative to their mean, at which they are far from normal


class Solution(NamedTuple):
    line: str
    stands_for: float
    """So many classes."""
    automorphisms: float


class Solutions(NamedTuple):
    draws: list[list[Solution]]
    """Each stands for all classes."""
    listed: int | None
    """The number of classes, if all were listed. Each draw is then a uniform sample."""

    @property
    def distinct(self) -> int:
        return len({each.line for draw in self.draws for each in draw})

    @property
    def why_none(self) -> str:
        sampled = self.listed is None
        return (
            "a sample of the search met no solution" if sampled else "the problem has no solution"
        )

    @property
    def classes(self) -> list[float]:
        """As each draw estimates them."""
        return [sum(each.stands_for for each in draw) for draw in self.draws]


def strata(solutions: Iterable[Solution]) -> list[Stratum]:
    """Each automorphism gives the same labelled graph again, so it divides the weight."""
    found = defaultdict(list)
    for line, stands_for, automorphisms in solutions:
        found[round(math.log2(automorphisms)) // 2].append((line, stands_for / automorphisms))
    return list(found.values())


class Estimated(NamedTuple):
    value: float
    error: float
    """Half of the 95% interval."""

    @classmethod
    def of(cls, draws: Sequence[float]) -> "Estimated":
        return cls(statistics.fmean(draws), _STUDENT * statistics.stdev(draws) / len(draws) ** 0.5)

    @property
    def relative_error(self) -> float:
        return self.error / self.value if self.value else 0

    @property
    def is_wild(self) -> bool:
        return self.error * math.sqrt(DRAWS) >= _STUDENT * _WILD * self.value


def symmetries(space: Space) -> int:
    return math.prod(math.factorial(len(part)) for part in space.partition.parts)


def fairness(solutions: Solutions) -> str:
    """How well they stand for all solutions, in words. It warns if they may not."""
    drawn, classes = solutions.distinct, Estimated.of(solutions.classes)
    if solutions.listed is not None:
        some = "all" if drawn == solutions.listed else f"a uniform sample of {drawn:,} of the"
        return f"{some} {solutions.listed:,} classes of solutions"
    if classes.is_wild:
        warn("the descents of the search differ so much that the sample may miss most solutions")
    return (
        f"{drawn:,} classes of solutions from {DRAWS} independent descents of the search, which "
        f"put the number of classes at {classes.value:,.3g} ± {classes.relative_error:.0%}"
    )


def labelings_left(
    space: Space,
    patterns: Sequence[Pattern],
    solutions: Solutions | None,
    leader: Leader,
    settings: Sampling,
    jobs: int,
    monitor: Monitor,
) -> Estimated:
    """For each class of the solutions, or else of a random graph. The patterns are for `min`.

    A first round tells how much work the accuracy takes, and is then thrown away. To go on until
    the interval is narrow would favour the runs that have missed a rare, heavy graph.
    """
    draws = [[]] * DRAWS if solutions is None else solutions.draws
    sources = [sample_kernel.source(space, strata(draw), leader) for draw in draws]
    classes = [1.0] * DRAWS if solutions is None else solutions.classes

    def estimated(population: int, repeats: int, seed: int) -> Estimated:
        totals = sample_kernel.labelings(
            space, patterns, sources * repeats, population, seed, jobs, monitor
        )
        left = [statistics.fmean(totals[at::DRAWS]) * bool(classes[at]) for at in range(DRAWS)]
        each, mean = sum(left) / sum(classes), statistics.fmean(classes)
        # The error of a quotient, to first order.
        return Estimated.of(
            [each + (y - each * x) / mean for x, y in zip(classes, left, strict=True)]
        )

    first = estimated(_FIRST_POPULATION, 1, 2 * settings.seed)
    excess = first.error / (first.value * settings.epsilon) if first.value else math.inf
    most = _POPULATION * _MOST_REPEATS * max(1, Sampling().epsilon / settings.epsilon) ** 2
    members = math.ceil(min(_FIRST_POPULATION * max(1.5 * excess**2, 2), most))
    repeats = math.ceil(members / _POPULATION)
    found = estimated(members // repeats, repeats, 2 * settings.seed + 1)
    if found.is_wild:
        warn("the samples differ so much that the estimate, and its interval, may be far too low")
    return found


def graphs_left(
    space: Space, patterns: Sequence[Pattern], settings: Sampling, jobs: int, monitor: Monitor
) -> tuple[Fraction, float]:
    """With its relative error. It can be too large for a float."""
    each = labelings_left(space, patterns, None, Leader.MIN, settings, jobs, monitor)
    graphs = 1 << space.layout.count(space.order)
    return Fraction(each.value) * graphs / symmetries(space), each.relative_error
