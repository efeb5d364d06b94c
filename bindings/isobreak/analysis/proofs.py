"""Proofs for patterns that come without one."""

from isobreak.engines import kernel
from isobreak.model.breaks import Break, BreakLike, Leader, as_break
from isobreak.model.partitions import Partition
from isobreak.model.patterns import Pattern, Proof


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


def keeps_parts(proof: Proof, partition: Partition | None) -> bool:
    return partition is None or partition.is_kept_by(proof.permutation)


def proved(pattern: Pattern, partition: Partition | None = None) -> Pattern | None:
    """`pattern` with a proof from the smallest layer that derives it, if one is found."""
    proof = kernel.find_proof(pattern, partition)
    derived = proof and kernel.derive(proof)
    return derived if derived == pattern else None
