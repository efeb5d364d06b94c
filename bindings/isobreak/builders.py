"""`build`: chooses a method, runs it within its limits, and keeps what a stopped run found."""

import math

from isobreak import transpositions
from isobreak.cegar.loop import cover_layers
from isobreak.cegar.redundancy import remove_redundant
from isobreak.engines import kernel
from isobreak.errors import InputError
from isobreak.greedy.sweep import sweep
from isobreak.model.breaks import Break, Leader
from isobreak.model.choice import Choice
from isobreak.model.edges import checked_order
from isobreak.model.layers import Layer, layers_up_to
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor, Progress, Stop, thread_count


class Method(Choice):
    DIRECT = "direct"
    """Lists the patterns of `ct` or `t`, with no search."""
    SWEEP = "sweep"
    """Grows the break one vertex at a time, in the kernel."""
    CEGAR = "cegar"
    """Asks CaDiCaL for counterexamples, layer by layer."""
    FLAT_CEGAR = "flat-cegar"
    """The same, with all of the chosen layer at once."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a build. `partial` is the sound break that it had found."""

    def __init__(self, partial: Break) -> None:
        super().__init__(partial)
        self.partial = partial


DIRECT_MAX_ORDER = {Layer.CT: 128, Layer.T: 64}
"""Beyond these orders a pattern file would take hundreds of megabytes."""

_CEGAR_MAX_ORDER = {
    Layer.CT: 20,
    Layer.T: 20,
    Layer.CI: 16,
    Layer.DI: 14,
    Layer.I: 11,
    Layer.ALL: 11,
}
_TIMED_CEGAR_MAX_ORDER = 20


def build(
    order: int,
    layer: Layer | str = Layer.ALL,
    *,
    method: Method | str | None = None,
    leader: Leader | str = Leader.MIN,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Break:
    """An irredundant break that excludes each graph that a permutation of `layer` improves.

    The default method is the fastest that applies. The result does not depend on `jobs`.
    After `time_limit` seconds, what was found is returned with `stopped` set. Ctrl-C raises
    `Interrupted`, which carries it.

    >>> build(4)
    <Break: 6 patterns of order 4 (complete), leader min>
    """
    order, layer, leader = checked_order(order), Layer(layer), Leader(leader)
    method = choose_method(order, layer, method, time_limit)
    threads = thread_count(jobs)
    monitor = Monitor(time_limit, progress)

    found: list[Pattern] = []
    stopped = False
    with monitor.deferring_interrupt():
        try:
            _run(method, order, layer, threads, monitor, found)
        except Stop:
            stopped = True
        complete = layer is Layer.ALL and not stopped
        result = Break(order, found, layer=layer, complete=complete, stopped=stopped)
        result = result.with_leader(leader)
    if monitor.interrupted:
        raise Interrupted(result)
    return result


def choose_method(
    order: int, layer: Layer, method: Method | str | None, time_limit: float | None
) -> Method:
    """The method to run. Refuses an order that it cannot reach, and says what can."""
    chosen = _default_method(order, layer) if method is None else Method(method)
    _refuse_if_out_of_reach(order, layer, chosen, timed=time_limit not in (None, math.inf))
    return chosen


def _default_method(order: int, layer: Layer) -> Method:
    if layer in DIRECT_MAX_ORDER:
        return Method.DIRECT
    # The sweep visits every graph that a layer leaves, and the weak layers leave many.
    # experiments/bench_layers.py shows where CEGAR overtakes it.
    largest_sweep = {Layer.CI: 9, Layer.DI: 10}.get(layer, kernel.MAX_ORDER)
    return Method.SWEEP if order <= largest_sweep else Method.CEGAR


def _run(
    method: Method, order: int, layer: Layer, jobs: int, monitor: Monitor, found: list[Pattern]
) -> None:
    if method is Method.DIRECT:
        monitor.begin(f"layer {layer}")
        for pattern in transpositions.patterns(order, layer):
            found.append(pattern)
            monitor.report(len(found))
    elif method is Method.SWEEP:
        sweep(order, layer, jobs, monitor, found)
    else:
        layers = layers_up_to(layer) if method is Method.CEGAR else [layer]
        cover_layers(order, layers, monitor, found)
        remove_redundant(found, monitor)


def _max_order(layer: Layer, method: Method, timed: bool) -> int:
    if method is Method.DIRECT:
        return DIRECT_MAX_ORDER.get(layer, 0)
    if method is Method.SWEEP:
        # Weak layers leave too many parents for order 11 to fit in memory.
        return kernel.MAX_ORDER if layer in (Layer.I, Layer.ALL) else 10
    return _TIMED_CEGAR_MAX_ORDER if timed else _CEGAR_MAX_ORDER[layer]


def _refuse_if_out_of_reach(order: int, layer: Layer, method: Method, timed: bool) -> None:
    limit = _max_order(layer, method, timed)
    if order <= limit:
        return
    if limit == 0:
        raise InputError(f"method {method} builds only the layers ct and t; leave out --method")

    def within_reach(each: Layer) -> bool:
        return order <= _max_order(each, _default_method(order, each), timed)

    ways = []
    if within_reach(layer):
        ways.append(f"--method {_default_method(order, layer)}")
    elif weaker := [each for each in layers_up_to(layer) if within_reach(each)]:
        ways.append(f"--layer {weaker[-1]} for a partial break")
    if method is not Method.DIRECT and not timed and order <= _TIMED_CEGAR_MAX_ORDER:
        ways.append("--method cegar with --time-limit to keep what it finds")
    if order > DIRECT_MAX_ORDER[Layer.T]:
        ways.append("`isobreak apply --break ct`, which lists no patterns and reaches order 1000")
    raise InputError(
        f"order {order} is beyond method {method}, which builds layer {layer} up to order {limit}; "
        f"use {', or '.join(ways)}"
    )
