"""The engine that writes a proof. Threads share out the nodes, each with a solver of its own."""

import heapq
from collections.abc import Callable, Generator, Iterable
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from typing import TYPE_CHECKING, NamedTuple

from isobreak.engines.search_kernel import Node
from isobreak.model.certificates import Steps
from isobreak.monitor import Monitor, Stop

if TYPE_CHECKING:
    from isobreak.engines.search_kernel import Prover

# After so many of either, a node is split in two.
_STEPS_PER_NODE, _SOLUTIONS_PER_NODE = 2_000_000, 500
_UNLIMITED = 2**62


class Proved(NamedTuple):
    lines: list[str]
    steps: int
    left: list[Node]
    record: Steps


def proving(
    new_prover: Callable[[], "Prover"],
    nodes: Iterable[Node],
    depth: int,
    jobs: int,
    any_one: bool,
    monitor: Monitor,
) -> Generator[Proved, None, None]:
    """The solutions come in the order of the tree, unless `any_one` will do."""
    waiting, ended = sorted(nodes), False
    found: dict[Node, str] = {}
    idle: list[Prover] = []
    running: dict[Future[tuple[bool, int]], tuple[Prover, Node]] = {}

    def poll(*_: int) -> None:
        if ended:
            raise Stop

    with ThreadPoolExecutor(jobs) as threads:
        try:
            while waiting or running:
                while waiting and len(running) < jobs:
                    prover, node = idle.pop() if idle else new_prover(), heapq.heappop(waiting)
                    budget = _STEPS_PER_NODE if len(node) < depth else _UNLIMITED
                    limits = budget, 1 if any_one else _SOLUTIONS_PER_NODE
                    running[threads.submit(prover.refute, node, *limits, poll)] = prover, node
                monitor.pulse()
                for future in wait(running, 0.1, FIRST_COMPLETED).done:
                    (prover, node), (refuted, steps) = running.pop(future), future.result()
                    idle.append(prover)
                    found.update(prover.take_found())
                    # A whole graph is only ever left because it is a solution, now blocked.
                    halves = [f"{node}0", f"{node}1"] if len(node) < depth else [node]
                    for each in () if refuted else halves:
                        heapq.heappush(waiting, each)
                    left = sorted([*waiting, *(node for _, node in running.values())])
                    ready = sorted(x for x in found if any_one or not left or x < left[0])
                    record = Steps(*prover.take_record(), f"{node}\n" * refuted)
                    yield Proved(list(map(found.pop, ready)), steps, left, record)
        finally:
            ended = True
