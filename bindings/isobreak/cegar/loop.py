"""Layered CEGAR (Codish and Janota, "Breaking Symmetries with Involutions", Sections 2 and 4).

CaDiCaL finds a graph that no pattern covers yet and a permutation that makes it smaller. Prolog
derives the pattern, and its clause joins the formula. When one layer has no counterexample
left, the same solver goes on with the next.
"""

from collections.abc import Iterable, Sequence

from isobreak.cegar.counterexamples import Counterexamples
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import prolog
from isobreak.engines.cadical import MANY_SHORT_CALLS, Solver
from isobreak.errors import EngineError
from isobreak.model.edges import EdgeList
from isobreak.model.instances import Instance
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor


def cover_layers(
    instance: Instance, layers: Iterable[Layer], monitor: Monitor, found: list[Pattern]
) -> None:
    """Appends one pattern to `found` for each iteration. Flat CEGAR is the case of one layer.

    Only solutions of `instance` count as counterexamples (Section 5). `found` may start with some
    patterns.
    """
    builder = ClauseBuilder.over(instance)
    counterexamples = Counterexamples(builder, instance.partition)
    builder.exclude(found)
    with Solver(monitor, instance, MANY_SHORT_CALLS) as solver:
        for layer in layers:
            monitor.begin(f"layer {layer}")
            assumptions = counterexamples.restrict_to(layer)
            solver.add(builder.take())
            while (model := solver.solve(assumptions)) is not None:
                proof = counterexamples.proof_in(model)
                pattern = prolog.derive(proof)
                if pattern is None:
                    raise EngineError(f"CaDiCaL found {proof}, from which Prolog derives nothing")
                found.append(pattern)
                builder.exclude([pattern])
                solver.add(builder.take())
                monitor.report(len(found))
            # The solver may now forget the layer's restriction.
            solver.add([(-switch,) for switch in assumptions])


def find_uncovered(
    instance: Instance, patterns: Sequence[Pattern], monitor: Monitor
) -> EdgeList | None:
    """A solution that is not a lex-leader, and that no pattern covers."""
    monitor.begin("looking for an uncovered graph")
    builder = ClauseBuilder.over(instance)
    counterexamples = Counterexamples(builder, instance.partition)
    builder.exclude(patterns)
    with Solver(monitor, instance, MANY_SHORT_CALLS) as solver:
        for layer in Layer:
            assumptions = counterexamples.restrict_to(layer)
            solver.add(builder.take())
            if (model := solver.solve(assumptions)) is not None:
                return instance.graph_in(model)
    return None
