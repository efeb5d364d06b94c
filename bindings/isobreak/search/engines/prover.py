"""The engine that writes a proof. Threads share out the nodes, each with a solver of its own."""

import heapq
from collections.abc import Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from dataclasses import dataclass
from typing import Any

from isobreak.engines.search_kernel import Node
from isobreak.model.certificates import Steps
from isobreak.monitor import Monitor, Stop
from isobreak.search.engines.explorer import Explorer
from isobreak.search.nodes import with_gaps
from isobreak.search.plan import Plan
from isobreak.search.round import Round, Rounds
from isobreak.trees import tuning


@dataclass(frozen=True)
class Prover(Explorer):
    name, certifies = "prover", True
    names: tuple[int, ...]
    """The user's literal for each variable of the search."""

    def run(self, plan: Plan, nodes: Sequence[Node], threads: int, monitor: Monitor) -> Rounds:
        forest, depth = plan.forest(monitor), plan.problem.space.variables
        ordered = plan.demand.ordered
        waiting, ended = sorted(nodes), False
        found: dict[Node, str] = {}
        idle: list[Any] = []
        running: dict[Future[tuple[bool, int]], tuple[Any, Node]] = {}

        def poll(*_: int) -> None:
            if ended:
                raise Stop

        def start(node: Node) -> None:
            solver = idle.pop() if idle else forest.prover(plan.strategy, self.names, monitor)
            steps = tuning.STEPS_PER_NODE if len(node) < depth else tuning.UNLIMITED
            solutions = tuning.SOLUTIONS_PER_NODE if ordered else 1
            running[pool.submit(solver.refute, node, steps, solutions, poll)] = solver, node

        def collect(future: Future[tuple[bool, int]]) -> Round:
            (solver, node), (refuted, steps) = running.pop(future), future.result()
            idle.append(solver)
            found.update(solver.take_found())
            if not refuted:  # halve it; a whole graph was a solution, and is now blocked
                for each in [f"{node}0", f"{node}1"] if len(node) < depth else [node]:
                    heapq.heappush(waiting, each)
            left = sorted([*waiting, *(node for _, node in running.values())])
            ready = sorted(each for each in found if not (ordered and left) or each < left[0])
            proof = Steps(*solver.take_record())._replace(refuted=f"{node}\n" if refuted else "")
            done = Round(steps=steps, left=left, proof=[proof], statistics=solver.take_statistics())
            return done.holding(list(map(found.pop, ready)))

        with ThreadPoolExecutor(threads) as pool:
            try:
                while waiting or running:
                    while waiting and len(running) < threads:
                        start(heapq.heappop(waiting))
                    monitor.pulse()
                    yield from map(collect, wait(running, 0.1, FIRST_COMPLETED).done)
            finally:
                ended = True

    def identity(self) -> object:
        return self.names

    def _grouped(self, nodes: list[Node]) -> list[list[Node]]:
        """A proof must also refute the nodes that the survey has dropped."""
        return with_gaps(nodes)
