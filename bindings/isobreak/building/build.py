"""`build`: chooses a method, and keeps what a stopped run found."""

import math
from collections.abc import Iterable
from typing import Literal

from isobreak.building.aim import Aim
from isobreak.building.methods import Method, check_can_shrink, choose_for, ranks_on_samples
from isobreak.building.run import BuildRun
from isobreak.building.settings import Settings
from isobreak.errors import warn
from isobreak.formats.layers import LayerSpec
from isobreak.formats.numbering import NumberingSpec
from isobreak.formats.source import Path
from isobreak.greedy.ranking import Rank
from isobreak.model.breaks import Break, BreakLike, Leader
from isobreak.model.counting import CounterSpec
from isobreak.model.formulas import FormulaSpec
from isobreak.model.kinds import EdgeOrderSpec, KindSpec, OrderSpec
from isobreak.model.layers import Layer
from isobreak.model.options import BUILDING_OTHER_KIND, BY_ROWS, check_options
from isobreak.model.partitions import PartitionSpec
from isobreak.model.problems import Problem
from isobreak.monitor import Monitor, Progress, Stop, limit_as_error, thread_count
from isobreak.reading.inputs import Input
from isobreak.runner.run import Workplace


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a build. `partial` is the sound break that it had found."""

    def __init__(self, partial: Break) -> None:
        super().__init__(partial)
        self.partial = partial


def build(
    order: OrderSpec,
    layer: LayerSpec = Layer.ALL,
    *,
    layers: Iterable[LayerSpec] | None = None,
    kind: KindSpec = None,
    edge_order: EdgeOrderSpec = None,
    partition: PartitionSpec = None,
    method: Method | str | None = None,
    leader: Leader | str | None = None,
    start: BreakLike | None = None,
    problem: FormulaSpec | Input | None = None,
    numbering: NumberingSpec | None = None,
    check_symmetry: bool = True,
    keep_redundant: bool = False,
    budget: int | None = None,
    learn: bool = False,
    candidates: BreakLike | None = None,
    ranking: Rank | None = None,
    batches: bool | Literal["paper"] = True,
    counter: CounterSpec = None,
    effort: int | None = None,
    minimum: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    checkpoint: Path | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
) -> Break:
    """An irredundant break that excludes each graph that a permutation of `layer` improves.

    The default method is the fastest that applies. The result does not depend on `jobs`.
    After `time_limit` seconds, what was found is returned with `stopped` set. Ctrl-C raises
    `Interrupted`, which carries it.

    `layer` can also be a list of permutations, a file of them, or a predicate on a `Permutation`.
    `layers` is a chain of layers, which CEGAR takes in turn.

    The patterns of `start` come first, and all stay. It also gives the default kind, order of the
    edges and leader, and at its own order the partition. Otherwise the leader is `min`.

    With `kind`, it is for digraphs, tournaments or matrices. The `order` of those is like "3x4".

    With `partition`, only the permutations of `layer` that keep every part count.

    With `budget`, it is the strongest break of at most so many patterns that greedy finds. The
    strongest come first.

    With `problem`, only its solutions matter. CEGAR finds just the patterns that they need, or with
    a budget, greedy ranks on a sample of them.

    With `learn`, the patterns come from a sample of the search for those solutions, of at most
    `effort` times 100 million steps. It also chooses `leader` and `edge_order`, if they are None.

    `keep_redundant` is for CEGAR and greedy. `scheduler` and `checkpoint` are for the sweep.

    Greedy takes `batches` and `counter`, and `candidates` of your own. It chooses by
    `ranking(pattern, gain)`, which must not rise as the gain falls.

    With `minimum`, it goes on to a smallest break of patterns that one permutation derives. With
    `effort`, that search ends after so many rounds. Either sets `lower_bound`, which is the size of
    the break once that is known to be smallest. Stopping this search leaves the break whole.

    >>> build(4)
    <Break: 6 patterns of order 4 (complete), leader min>
    >>> build(4, method="greedy").gains
    (16, 16, 8, 6, 5, 2)
    """
    monitor, where = (
        Monitor(time_limit, progress),
        Workplace(thread_count(jobs), scheduler, checkpoint),
    )
    with limit_as_error():  # nothing has been found yet
        aim = Aim.of(
            order, layer, layers, kind, edge_order, partition, leader, start, candidates, monitor
        )
    tailored = problem is not None
    settings = Settings(
        batches, counter, ranking, keep_redundant, budget, effort, minimum, where, learn
    )
    if not aim.layout.is_swept:
        unswept = BY_ROWS if aim.layout.is_graph else BUILDING_OTHER_KIND
        check_options(unswept, method=method, **where._asdict())
    if numbering is not None and not tailored:
        warn("`numbering` does nothing without `problem`; the order of the edges is `edge_order`")
    sampled = learn or (budget is not None and ranks_on_samples(aim, method, counter, tailored))
    if method is None and (learn or any(x is not None for x in (budget, candidates, ranking))):
        method = Method.GREEDY
    elif method is None and layers is not None:
        method = Method.CEGAR
    elif method is None and where.needs_pieces and not tailored:
        method = Method.SWEEP
    bounded = budget is not None or time_limit not in (None, math.inf)
    chosen = Method(method) if sampled and method else choose_for(aim, method, bounded, tailored)
    settings.check(aim, chosen, tailored, sampled)
    if settings.wants_bound and aim.chain.layer:
        check_can_shrink(aim.layout, aim.order, aim.chain.layer, aim.parts)
    with limit_as_error():
        run = BuildRun(aim, settings, monitor)
    graphs, stopped = Problem.everything(aim.space), False
    with monitor.deferring_interrupt():
        try:
            if problem is not None:
                from isobreak.analysis import problems  # few runs need it

                read = problems.with_constraints if sampled else problems.with_clauses
                graphs = read(problem, graphs.space, numbering, check_symmetry, monitor)
            if learn:
                run.by_learning(graphs)
            elif sampled:
                run.on_samples(graphs, tailored)
            else:
                run.by(chosen, graphs.seen_as_min(aim.leader))
        except Stop:
            stopped = True
        result = _break_of(run.aim, run, graphs if tailored else None, stopped)
    if monitor.interrupted:
        raise Interrupted(result)
    return result


def _break_of(aim: Aim, run: BuildRun, problem: Problem | None, stopped: bool) -> Break:
    finished = aim.chain.largest is Layer.ALL and run.exhausted and not stopped
    counted = run.greedy if run.greedy and len(run.greedy.gains) == len(run.found) else None
    return Break(
        aim.order,
        map(aim.for_leader, run.found),
        leader=aim.leader,
        layer=aim.layer,
        complete=finished and problem is None,
        complete_for=problem.fingerprint() if finished and problem else None,
        stopped=stopped,
        gains=counted.gains if counted else None,
        gains_exact=not counted or counted.exact,
        partition=aim.parts,
        lower_bound=run.lower_bound,
        kind=aim.layout,
        core=run.core,
    )
