"""`steps`: CEGAR or greedy, one pattern at a time."""

import time
from collections.abc import Generator, Iterable, Iterator
from contextlib import closing
from typing import Literal, NamedTuple

from isobreak.analysis.problems import with_clauses
from isobreak.building.aim import Aim
from isobreak.building.methods import Method, choose_for, rounds_of, stays_first
from isobreak.building.settings import Settings
from isobreak.cegar.loop import PATTERNS, counterexamples
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver
from isobreak.errors import InputError
from isobreak.formats.layers import LayerSpec
from isobreak.formats.numbering import NumberingSpec
from isobreak.greedy.algorithm import Greedy
from isobreak.greedy.ranking import Rank
from isobreak.model.breaks import BreakLike, Leader, as_seen_by
from isobreak.model.chains import Link
from isobreak.model.counting import CounterSpec
from isobreak.model.edges import EdgeList
from isobreak.model.formulas import FormulaSpec
from isobreak.model.kinds import EdgeOrderSpec, KindSpec, OrderSpec
from isobreak.model.layers import Layer
from isobreak.model.options import check_options
from isobreak.model.partitions import PartitionSpec
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import Plain, solution_with
from isobreak.monitor import Monitor, Progress, limit_as_error


class Step(NamedTuple):
    layer: str | None
    """The first layer of the chain that has the pattern's permutation, or that CEGAR was in."""
    counterexample: Plain
    """A graph that this pattern covers, and none before it does."""
    pattern: Pattern
    seconds: float
    """That the method has run so far. The caller's own time between steps is left out."""
    gain: int | None
    """From greedy: how many such graphs there are."""


_Found = Generator[tuple[Link | None, EdgeList, Pattern, int | None], None, None]


def steps(
    order: OrderSpec,
    layer: LayerSpec = Layer.ALL,
    *,
    method: Method | str | None = None,
    layers: Iterable[LayerSpec] | None = None,
    kind: KindSpec = None,
    edge_order: EdgeOrderSpec = None,
    partition: PartitionSpec = None,
    leader: Leader | str | None = None,
    start: BreakLike | None = None,
    problem: FormulaSpec | None = None,
    numbering: NumberingSpec | None = None,
    check_symmetry: bool = True,
    candidates: BreakLike | None = None,
    ranking: Rank | None = None,
    batches: bool | Literal["paper"] = True,
    counter: CounterSpec = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Iterator[Step]:
    """The patterns that `build` chooses with these arguments, before it drops the redundant ones.

    The method is CEGAR unless it is named, or only greedy takes the arguments. Stop at any time.

    The patterns of `start` are no steps. Nor are those of `ct` with which CEGAR begins for a
    `problem`.

    >>> [(step.layer, step.gain) for step in steps(4, method="greedy")][:3]
    [('ct', 16), ('ct', 16), ('ct', 8)]
    """
    monitor = Monitor(time_limit, progress)
    with limit_as_error():
        aim = Aim.of(
            order, layer, layers, kind, edge_order, partition, leader, start, candidates, monitor
        )
    for_greedy = candidates is not None or ranking is not None
    named = Method(method or (Method.GREEDY if for_greedy else Method.CEGAR))
    if named in (Method.DIRECT, Method.SWEEP):
        raise InputError(f"the method {named} finds many patterns at once, and has no such steps")
    check_options(numbering=numbering, problem=problem is not None)
    rank = aim.ranking_for_min(ranking)
    Settings(batches, counter, rank).check(aim, named, problem is not None)
    choose_for(aim, named, bounded=True, tailored=problem is not None)

    def found() -> _Found:
        graphs, first = Problem.everything(aim.space), aim.sound("start", 1, monitor) or []
        if named is Method.GREEDY:
            own = aim.sound("candidates", 1, monitor)
            greedy = Greedy(aim.space, aim.chain, counter, monitor, own, rank)
            yield from _greedily(greedy, batches, first, graphs, aim, monitor)
            return
        if problem is not None:
            graphs = with_clauses(problem, aim.space, numbering, check_symmetry, monitor)
        graphs = graphs.seen_as_min(aim.leader)
        first = list(dict.fromkeys([*first, *stays_first(graphs, aim.chain)]))
        rounds = rounds_of(aim.chain, named, aim.layout)
        for link, graph in counterexamples(graphs, rounds, monitor, first, PATTERNS):
            yield link, graph, first[-1], None

    return _timed(found(), aim)


def _greedily(
    greedy: Greedy,
    batches: bool | str,
    first: list[Pattern],
    graphs: Problem,
    aim: Aim,
    monitor: Monitor,
) -> _Found:
    """Greedy only counts graphs, so a solver finds one."""
    builder = ClauseBuilder.over(graphs)
    builder.exclude(first)
    with Solver(monitor, graphs, MANY_SHORT_CALLS) as solver:
        for pattern, gain in greedy.choices(first, batches):
            clause = builder.not_covered_by(pattern)
            solver.add(builder.take())
            model = solver.solve([-literal for literal in clause])
            assert model is not None, "it has a gain"
            solver.add([clause])
            link = aim.chain.link_with(pattern.proof.permutation) if pattern.proof else None
            yield link, graphs.space.cells_in(model), pattern, gain


def _timed(found: _Found, aim: Aim) -> Iterator[Step]:
    seconds, resumed = 0.0, time.perf_counter()
    with limit_as_error(), closing(found):
        for link, graph, pattern, gain in found:
            seconds += time.perf_counter() - resumed
            shown = solution_with(aim.layout, as_seen_by(aim.leader, graph))
            yield Step(
                None if link is None else str(link), shown, aim.for_leader(pattern), seconds, gain
            )
            resumed = time.perf_counter()
