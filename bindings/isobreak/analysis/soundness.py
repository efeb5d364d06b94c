"""Checks that no pattern covers a lex-leader."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import islice, product

from isobreak.analysis.classes import count_classes
from isobreak.analysis.flaws import Flaw
from isobreak.analysis.proofs import keeps_parts
from isobreak.engines import kernel, prolog, search_kernel
from isobreak.model.breaks import Break, Leader, as_seen_by
from isobreak.model.edges import EdgeList, edge_count, order_holding
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Cell, Pattern, Proof
from isobreak.model.spaces import solution_with
from isobreak.monitor import Monitor

Derive = Callable[[Proof], Pattern | None]

_MOST_INSTANCES = 2**16


def find_unsound(pattern_break: Break, derive: Derive, jobs: int, monitor: Monitor) -> Flaw | None:
    """`derive` is the judge of proofs. For a bare pattern, the kernel only suggests one."""
    minimal = pattern_break.with_leader(Leader.MIN)
    partition = minimal.partition
    unproved: dict[int, list[int]] = defaultdict(list)  # by the order that holds their conditions
    monitor.begin("checking proofs")
    for index, pattern in enumerate(minimal):
        monitor.report(index, len(minimal))
        if proof := pattern.proof:
            if derive(proof) != pattern:
                cause = f"is not what {proof.permutation} derives at position {proof.position}"
                return _blame(pattern_break, index, cause)
            if not keeps_parts(proof, partition):
                cause = f"comes from {proof.permutation}, which does not keep the parts {partition}"
                return _blame(pattern_break, index, cause)
        elif not _has_proof(pattern, partition, derive):
            if minimal.layout.is_swept:
                unproved[order_holding(pattern.last_condition)].append(index)
            elif flaw := _try_instances(pattern_break, minimal, index, monitor):
                return flaw

    for order, indices in sorted(unproved.items()):
        if order > kernel.MAX_ORDER or count_classes(order - 1, partition) > kernel.MAX_PARENTS:
            cause = f"has no proof that was found, and order {order} has too many graphs to try"
            return _blame(pattern_break, indices[0], cause)
        monitor.begin(f"trying the lex-leaders of order {order}")
        patterns = [minimal.patterns[index] for index in indices]
        leader = kernel.find_wrong_graph(order, patterns, jobs, monitor, partition, covered=True)
        if leader:
            # A lex-leader stays one when it gains vertices that are joined to all.
            graph = (*leader, *[1] * edge_count(minimal.order))[: edge_count(minimal.order)]
            index = next(
                i for i in indices if prolog.holds("covers", minimal.patterns[i], Pattern(graph))
            )
            blame = _blame(pattern_break, index, "covers a canonical graph")
            return Flaw(blame.cause, index, as_seen_by(pattern_break.leader, graph))
    return None


def _try_instances(
    pattern_break: Break, minimal: Break, index: int, monitor: Monitor
) -> Flaw | None:
    """The smallest come first, since they are the likeliest to be canonical."""
    pattern, space, layout = minimal.patterns[index], minimal._space, minimal.layout
    within_reach = space.order <= search_kernel.MAX_ORDER
    for cells in islice(_instances(pattern), _MOST_INSTANCES * within_reach):
        monitor.pulse()
        line = str(solution_with(layout, cells))
        if search_kernel.lex_leader(line, space, Leader.MIN, monitor)[0] == line:
            cause = _blame(pattern_break, index, "covers a canonical graph").cause
            return Flaw(cause, index, as_seen_by(pattern_break.leader, cells), layout)
    if within_reach and pattern.cover_size <= _MOST_INSTANCES:
        return None
    return _blame(
        pattern_break, index, "has no proof that was found, and too many instances to try"
    )


def _instances(pattern: Pattern) -> Iterator[EdgeList]:
    cells = pattern.cells
    names = list(dict.fromkeys(x for x in cells if isinstance(x, str) and x[0] != "-"))
    for bits in product((0, 1), repeat=len(names)):
        values: dict[Cell, int] = {0: 0, 1: 1}
        for name, bit in zip(names, bits, strict=True):
            values[name], values[f"-{name}"] = bit, 1 - bit
        yield tuple(map(values.__getitem__, cells))


def _has_proof(pattern: Pattern, partition: Partition | None, derive: Derive) -> bool:
    proof = kernel.find_proof(pattern, partition)
    derived = derive(proof) if proof and keeps_parts(proof, partition) else None
    return derived is not None and (
        derived == pattern or prolog.holds("dominates", derived, pattern)
    )


def _blame(pattern_break: Break, index: int, cause: str) -> Flaw:
    return Flaw(f"pattern {index + 1}, {pattern_break.patterns[index]}, {cause}", index)
