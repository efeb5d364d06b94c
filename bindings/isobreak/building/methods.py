"""The ways to build a break: which is the default, and how far each reaches."""

from collections.abc import Iterable
from math import factorial, prod

from isobreak.analysis import classes, transpositions
from isobreak.analysis.queries import CATALOG_MAX_ORDER, can_list
from isobreak.building.aim import Aim
from isobreak.engines import kernel
from isobreak.errors import InputError
from isobreak.model.breaks import proper_partition
from isobreak.model.chains import Chain, Listed
from isobreak.model.choice import Choice
from isobreak.model.counting import CounterSpec, Sampling, resolve
from isobreak.model.kinds import GRAPHS, Layout, Matrices
from isobreak.model.layers import Layer, layers_up_to
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor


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
_REDUCED_MAX_ORDER = 32  # a solver has to find the redundant patterns
_FEW_PERMUTATIONS = 1000  # these have few patterns, so CEGAR needs few rounds at any order
_QUICK_SWEEP_PARENTS = 300_000
_ONLY_SWAPS = "method direct builds only the layers ct and t; leave out `method`"


def choose_method(
    order: int,
    layer: Layer,
    method: Method | str | None,
    bounded: bool,
    partition: Partition | None = None,
    layout: Layout = GRAPHS,
) -> Method:
    """The method to run. Refuses an order that it cannot reach, and says what can.

    A run that is `bounded`, by time or by a budget, may start what it could not finish.
    """
    if not layout.is_swept:
        return _for_other_kind(layout, order, layer, method, bounded)
    partition = proper_partition(partition, order)
    chosen = _default_method(order, layer, partition) if method is None else Method(method)
    limit = _max_order(layer, chosen, bounded, partition)
    if limit == 0:
        raise InputError(_ONLY_SWAPS)
    if order > limit:
        setting = " with this partition" if partition else ""
        ways = _ways_out(order, layer, chosen, bounded, partition)
        raise InputError(
            f"order {order} is beyond method {chosen}, which builds layer {layer} up to order "
            f"{limit}{setting}; use {', or '.join(ways)}"
        )
    return chosen


def choose_for(aim: Aim, method: Method | str | None, bounded: bool, tailored: bool) -> Method:
    """Layers of one's own, and given candidates, reach as far as the smallest layer does."""
    if tailored:
        return _for_problem(aim.order, method, aim.layout)
    if method is None and (aim.start or aim.chain.layer is None):
        method = Method.CEGAR
    layer = aim.chain.largest if aim.chain.largest and aim.candidates is None else Layer.CT
    is_varied = aim.start or aim.candidates is not None or aim.chain.layer is None
    if method and is_varied and layer in DIRECT_MAX_ORDER:  # the usual way out, direct, is none
        limit = _max_order(layer, Method(method), bounded, None)
        if aim.layout.graph_order(aim.order) > limit:
            raise InputError(
                f"with patterns or a layer of your own, method {method} reaches "
                f"{aim.layout.limit(limit)}; a `budget` with no `method` or `counter` reaches "
                f"{classes.MAX_ORDER} vertices"
            )
    return choose_method(aim.order, layer, method, bounded, aim.parts, aim.layout)


def ranks_on_samples(
    aim: Aim, method: Method | str | None, counter: CounterSpec, tailored: bool
) -> bool:
    """For a budget. Naming the method greedy asks for exact counts, where they are in reach."""
    layout, order = aim.layout, aim.order
    if counter is not None:
        sampled = isinstance(resolve(counter), Sampling)
    else:
        listed = aim.candidates is not None or can_list(
            layout, order, aim.chain.largest or Layer.CT
        )
        exactly = listed and layout.graph_order(order) <= _BOUNDED_GREEDY_MAX_ORDER
        sampled = method is None or tailored or not exactly
    if sampled and order > classes.MAX_ORDER:
        raise InputError(
            f"a `budget` can be spent on up to {classes.MAX_ORDER} vertices, not {order}"
        )
    return sampled


