"""Takes a request for solutions to the engines: as a task for each case, whole or in pieces."""

import math
from contextlib import closing
from dataclasses import replace

from isobreak.applying.addition import addition_for
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.search_kernel import lex_leader
from isobreak.model.breaks import Leader
from isobreak.model.spaces import Colors
from isobreak.model.splits import Split
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Input
from isobreak.runner.checkpoint import version_of
from isobreak.search.audit import audited
from isobreak.search.choices import Engine, Form, Request
from isobreak.search.compat.fingerprints import problem_fingerprints
from isobreak.search.engines import Round, Rounds, Route
from isobreak.search.estimates import Estimate, estimate_tasks
from isobreak.search.pieces import InPieces, top_nodes
from isobreak.search.portfolio import beside_cadical
from isobreak.search.refined import GraphsInCubes, in_cubes
from isobreak.search.settled import Settled
from isobreak.search.shares import Shares
from isobreak.search.solutions import Batches, distinct
from isobreak.search.stoppable import in_nautys_form, in_slices, one_of_each_class
from isobreak.search.verdicts import runner_for
from isobreak.trees.trials import choose

_TICKS = 10_000  # of the progress bar


class Search:
    def __init__(self, given: Input, request: Request, monitor: Monitor) -> None:
        self._request, self._monitor = request, monitor
        self._settled = Settled(given, request, monitor)
        self.layout = self._settled.space.layout
        self.form, self.leader = self._settled.form, self._settled.leader
        """The leader is that of the form `lex`. If none was asked for, the search chooses it."""

    def batches(self) -> Batches:
        settled = self._settled
        request, problem = self._request, settled.problem
        if settled.split and settled.split.by_refinement:
            found = self._in_refined_cases(settled.split)
        else:
            found = self._in_pieces() if settled.split else self._whole()
            if settled.merged:
                weak = replace(problem.space, values=Colors(problem.space.values.width, True))
                space = weak if request.permute_colors else problem.space
                found = one_of_each_class(found, space, self._monitor)
            elif problem.cases:
                found = distinct(found, list)
        if problem.doubted:
            found = audited(found, problem, request.any_one, not settled.part, self._monitor)
        if settled.writer:
            found = settled.writer.listing(found, request.any_one)
        if request.counting or settled.finds_form or settled.writing() == "lex":
            return found
        if self.form is Form.NAUTY:
            return in_nautys_form(found, problem.space, self._monitor)
        return self._as_leaders(in_slices(found, self._monitor))

    def estimate(self) -> Estimate:
        return estimate_tasks(self._settled.tasks(), self._settled.merged, self._monitor)

    def _as_leaders(self, found: Batches) -> Batches:
        space = self._settled.space
        with closing(found):
            for batch in found:
                if batch:  # and so the search has chosen a leader, if it has a choice
                    self.leader = self.leader or Leader.MIN
                leader = self.leader or Leader.MIN
                yield [lex_leader(line, space, leader, self._monitor)[0] for line in batch]

    def _whole(self) -> Batches:
        settled = self._settled
        rounds = self._rounds()
        if self._request.any_one and not (settled.engine or settled.part):
            racing = settled.problem if settled.problem.cases else settled.only_task.problem
            return beside_cadical(rounds, racing, self._monitor, refuting=not settled.writer)
        return (each.lines for each in rounds)

    def _rounds(self) -> Rounds:
        settled = self._settled
        request, monitor, found = self._request, self._monitor, 0
        learning = False  # what served one case will likely serve the next
        cases = len(settled.problem.cases) or 1
        # Parts must agree on the tree, whatever each of them prints.
        renaming_counts = not settled.part and request.wanted == math.inf
        for number, task in enumerate(settled.tasks()):
            formula = task.load(monitor)
            trying = choose(task, formula, renaming_counts, monitor)
            try:
                while True:
                    yield Round([], next(trying), None)
            except StopIteration as end:
                trial, leader = pick = end.value
            strategy = pick.strategy._replace(learning=learning or pick.strategy.learning)
            self.leader = self.leader or leader
            route = Route(task, settled.engine or Engine.WALK, strategy, task.written_as(leader))
            nodes = top_nodes(task, formula, route.strategy, settled.part, 1, monitor)
            if settled.writer:
                settled.writer.begin(task, route.strategy, nodes)
            elif trial.exact and route.engine is Engine.WALK and not settled.part:
                nodes = trial.survey.nodes()  # the solutions
            # The threads' steps vary a little, and must not decide who finds the one solution.
            jobs = 1 if request.any_one else settled.jobs
            shares = Shares(trial, settled.part.of if settled.part else 1)
            stage = "proving" if settled.writer else f"{route.engine} {route.strategy}"
            monitor.begin(stage)
            with closing(route.run(formula, nodes, jobs, monitor)) as rounds:
                for each in rounds:
                    if settled.writer and each.record:
                        settled.writer.add(each.record)
                    yield each
                    found, learning = found + len(each.lines), each.learning
                    share = None
                    if each.left and monitor.is_watched and not settled.writer:
                        share = shares.before(each.left[0], each.steps, learning)
                    ticks = int(_TICKS * (number + share) / cases) if share else 0
                    monitor.relay(f"{stage}: {monitor.rate(found)}", ticks, ticks and _TICKS)

    def _in_pieces(self) -> Batches:
        settled = self._settled
        request, monitor, tasks = self._request, self._monitor, list(settled.tasks())
        wanted = (
            math.inf
            if settled.merged or (settled.problem.cases and not request.any_one)
            else request.wanted
        )
        since_then = (
            settled.part
            or settled.problem.constraints
            or settled.writer
            or not self.layout.is_swept
        )
        if version_of(request.where.checkpoint) == 1 and not since_then:
            from isobreak.search import legacy  # few runs need it

            self.leader, batches = legacy.resumed(settled, tasks, request, wanted, monitor)
            yield from batches
            return
        formulas = [(each.problem.space, problem_fingerprints(each.problem)) for each in tasks]
        settings = [(each.leaders_only, each.leader, each.writing) for each in tasks]
        identity = (
            "search",
            [(str(space.partition), space.values.width, *asked) for space, asked in formulas],
            str(settings),
            settled.part,
            wanted,
            *([settled.writer.names] if settled.writer else []),
            *["by rows"] * settled.by_rows,
        )
        with runner_for(settled.problem, request.where, identity, monitor.silent()) as runner:
            split = InPieces(
                tasks, settled.engine or Engine.WALK, settled.part, runner, settled.writer, monitor
            )
            self.leader = split.leader
            yield from split.batches(wanted)

    def _in_refined_cases(self, split: Split) -> Batches:
        settled = self._settled
        request, problem, part = self._request, settled.problem, settled.part
        addition = addition_for(
            settled.symmetry_break, problem.space, (), settled.leader, settled.jobs, self._monitor
        )
        assert addition
        builder = ClauseBuilder.over(problem, self._monitor)
        cubes = addition.add_with_cubes(builder, problem.space.order, split, self._monitor)
        job = GraphsInCubes(builder.added_to(problem), request.keep_duplicates, request.wanted)
        cubes = cubes[part.number :: part.of] if part else cubes
        return in_cubes(job, cubes, request.any_one, request.where, self._monitor)
