"""The ways to build a break: which is the default, and how far each reaches."""

from isobreak.engines import kernel
from isobreak.errors import InputError
from isobreak.model.choice import Choice
from isobreak.model.layers import Layer, layers_up_to
from isobreak.queries import CATALOG_MAX_ORDER


class Method(Choice):
    DIRECT = "direct"
    """Lists the patterns of `ct` or `t`, with no search."""
    SWEEP = "sweep"
    """Grows the break one vertex at a time, in the kernel."""
    CEGAR = "cegar"
    """Asks CaDiCaL for counterexamples, layer by layer."""
    FLAT_CEGAR = "flat-cegar"
    """The same, with all of the chosen layer at once."""
    GREEDY = "greedy"
    """Always takes the pattern that covers the most new graphs."""


DIRECT_MAX_ORDER = {Layer.CT: 128, Layer.T: 64}
"""Beyond these orders a pattern file would take hundreds of megabytes."""

_CEGAR_MAX_ORDER = {
    Layer.CT: 20,
    Layer.T: 20,
    Layer.CI: 16,
    Layer.DI: 12,
    Layer.I: 11,
    Layer.ALL: 11,
}
_BOUNDED_CEGAR_MAX_ORDER = 20
_BOUNDED_GREEDY_MAX_ORDER = 12
_TAILORED_MAX_ORDER = 30


def choose_method(order: int, layer: Layer, method: Method | str | None, bounded: bool) -> Method:
    """The method to run. Refuses an order that it cannot reach, and says what can.

    A run that is `bounded`, by time or by a budget, may start what it could not finish.
    """
    chosen = _default_method(order, layer) if method is None else Method(method)
    limit = _max_order(layer, chosen, bounded)
    if limit == 0:
        raise InputError(f"method {chosen} builds only the layers ct and t; leave out --method")
    if order > limit:
        raise InputError(
            f"order {order} is beyond method {chosen}, which builds layer {layer} up to order "
            f"{limit}; use {', or '.join(_ways_out(order, layer, chosen, bounded))}"
        )
    return chosen


def choose_tailoring_method(order: int, method: Method | str | None) -> Method:
    """For a break that serves one formula. How long it takes depends on the solutions."""
    chosen = Method(method or Method.CEGAR)
    if chosen not in (Method.CEGAR, Method.FLAT_CEGAR):
        raise InputError("--problem needs --method cegar or flat-cegar")
    if order > _TAILORED_MAX_ORDER:
        raise InputError(
            f"a break for a formula can be built up to order {_TAILORED_MAX_ORDER}, not {order}; "
            "use `isobreak enumerate` or `isobreak apply`"
        )
    return chosen


def _default_method(order: int, layer: Layer) -> Method:
    if layer in DIRECT_MAX_ORDER:
        return Method.DIRECT
    # The sweep visits every graph that a layer leaves, and the weak layers leave many.
    # experiments/bench_layers.py shows where CEGAR overtakes it.
    largest_sweep = {Layer.CI: 9, Layer.DI: 10}.get(layer, kernel.MAX_ORDER)
    return Method.SWEEP if order <= largest_sweep else Method.CEGAR


def _max_order(layer: Layer, method: Method, bounded: bool) -> int:
    if method is Method.DIRECT:
        return DIRECT_MAX_ORDER.get(layer, 0)
    if method is Method.SWEEP:
        # Weak layers leave too many parents for order 11 to fit in memory.
        return kernel.MAX_ORDER if layer in (Layer.I, Layer.ALL) else 10
    if method is Method.GREEDY:
        ranked = _BOUNDED_GREEDY_MAX_ORDER if bounded else kernel.GraphSet.MAX_ORDER
        return min(ranked, CATALOG_MAX_ORDER[layer])
    return _BOUNDED_CEGAR_MAX_ORDER if bounded else _CEGAR_MAX_ORDER[layer]


def _ways_out(order: int, layer: Layer, method: Method, bounded: bool) -> list[str]:
    def within_reach(each: Layer) -> bool:
        return order <= _max_order(each, _default_method(order, each), bounded)

    ways = []
    if within_reach(layer):
        ways.append(f"--method {_default_method(order, layer)}")
    elif weaker := [each for each in layers_up_to(layer) if within_reach(each)]:
        ways.append(f"--layer {weaker[-1]} for a partial break")
    if method is Method.GREEDY and order <= _max_order(layer, method, bounded=True):
        ways.append("--budget or --time-limit")
    elif not within_reach(layer) and order <= _BOUNDED_CEGAR_MAX_ORDER:
        ways.append("--method cegar with --time-limit to keep what it finds")
    if order > DIRECT_MAX_ORDER[Layer.T]:
        ways.append("`isobreak apply --break ct`, which lists no patterns and reaches order 1000")
    return ways