def rounds_of(chain: Chain, method: Method, layout: Layout) -> list[Chain]:
    """For CEGAR."""
    if chain.layer and isinstance(layout, Matrices) and 1 in (layout.rows, layout.columns):
        # Swaps sort a single line, and a solver takes ages to see that nothing else is left.
        return Chain.up_to(Layer.CT if chain.layer is Layer.CT else Layer.T).one_by_one()
    if method is Method.CEGAR:
        return chain.one_by_one()
    return [Chain(tuple(x for x in chain.links if x is chain.largest or isinstance(x, Listed)))]


def stays_first(graphs: Problem, chain: Chain) -> Iterable[Pattern]:
    """Where a formula has few solutions, CEGAR's solver cannot show that there are no more without
    `ct`, and neither can the user's. So these come first, and always stay."""
    space = graphs.space
    if chain.largest and len(graphs.clauses) > len(space.links()):
        return transpositions.patterns(space.order, Layer.CT, space.partition, space.layout)
    return ()


def _for_other_kind(
    layout: Layout, order: int, layer: Layer, method: Method | str | None, bounded: bool
) -> Method:
    """Its limits are those of a graph with as many cells."""
    chosen = Method(method or (Method.DIRECT if layer in DIRECT_MAX_ORDER else Method.CEGAR))
    if chosen is Method.DIRECT:
        limit = direct_max_order(layer, None, layout)
    elif chosen is Method.GREEDY:
        limit = _BOUNDED_GREEDY_MAX_ORDER if bounded else kernel.GraphSet.MAX_ORDER
    else:
        limit = _max_order(layer, chosen, bounded, None)
    if limit == 0:
        raise InputError(_ONLY_SWAPS)
    if layout.graph_order(order) > limit:
        cause = f"builds layer {layer} up to {layout.limit(limit)}"
    elif chosen is Method.GREEDY and not can_list(layout, order, layer):
        cause = f"would have too many patterns of layer {layer} to rank"
    else:
        return chosen
    starts = not bounded and layout.graph_order(order) <= _BOUNDED_CEGAR_MAX_ORDER
    ways = ["a smaller `layer`"] * (layer not in DIRECT_MAX_ORDER)
    ways += ["`method='cegar'` with `time_limit`"] * starts + ["the default of `isobreak apply`"]
    raise InputError(
        f"{layout.describe(order)} are beyond method {chosen}, which {cause}; "
        f"use {', or '.join(ways)}"
    )


def _for_problem(order: int, method: Method | str | None, layout: Layout) -> Method:
    """For a break that serves one formula. How long it takes depends on the solutions."""
    chosen = Method(method or Method.CEGAR)
    if layout.graph_order(order) > _TAILORED_MAX_ORDER:
        limit, given = (
            layout.limit(_TAILORED_MAX_ORDER),
            order if layout.is_graph else layout.count(order),
        )
        raise InputError(
            f"a break for a formula can be built up to {limit}, not {given}; "
            "use `isobreak enumerate` or `isobreak apply`"
        )
    return chosen


def check_can_shrink(layout: Layout, order: int, layer: Layer, partition: Partition | None) -> None:
    """The search for a smallest break holds the graphs that the sweep does."""
    if layout.is_swept:
        limit = _sweep_max_order(layer, partition, kernel.MAX_PARENTS)
        size, reach = order, f"order {limit}"
    else:
        limit = kernel.Survivors.MAX_CELLS
        size, reach = layout.count(order), f"{limit} cells"
    if size > limit:
        raise InputError(f"`minimum` and `effort` reach {reach} for layer {layer}, not {size}")


def direct_max_order(layer: Layer, partition: Partition | None, layout: Layout = GRAPHS) -> int:
    """0 for a layer that needs a search."""
    if not layout.is_graph:
        return _REDUCED_MAX_ORDER if layer in DIRECT_MAX_ORDER else 0
    if partition and transpositions.may_be_redundant(layer, partition):
        return _REDUCED_MAX_ORDER
    return DIRECT_MAX_ORDER.get(layer, 0)


