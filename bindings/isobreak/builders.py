"""`build`: runs a method, and keeps what a stopped run found."""

import math
from numbers import Integral

from isobreak import transpositions
from isobreak.cegar.loop import PATTERNS, cover_layers
from isobreak.cegar.redundancy import remove_redundant
from isobreak.errors import InputError
from isobreak.formats.numbering import NumberingSpec
from isobreak.greedy.algorithm import Greedy
from isobreak.greedy.sweep import sweep
from isobreak.methods import Method, choose_method, choose_tailoring_method
from isobreak.model.breaks import Break, Leader, proper_partition
from isobreak.model.counting import CounterSpec
from isobreak.model.edges import checked_order
from isobreak.model.instances import Instance
from isobreak.model.layers import Layer, layers_up_to
from isobreak.model.partitions import PartitionSpec, resolve_partition
from isobreak.model.patterns import Pattern
from isobreak.monitor import Monitor, Progress, Stop, thread_count
from isobreak.search.setting import FormulaSpec
from isobreak.search.symmetry import problem_instance


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a build. `partial` is the sound break that it had found."""

    def __init__(self, partial: Break) -> None:
        super().__init__(partial)
        self.partial = partial


def build(
    order: int,
    layer: Layer | str = Layer.ALL,
    *,
    partition: PartitionSpec = None,
    method: Method | str | None = None,
    leader: Leader | str = Leader.MIN,
    problem: FormulaSpec | None = None,
    numbering: NumberingSpec | None = None,
    check_symmetry: bool = True,
    keep_redundant: bool = False,
    budget: int | None = None,
    batches: bool = True,
    counter: CounterSpec = None,
    jobs: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Break:
    """An irredundant break that excludes each graph that a permutation of `layer` improves.

    The default method is the fastest that applies. The result does not depend on `jobs`.
    After `time_limit` seconds, what was found is returned with `stopped` set. Ctrl-C raises
    `Interrupted`, which carries it.

    With `partition`, only the permutations of `layer` that keep every part count.

    With `problem`, CEGAR finds just the patterns that the solutions of that formula need.

    `keep_redundant` is for CEGAR and greedy. `budget`, the most patterns to choose, `batches` and
    `counter` are for greedy alone.

    >>> build(4)
    <Break: 6 patterns of order 4 (complete), leader min>
    >>> build(4, method="greedy").gains
    (16, 16, 8, 6, 5, 2)
    """
    order, layer, leader = checked_order(order), Layer(layer), Leader(leader)
    partition = proper_partition(partition, order)
    bounded = budget is not None or time_limit not in (None, math.inf)
    tailored = problem is not None
    method = (
        choose_tailoring_method(order, method)
        if tailored
        else choose_method(order, layer, method, bounded, partition)
    )
    _check_options(method, keep_redundant, budget, batches, counter)
    parts = resolve_partition(partition, order)
    threads = thread_count(jobs)
    monitor = Monitor(time_limit, progress)
    greedy = Greedy(parts, layer, counter, monitor) if method is Method.GREEDY else None

    found: list[Pattern] = []
    instance, stopped = Instance.all_graphs(order, parts), False
    with monitor.deferring_interrupt():
        try:
            if problem is not None:
                instance = problem_instance(
                    problem, order, numbering, parts, check_symmetry, monitor
                )
            if greedy:
                greedy.run(budget, batches, keep_redundant, found)
            else:
                _run(
                    method,
                    instance.seen_as_min(leader),
                    layer,
                    keep_redundant,
                    threads,
                    monitor,
                    found,
                )
        except Stop:
            stopped = True
        finished = layer is Layer.ALL and not stopped and (not greedy or greedy.exhausted)
        result = Break(
            order,
            found if leader is Leader.MIN else map(Pattern.complemented, found),
            leader=leader,
            layer=layer,
            complete=finished and not tailored,
            complete_for=instance.fingerprint() if finished and tailored else None,
            stopped=stopped,
            gains=greedy.gains if greedy else None,
            gains_exact=not greedy or greedy.exact,
            partition=parts,
        )
    if monitor.interrupted:
        raise Interrupted(result)
    return result


def _check_options(
    method: Method, keep_redundant: bool, budget: int | None, batches: bool, counter: CounterSpec
) -> None:
    if keep_redundant and method in (Method.DIRECT, Method.SWEEP):
        raise InputError("--keep-redundant needs --method cegar, flat-cegar or greedy")
    given = {"--budget": budget is not None, "--no-batches": not batches, "--counter": counter}
    for option in filter(given.get, given):
        if method is not Method.GREEDY:
            raise InputError(f"{option} needs --method greedy")
    if budget is not None and (not isinstance(budget, Integral) or budget < 1):
        raise InputError(
            f"the budget must be a whole number of patterns, at least 1, not {budget!r}"
        )


def _run(
    method: Method,
    instance: Instance,
    layer: Layer,
    keep_redundant: bool,
    jobs: int,
    monitor: Monitor,
    found: list[Pattern],
) -> None:
    order, partition = instance.order, instance.partition
    if method is Method.DIRECT:
        monitor.begin(f"layer {layer}")
        for pattern in transpositions.patterns(order, layer, partition):
            found.append(pattern)
            monitor.report(len(found))
        if transpositions.may_be_redundant(layer, partition):
            remove_redundant(found, monitor)
    elif method is Method.SWEEP:
        sweep(partition, layer, jobs, monitor, found)
    else:
        if instance.clauses:
            # Where a formula has few solutions, the solver cannot show that there are no more
            # without `ct`, and neither can the user's. So these come first, and always stay.
            found += transpositions.patterns(order, Layer.CT, partition)
        given = len(found)
        layers = layers_up_to(layer) if method is Method.CEGAR else [layer]
        cover_layers(instance, layers, monitor, found, PATTERNS)
        if not keep_redundant:
            remove_redundant(found, monitor, range(given, len(found)), instance)
