"""Layered CEGAR (Codish and Janota, "Breaking Symmetries with Involutions", Sections 2 and 4).

CaDiCaL finds a graph that no pattern covers yet and a permutation that makes it smaller. Prolog
derives the pattern, and its clause joins the formula. When one layer has no counterexample
left, the same solver goes on with the next.
"""

from collections.abc import Iterable

from isobreak.cegar.counterexamples import Counterexamples
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import prolog
from isobreak.engines.cadical import Solver
from isobreak.errors import EngineError
from isobreak.model.edges import edge_count
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor


def cover_layers(
    order: int, layers: Iterable[Layer], monitor: Monitor, found: list[Pattern]
) -> None:
    """Appends one pattern to `found` for each iteration. Flat CEGAR is the case of one layer."""
    edges = edge_count(order)
    builder = ClauseBuilder(range(1, edges + 1), edges)
    counterexamples = Counterexamples(builder, order)
    with Solver(monitor) as solver:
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
