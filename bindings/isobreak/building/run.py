"""Runs one method of `build`, and holds what it has found, also after it was stopped."""

from collections.abc import Iterable
from dataclasses import replace

from isobreak.analysis import transpositions
from isobreak.building.aim import Aim
from isobreak.building.methods import Method, choose_method, rounds_of, stays_first
from isobreak.building.settings import Settings
from isobreak.cegar.loop import PATTERNS, cover_layers
from isobreak.cegar.redundancy import remove_redundant
from isobreak.errors import warn
from isobreak.greedy.algorithm import Greedy
from isobreak.greedy.sweep import sweep
from isobreak.model.counting import Sampling
from isobreak.model.layers import Layer
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor, Stop, thread_count

LARGEST_ALWAYS_SHRUNK = 7
"""Up to this order, the sweep always goes on to a smallest break. That takes hardly any time."""


class BuildRun:
    """Its patterns are for the leader `min`."""

    def __init__(self, aim: Aim, settings: Settings, monitor: Monitor) -> None:
        self.aim, self._settings, self._monitor = aim, settings, monitor
        self._jobs = thread_count(settings.where.jobs)
        self.found = aim.sound("start", self._jobs, monitor) or []
        self._rank = aim.ranking_for_min(settings.rank)
        self._candidates = aim.sound("candidates", self._jobs, monitor)
        self.greedy: Greedy | None = None
        self.exhausted = True
        """The patterns exclude all that the layers can, unless it was stopped."""
        self.lower_bound: int | None = None
        self.core: list[str] = []

    @property
    def _layer(self) -> Layer:
        """For the methods that take only the built-in ones."""
        assert self.aim.chain.largest
        return self.aim.chain.largest

    def by(self, method: Method, graphs: Problem) -> None:
        settings, monitor, found, space = self._settings, self._monitor, self.found, graphs.space
        if method is Method.DIRECT:
            self._list_directly(space)
        elif method is Method.SWEEP:
            sweep(space.partition, self._layer, settings.effort, settings.where, monitor, found)
        elif method is Method.GREEDY:
            self.greedy = greedy = Greedy(
                space, self.aim.chain, settings.counter, monitor, self._candidates, self._rank
            )
            greedy.run(settings.budget, settings.batches, settings.keep_redundant, found)
            self.exhausted = greedy.exhausted and self._candidates is None
        else:
            self._cegar(graphs, method)
        self._shrink(method, space)

    def on_samples(self, graphs: Problem, tailored: bool) -> None:
        from isobreak.building.budget import Budgeted  # few runs need it

        aim, settings = self.aim, self._settings
        assert settings.budget is not None
        whole = None if tailored else self._cheap_whole(graphs)
        self.exhausted = whole is not None and len(whole) <= settings.budget
        if not graphs.space.cell_variables:
            return
        seed = settings.counter.seed if isinstance(settings.counter, Sampling) else Sampling().seed
        budgeted = Budgeted(graphs, tailored, aim.leader, seed, self._jobs, self._monitor)
        greedy = budgeted.greedy(aim.chain, self._candidates, self._rank)
        if whole is not None and self.exhausted:
            self.found += whole
            greedy.sort(self.found)
        else:
            greedy.run(settings.budget, settings.keep_redundant, self.found)
            budgeted.judge(self.found)

    def by_learning(self, graphs: Problem) -> None:
        """The break has `ct` first, then what saves the most, and then the rest of `t`."""
        from isobreak.building.learning import Learning  # few runs need it

        settings, found, self.exhausted = self._settings, self.found, False
        learning = Learning(graphs, *self.aim.asked, settings.effort, self._monitor)
        self.aim = aim = replace(self.aim, layout=learning.space.layout, leader=learning.leader)
        rank = aim.ranking_for_min(settings.rank)

        def add(patterns: Iterable[Pattern]) -> None:
            found[:] = list(dict.fromkeys([*found, *patterns]))[: settings.budget]

        swaps = learning.swaps(aim.chain, transpositions.cheap_layer(aim.order))
        add(swaps if settings.budget is None else learning.swaps(aim.chain, Layer.CT))
        most = None if settings.budget is None else settings.budget - len(found)
        offered = swaps + (self._candidates or [])
        witnesses_in = aim.chain if self._candidates is None else None
        for pattern in learning.ranked(found.copy(), offered, witnesses_in, most, rank):
            found.append(pattern)  # one by one, so that a stop keeps them
        add(swaps)

    def _cheap_whole(self, graphs: Problem) -> list[Pattern] | None:
        """No choice of the caller's must be lost by taking it."""
        aim, space = self.aim, graphs.space
        is_plain = aim.chain.layer and not (self.found or self._candidates or self._rank)
        if not is_plain or space.order > space.layout.largest_cheap_complete:
            return None
        whole = BuildRun(aim, self._settings, self._monitor)
        whole.by(
            choose_method(space.order, self._layer, None, False, space.parts, space.layout), graphs
        )
        return whole.found

    def _shrink(self, method: Method, space: Space) -> None:
        """The break is whole before and after, also if this is stopped."""
        settings, asked = self._settings, self._settings.wants_bound
        always = method is Method.SWEEP and space.order <= LARGEST_ALWAYS_SHRUNK
        if not (asked or always):
            return
        from isobreak.greedy.minimum import Minimum  # few runs need it

        minimum = Minimum(self.found, space, self._layer, self._jobs, self._monitor)
        try:
            minimum.run(None if always else settings.effort, settings.minimum)
        except Stop:
            if not asked:
                raise  # a finished build must be the same every time
            warn("the longer search was stopped; the break is whole, but could be smaller")
        if (fewer := minimum.patterns()) != self.found:
            self.found, self.greedy = fewer, None
        if asked:
            self.lower_bound, self.core = minimum.lower_bound, minimum.core()

    def _list_directly(self, space: Space) -> None:
        self._monitor.begin(f"layer {self._layer}")
        for pattern in transpositions.patterns(
            space.order, self._layer, space.partition, space.layout
        ):
            self.found.append(pattern)
            self._monitor.report(len(self.found))
        if transpositions.may_be_redundant(self._layer, space.partition, space.layout):
            remove_redundant(self.found, self._monitor)

    def _cegar(self, graphs: Problem, method: Method) -> None:
        chain, found = self.aim.chain, self.found
        found[:] = dict.fromkeys([*found, *stays_first(graphs, chain)])
        given = len(found)
        rounds = rounds_of(chain, method, graphs.space.layout)
        cover_layers(graphs, rounds, self._monitor, found, PATTERNS)
        if not self._settings.keep_redundant:
            remove_redundant(found, self._monitor, range(given, len(found)), graphs)
