"""Takes a request for solutions to the search that can answer it."""

import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, replace

from isobreak.applying.plan import (
    BreakSpec,
    Plan,
    load_break,
    partition_of,
    plan_break,
    settle_break,
)
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.errors import InputError, warn
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clauses
from isobreak.model.options import LIMIT
from isobreak.model.problems import Problem
from isobreak.model.spaces import Colors
from isobreak.model.splits import Split
from isobreak.monitor import Monitor, thread_count
from isobreak.reading.formulas import Formula
from isobreak.reading.inputs import Input, Reading
from isobreak.runner.run import Workplace
from isobreak.search.audit import audited
from isobreak.search.colorings import all_colorings
from isobreak.search.distinct import Batches, classes_of, distinct
from isobreak.search.leaders import Engine, Goal, find_graphs
from isobreak.search.splitting import GraphsInCubes, Task, at_prefixes, in_cubes
from isobreak.structural.breaks import Structural


@dataclass(frozen=True, slots=True)
class Request:
    reading: Reading
    where: Workplace
    symmetry_break: BreakSpec = None
    leader: Leader | str | None = None
    engine: Engine | str | None = None
    split: Split | str | None = None
    own_break: bool = False
    keep_duplicates: bool = False
    permute_colors: bool = False
    wanted: float = math.inf
    """How many graphs the caller will take."""
    any_one: bool = False
    """The caller wants one solution, which need not be a lex-leader."""


class Search:
    def __init__(self, given: Input, request: Request, monitor: Monitor) -> None:
        self._request, self._monitor = request, monitor
        self._jobs = thread_count(request.where.jobs)
        self._engine = None if request.engine is None else Engine(request.engine)
        self._leader = None if request.leader is None else Leader(request.leader)
        split = None if request.split is None else Split(request.split)
        self._split = split or (Split.PREFIX if request.where.needs_pieces else None)
        wanted = load_break(request.symmetry_break)
        formula = Formula(given, request.reading, monitor, partition_of(wanted))
        as_it_is = request.own_break or (
            wanted == "none" and (request.keep_duplicates or request.any_one)
        )
        if as_it_is:
            formula.cases = ()
        wanted = settle_break(
            wanted,
            formula,
            LIMIT if request.wanted < math.inf and not request.any_one else None,
            split=split,
            leader=self._leader,
            engine=self._engine,
            own_break=request.own_break,
            keep_duplicates=request.keep_duplicates,
            permute_colors=request.permute_colors,
            **request.where._asdict(),
        )
        self._break = "none" if as_it_is else wanted
        self._check_reach(formula)
        if request.own_break:
            formula.check_matrix()
        self._problem = formula.as_it_is() if as_it_is else formula.symmetric()
        # Such a break keeps no lex-leaders, so nauty tells the classes apart.
        self._foreign_break = request.own_break or isinstance(wanted, Structural)
        self.leader: Leader | None = None
        """Once the search runs: whose lex-leaders the solutions are, if they are any."""

    def batches(self) -> Batches:
        request, problem, found = self._request, self._problem, 0
        batches = self._solutions()
        if problem.doubted:
            batches = audited(batches, problem, request.any_one, self._monitor)
        with closing(batches):
            for batch in batches:
                yield batch
                found += len(batch)
                if not self._split:  # or else the pieces tell how far it is
                    self._monitor.report(found)

    def _solutions(self) -> Batches:
        request, problem, space = self._request, self._problem, self._problem.space
        every_one = request.keep_duplicates or request.any_one
        if self._split and self._split.by_refinement:
            return self._in_refined_cases(self._split)
        if colors := space.values.colors:
            broken = _with_break(problem, self._plan(problem, self._leader))
            self._monitor.begin("colorings")
            found = all_colorings(broken, self._monitor)
            space = replace(space, values=Colors(colors, request.permute_colors))
            return found if every_one else distinct(found, classes_of(space))
        found = self._graphs()
        if problem.cases:
            return distinct(found, str if every_one else classes_of(space))
        return (
            distinct(found, classes_of(space)) if self._foreign_break and not every_one else found
        )

    def _graphs(self) -> Batches:
        where, monitor, request = self._request.where, self._monitor, self._request
        searches = (
            [at_prefixes(list(self._tasks()), where, monitor)]
            if self._split
            else (find_graphs(*task, self._jobs, monitor) for task in self._tasks())
        )
        for leader, batches in searches:
            if not (self._problem.cases or self._foreign_break or request.keep_duplicates):
                self.leader = leader
            yield from batches

    def _in_refined_cases(self, split: Split) -> Batches:
        request, problem = self._request, self._problem
        plan, builder = self._plan(problem, self._leader), ClauseBuilder.over(problem)
        assert plan
        cubes = plan.add_with_cubes(builder, problem.space.order, split, self._monitor)
        job = GraphsInCubes(
            builder.added_to(problem), request.keep_duplicates, request.any_one, request.wanted
        )
        return in_cubes(job, cubes, request.where, self._monitor)

    def _tasks(self) -> Iterator[Task]:
        """One for each case of the formula."""
        problem = self._problem
        if not problem.cases:
            yield self._task(problem, self._leader)
        for case in problem.cases:
            clauses = Clauses.of([[case.selector]]) + problem.clauses
            yield self._task(replace(problem.within(case.partition), clauses=clauses), Leader.MAX)

    def _task(self, problem: Problem, leader: Leader | None) -> Task:
        request = self._request
        plan = self._plan(problem, leader) if self._break else None
        leader = plan.leader if plan else leader
        merged_later = (self._foreign_break or self._problem.cases) and not request.any_one
        one_per_class = not (request.keep_duplicates or (request.any_one and self._break))
        goal = Goal(
            [leader] if leader else list(Leader),
            self._engine,
            leaders_only=one_per_class and not self._foreign_break,
            own_break=self._break is None,
            wanted=math.inf if merged_later and self._split else request.wanted,
            any_one=request.any_one,
        )
        return _with_break(problem, plan), goal

    def _plan(self, problem: Problem, leader: Leader | None) -> Plan | None:
        return plan_break(self._break, problem.space, (), leader, self._jobs, self._monitor)

    def _check_reach(self, formula: Formula) -> None:
        request, space = self._request, formula.space
        if space.order > search_kernel.MAX_ORDER:
            raise InputError(
                f"the search reaches order {search_kernel.MAX_ORDER}, not {space.order}; "
                "use `isobreak apply` and a SAT solver"
            )
        unasked = request.reading.partition is None and not space.partition.is_whole
        if unasked and not (request.any_one or request.keep_duplicates):
            warn(f"the classes are those of the break's partition, {space.partition}")


def _with_break(problem: Problem, plan: Plan | None) -> Problem:
    if plan is None:
        return problem
    builder = ClauseBuilder.over(problem)
    plan.add_to(builder)
    return builder.added_to(problem)
