"""Layered CEGAR (Codish and Janota, "Breaking Symmetries with Involutions", Sections 2 and 4).

CaDiCaL finds a graph that nothing excludes yet and a permutation that makes it smaller. What is
learned from that, a pattern or the whole permutation, joins the formula. When one layer has no
counterexample left, the same solver goes on with the next.
"""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Generic, TypeVar

from isobreak.cegar.counterexamples import Counterexamples
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import prolog
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver, Undecided
from isobreak.errors import EngineError
from isobreak.model.chains import Chain, Link
from isobreak.model.clauses import Clause
from isobreak.model.edges import EdgeList
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor

Lesson = TypeVar("Lesson")


@dataclass(frozen=True, slots=True)
class Lessons(Generic[Lesson]):
    """What to learn from a counterexample."""

    learn: Callable[[Proof], Lesson]
    clause: Callable[[ClauseBuilder, Lesson], Clause]
    """True exactly of the graphs that the lesson leaves."""
    positions: Callable[[Space], Sequence[int]]
    """Of the edge list, as graphs are compared."""

    def exclude(self, builder: ClauseBuilder, lessons: Iterable[Lesson]) -> None:
        clauses = [self.clause(builder, lesson) for lesson in lessons]
        builder.clauses += clauses

    def beyond(
        self, problem: Problem, lessons: Iterable[Lesson]
    ) -> tuple[ClauseBuilder, Counterexamples]:
        """The clauses for a counterexample that none of the lessons excludes."""
        builder, space = ClauseBuilder.over(problem), problem.space
        finder = Counterexamples(builder, space.partition, self.positions(space))
        self.exclude(builder, lessons)
        return builder, finder


def _derived(proof: Proof) -> Pattern:
    pattern = prolog.derive(proof)
    if pattern is None:
        raise EngineError(f"CaDiCaL found {proof}, from which Prolog derives nothing")
    return pattern


PATTERNS = Lessons(
    _derived, ClauseBuilder.not_covered_by, lambda space: range(1, len(space.cell_variables) + 1)
)


def counterexamples(
    problem: Problem,
    rounds: Iterable[Chain],
    monitor: Monitor,
    found: list[Lesson],
    kind: Lessons[Lesson],
) -> Iterator[tuple[Link | None, EdgeList]]:
    """Gives each with its layer, once its lesson has joined `found`, which need not start empty.

    A round goes on until its layers have none left. Flat CEGAR is the case of one round.
    Only solutions of `problem` count as counterexamples (Section 5).
    """
    builder, finder = kind.beyond(problem, found)
    with Solver(monitor, problem, MANY_SHORT_CALLS) as solver:
        for chain in rounds:
            monitor.begin(f"layer {chain}")
            assumptions = finder.restrict_to(chain.links)
            solver.add(builder.take())
            while (model := solver.solve(assumptions)) is not None:
                proof = finder.proof_in(model)
                found.append(kind.learn(proof))
                kind.exclude(builder, found[-1:])
                solver.add(builder.take())
                monitor.report(len(found))
                link = chain.link_with(proof.permutation) if chain.links[1:] else chain.links[0]
                yield link, problem.space.cells_in(model)
            # The solver may now forget the layer's restriction.
            solver.add([(-switch,) for switch in assumptions])


def cover_layers(
    problem: Problem,
    rounds: Iterable[Chain],
    monitor: Monitor,
    found: list[Lesson],
    kind: Lessons[Lesson],
) -> None:
    deque(counterexamples(problem, rounds, monitor, found, kind), maxlen=0)


def find_uncovered(
    problem: Problem,
    found: Sequence[Lesson],
    monitor: Monitor,
    kind: Lessons[Lesson],
    conflicts: int | None = None,
    layers: Iterable[Link] = Layer,
) -> EdgeList | None:
    """A solution that one of the layers makes smaller, and that no lesson excludes.

    Each layer is given up after so many `conflicts`, and then None proves nothing.
    """
    monitor.begin("looking for an uncovered graph")
    builder, finder = kind.beyond(problem, found)
    with Solver(monitor, problem, MANY_SHORT_CALLS) as solver:
        for layer in layers:
            assumptions = finder.restrict_to([layer])
            solver.add(builder.take())
            with suppress(Undecided), solver.budget(conflicts):
                if (model := solver.solve(assumptions)) is not None:
                    return problem.space.cells_in(model)
    return None
