"""The cases of a generated problem, each of which fixes some structure on its first vertices."""

from typing import NamedTuple

from isobreak.model.partitions import Partition


class Case(NamedTuple):
    """A problem with cases is about plain isomorphism classes, and makes three promises.

    1. In every model, some selector is true.
    2. Each class of the problem has a graph in at least one case.
    3. If a graph is in a case, so is its lex-largest renaming that keeps the partition.

    So a case may fix edges, as long as the leader `max` has them. A class may be in several cases,
    and in one case several times.
    """

    selector: int
    """The variable that is true in this case."""
    partition: Partition
