"""Proofs for patterns that come without one."""

from isobreak.analysis import transpositions
from isobreak.engines import kernel
from isobreak.errors import InputError
from isobreak.model.breaks import Break, BreakLike, Leader, as_break
from isobreak.model.kinds import EdgeOrder, Layout
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern, Proof
from isobreak.model.permutations import Permutation


def with_proofs(pattern_break: BreakLike) -> Break:
    """The same break, with a permutation and position for each bare pattern that has one."""
    pattern_break = as_break(pattern_break)
    if all(pattern.proof for pattern in pattern_break):
        return pattern_break
    minimal = pattern_break.with_leader(Leader.MIN)
    patterns = [
        pattern if pattern.proof else proved(pattern, minimal.partition) or pattern
        for pattern in minimal
    ]
    if pattern_break.leader is Leader.MAX:
        patterns = [pattern.complemented() for pattern in patterns]
    return pattern_break._with(patterns=patterns)


def fits_in(given: Break, layout: Layout, order: int) -> bool:
    """It has no more rows, and no more columns."""
    old, size = given.layout, given.order
    rows, columns = len(layout.tails(order)), len(layout.heads(order))
    return len(old.tails(size)) <= rows and len(old.heads(size)) <= columns


def at_size(given: Break, layout: Layout, order: int) -> Break:
    """For objects of its kind that it `fits_in`. The new vertices come last.

    By columns it is padded. By rows that is unsound, so each pattern is derived again from its
    permutation, at the same cell. If it has all of `ct` or `t`, so does the result.
    """
    if given.layout == layout and (given.order == order or layout.edge_order is EdgeOrder.COLUMNS):
        return given.padded(order)
    old, size = given.layout, given.order
    pairs = [(old.tails(size), layout.tails(order)), (old.heads(size), layout.heads(order))]
    new = {v: w for small, large in pairs for v, w in zip(small, large, strict=False)}
    cells, (layer, others) = old.cells(size), transpositions.whole_layer(with_proofs(given))

    def again(pattern: Pattern) -> Pattern | None:
        if not pattern.proof:
            raise InputError(f"{pattern} has no proof, so it cannot be derived at another size")
        moved = {new[v]: new[w] for v, w in enumerate(pattern.proof.permutation.images, 1)}
        permutation = Permutation(moved.get(v, v) for v in range(1, order + 1))
        i, j = cells[pattern.proof.position - 1]
        return kernel.derive(Proof(permutation, layout.entry(new[i], new[j]), layout))

    parts = None
    if given.partition:
        alone = [[v] for v in range(1, order + 1) if v not in new.values()]
        parts = Partition([*([new[v] for v in part] for part in given.partition.parts), *alone])
    swaps = transpositions.patterns(order, layer, parts, layout) if layer else ()
    patterns = dict.fromkeys([*swaps, *filter(None, map(again, others))])
    return Break(order, patterns, partition=parts, kind=layout).with_leader(given.leader)


def keeps_parts(proof: Proof, partition: Partition | None) -> bool:
    return partition is None or partition.is_kept_by(proof.permutation)


def proved(pattern: Pattern, partition: Partition | None = None) -> Pattern | None:
    """`pattern` with a proof from the smallest layer that derives it, if one is found."""
    proof = kernel.find_proof(pattern, partition)
    derived = proof and kernel.derive(proof)
    return derived if derived == pattern else None
