"""Takes a request for solutions to the search that can answer it."""

import math
from contextlib import closing
from dataclasses import dataclass, replace

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.errors import InputError, warn
from isobreak.model.breaks import Leader
from isobreak.model.colorings import Coloring
from isobreak.model.formulas import Cnf
from isobreak.model.graphs import Graph
from isobreak.model.instances import Instance
from isobreak.monitor import Monitor, thread_count
from isobreak.runner.run import Runner, in_pieces
from isobreak.search.colorings import all_colorings
from isobreak.search.distinct import Batches, coloring_classes, distinct, graph_class
from isobreak.search.leaders import Engine, Goal, find_graphs
from isobreak.search.plan import (
    BreakSpec,
    Plan,
    leader_for_cases,
    load_break,
    partition_of,
    plan_break,
)
from isobreak.search.setting import Reading, Setting, find_setting
from isobreak.search.splitting import GraphsInCubes, Split, add_with_cases, break_for
from isobreak.search.symmetry import symmetric_original
from isobreak.structural.breaks import Structural


@dataclass(frozen=True, slots=True)
class Request:
    reading: Reading
    symmetry_break: BreakSpec
    leader: Leader | str | None
    engine: Engine | str | None
    check_symmetry: bool
    jobs: int | None
    split: Split | str | None = None
    keep_duplicates: bool = False
    permute_colors: bool = False
    wanted: float = math.inf
    """How many graphs the caller will take."""
    any_one: bool = False
    """The caller wants one solution, which need not be a lex-leader."""


def solution_of(line: str) -> Graph | Coloring:
    return Coloring.from_text(line) if ":" in line else Graph(line)


def search(formula: Cnf, request: Request, monitor: Monitor) -> Batches:
    found = 0
    with closing(_Search(formula, request, monitor).batches()) as batches:
        for batch in batches:
            yield batch
            found += len(batch)
            if request.split is None:  # or else the cases tell how far it is
                monitor.report(found)


class _Search:
    def __init__(self, formula: Cnf, request: Request, monitor: Monitor) -> None:
        self._request, self._monitor = request, monitor
        self._jobs = thread_count(request.jobs)
        self._engine = None if request.engine is None else Engine(request.engine)
        self._leader = None if request.leader is None else Leader(request.leader)
        self._break = load_break(request.symmetry_break)
        self._setting = find_setting(formula, request.reading, monitor, partition_of(self._break))
        self._split = None if request.split is None else Split(request.split)
        if self._split:
            self._break = break_for(self._split, self._break, self._setting.order)
        self._check_options(formula)
        self._leaders_only = not (request.keep_duplicates or (request.any_one and self._break))
        if self._leaders_only or self._break != "none":
            formula = symmetric_original(formula, self._setting, request.check_symmetry, monitor)
        else:  # the formula is taken as it is
            self._setting = replace(self._setting, cases=())
        self._formula = formula

    def batches(self) -> Batches:
        request, setting = self._request, self._setting
        every_one = request.keep_duplicates or request.any_one
        if isinstance(self._break, Structural):
            return self._refined(every_one)
        if setting.cases:
            return distinct(self._in_each_case(), str if every_one else graph_class)
        instance = setting.instance(self._formula)
        if not setting.colors:
            return self._graphs(instance, setting, self._leader)
        plan = plan_break(self._break, setting, self._leader, self._jobs, self._monitor)
        self._monitor.begin("colorings")
        found = all_colorings(_with_break(instance, plan), self._monitor)
        classes = coloring_classes(setting.partition, setting.colors, request.permute_colors)
        return found if every_one else distinct(found, classes)

    def _refined(self, every_one: bool) -> Batches:
        """A structural break keeps no lex-leaders, so nauty tells the classes apart."""
        request, monitor = self._request, self._monitor
        plan = plan_break(self._break, self._setting, self._leader, self._jobs, monitor)
        assert plan and plan.structural
        instance = self._setting.instance(self._formula)
        if self._split is None:
            goal = Goal([plan.leader], self._engine, False, False, request.wanted, request.any_one)
            found = find_graphs(_with_break(instance, plan), goal, self._jobs, monitor)
            yield from found if every_one else distinct(found, graph_class)
            return
        builder = ClauseBuilder.over(instance)
        cubes = add_with_cases(builder, plan.structural, instance.order, plan.leader, self._split)
        job = GraphsInCubes(builder.added_to(instance), request.keep_duplicates, request.any_one)
        runner = Runner(self._jobs, monitor)
        if request.any_one:
            yield runner.first("cases", job, in_pieces(cubes))
        else:
            yield from runner.map("cases", job, in_pieces(cubes))

    def _in_each_case(self) -> Batches:
        leader, setting = leader_for_cases(self._leader), self._setting
        selectors = [(case.selector,) for case in setting.cases]
        formula = self._formula
        # The selectors are renumbered along with the rest.
        renumbered = setting.instance(Cnf(formula.variables, (*selectors, *formula.clauses)))
        units, clauses = renumbered.clauses[: len(selectors)], renumbered.clauses[len(selectors) :]
        for case, unit in zip(setting.cases, units, strict=True):
            instance = replace(renumbered, clauses=(unit, *clauses), partition=case.partition)
            yield from self._graphs(instance, setting.of_case(case), leader)

    def _graphs(self, instance: Instance, setting: Setting, leader: Leader | None) -> Batches:
        plan = None
        if self._break:
            plan = plan_break(self._break, setting, leader, self._jobs, self._monitor)
        leader = plan.leader if plan else leader
        goal = Goal(
            [leader] if leader else list(Leader),
            self._engine,
            self._leaders_only,
            own_break=self._break is None,
            wanted=self._request.wanted,
            any_one=self._request.any_one,
        )
        return find_graphs(_with_break(instance, plan), goal, self._jobs, self._monitor)

    def _check_options(self, formula: Cnf) -> None:
        request, setting = self._request, self._setting
        if request.keep_duplicates and self._break is None:
            raise InputError("--keep-duplicates lists what a break leaves; name one with --break")
        if setting.order > search_kernel.MAX_ORDER:
            raise InputError(
                f"the search reaches order {search_kernel.MAX_ORDER}, not {setting.order}; "
                "use `isobreak apply` and a SAT solver"
            )
        if request.permute_colors and not setting.colors:
            raise InputError("--permute-colors needs a formula with --colors")
        if request.permute_colors and request.keep_duplicates:
            raise InputError("--permute-colors merges classes, so it excludes --keep-duplicates")
        if self._split and self._engine is Engine.WALK:
            raise InputError(f"--engine walk does not work with --split {self._split}")
        if setting.colors and self._engine is Engine.WALK:
            raise InputError("--engine walk does not work with --colors")
        lists_classes = not (request.any_one or request.keep_duplicates)
        if lists_classes and partition_of(self._break) == setting.partition:
            stated = find_setting(formula, request.reading, self._monitor).partition
            if stated != setting.partition:
                warn(f"the classes are those of the break's partition, {setting.partition}")


def _with_break(instance: Instance, plan: Plan | None) -> Instance:
    if plan is None:
        return instance
    builder = ClauseBuilder.over(instance)
    plan.add_to(builder)
    return builder.added_to(instance)
