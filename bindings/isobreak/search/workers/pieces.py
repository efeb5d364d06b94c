"""Runs a search as many short pieces on the runner: in processes, on Dask, or from a checkpoint."""

import math
from collections import Counter
from collections.abc import Generator, Iterable, Sequence
from contextlib import ExitStack, closing
from functools import partial
from typing import TYPE_CHECKING, Any

from isobreak.model.certificates import Steps
from isobreak.monitor import Monitor
from isobreak.runner.run import Runner
from isobreak.search.drive import Workers
from isobreak.search.plan import Demand, Division, Piece, Plan
from isobreak.search.round import Round
from isobreak.search.workers.ledger import Ledger
from isobreak.search.workers.verdicts import check_functions, take_answers
from isobreak.trees import tuning
from isobreak.trees.trials import Spend

if TYPE_CHECKING:
    from isobreak.search.search import Search


class Pieces(Workers):
    def __init__(self, search: "Search", ledger: Ledger, demand: Demand) -> None:
        self._search, self._ledger = search, ledger
        # Printing a result and recording that cannot be one step, so a kill would spoil the output.
        self.holds_back = search.request.where.checkpoint is not None and demand.limit == math.inf
        self.rewind()

    def rewind(self) -> None:
        self._spent = self._count = 0  # for the progress bar

    def split(self, plans: Iterable[Plan], spend: Spend, stack: ExitStack) -> list[Division]:
        search, ledger, unsettled = self._search, self._ledger, list(plans)
        identity, where = ledger.identity(search, unsettled), search.request.where
        notes = partial(take_answers, search.problem) if ledger.has_notes else None
        quiet = search.monitor.silent()
        self._runner = stack.enter_context(Runner.at(where, identity, quiet, notes))
        if self._runner.checkpoint:
            check_functions(search.problem, self._runner.checkpoint, search.monitor)
        divisions = ledger.divide(search, unsettled, self._runner)
        self._plans = [each.plan for each in divisions]
        self._expected = sum(each.steps for each in divisions)
        return divisions

    def run(self, pieces: Iterable[Piece]) -> Generator[tuple[Piece, Round], None, None]:
        pieces, ledger, plan = list(pieces), self._ledger, self._plans[0]
        numbers = {each: number for number, each in enumerate(self._plans)}
        entries = [ledger.entry(each.plan, numbers[each.plan], each.nodes) for each in pieces]
        job = partial(_work, self._plans, ledger)
        self._report(0, len(pieces))
        if plan.engine.may_overtake and not plan.demand.ordered:
            unpack = partial(ledger.unpack, plan)
            if first := self._runner.first("pieces", job, entries, lambda x: unpack(x).count):
                yield pieces[0], unpack(first)
            return
        with closing(self._runner.map("pieces", job, entries, eager=True)) as results:
            for done, (piece, result) in enumerate(zip(pieces, results, strict=True), 1):
                yield piece, (found := ledger.unpack(piece.plan, result))
                self._spent, self._count = self._spent + found.steps, self._count + found.count
                self._report(done, len(pieces))

    def _report(self, done: int, pieces: int) -> None:
        """The pieces of a tree differ too much in size, so its progress is measured in steps."""
        monitor = self._search.monitor
        if self._plans[0].engine.has_tree:
            done, pieces = (self._spent, self._expected) if self._spent < self._expected else (0, 0)
        monitor.relay(f"pieces: {monitor.rate(self._count)}", done, pieces)


def _work(plans: Sequence[Plan], ledger: Ledger, entry: Any, monitor: Monitor) -> list[Any]:
    """The job: the rounds of one piece, as one round. It ends early if the piece is large."""
    plan, nodes = plans[entry[0]], entry[1]
    for other in plans:  # only one is kept in memory
        if other is not plan:
            other.unload()
    lines: list[str] = []
    proof: list[Steps] = []
    statistics: Counter[str] = Counter()
    count = steps = size = 0
    left: Sequence[str] = ()
    with closing(plan.engine.run(plan, nodes, 1, monitor)) as rounds:
        for found in rounds:
            lines += found.lines
            proof += found.proof
            statistics.update(found.statistics)
            count, steps = count + found.count, steps + found.steps
            size += sum(len(text) for each in found.proof for text in each)
            left = found.left if count < plan.demand.limit else ()
            is_full = count > tuning.LINES_PER_PIECE or size > tuning.PROOF_BYTES_PER_PIECE
            if count >= plan.demand.limit or (left and (is_full or steps > tuning.STEPS_PER_PIECE)):
                break
    whole = Round(lines, count, steps, left, proof=proof, statistics=statistics)
    return ledger.pack(plan, whole.cut_at(plan.demand.limit))
