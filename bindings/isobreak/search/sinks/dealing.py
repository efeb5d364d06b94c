"""Tells the shares of one search from those of any other.

Equal problems are not enough. Two runs that fill the matrix in different ways have different
trees, and their shares would miss some classes and repeat others.
"""

import hashlib
import json

from isobreak.engines.dask import release
from isobreak.formats.source import Path
from isobreak.runner.checkpoint import release_of
from isobreak.search.plan import Piece
from isobreak.search.sinks.sink import Sink


class Dealing(Sink):
    def __init__(self, checkpoint: Path | None) -> None:
        self._checkpoint = checkpoint
        self._facts: tuple[object, ...] = ()

    def begin(self, whole: Piece) -> None:
        if self._facts:  # any later plans follow from the same input
            return
        plan, space = whole.plan, whole.plan.problem.space
        problem = plan.problem.identity(), space.partition.labels, space.values.width
        tree = plan.engine.has_tree and (plan.strategy.by_rows, plan.strategy.leader)
        self._facts = problem, tree, plan.leaders_only, plan.engine.identity()

    def identity(self) -> str:
        """Empty until a plan is settled."""
        if not self._facts:
            return ""
        # A resumed run keeps the split of the release that began it.
        text = json.dumps([release_of(self._checkpoint) or release(), *self._facts])
        return hashlib.sha256(text.encode()).hexdigest()[:32]
