"""Takes a request for solutions to the search that can answer it."""

import math
from collections.abc import Iterator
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
from isobreak.runner.run import Workplace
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
from isobreak.search.splitting import (
    GraphsInCubes,
    Split,
    Task,
    add_with_cases,
    at_prefixes,
    break_for,
    in_cubes,
)
from isobreak.search.symmetry import symmetric_original
from isobreak.structural.breaks import Structural


@dataclass(frozen=True, slots=True)
class Request:
    reading: Reading
    symmetry_break: BreakSpec
    leader: Leader | str | None
    engine: Engine | str | None
    check_symmetry: bool
    where: Workplace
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
    found, in_pieces = 0, request.split or request.where.needs_pieces
    with closing(_Search(formula, request, monitor).batches()) as batches:
        for batch in batches:
            yield batch
            found += len(batch)
            if not in_pieces:  # or else the pieces tell how far it is
                monitor.report(found)


class _Search:
    def __init__(self, formula: Cnf, request: Request, monitor: Monitor) -> None:
        self._request, self._monitor = request, monitor
        self._jobs = thread_count(request.where.jobs)
        self._engine = None if request.engine is None else Engine(request.engine)
        self._leader = None if request.leader is None else Leader(request.leader)
        self._break = load_break(request.symmetry_break)
        self._setting = find_setting(formula, request.reading, monitor, partition_of(self._break))
        default_split = Split.PREFIX if request.where.needs_pieces else None
        self._split = default_split if request.split is None else Split(request.split)
        if self._split and self._split.by_refinement:
            self._break = break_for(self._split, self._break, self._setting)
        self._check_options()
        self._one_per_class = not (request.keep_duplicates or (request.any_one and self._break))
        if self._one_per_class or self._break != "none":
            formula = symmetric_original(formula, self._setting, request.check_symmetry, monitor)
        else:  # the formula is taken as it is
            self._setting = replace(self._setting, cases=())
        self._formula = formula

    def batches(self) -> Batches:
        request, setting = self._request, self._setting
        every_one = request.keep_duplicates or request.any_one
        structural = isinstance(self._break, Structural)
        if self._split and self._split.by_refinement:
            return self._in_refined_cases(self._split)
        if setting.colors:
            instance = _with_break(
                setting.instance(self._formula), self._plan(setting, self._leader)
            )
            self._monitor.begin("colorings")
            found = all_colorings(instance, self._monitor)
            classes = coloring_classes(setting.partition, setting.colors, request.permute_colors)
            return found if every_one else distinct(found, classes)
        found = self._graphs()
        if setting.cases:
            return distinct(found, str if every_one else graph_class)
        # A structural break keeps no lex-leaders, so nauty tells the classes apart.
        return distinct(found, graph_class) if structural and not every_one else found

    def _graphs(self) -> Batches:
        if self._split:
            yield from at_prefixes(list(self._tasks()), self._request.where, self._monitor)
            return
        for instance, goal in self._tasks():
            yield from find_graphs(instance, goal, self._jobs, self._monitor)

    def _in_refined_cases(self, split: Split) -> Batches:
        request, plan = self._request, self._plan(self._setting, self._leader)
        assert plan and plan.structural
        instance = self._setting.instance(self._formula)
        builder = ClauseBuilder.over(instance)
        cubes = add_with_cases(
            builder, plan.structural, instance.order, plan.leader, split, self._monitor
        )
        job = GraphsInCubes(
            builder.added_to(instance), request.keep_duplicates, request.any_one, request.wanted
        )
        return in_cubes(job, cubes, request.where, self._monitor)

    def _tasks(self) -> Iterator[Task]:
        """One for each case of the formula."""
        formula, setting = self._formula, self._setting
        if not setting.cases or isinstance(self._break, Structural):  # whose plan refuses cases
            yield self._task(setting.instance(formula), setting, self._leader)
            return
        selectors = [(case.selector,) for case in setting.cases]
        # The selectors are renumbered along with the rest.
        renumbered = setting.instance(Cnf(formula.variables, (*selectors, *formula.clauses)))
        units, clauses = renumbered.clauses[: len(selectors)], renumbered.clauses[len(selectors) :]
        for case, unit in zip(setting.cases, units, strict=True):
            instance = replace(renumbered, clauses=(unit, *clauses), partition=case.partition)
            yield self._task(instance, setting.of_case(case), leader_for_cases(self._leader))

    def _task(self, instance: Instance, setting: Setting, leader: Leader | None) -> Task:
        request = self._request
        plan = self._plan(setting, leader) if self._break else None
        leader = plan.leader if plan else leader
        structural = isinstance(self._break, Structural)
        merged_later = (structural or self._setting.cases) and not request.any_one
        goal = Goal(
            [leader] if leader else list(Leader),
            self._engine,
            leaders_only=self._one_per_class and not structural,
            own_break=self._break is None,
            wanted=math.inf if merged_later and self._split else request.wanted,
            any_one=request.any_one,
        )
        return _with_break(instance, plan), goal

    def _plan(self, setting: Setting, leader: Leader | None) -> Plan | None:
        return plan_break(self._break, setting, leader, self._jobs, self._monitor)

    def _check_options(self) -> None:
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
        if self._split and self._split.by_refinement and self._engine is Engine.WALK:
            raise InputError(f"--engine walk does not work with --split {self._split}")
        if setting.colors and self._engine is Engine.WALK:
            raise InputError("--engine walk does not work with --colors")
        if setting.colors and self._split:
            raise InputError("--split, --scheduler and --checkpoint do not work with --colors")
        if (
            request.where.checkpoint is not None
            and request.wanted < math.inf
            and not request.any_one
        ):
            raise InputError(
                "--checkpoint holds the output back to the end, so it excludes --limit"
            )
        unasked = request.reading.partition is None and not setting.partition.is_whole
        if unasked and not (request.any_one or request.keep_duplicates):
            warn(f"the classes are those of the break's partition, {setting.partition}")


def _with_break(instance: Instance, plan: Plan | None) -> Instance:
    if plan is None:
        return instance
    builder = ClauseBuilder.over(instance)
    plan.add_to(builder)
    return builder.added_to(instance)
