"""Takes a request for solutions to the engines: as a task for each case, whole or in pieces."""

import math
from collections.abc import Iterator
from contextlib import closing
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from isobreak.applying.plan import load_break, partition_of, plan_break, settle_break
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.errors import InputError, warn
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clauses
from isobreak.model.options import APPLIED, CONSTRAINTS, LIMIT, MERGING, check_options
from isobreak.model.problems import Problem
from isobreak.model.spaces import Colors
from isobreak.model.splits import Split
from isobreak.monitor import Monitor, thread_count
from isobreak.reading.constraints import constrained
from isobreak.reading.formulas import Formula
from isobreak.reading.inputs import Input
from isobreak.reading.values import with_one_value_each
from isobreak.runner.checkpoint import is_version_1
from isobreak.runner.run import Runner
from isobreak.search.audit import audited
from isobreak.search.choices import Engine, Form, Part, Request
from isobreak.search.engines import Round, Rounds, Route
from isobreak.search.estimates import Estimate, estimate_tasks
from isobreak.search.pieces import InPieces, top_nodes
from isobreak.search.portfolio import beside_cadical
from isobreak.search.refined import GraphsInCubes, in_cubes
from isobreak.search.shares import Shares
from isobreak.search.solutions import Batches, classes_of, distinct, renamed
from isobreak.search.tasks import Task
from isobreak.search.trials import choose
from isobreak.structural.breaks import Structural

if TYPE_CHECKING:
    from isobreak.search.certificates import Writer

_TICKS = 10_000  # of the progress bar


