"""Checks that a sound break covers every graph that is not a lex-leader."""

from isobreak.analysis.canonical import find_reason
from isobreak.analysis.classes import count_classes
from isobreak.analysis.counting import count_left, visited
from isobreak.analysis.flaws import Flaw
from isobreak.analysis.proofs import keeps_parts
from isobreak.cegar.loop import PATTERNS, find_uncovered
from isobreak.engines import kernel, prolog
from isobreak.errors import EngineError
from isobreak.model.breaks import Break, Leader, as_seen_by
from isobreak.model.counting import Counter
from isobreak.model.edges import EdgeList
from isobreak.model.patterns import Pattern
from isobreak.model.problems import Problem
from isobreak.model.spaces import solution_with
from isobreak.monitor import Monitor

MAX_ORDER = 30
"""For the SAT formula, which grows with the cube of the order."""

_MAX_INSTANT_ORDER = 7  # to count
_EASY_CONFLICTS = 300


def find_gap(pattern_break: Break, counter: Counter, jobs: int, monitor: Monitor) -> Flaw | None:
    minimal = pattern_break.with_leader(Leader.MIN)
    order, patterns, partition = minimal.order, minimal.patterns, minimal.partition
    graphs, layout = Problem.everything(minimal._space), minimal.layout
    # The more graphs are left, the longer the count takes, and the easier one is to find.
    if order > _MAX_INSTANT_ORDER and (
        flaw := find_gap_within(graphs, pattern_break, monitor, _EASY_CONFLICTS)
    ):
        return flaw
    # What leaves too many graphs to visit is a weak break, and a solver soon finds its gap.
    monitor.begin("counting graphs")
    left = visited(order, patterns, jobs, monitor, layout) if order > 1 else int(not patterns)
    if left is None:
        return find_gap_within(graphs, pattern_break, monitor)
    if counter is not Counter.BITSET:
        left = count_left(order, patterns, counter, jobs, monitor, layout).graphs
    # A sound break leaves every lex-leader, so the count settles it.
    if left == count_classes(order, partition, layout):
        return None
    monitor.begin("looking for an uncovered graph")
    if layout.is_swept:
        graph = kernel.find_wrong_graph(order, patterns, jobs, monitor, partition, covered=False)
    else:
        graph = find_uncovered(graphs, patterns, monitor, PATTERNS)
    if graph is None:
        raise EngineError("the count of graphs is not that of the classes, yet none is too many")
    return _confirmed(graph, pattern_break, minimal)


def find_gap_within(
    problem: Problem, pattern_break: Break, monitor: Monitor, conflicts: int | None = None
) -> Flaw | None:
    minimal = pattern_break.with_leader(Leader.MIN)
    graph = find_uncovered(
        problem.seen_as_min(pattern_break.leader), minimal.patterns, monitor, PATTERNS, conflicts
    )
    return None if graph is None else _confirmed(graph, pattern_break, minimal)


def _confirmed(graph: EdgeList, pattern_break: Break, minimal: Break) -> Flaw:
    """Has Prolog agree that `graph` gets smaller, and that no pattern covers it."""
    instance = Pattern(graph, kind=minimal.layout)
    proof = kernel.find_proof(instance, minimal.partition)
    if proof is None:  # by rows, that short search can drown in ties
        written, space = solution_with(minimal.layout, graph), minimal._space
        reason = find_reason(written, Leader.MIN, space, Monitor())
        proof = reason.proof if reason else None
    derived = proof and keeps_parts(proof, minimal.partition) and prolog.derive(proof)
    with prolog.Shelf(minimal.patterns, Monitor()) as shelf:
        outside = shelf.orthogonal_to(instance, range(len(minimal)))
    if not (proof and derived and prolog.holds("covers", derived, instance)) or len(outside) != len(
        minimal
    ):
        raise EngineError(
            f"{instance} was found uncovered and not canonical, which Prolog does not confirm"
        )
    cause = (
        f"no pattern covers a graph that {proof.permutation} improves at position {proof.position}"
    )
    return Flaw(cause, graph=as_seen_by(pattern_break.leader, graph), layout=minimal.layout)
