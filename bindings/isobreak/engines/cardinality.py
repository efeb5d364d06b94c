"""PySAT's cardinality encodings."""

from collections.abc import Sequence

from isobreak.model.clauses import Clause


def sequential_at_most(
    literals: Sequence[int], bound: int, variables: int
) -> tuple[list[Clause], int]:
    """A sequential counter whose variables follow `variables`, and the new number of variables."""
    from pysat.card import CardEnc, EncType

    if bound < 0:  # PySAT raises an error for this
        return [()], variables
    if bound >= len(literals):
        return [], variables
    encoded = CardEnc.atmost(list(literals), bound, top_id=variables, encoding=EncType.seqcounter)
    return list(map(tuple, encoded.clauses)), max(variables, encoded.nv)
