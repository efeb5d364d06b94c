"""The check that the symmetries of a given graph are symmetries of the formula beside it."""

import random

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.clause_kernel import renumbered
from isobreak.engines.nauty import Group
from isobreak.errors import assume, warn
from isobreak.model.formulas import Cnf, packed
from isobreak.model.systems import SymmetryGraph, System
from isobreak.monitor import Monitor
from isobreak.reading.comments import Stated
from isobreak.symmetry.closure import NotSymmetric, examine
from isobreak.symmetry.cuts import Renaming

Images = tuple[int, ...]

_CLAIM = "the formula has the graph's symmetries"


def check_agreement(system: System, group: Group, check: bool, monitor: Monitor) -> None:
    """Raises `NotSymmetric`, or warns if nothing is proved."""
    formula, graph = system.formula, system.graph
    if not formula or not graph:
        return
    vouching = Stated.of(formula.comments).headers("system")
    if any(fields.get("symmetric") == system.checksum() for fields in vouching):
        return
    if not check:
        return assume(_CLAIM)
    monitor.begin("checking symmetry")
    subject = _Subject(formula, graph, group)
    found = examine(subject, monitor)
    if found.counterexample:
        names = list(graph.variables.values())
        moves = [(names[at], names[to - 1]) for at, to in enumerate(found.counterexample[1])]
        shown = ", ".join([f"{old} to {new}" for old, new in moves if old != new][:8])
        raise NotSymmetric(
            f"the graph has a symmetry that the formula lacks, so the prefix could remove "
            f"solutions: it takes variable {shown}, and does not keep the solutions"
        )
    if found.unmatched:
        raise NotSymmetric(
            "the formula does not seem to have the graph's symmetries: the image of a constraint "
            "is missing, and was not shown to follow. If you are sure, use `check_symmetry=False`"
        )
    if not found.proved:
        assume(_CLAIM)
        warn(f"not proved: that {_CLAIM}; {found.tests}")


class _Subject:
    """The graph's variables come first."""

    def __init__(self, formula: Cnf, graph: SymmetryGraph, group: Group) -> None:
        listed = [int(name) for name in graph.variables.values()]
        clauses, others = renumbered(packed(formula), listed)
        self.shown, self.formula = len(listed), Cnf(len(listed) + len(others), clauses)
        place = {vertex - 1: at for at, vertex in enumerate(graph.variables, 1)}
        self.generators = [tuple(place[each[v]] for v in place) for each in group.generators]

    def renaming(self, images: Images) -> Renaming:
        return images

    def random_symmetries(self, rng: random.Random) -> list[Images]:
        return []

    def break_symmetry(self, builder: ClauseBuilder) -> None:
        """No break is at hand."""
