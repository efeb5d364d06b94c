"""Checkpoints know a constraint by these texts. Changing one makes users start their runs again."""

import importlib
import inspect
import pkgutil
from dataclasses import dataclass

import pytest

import isobreak.constraints
from isobreak import Cnf
from isobreak.constraints.coloring import Colorable, NotColorable
from isobreak.constraints.counting import Degrees, Edges, StronglyRegular, Sums
from isobreak.constraints.directed import Acyclic, NoCopy, StronglyConnected
from isobreak.constraints.functions import Function, Verdicts
from isobreak.constraints.in_color import InColor
from isobreak.constraints.paths import Connectivity, Diameter
from isobreak.constraints.planar import Planar
from isobreak.constraints.subgraphs import Girth, NoAbsentSubgraph, NoSubgraph, NoUniformSet
from isobreak.constraints.unless import Unless
from isobreak.model.clauses import Clauses
from isobreak.model.constraints import Constraint
from isobreak.model.kinds import GRAPHS
from isobreak.model.numbering import Numbering
from isobreak.model.problems import Problem, Source
from isobreak.model.spaces import Space
from isobreak.search.compat.release_0_3 import fingerprint

SECOND = Problem(Space.of(GRAPHS, 3), 3, Clauses.of([(1, 2, 3)]))
UNLESS = Unless(Source(Cnf(3, [(1, 2, 3)]), Numbering.named("columns", 3, GRAPHS), (), (), SECOND))

IDENTITIES = [
    (Acyclic(), '["acyclic", 1, {}]'),
    (Colorable(3), '["colorable", 1, {"colors": 3}]'),
    (Connectivity(2), '["connectivity", 1, {"at_least": 2}]'),
    (Degrees(2, None), '["degrees", 1, {"at_least": 2, "at_most": null}]'),
    (Diameter(0, 2), '["diameter", 1, {"at_least": 0, "at_most": 2}]'),
    (Edges(4, 5), '["edges", 1, {"at_least": 4, "at_most": 5}]'),
    (Function(bool, False), '["function", 1, {"prunes": false}]'),
    (Function(max, True, "v", Verdicts()), '["function", 1, {"prunes": true, "version": "v"}]'),
    (Girth(5), '["girth", 1, {"at_least": 5}]'),
    (
        NoCopy(2, None, ((0, 1),), True),
        '["no-copy", 1, {"arcs": [[0, 1]], "induced": true, "rows": null, "vertices": 2}]',
    ),
    (NoSubgraph(3, ((0, 1),)), '["no-subgraph", 1, {"edges": [[0, 1]], "vertices": 3}]'),
    (NoSubgraph(3, (), True), '["no-subgraph", 1, {"edges": [], "induced": true, "vertices": 3}]'),
    (
        NoAbsentSubgraph(2, ((0, 1),)),
        '["no-absent-subgraph", 1, {"edges": [[0, 1]], "vertices": 2}]',
    ),
    (InColor(2, Planar()), r'["in-color", 1, {"color": 2, "of": "[\"planar\", 1, {}]"}]'),
    (NoUniformSet(3, True), '["no-uniform-set", 1, {"adjacent": true, "vertices": 3}]'),
    (NotColorable(3), '["not-colorable", 1, {"colors": 3}]'),
    (Planar(), '["planar", 1, {}]'),
    (StronglyConnected(), '["strongly-connected", 1, {}]'),
    (
        StronglyRegular(3, 0, 1),
        '["strongly-regular", 1, {"degree": 3, "if_adjacent": 0, "if_not": 1}]',
    ),
    (Sums(True, 1, 2), '["sums", 1, {"at_least": 1, "at_most": 2, "of_columns": true}]'),
    (UNLESS, '["unless", 1, {"clauses": "40c67448e7a0151c"}]'),
]

IN_RELEASE_0_3 = [
    (Acyclic(), "Acyclic()"),
    (Colorable(3), "Colorable(colors=3)"),
    (Connectivity(2), "Connectivity(at_least=2)"),
    (Degrees(2, None), "Degrees(at_least=2, at_most=None)"),
    (Diameter(0, 2), "Diameter(at_least=0, at_most=2)"),
    (Edges(4, 5), "Edges(at_least=4, at_most=5)"),
    (Function(bool, False, "hash"), "function False hash"),
    (Girth(5), "Girth(at_least=5)"),
    (NoCopy(2, 1, ((0, 1),), True), "NoCopy(vertices=2, rows=1, arcs=((0, 1),), induced=True)"),
    (NoSubgraph(3, ((0, 1),)), "NoSubgraph(vertices=3, edges=((0, 1),), induced=False)"),
    (NoUniformSet(3, True), "NoUniformSet(vertices=3, adjacent=True)"),
    (NotColorable(3), "NotColorable(colors=3)"),
    (Planar(), "Planar()"),
    (StronglyConnected(), "StronglyConnected()"),
    (StronglyRegular(3, 0, 1), "StronglyRegular(degree=3, if_adjacent=0, if_not=1)"),
    (Sums(True, 1, 2), "Sums(of_columns=True, at_least=1, at_most=2)"),
    (UNLESS, "unless 40c67448e7a0151c"),
]


@pytest.mark.parametrize(("constraint", "text"), IDENTITIES, ids=[x for _, x in IDENTITIES])
def test_identity(constraint, text):
    assert constraint.identity() == text


@pytest.mark.parametrize(("constraint", "text"), IN_RELEASE_0_3, ids=[x for _, x in IN_RELEASE_0_3])
def test_text_in_checkpoints_of_version_2(constraint, text):
    assert fingerprint(constraint) == text


def test_every_constraint_is_pinned_and_has_a_kind_of_its_own():
    modules = pkgutil.walk_packages(isobreak.constraints.__path__, "isobreak.constraints.")
    values = (x for each in modules for x in vars(importlib.import_module(each.name)).values())
    classes = {x for x in values if inspect.isclass(x) and issubclass(x, Constraint)}
    concrete = {x for x in classes - {Constraint} if not inspect.isabstract(x)}
    assert concrete == {type(each) for each, _ in IDENTITIES}
    assert len({each.kind for each in concrete}) == len(concrete)


@dataclass(frozen=True)
class Renamed(Girth):
    odd_only: bool = False


class Revised(Girth):
    revision = 2


class Invented(Girth):
    kind = "invented"


@pytest.mark.parametrize("text_of", [Constraint.identity, fingerprint])
def test_only_a_change_of_meaning_changes_the_text(text_of):
    assert text_of(Renamed(5)) == text_of(Girth(5))
    for other in (Renamed(5, odd_only=True), Revised(5), Invented(5)):
        assert text_of(other) != text_of(Girth(5))
