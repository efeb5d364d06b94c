"""The check that the symmetries of a given graph are symmetries of the formula beside it."""

import random
from itertools import chain

from isobreak.encode.builder import ClauseBuilder
from isobreak.engines.nauty import Group
from isobreak.errors import warn
from isobreak.model.formulas import Cnf
from isobreak.model.instances import Instance
from isobreak.model.systems import SymmetryGraph, System
from isobreak.monitor import Monitor
from isobreak.search.closure import NotSymmetric, examine
from isobreak.search.comments import headers
from isobreak.search.invariance import Renaming

Images = tuple[int, ...]


def check_agreement(system: System, group: Group, monitor: Monitor) -> None:
    """Raises `NotSymmetric`, or warns if nothing is proved."""
    formula, graph = system.formula, system.graph
    if not formula or not graph:
        return
    if any(fields.get("symmetric") == system.checksum() for fields in headers(formula, "system")):
        return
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
    if found.unmatched_clause:
        raise NotSymmetric(
            "the formula does not seem to have the graph's symmetries: the image of a clause is "
            "missing, and was not shown to follow. If you are sure, use --no-symmetry-check"
        )
    if not found.proved:
        warn(f"not proved: that the formula has the graph's symmetries; {found.evidence}")


class _Subject:
    """The graph's variables come first."""

    def __init__(self, formula: Cnf, graph: SymmetryGraph, group: Group) -> None:
        listed = [int(name) for name in graph.variables.values()]
        others = {abs(x) for x in chain.from_iterable(formula.clauses)}.difference(listed)
        new = {s * x: s * at for at, x in enumerate([*listed, *sorted(others)], 1) for s in (1, -1)}
        self.shown = len(listed)
        self.formula: Cnf | Instance = Cnf(
            len(new) // 2, (map(new.__getitem__, c) for c in formula.clauses)
        )
        place = {vertex - 1: at for at, vertex in enumerate(graph.variables, 1)}
        self.generators = [tuple(place[each[v]] for v in place) for each in group.generators]

    def renaming(self, images: Images) -> Renaming:
        return {sign * at: sign * to for at, to in enumerate(images, 1) for sign in (1, -1)}

    def random_symmetries(self, rng: random.Random) -> list[Images]:
        return []

    def break_symmetry(self, builder: ClauseBuilder) -> None:
        """No break is at hand."""