class Search:
    def __init__(self, given: Input, request: Request, monitor: Monitor) -> None:
        self._request, self._monitor = request, monitor
        self._jobs = thread_count(request.where.jobs)
        self._engine = None if request.engine is None else Engine(request.engine)
        self._leader = None if request.leader is None else Leader(request.leader)
        self._part = None if request.part is None else Part.read(request.part)
        form = None if request.form is None else Form(request.form)
        split = None if request.split is None else Split(request.split)
        self._split = split or (Split.PREFIX if request.where.needs_pieces else None)
        wanted = load_break(request.symmetry_break)
        formula = Formula(given, request.reading, monitor, partition_of(wanted))
        every_one, certifying = (
            request.keep_duplicates or request.any_one,
            request.certificate is not None,
        )
        as_it_is = request.own_break or (wanted == "none" and every_one and not certifying)
        wanted = settle_break(
            wanted,
            formula,
            LIMIT if request.wanted < math.inf and not request.any_one else None,
            CONSTRAINTS if given.constraints or given.unless else None,
            APPLIED if given.stated.headers("applied") else None,
            with_cases=not as_it_is,
            split=split,
            leader=self._leader,
            engine=self._engine,
            form=form,
            own_break=request.own_break,
            certificate=certifying,
            keep_duplicates=request.keep_duplicates,
            permute_colors=request.permute_colors,
            **request.where._asdict(),
        )
        self._break = "none" if as_it_is else wanted
        self._check_reach(formula)
        if request.own_break:
            formula.check_matrix()
        read = formula.as_it_is() if as_it_is else formula.symmetric()
        problem = with_one_value_each(read, monitor)
        self._problem = problem = constrained(problem, given, request.reading, as_it_is, monitor)
        self._writer: Writer | None = None
        if request.certificate is not None:
            from isobreak.search import certificates  # few runs need it

            target = certificates.check_folder(request.certificate, self._part)
            self._writer = certificates.Writer(
                target, formula.source(read), problem, self._part, monitor
            )
        # These breaks keep other solutions than the leaders of any layout that the kernel has.
        colored = problem.space.values.width > 1
        self._foreign = (
            request.own_break
            or isinstance(wanted, Structural)
            or (colored and wanted not in (None, "none"))
        )
        self._merged = not every_one and bool(
            self._foreign or problem.cases or request.permute_colors
        )
        refining = self._split and self._split.by_refinement
        check_options(MERGING if self._merged and not refining else None, part=self._part)
        self.form = form or (Form.FOUND if every_one or colored or self._merged else Form.LEX)
        self.leader = self._leader
        """Of the form `lex`. If none was asked for, it is known once the search runs."""

    def batches(self) -> Batches:
        request, problem = self._request, self._problem
        if self._split and self._split.by_refinement:
            found = self._in_refined_cases(self._split)
        else:
            found = self._in_pieces() if self._split else self._whole()
            if self._merged:
                weak = replace(problem.space, values=Colors(problem.space.values.width, True))
                found = distinct(
                    found, classes_of(weak if request.permute_colors else problem.space)
                )
            elif problem.cases:
                found = distinct(found, str)
        if problem.doubted:
            found = audited(found, problem, request.any_one, not self._part, self._monitor)
        if self._writer:
            found = self._writer.listing(found, request.any_one)
        if request.counting or self.form is Form.FOUND or self._writing() == "lex":
            return found
        return self._in_form(found)

    def estimate(self) -> Estimate:
        return estimate_tasks(self._tasks(), self._merged, self._monitor)

    def _in_form(self, found: Batches) -> Batches:
        with closing(found):
            for batch in found:
                if batch:  # and so the search has chosen a leader, if it has a choice
                    self.leader = self.leader or Leader.MIN
                leader = self.leader if self.form is Form.LEX else None
                yield [renamed(line, leader, self._problem.space, self._monitor) for line in batch]

    def _whole(self) -> Batches:
        rounds = self._rounds()
        if self._request.any_one and not (self._engine or self._part):
            racing = self._problem if self._problem.cases else self._only_task.problem
            return beside_cadical(rounds, racing, self._monitor, refuting=not self._writer)
        return (each.lines for each in rounds)

    def _rounds(self) -> Rounds:
        request, monitor, found = self._request, self._monitor, 0
        learning = False  # what served one case will likely serve the next
        cases = len(self._problem.cases) or 1
        # Parts must agree on the tree, whatever each of them prints.
        renaming_counts = not self._part and request.wanted == math.inf
        for number, task in enumerate(self._tasks()):
            formula = task.load(monitor)
            trying = choose(task, formula, renaming_counts, monitor)
            try:
                while True:
                    yield Round([], next(trying), None)
            except StopIteration as end:
                trial, leader = pick = end.value
            strategy = pick.strategy._replace(learning=learning or pick.strategy.learning)
            self.leader = self.leader or leader
            route = Route(task, self._engine or Engine.WALK, strategy, task.written_as(leader))
            nodes = top_nodes(task, formula, route.strategy, self._part, 1, monitor)
            if self._writer:
                self._writer.begin(task, route.strategy, nodes)
            elif trial.exact and route.engine is Engine.WALK and not self._part:
                nodes = trial.survey.nodes()  # the solutions
            # The threads' steps vary a little, and must not decide who finds the one solution.
            jobs = 1 if request.any_one else self._jobs
            shares = Shares(trial, self._part.of if self._part else 1)
            stage = "proving" if self._writer else f"{route.engine} {route.strategy}"
            monitor.begin(stage)
            with closing(route.run(formula, nodes, jobs, monitor)) as rounds:
                for each in rounds:
                    if self._writer and each.record:
                        self._writer.add(each.record)
                    yield each
                    found, learning = found + len(each.lines), each.learning
                    share = None
                    if each.left and monitor.is_watched and not self._writer:
                        share = shares.before(each.left[0], each.steps, learning)
                    ticks = int(_TICKS * (number + share) / cases) if share else 0
                    monitor.relay(f"{stage}: {monitor.rate(found)}", ticks, ticks and _TICKS)

    def _in_pieces(self) -> Batches:
        request, monitor, tasks = self._request, self._monitor, list(self._tasks())
        wanted = (
            math.inf
            if self._merged or (self._problem.cases and not request.any_one)
            else request.wanted
        )
        if is_version_1(request.where.checkpoint) and not (
            self._part or self._problem.constraints or self._writer
        ):
            from isobreak.search import legacy  # few runs need it

            goals = [
                legacy.Goal(
                    [each.leader] if each.leader else list(Leader),
                    self._engine,
                    each.leaders_only,
                    self._break is None,
                    wanted,
                    request.any_one,
                )
                for each in tasks
            ]
            self.leader, batches = legacy.resumed(tasks, goals, request.where, monitor)
            yield from batches
            return
        formulas = [(each.problem.space, each.problem.identity()) for each in tasks]
        settings = [(each.leaders_only, each.leader, each.writing) for each in tasks]
        identity = (
            "search",
            [(str(space.partition), space.values.width, *asked) for space, asked in formulas],
            str(settings),
            self._part,
            wanted,
            *([self._writer.names] if self._writer else []),
        )
        with Runner.at(request.where, identity, monitor.silent()) as runner:
            split = InPieces(
                tasks, self._engine or Engine.WALK, self._part, runner, self._writer, monitor
            )
            self.leader = split.leader
            yield from split.batches(wanted)

    def _in_refined_cases(self, split: Split) -> Batches:
        request, problem, part = self._request, self._problem, self._part
        plan = plan_break(self._break, problem.space, (), self._leader, self._jobs, self._monitor)
        assert plan
        builder = ClauseBuilder.over(problem)
        cubes = plan.add_with_cubes(builder, problem.space.order, split, self._monitor)
        job = GraphsInCubes(builder.added_to(problem), request.keep_duplicates, request.wanted)
        cubes = cubes[part.number :: part.of] if part else cubes
        return in_cubes(job, cubes, request.any_one, request.where, self._monitor)

    def _tasks(self) -> Iterator[Task]:
        """One for each case of the formula."""
        problem = self._problem
        if not problem.cases:
            yield self._only_task
        for case in problem.cases:
            clauses = Clauses.of([[case.selector]]) + problem.clauses
            yield self._task(replace(problem.within(case.partition), clauses=clauses), Leader.MAX)

    @cached_property
    def _only_task(self) -> Task:
        return self._task(self._problem, self._leader)

    def _task(self, problem: Problem, leader: Leader | None) -> Task:
        request = self._request
        if self._break and (
            plan := plan_break(self._break, problem.space, (), leader, self._jobs, self._monitor)
        ):
            builder = ClauseBuilder.over(problem)
            plan.add_to(builder)
            problem, leader = builder.added_to(problem), plan.leader
        every_one = request.keep_duplicates or (request.any_one and self._break)
        by_columns = bool(self._problem.cases) or self._break not in (None, "none")
        if self._writer:
            return Task(problem, True, False, leader, "found", self._writer.names, request.any_one)
        return Task(problem, not (every_one or self._foreign), by_columns, leader, self._writing())

    def _writing(self) -> Literal["lex", "found", "none"]:
        request, problem = self._request, self._problem
        # These look at each solution as it is.
        if self._merged or problem.cases or problem.doubted or self._writer:
            return "found"
        # A checkpoint keeps the graphs, so that it can print them later.
        if request.counting and request.where.checkpoint is None:
            return "none"
        return "lex" if self.form is Form.LEX else "found"

    def _check_reach(self, formula: Formula) -> None:
        request, space = self._request, formula.space
        if space.order > search_kernel.MAX_ORDER:
            raise InputError(
                f"the search reaches order {search_kernel.MAX_ORDER}, not {space.order}; "
                "use `isobreak apply` and a SAT solver"
            )
        stated = any("partition" in each for each in formula.given.stated.headers("problem"))
        unasked = request.reading.partition is None and not (space.partition.is_whole or stated)
        if unasked and not (request.any_one or request.keep_duplicates):
            warn(f"the classes are those of the break's partition, {space.partition}")
