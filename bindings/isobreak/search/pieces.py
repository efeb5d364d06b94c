"""A search as independent pieces: for the runner, or for the parts that a user starts by hand."""

import math
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING, Any

from isobreak.engines.search_kernel import Formula, Node, Strategy
from isobreak.model.breaks import Leader
from isobreak.model.certificates import Steps
from isobreak.monitor import Monitor
from isobreak.runner.run import PIECES, Runner, in_pieces
from isobreak.search.choices import Engine, Part
from isobreak.search.duels import FIRST_DUEL
from isobreak.search.engines import Route
from isobreak.search.nodes import with_gaps
from isobreak.search.solutions import Batches
from isobreak.trees.tasks import Task
from isobreak.trees.trials import UNLIMITED, chosen

if TYPE_CHECKING:
    from isobreak.search.certificates import Writer

_NODES_PER_PIECE, _NODES_PER_PART = 4, 200
_MOST_NODES = 1_000_000

# After about ten seconds a piece ends, and what is left of it becomes new pieces.
_STEPS_PER_PIECE = 4_000_000_000
_LINES_PER_PIECE, _PROOF_PER_PIECE = 500_000, 30_000_000  # the last in bytes

Piece = tuple[int, Sequence[Node]]
"""The number of a route, and some of its nodes."""


def top_nodes(
    task: Task,
    formula: Formula,
    strategy: Strategy,
    part: Part | None,
    enough: int,
    monitor: Monitor,
) -> list[Node]:
    """Together they have every solution, or those of the part, once.

    A proof must also refute the nodes that the survey has dropped.
    """
    if part:
        enough = min(_NODES_PER_PART * part.of, _MOST_NODES)
    survey = formula.survey(strategy._replace(learning=False), UNLIMITED)
    survey.advance(UNLIMITED, UNLIMITED, enough, monitor.poll)
    groups = [[x] for x in survey.nodes()] if task.names is None else with_gaps(survey.nodes())
    return [
        node for group in (groups[part.number :: part.of] if part else groups) for node in group
    ]


@dataclass(frozen=True)
class BelowNodes:
    """The job. Its result is the steps that it took, the nodes that it has left, and the lines.

    For a certificate, the lines follow a list of `Steps`.
    """

    routes: tuple[Route, ...]
    wanted: float
    _loaded: dict[int, Formula] = field(default_factory=dict, compare=False)

    def __reduce__(self) -> tuple[object, ...]:
        return BelowNodes, (self.routes, self.wanted)

    def __call__(self, piece: Piece, monitor: Monitor) -> list[Any]:
        number, nodes = piece
        route = self.routes[number]
        if number not in self._loaded:
            self._loaded.clear()
            self._loaded[number] = route.task.load(monitor)
        lines: list[str] = []
        records: list[Steps] = []
        left: Sequence[Node] | None = None
        spent = written = 0
        with closing(route.run(self._loaded[number], nodes, 1, monitor)) as rounds:
            for found, steps, left, _, record in rounds:
                lines += found
                records += [record] if record else []
                spent, written = spent + steps, written + sum(map(len, record or ()))
                if len(lines) >= self.wanted:
                    lines, left = lines[: int(self.wanted)], None
                    break
                full = len(lines) > _LINES_PER_PIECE or written > _PROOF_PER_PIECE
                if left and (spent > _STEPS_PER_PIECE or full):
                    break
        return [spent, list(left or ()), *[records] * (route.task.names is not None), *lines]


class InPieces:
    def __init__(
        self,
        tasks: Sequence[Task],
        engine: Engine,
        part: Part | None,
        runner: Runner,
        writer: "Writer | None",
        monitor: Monitor,
    ) -> None:
        self._runner, self._writer, self._monitor = runner, writer, monitor
        share = max(1, PIECES // len(tasks))
        settled = runner.choices(lambda: [_settled(task, part, share, monitor) for task in tasks])
        self.leader = Leader(settled[0]["output"])
        self._routes = []
        for task, each in zip(tasks, settled, strict=True):
            strategy = Strategy(each["cells"] == "rows", Leader(each["leader"]), each["learning"])
            self._routes.append(
                Route(task, engine, strategy, task.written_as(Leader(each["output"])))
            )
        self._first = [(at, nodes) for at, each in enumerate(settled) for nodes in each["pieces"]]
        self._steps = (
            sum(each["steps"] for each in settled) if engine is Engine.WALK and not writer else 0
        )
        if writer:
            nodes = [node for _, some in self._first for node in some]
            writer.begin(tasks[0], self._routes[0].strategy, nodes)

    def batches(self, wanted: float) -> Batches:
        job = BelowNodes(tuple(self._routes), wanted)
        if self._runner.checkpoint and wanted == math.inf:  # the output comes once all is recorded
            for _ in self._rounds(job, lambda _: None):
                pass
        yield from self._rounds(job, self._writer.add if self._writer else lambda _: None)

    def _rounds(self, job: BelowNodes, record: Callable[[Steps], None]) -> Batches:
        pieces: list[Piece] = self._first
        spent = found = 0
        while pieces:
            unfinished = []
            self._report(spent, found)
            with closing(self._runner.map("pieces", job, pieces, eager=True)) as results:
                for (number, _), (steps, left, *lines) in zip(pieces, results, strict=True):
                    for each in lines.pop(0) if self._writer else ():
                        record(Steps(*each))
                    yield lines
                    spent, found = spent + steps, found + len(lines)
                    unfinished += [(number, left)] if left else []
                    self._report(spent, found)
            share = max(2, PIECES // (len(unfinished) or 1))
            pieces = [(at, nodes) for at, left in unfinished for nodes in in_pieces(left, share)]

    def _report(self, spent: int, found: int) -> None:
        """Pieces differ too much to be counted. Beyond the estimate, no share is shown."""
        amount = (spent, self._steps) if spent < self._steps else (0, None)
        self._monitor.relay(f"pieces: {self._monitor.rate(found)}", *amount)


def _settled(task: Task, part: Part | None, pieces: int, monitor: Monitor) -> dict[str, Any]:
    formula = task.load(monitor)
    pick = chosen(task, formula, False, monitor)
    trial = pick.trial
    # Most pieces are too short for a duel of their own.
    route, spent, learning = (
        Route(replace(task, names=None), Engine.WALK, pick.strategy, "none"),
        0,
        False,
    )
    with closing(route.run(formula, [""], 1, monitor)) as rounds:
        for each in rounds:
            spent, learning = spent + each.steps, each.learning
            if spent > 8 * FIRST_DUEL * pieces / PIECES:
                break
    monitor.begin("splitting")
    nodes = top_nodes(task, formula, trial.strategy, part, pieces * _NODES_PER_PIECE, monitor)
    return {
        "cells": "rows" if trial.strategy.by_rows else "columns",
        "leader": trial.strategy.leader,
        "learning": learning,
        "output": pick.leader,
        "steps": round(pick.steps) // (part.of if part else 1)
        if trial.finished and not learning
        else 0,
        "pieces": in_pieces(nodes, pieces),
    }
