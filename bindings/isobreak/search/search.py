"""One search. It checks a request, reads the formula, and makes the plans that a goal then runs."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING

from isobreak.applying.addition import addition_for
from isobreak.applying.wanted import Wanted, load_break, partition_of, settle_break, space_for
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.search_kernel import MAX_ORDER, Strategy
from isobreak.errors import InputError, warn
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clauses
from isobreak.model.kinds import ByRows, Kind
from isobreak.model.options import APPLIED, CONSTRAINTS
from isobreak.model.problems import Problem
from isobreak.model.splits import Split
from isobreak.monitor import Monitor, thread_count
from isobreak.reading.constraints import constrained
from isobreak.reading.inputs import Input
from isobreak.reading.reader import Reader
from isobreak.reading.values import with_one_value_each
from isobreak.search.choices import Engine
from isobreak.search.compat import ledger_for
from isobreak.search.drive import drive
from isobreak.search.engines.cubes import Cubes
from isobreak.search.engines.explorer import Explorer
from isobreak.search.engines.lazy import Lazy
from isobreak.search.engines.walk import Walk
from isobreak.search.plan import Demand, Plan
from isobreak.search.request import Request, Share
from isobreak.search.round import Rounds
from isobreak.search.sinks.audit import SecondOpinion
from isobreak.search.sinks.dealing import Dealing
from isobreak.search.sinks.report import Report
from isobreak.search.sinks.sink import Sink
from isobreak.search.workers.pieces import Pieces
from isobreak.search.workers.threads import Threads
from isobreak.structural.breaks import Structural

if TYPE_CHECKING:
    from isobreak.search.goals.goal import Goal
    from isobreak.search.sinks.certificate import Certificate


class Search:
    def __init__(self, given: Input, request: Request, goal: "Goal", monitor: Monitor) -> None:
        self.given, self.request, self.goal, self.monitor = given, request, goal, monitor
        self.jobs = thread_count(request.where.jobs)
        self.engine = None if request.engine is None else Engine(request.engine)
        self.leader = None if request.leader is None else Leader(request.leader)
        self.share = None if request.part is None else Share.read(request.part)
        self.split = None if request.split is None else Split(request.split)
        self.needs_pieces = self.split is not None or request.where.needs_pieces
        self.report = Report()
        self.dealing = Dealing(request.where.checkpoint) if self.share else None

        wanted = load_break(request.symmetry_break, request.reading)
        reader = Reader(given, request.reading, monitor, partition_of(wanted))
        needs_symmetry = wanted != "none" or goal.by_class or request.certificate is not None
        as_it_is = request.own_break or not needs_symmetry
        wanted = self._checked(wanted, reader, as_it_is)
        self.symmetry_break = "none" if as_it_is else wanted
        if request.own_break:
            reader.check_matrix()
        read = reader.as_it_is() if as_it_is else reader.symmetric()
        problem = with_one_value_each(read, monitor)
        problem = constrained(problem, given, request.reading, as_it_is, monitor)
        self._ledger = ledger_for(request.where.checkpoint)
        checkpointed = request.where.checkpoint is not None
        self.problem = self._ledger.known_problem(problem) if checkpointed else problem
        self.space = space_for(wanted, problem.space)
        """With the edges in the order of the break, and of the form `lex`."""

        self.certificate: Certificate | None = None
        if request.certificate is not None:
            from isobreak.search.sinks import certificate  # few runs need it

            self.certificate = certificate.Certificate(
                request.certificate, reader.source(read), self.problem, self.share, monitor
            )

    def rounds(self) -> Rounds:
        return self.goal.pursue(self)

    def run(self, demand: Demand, sinks: Sequence[Sink]) -> Rounds:
        """What a goal calls. The goal's sinks come after those that every search has."""
        common: list[Sink] = [self.report]
        if self.dealing:
            common.append(self.dealing)
        elif self.problem.doubted:
            common.append(SecondOpinion(self.problem, self.monitor))
        if self.certificate:
            common.append(self.certificate)
        workers = Pieces(self, self._ledger, demand) if self.needs_pieces else Threads(self)
        return drive(self.plans(demand), workers, [*common, *sinks], self.monitor)

    def plans(self, demand: Demand) -> Iterator[Plan]:
        """One for each case, made as it is needed."""
        problem = self.problem
        if not problem.cases:
            yield replace(self.only_plan, demand=demand)
        for case in problem.cases:
            clauses = Clauses.of([[case.selector]]) + problem.clauses
            within = replace(problem.within(case.partition), clauses=clauses)
            yield replace(self._plan(within, Leader.MAX), demand=demand)

    @cached_property
    def only_plan(self) -> Plan:
        """For a problem with no cases."""
        return self._plan(self.problem, self.leader)

    @property
    def by_rows(self) -> bool:
        """The break orders the edges by rows."""
        return isinstance(self.space.layout, ByRows)

    @property
    def is_refined(self) -> bool:
        return bool(self.split and self.split.by_refinement)

    @property
    def has_foreign_break(self) -> bool:
        """The break may remove the kernel's leaders, so the kernel must add no test of its own."""
        space, labels = self.problem.space, list(self.problem.space.partition.labels)
        return (
            self.request.own_break
            or isinstance(self.symmetry_break, Structural)
            or (not space.is_plain and self.symmetry_break not in (None, "none"))
            or (self.by_rows and labels != sorted(labels))  # the kernel sorts vertices by part
        )

    def _checked(self, wanted: Wanted, reader: Reader, as_it_is: bool) -> Wanted:
        request, given, space = self.request, self.given, reader.space
        wanted = settle_break(
            wanted,
            reader,
            CONSTRAINTS if given.constraints or given.unless else None,
            APPLIED if given.stated.headers("applied") else None,
            *self.goal.facts(),
            with_cases=not as_it_is,
            split=self.split,
            leader=self.leader,
            engine=self.engine,
            own_break=request.own_break,
            certificate=request.certificate is not None,
            **self.goal.options(),
            **request.where._asdict(),
        )
        if space.order > MAX_ORDER:
            counted = " (the rows and the columns together)" * (space.layout.kind is Kind.MATRIX)
            raise InputError(
                f"the search reaches order {MAX_ORDER}, not {space.order}{counted}; "
                "use `isobreak apply` and a SAT solver"
            )
        stated = any("partition" in each for each in given.stated.headers("problem"))
        if self.goal.by_class and space.parts and request.reading.partition is None and not stated:
            warn(f"the classes are those of the break's partition, {space.partition}")
        return wanted

    def _plan(self, problem: Problem, leader: Leader | None) -> Plan:
        monitor, ordered = self.monitor, problem.in_order(self.space.layout)
        wanted = self._ledger.known_break(self.symmetry_break, problem.space, monitor)
        engine: Explorer = Lazy() if self.engine is Engine.LAZY else Walk()
        addition = wanted and addition_for(wanted, ordered.space, (), leader, self.jobs, monitor)
        if addition:
            builder = ClauseBuilder.over(ordered, monitor)
            if self.split and self.is_refined:
                cubes = addition.add_with_cubes(builder, problem.space.order, self.split, monitor)
                engine = Cubes(cubes, self.goal.by_class)
            else:
                addition.add_to(builder)
            problem, leader = builder.added_to(problem), addition.leader
        if self.certificate:
            engine = self.certificate.prover
        elif self.has_foreign_break or (wanted and not self.goal.by_class):
            ways = [True, False] if problem.space.is_plain and engine.has_tree else [True]
            strategies = [Strategy(by_rows, leader or Leader.MIN) for by_rows in ways]
            return Plan(problem, engine, tuple(strategies), False, leader)
        if addition or self.problem.cases:  # their clauses fix the order of edges and the leader
            strategies = [Strategy(self.by_rows, leader or Leader.MIN)]
        else:
            strategies = [Strategy(True, each) for each in Leader]
        return Plan(problem, engine, tuple(strategies), True, leader)
