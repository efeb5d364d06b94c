"""Phase 2, the paper's Algorithm 2: a canonizing set for each partition, by CEGAR."""

from dataclasses import dataclass

from isobreak.cegar.loop import Lessons, cover_layers, find_uncovered
from isobreak.cegar.redundancy import remove_implied
from isobreak.encode.builder import ClauseBuilder
from isobreak.errors import InputError
from isobreak.formats.source import Path
from isobreak.model.breaks import Leader
from isobreak.model.canonizing import CanonizingSets, checked_rounds, refined_partitions
from isobreak.model.chains import Chain
from isobreak.model.edges import EdgeList, checked_order
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor, Progress, limit_as_error
from isobreak.runner.run import Runner, Workplace
from isobreak.structural.permuted import by_rows, no_gain
from isobreak.structural.refinement import Refinement

_MAX_ORDER = 10
_MAX_ORDER_UNREFINED = 9

_PERMUTATIONS: Lessons[Permutation] = Lessons(
    lambda proof: proof.permutation, no_gain, lambda space: by_rows(space.order)
)


def canonizing_sets(
    order: int,
    rounds: int = 0,
    *,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> CanonizingSets:
    """Irredundant sets that make the break `refine-K` complete, for K = `rounds`.

    With no rounds it is one classical set: the graphs that none of its permutations makes smaller,
    with the edges compared by rows, are one of each class.

    >>> canonizing_sets(4)
    <CanonizingSets: 3 permutations of order 4>
    """
    monitor, where = Monitor(time_limit, progress), Workplace(jobs, scheduler, checkpoint)
    _check_reach(order, rounds)
    with limit_as_error(), Runner.at(where, ("sets", order, rounds), monitor) as runner:
        return compute_sets(order, rounds, runner)


def _check_reach(order: int, rounds: int) -> None:
    limit = _MAX_ORDER if checked_rounds(rounds) else _MAX_ORDER_UNREFINED
    if checked_order(order) > limit:
        raise InputError(
            f"the sets of refine-{rounds}-complete can be computed up to order {limit}, not "
            f"{order}; use the partial break refine-{rounds or 1}"
        )


def compute_sets(order: int, rounds: int, runner: Runner) -> CanonizingSets:
    _check_reach(order, rounds)
    partitions = refined_partitions(order, rounds)
    results = runner.map("canonizing sets", FindSet(rounds), partitions)
    sets = [list(map(Permutation, result)) for result in results]
    return CanonizingSets(order, rounds, dict(zip(partitions, sets, strict=True)), complete=True)


@dataclass(frozen=True, slots=True)
class FindSet:
    rounds: int

    def __call__(self, partition: Partition, monitor: Monitor) -> list[list[int]]:
        problem = _graphs_ending_in(partition, self.rounds)
        found: list[Permutation] = []
        cover_layers(problem, Chain.up_to(Layer.ALL).one_by_one(), monitor, found, _PERMUTATIONS)
        remove_implied(problem, found, monitor, _PERMUTATIONS)
        return [list(permutation.images) for permutation in found]


def find_copy(sets: CanonizingSets, monitor: Monitor) -> EdgeList | None:
    """A graph that the sets leave beside the smallest of its class."""
    for partition, permutations in sets.sets.items():
        problem = _graphs_ending_in(partition, sets.rounds)
        graph = find_uncovered(problem, permutations, monitor, _PERMUTATIONS)
        if graph is not None:
            return graph
    return None


def _graphs_ending_in(partition: Partition, rounds: int) -> Problem:
    everything = Problem.everything(Space(partition))
    if not rounds:  # a classical set stands alone
        return everything
    builder = ClauseBuilder.over(everything)
    refinement = Refinement(builder, partition.order, rounds, Leader.MIN)
    refinement.sort_within_parts()
    builder.clauses += [(literal,) for literal in refinement.ends_in(partition)]
    return builder.added_to(everything)
