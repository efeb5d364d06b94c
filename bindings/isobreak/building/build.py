"""`build`: runs a method, and keeps what a stopped run found."""

import math
from numbers import Integral
from typing import NamedTuple

from isobreak.analysis import transpositions
from isobreak.building.methods import (
    Method,
    check_can_shrink,
    choose_method,
    choose_tailoring_method,
    ranks_on_samples,
)
from isobreak.cegar.loop import PATTERNS, cover_layers
from isobreak.cegar.redundancy import remove_redundant
from isobreak.errors import InputError, warn
from isobreak.formats.numbering import NumberingSpec
from isobreak.formats.source import Path
from isobreak.greedy.algorithm import Greedy
from isobreak.greedy.sweep import sweep
from isobreak.model.breaks import Break, Leader, proper_partition
from isobreak.model.counting import CounterSpec, Sampling, name_of, resolve
from isobreak.model.formulas import FormulaSpec
from isobreak.model.kinds import LARGEST_CHEAP_COMPLETE, KindSpec, Matrices, OrderSpec, sized
from isobreak.model.layers import Layer, layers_up_to
from isobreak.model.options import BUILDING_OTHER_KIND, TAILORING, check_options
from isobreak.model.partitions import PartitionSpec
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor, Progress, Stop, thread_count
from isobreak.reading.inputs import Input
from isobreak.runner.run import Workplace

_MAX_EFFORT = 100_000