def _default_method(order: int, layer: Layer, partition: Partition | None) -> Method:
    if layer in DIRECT_MAX_ORDER:
        return Method.DIRECT
    # The sweep visits every graph that a layer leaves, and the weak layers leave many.
    # experiments/bench_layers.py shows where CEGAR overtakes it.
    largest_sweep = {Layer.CI: 9, Layer.DI: 10}.get(layer, kernel.MAX_ORDER)
    if order > largest_sweep:
        return Method.CEGAR
    if partition is None:
        return Method.SWEEP
    # Small parts leave many graphs too, and need few patterns.
    parents = _QUICK_SWEEP_PARENTS if _has_few_permutations(partition) else kernel.MAX_PARENTS
    in_reach = order <= _sweep_max_order(layer, partition, parents)
    return Method.SWEEP if in_reach else Method.CEGAR


def _max_order(layer: Layer, method: Method, bounded: bool, partition: Partition | None) -> int:
    if method is Method.DIRECT:
        return direct_max_order(layer, partition)
    if method is Method.SWEEP:
        return _sweep_max_order(layer, partition, kernel.MAX_PARENTS)
    if method is Method.GREEDY:
        ranked = _BOUNDED_GREEDY_MAX_ORDER if bounded else kernel.GraphSet.MAX_ORDER
        return min(ranked, CATALOG_MAX_ORDER[layer])
    if bounded or (partition and _has_few_permutations(partition)):
        return _BOUNDED_CEGAR_MAX_ORDER
    return _CEGAR_MAX_ORDER[layer]


def _sweep_max_order(layer: Layer, partition: Partition | None, parents: int) -> int:
    """The sweep holds the graphs that are left of the order before: at most `parents`."""
    # Weak layers leave too many parents for order 11 to fit in memory.
    strong = layer in (Layer.I, Layer.ALL)
    limit = kernel.MAX_ORDER if strong else 10
    if partition is None:
        return limit
    for size in range(7, min(limit, partition.order)):  # order 6 has too few graphs to matter
        if strong:  # the involutions leave hardly more than the lex-leaders
            left = classes.count_classes(size, partition)
        else:
            swaps = Layer.CT if layer is Layer.CT else Layer.T
            patterns = transpositions.patterns(size, swaps, partition)
            left = kernel.count_left(size, patterns, 1, Monitor())
        if left > parents:
            return size
    return limit


def _has_few_permutations(partition: Partition) -> bool:
    return prod(factorial(len(part)) for part in partition.parts) <= _FEW_PERMUTATIONS


def _ways_out(
    order: int, layer: Layer, method: Method, bounded: bool, partition: Partition | None
) -> list[str]:
    def within_reach(each: Layer) -> bool:
        return order <= _max_order(
            each, _default_method(order, each, partition), bounded, partition
        )

    ways = []
    if within_reach(layer):
        ways.append(f"`method='{_default_method(order, layer, partition)}'`")
    elif weaker := [each for each in layers_up_to(layer) if within_reach(each)]:
        ways.append(f"`layer='{weaker[-1]}'` for a partial break")
    if method is Method.GREEDY and order <= _max_order(layer, method, True, partition):
        ways.append("`budget` or `time_limit`")
    elif not within_reach(layer) and order <= _BOUNDED_CEGAR_MAX_ORDER:
        ways.append("`method='cegar'` with `time_limit` to keep what it finds")
    if not within_reach(layer) and order <= classes.MAX_ORDER:
        ways.append("`budget` alone for a strong break of that size")
    if order > DIRECT_MAX_ORDER[Layer.T]:
        ways.append(
            "`isobreak apply` with `symmetry_break='ct'`, which lists no patterns, up to order 1000"
        )
    return ways
