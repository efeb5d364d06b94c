"""What a new constraint gets without asking, and what it must not forget."""

from dataclasses import dataclass
from itertools import combinations

import networkx as nx
import pytest
from test_identity import IDENTITIES

from isobreak import GraphProblem, InputError, check, enumerate_graphs
from isobreak.certify import meanings
from isobreak.cli.flags import with_flags
from isobreak.constraints.clausal import Clausal
from isobreak.encode.sizes import Size
from isobreak.problems.statements import OFFERS
from properties import all_graphs


@dataclass(frozen=True)
class NoSquare(Clausal):
    """It has clauses, and no rules."""

    kind = "no-square"
    with_helpers: bool

    def size(self, order, layout):
        return Size.of(order**4)

    def encode(self, builder, order):
        vertices = range(1, order + 1)
        for ends in combinations(vertices, 2):
            for between in combinations(set(vertices) - set(ends), 2):
                square = [builder.between(i, j) for i in ends for j in between]
                literals = [builder.conjunction(square)] if self.with_helpers else square
                builder.clauses.append(tuple(-x for x in literals))


def square_free(order):
    cycles = (nx.simple_cycles(graph, length_bound=4) for graph in all_graphs(order).values())
    return sum(all(len(cycle) != 4 for cycle in each) for each in cycles)


@pytest.mark.parametrize("with_helpers", [False, True])
@pytest.mark.parametrize("engine", ["walk", "lazy"])
def test_clauses_alone_are_enough(engine, with_helpers):
    problem = GraphProblem(6)._add(NoSquare(with_helpers))
    assert len(list(enumerate_graphs(problem, engine=engine))) == square_free(6)


def test_its_clauses_are_reasons_in_a_certificate(tmp_path, monkeypatch):
    def has_square(graph):
        return any((x & y).bit_count() > 1 for x, y in combinations(graph.edges, 2))

    def read(fields, claim):
        fields.choice("with_helpers", False)
        return meanings.Meaning("have no square", has_square)

    monkeypatch.setitem(meanings._READERS["graph"], "no-square", read)
    list(enumerate_graphs(GraphProblem(6)._add(NoSquare(False)), certificate=tmp_path / "plain"))
    assert check(tmp_path / "plain").classes == square_free(6)
    with pytest.raises(InputError, match="helper variables"):
        list(enumerate_graphs(GraphProblem(6)._add(NoSquare(True)), certificate=tmp_path / "no"))


def test_the_checker_knows_what_each_kind_means():
    known = {kind for readers in meanings._READERS.values() for kind in readers}
    assert {each.kind for each, _ in IDENTITIES} - known == {"function", "unless"}


def test_a_message_shows_each_method_as_its_flag():
    for offer in OFFERS:
        assert with_flags(f"`{offer.method.__name__}`") == f"--{offer.name}"