LARGEST_ALWAYS_SHRUNK = 7
"""Up to this order, the sweep always goes on to a smallest break. That takes hardly any time."""


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a build. `partial` is the sound break that it had found."""

    def __init__(self, partial: Break) -> None:
        super().__init__(partial)
        self.partial = partial


def build(
    order: OrderSpec,
    layer: Layer | str = Layer.ALL,
    *,
    kind: KindSpec = None,
    partition: PartitionSpec = None,
    method: Method | str | None = None,
    leader: Leader | str = Leader.MIN,
    problem: FormulaSpec | Input | None = None,
    numbering: NumberingSpec | None = None,
    check_symmetry: bool = True,
    keep_redundant: bool = False,
    budget: int | None = None,
    batches: bool = True,
    counter: CounterSpec = None,
    effort: int | None = None,
    minimum: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Break:
    """An irredundant break that excludes each graph that a permutation of `layer` improves.

    The default method is the fastest that applies. The result does not depend on `jobs`.
    After `time_limit` seconds, what was found is returned with `stopped` set. Ctrl-C raises
    `Interrupted`, which carries it.

    With `kind`, it is for digraphs, tournaments or matrices. The `order` of those is like "3x4".

    With `partition`, only the permutations of `layer` that keep every part count.

    With `budget`, it is the strongest break of at most so many patterns that greedy finds. The
    strongest come first.

    With `problem`, only its solutions matter. CEGAR finds just the patterns that they need, or with
    a budget, greedy ranks on a sample of them.

    `keep_redundant` is for CEGAR and greedy. `batches` and `counter` are for greedy alone.
    `scheduler` and `checkpoint` are for the sweep.

    With `minimum`, it goes on to a smallest break of patterns that one permutation derives. With
    `effort`, that search ends after so many rounds. Either sets `lower_bound`, which is the size of
    the break once that is known to be smallest. Stopping this search leaves the break whole.

    >>> build(4)
    <Break: 6 patterns of order 4 (complete), leader min>
    >>> build(4, method="greedy").gains
    (16, 16, 8, 6, 5, 2)
    """
    (layout, order), layer, leader = sized(kind, order), Layer(layer), Leader(leader)
    parts = proper_partition(partition, order, layout)
    where = Workplace(thread_count(jobs), scheduler, checkpoint)
    if not layout.is_graph:
        check_options(BUILDING_OTHER_KIND, method=method, **where._asdict())
    tailored = problem is not None
    sampled = budget is not None and ranks_on_samples(
        order, layout, layer, method, counter, tailored
    )
    if sampled:
        chosen = Method(method or Method.GREEDY)
    elif tailored:
        chosen = choose_tailoring_method(order, method, layout)
    else:
        if method is None and (budget is not None or where.needs_pieces):
            method = Method.SWEEP if budget is None else Method.GREEDY
        bounded = budget is not None or time_limit not in (None, math.inf)
        chosen = choose_method(order, layer, method, bounded, parts, layout)
    options = _Options(keep_redundant, budget, batches, counter, effort, minimum, where)
    options.check(chosen, tailored)
    if options.wants_bound:
        check_can_shrink(layout, order, layer, parts)
    run = _Run(layer, options, Monitor(time_limit, progress))
    graphs, stopped = Problem.everything(Space.of(layout, order, parts)), False
    with run.monitor.deferring_interrupt():
        try:
            if problem is not None:
                from isobreak.analysis import problems  # few runs need it

                read = problems.with_constraints if sampled else problems.with_clauses
                graphs = read(problem, graphs.space, numbering, check_symmetry, run.monitor)
            if sampled:
                run.on_samples(graphs, tailored, leader)
            else:
                run.by(chosen, graphs.seen_as_min(leader))
                run.shrink(chosen, graphs.space)
        except Stop:
            stopped = True
        greedy = run.greedy
        finished = layer is Layer.ALL and not stopped and run.exhausted
        result = Break(
            order,
            run.found if leader is Leader.MIN else map(Pattern.complemented, run.found),
            leader=leader,
            layer=layer,
            complete=finished and problem is None,
            complete_for=graphs.fingerprint() if finished and problem is not None else None,
            stopped=stopped,
            gains=greedy.gains if greedy else None,
            gains_exact=not greedy or greedy.exact,
            partition=parts,
            lower_bound=run.lower_bound,
            kind=layout,
            core=run.core,
        )
    if run.monitor.interrupted:
        raise Interrupted(result)
    return result


class _Options(NamedTuple):
    """Those that only some methods take."""

    keep_redundant: bool
    budget: int | None
    batches: bool
    counter: CounterSpec
    effort: int | None
    minimum: bool
    where: Workplace

    @property
    def wants_bound(self) -> bool:
        return self.minimum or self.effort is not None

    def check(self, method: Method, problem: bool) -> None:
        check_options(
            TAILORING if problem else None,
            None if self.batches else "batches=False",
            method=method,
            problem=problem,
            keep_redundant=self.keep_redundant,
            budget=self.budget,
            counter=None if self.counter is None else name_of(resolve(self.counter)),
            effort=self.effort is not None,
            minimum=self.minimum,
            **self.where._asdict(),
        )
        budget, effort = self.budget, self.effort
        if budget is not None and (not isinstance(budget, Integral) or budget < 1):
            raise InputError(
                f"the budget must be a whole number of patterns, at least 1, not {budget!r}"
            )
        if effort is not None and not (isinstance(effort, Integral) and 0 <= effort <= _MAX_EFFORT):
            raise InputError(f"the effort is from 0 to {_MAX_EFFORT:,} rounds, not {effort!r}")


class _Run:
    """Holds what a method has found so far, also after it was stopped."""

    def __init__(self, layer: Layer, options: _Options, monitor: Monitor) -> None:
        self._layer, self._options, self.monitor = layer, options, monitor
        self.found: list[Pattern] = []
        self.greedy: Greedy | None = None
        self.exhausted = True
        """The patterns exclude all that the layer can, unless it was stopped."""
        self.lower_bound: int | None = None
        self.core: list[str] = []

    def by(self, method: Method, graphs: Problem) -> None:
        layer, options, monitor, found = self._layer, self._options, self.monitor, self.found
        if method is Method.DIRECT:
            self._list_directly(graphs.space)
        elif method is Method.SWEEP:
            sweep(graphs.space.partition, layer, options.effort, options.where, monitor, found)
        elif method is Method.GREEDY:
            self.greedy = Greedy(graphs.space, layer, options.counter, monitor)
            self.greedy.run(options.budget, options.batches, options.keep_redundant, found)
            self.exhausted = self.greedy.exhausted
        else:
            self._cegar(graphs, layers_up_to(layer) if method is Method.CEGAR else [layer])

    def on_samples(self, graphs: Problem, tailored: bool, leader: Leader) -> None:
        from isobreak.building.budget import Budgeted  # few runs need it

        options, space, jobs = self._options, graphs.space, thread_count(self._options.where.jobs)
        assert options.budget is not None
        if not tailored and space.order <= LARGEST_CHEAP_COMPLETE[space.layout.kind]:
            whole = _Run(self._layer, options, self.monitor)
            method = choose_method(space.order, self._layer, None, False, space.parts, space.layout)
            whole.by(method, graphs)
            whole.shrink(method, space)
            fits = len(whole.found) <= options.budget
        else:
            fits = False
        self.exhausted = fits
        if not space.cell_variables:
            return
        seed = options.counter.seed if isinstance(options.counter, Sampling) else Sampling().seed
        budgeted = Budgeted(graphs, tailored, self._layer, leader, seed, jobs, self.monitor)
        if fits:
            self.found += whole.found
            budgeted.greedy.sort(self.found)
        else:
            budgeted.greedy.run(options.budget, options.keep_redundant, self.found)
            budgeted.judge(self.found)

    def shrink(self, method: Method, space: Space) -> None:
        """The break is whole before and after, also if this is stopped."""
        options, asked = self._options, self._options.wants_bound
        always = method is Method.SWEEP and space.order <= LARGEST_ALWAYS_SHRUNK
        if not (asked or always):
            return
        from isobreak.greedy.minimum import Minimum  # few runs need it

        search = Minimum(
            self.found, space, self._layer, thread_count(options.where.jobs), self.monitor
        )
        try:
            search.run(None if always else options.effort, options.minimum)
        except Stop:
            if not asked:
                raise  # a finished build must be the same every time
            warn("the longer search was stopped; the break is whole, but could be smaller")
        if (fewer := search.patterns()) != self.found:
            self.found, self.greedy = fewer, None
        if asked:
            self.lower_bound, self.core = search.lower_bound, search.core()

    def _list_directly(self, space: Space) -> None:
        self.monitor.begin(f"layer {self._layer}")
        for pattern in transpositions.patterns(
            space.order, self._layer, space.partition, space.layout
        ):
            self.found.append(pattern)
            self.monitor.report(len(self.found))
        if transpositions.may_be_redundant(self._layer, space.partition, space.layout):
            remove_redundant(self.found, self.monitor)

    def _cegar(self, graphs: Problem, layers: list[Layer]) -> None:
        if len(graphs.clauses) > len(graphs.space.links()):
            # Where a formula has few solutions, the solver cannot show that there are no more
            # without `ct`, and neither can the user's. So these come first, and always stay.
            space = graphs.space
            self.found += transpositions.patterns(
                space.order, Layer.CT, space.partition, space.layout
            )
        layout = graphs.space.layout
        if isinstance(layout, Matrices) and 1 in (layout.rows, layout.columns):
            # Swaps sort a single line, and a solver takes ages to see that nothing else is left.
            layers = layers_up_to(Layer.CT if self._layer is Layer.CT else Layer.T)
        given = len(self.found)
        cover_layers(graphs, layers, self.monitor, self.found, PATTERNS)
        if not self._options.keep_redundant:
            remove_redundant(self.found, self.monitor, range(given, len(self.found)), graphs)
