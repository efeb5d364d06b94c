"""The strongest break of a given size: what its samples are drawn from, and how strong it is."""

from collections.abc import Callable
from fractions import Fraction
from functools import cache

from isobreak.analysis import sampling
from isobreak.analysis.classes import count_classes
from isobreak.analysis.sampling import Solutions
from isobreak.analysis.solutions import drawn_solutions
from isobreak.engines import kernel, sample_kernel
from isobreak.errors import InputError, inform, warn
from isobreak.greedy.ranking import Rank
from isobreak.greedy.samples import Menu, OnSamples
from isobreak.model.breaks import Leader
from isobreak.model.chains import Chain
from isobreak.model.counting import Sampling
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

_ROUGHLY = 0.05  # the accuracy of the closing note
_MOST_PROOFS = 300_000  # each round counts all their patterns


class Budgeted:
    """Its patterns are for the leader `min`. For `max`, the solutions are complemented."""

    def __init__(
        self,
        graphs: Problem,
        tailored: bool,
        leader: Leader,
        seed: int,
        jobs: int,
        monitor: Monitor,
    ) -> None:
        self._space, self._leader, self._seed = graphs.space, leader, seed
        self._jobs, self._monitor = jobs, monitor
        self._solutions = solutions = _solutions(graphs, seed, monitor) if tailored else None
        self._ratio = _ratio_from_labelings(graphs.space, solutions)

    def greedy(
        self, chain: Chain, candidates: list[Pattern] | None, rank: Rank | None
    ) -> OnSamples:
        """It looks for patterns of the built-in layers, and is given all others."""
        space, solutions, monitor = self._space, self._solutions, self._monitor
        pooled = [each for draw in solutions.draws for each in draw] if solutions else []
        source = sample_kernel.source(space, sampling.strata(pooled), self._leader)
        if candidates is None:
            menu = Menu(chain.largest, _derived(space, chain, monitor), rank)
        else:
            menu = Menu(None, candidates, rank)
        return OnSamples(space, menu, source, self._seed, self._jobs, monitor, self._ratio)

    def judge(self, found: list[Pattern]) -> None:
        """On labelings that have chosen nothing."""
        self._monitor.begin("measuring")
        space, solutions, settings = self._space, self._solutions, Sampling(_ROUGHLY, self._seed)
        left = sampling.labelings_left(
            space, found, solutions, self._leader, settings, self._jobs, self._monitor
        )
        ratio = left.value if solutions else self._ratio(left.value)
        among = " of those" if solutions else ""
        inform(f"about {ratio:,.3g} {space.layout.plural} are left for each class{among}")


def _derived(space: Space, chain: Chain, monitor: Monitor) -> list[Pattern]:
    own, positions = chain.own, range(1, len(space.cell_variables) + 1)
    if len(own) * len(positions) > _MOST_PROOFS:
        raise InputError(
            f"for a `budget`, your own layers can have {_MOST_PROOFS // len(positions):,} "
            f"permutations here, and they have {len(own):,}"
        )
    monitor.begin("listing patterns")
    found: dict[Pattern | None, None] = {}
    for done, permutation in enumerate(own):
        monitor.report(done, len(own))
        found |= dict.fromkeys(
            kernel.derive(Proof(permutation, at, space.layout)) for at in positions
        )
    return list(filter(None, found))


def _ratio_from_labelings(space: Space, solutions: Solutions | None) -> Callable[[float], float]:
    @cache  # it can take seconds
    def factor() -> float:
        if solutions:
            return 1 / sum(solutions.classes)
        classes = count_classes(space.order, space.parts, space.layout)
        graphs = 2 ** space.layout.count(space.order)
        return float(Fraction(graphs, sampling.symmetries(space) * classes))

    return lambda labelings: labelings * factor()


def _solutions(problem: Problem, seed: int, monitor: Monitor) -> Solutions | None:
    drawn = drawn_solutions(problem, seed, monitor)
    if not drawn.distinct:
        warn(f"{drawn.why_none}, so the patterns are chosen for all {problem.space.layout.plural}")
        return None
    inform(f"choosing patterns for {sampling.fairness(drawn)}")
    return drawn
