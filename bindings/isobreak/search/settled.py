"""What a request comes to, once its options are checked and its formula is read."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from isobreak.applying.addition import addition_for, as_first_swept
from isobreak.applying.wanted import load_break, partition_of, settle_break, space_for
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import search_kernel
from isobreak.errors import InputError, warn
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clauses
from isobreak.model.kinds import ByRows, Kind
from isobreak.model.layers import Layer
from isobreak.model.options import APPLIED, CONSTRAINTS, LIMIT, MERGING, check_options
from isobreak.model.problems import Problem
from isobreak.model.splits import Split
from isobreak.monitor import Monitor, thread_count
from isobreak.reading.constraints import constrained
from isobreak.reading.inputs import Input
from isobreak.reading.reader import Reader
from isobreak.reading.values import with_one_value_each
from isobreak.runner.checkpoint import version_of
from isobreak.search.choices import Engine, Form, Part, Request
from isobreak.search.verdicts import for_checkpoint
from isobreak.structural.breaks import Structural
from isobreak.trees.tasks import Task

if TYPE_CHECKING:
    from isobreak.search.certificates import Writer


class Settled:
    def __init__(self, given: Input, request: Request, monitor: Monitor) -> None:
        self._request, self._monitor = request, monitor
        self.jobs = thread_count(request.where.jobs)
        self.engine = None if request.engine is None else Engine(request.engine)
        self.leader = None if request.leader is None else Leader(request.leader)
        self.part = None if request.part is None else Part.read(request.part)
        form = None if request.form is None else Form(request.form)
        split = None if request.split is None else Split(request.split)
        self.split = split or (Split.PREFIX if request.where.needs_pieces else None)
        wanted = load_break(request.symmetry_break, request.reading)
        reader = Reader(given, request.reading, monitor, partition_of(wanted))
        every_one = request.keep_duplicates or request.any_one
        certifying = request.certificate is not None
        as_it_is = request.own_break or (wanted == "none" and every_one and not certifying)
        wanted = settle_break(
            wanted,
            reader,
            LIMIT if request.wanted < math.inf and not request.any_one else None,
            CONSTRAINTS if given.constraints or given.unless else None,
            APPLIED if given.stated.headers("applied") else None,
            with_cases=not as_it_is,
            split=split,
            leader=self.leader,
            engine=self.engine,
            form=form,
            own_break=request.own_break,
            certificate=certifying,
            keep_duplicates=request.keep_duplicates,
            permute_colors=request.permute_colors,
            **request.where._asdict(),
        )
        self.symmetry_break = "none" if as_it_is else wanted
        self._check_reach(reader)
        if request.own_break:
            reader.check_matrix()
        read = reader.as_it_is() if as_it_is else reader.symmetric()
        problem = with_one_value_each(read, monitor)
        problem = constrained(problem, given, request.reading, as_it_is, monitor)
        self.problem = problem = for_checkpoint(problem, request.where.checkpoint)
        self.space = space_for(wanted, problem.space)
        """With the edges in the order of the break, and of the form `lex`."""
        self.by_rows = isinstance(self.space.layout, ByRows)
        self.writer: Writer | None = None
        if request.certificate is not None:
            from isobreak.search import certificates  # few runs need it

            target = certificates.check_folder(request.certificate, self.part)
            self.writer = certificates.Writer(
                target, reader.source(read), problem, self.part, monitor
            )
        # These breaks keep other solutions than the leaders of any layout that the kernel has.
        colored, labels = problem.space.values.width > 1, list(problem.space.partition.labels)
        self._foreign = (
            request.own_break
            or isinstance(wanted, Structural)
            or (not problem.space.is_plain and wanted not in (None, "none"))
            or (self.by_rows and labels != sorted(labels))  # it takes one part after another
        )
        self.merged = not every_one and bool(
            self._foreign or problem.cases or request.permute_colors
        )
        refining = self.split and self.split.by_refinement
        check_options(MERGING if self.merged and not refining else None, part=self.part)
        self.form = form or (Form.FOUND if every_one or colored or self.merged else Form.LEX)
        leaders = self.by_rows and not (every_one or self._foreign)
        self.finds_form = self.form is Form.FOUND or (leaders and self.form is Form.LEX)
        """The solutions need no renaming."""

    def tasks(self) -> Iterator[Task]:
        """One for each case of the formula."""
        problem = self.problem
        if not problem.cases:
            yield self.only_task
        for case in problem.cases:
            clauses = Clauses.of([[case.selector]]) + problem.clauses
            yield self._task(replace(problem.within(case.partition), clauses=clauses), Leader.MAX)

    @cached_property
    def only_task(self) -> Task:
        return self._task(self.problem, self.leader)

    def _task(self, problem: Problem, leader: Leader | None) -> Task:
        request = self._request
        wanted = self.symmetry_break
        if isinstance(wanted, Layer) and version_of(request.where.checkpoint) == 1:
            wanted = as_first_swept(wanted, problem.space, self._monitor)
        ordered = problem.in_order(self.space.layout)
        if wanted and (
            addition := addition_for(wanted, ordered.space, (), leader, self.jobs, self._monitor)
        ):
            builder = ClauseBuilder.over(ordered, self._monitor)
            addition.add_to(builder)
            problem, leader = builder.added_to(problem), addition.leader
        every_one = request.keep_duplicates or (request.any_one and self.symmetry_break)
        broken = bool(self.problem.cases) or self.symmetry_break not in (None, "none")
        return Task(
            problem,
            bool(self.writer) or not (every_one or self._foreign),
            broken and not self.by_rows,
            leader,
            self.writing(),
            prints_leaders=self.form is Form.LEX and self.writing() != "none" and not self.by_rows,
            names=self.writer.names if self.writer else None,
            any_one=request.any_one,
            by_rows=self.by_rows,
        )

    def writing(self) -> Literal["lex", "found", "none"]:
        request, problem = self._request, self.problem
        # These look at each solution as it is.
        if self.merged or problem.cases or problem.doubted or self.writer:
            return "found"
        # A checkpoint keeps the graphs, so that it can print them later.
        if request.counting and request.where.checkpoint is None:
            return "none"
        return "lex" if self.form is Form.LEX and not self.by_rows else "found"

    def _check_reach(self, reader: Reader) -> None:
        request, space = self._request, reader.space
        if space.order > search_kernel.MAX_ORDER:
            counted = " (the rows and the columns together)" * (space.layout.kind is Kind.MATRIX)
            raise InputError(
                f"the search reaches order {search_kernel.MAX_ORDER}, not {space.order}{counted}; "
                "use `isobreak apply` and a SAT solver"
            )
        stated = any("partition" in each for each in reader.given.stated.headers("problem"))
        unasked = request.reading.partition is None and space.parts and not stated
        if unasked and not (request.any_one or request.keep_duplicates):
            warn(f"the classes are those of the break's partition, {space.partition}")
