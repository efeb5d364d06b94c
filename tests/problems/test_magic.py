"""Totally magic graphs."""

from itertools import permutations

import pytest

import isobreak
import oracle
from isobreak import Graph, InputError, magic, magic_labelings


def is_magic(graph, labels, modulus):
    vertices = range(1, graph.order + 1)
    edge_sums = [labels[i] + labels[j] + labels[i, j] for i, j in graph.edges]
    vertex_sums = [labels[v] + sum(labels[e] for e in graph.edges if v in e) for v in vertices]
    return all(len({x % (modulus or 10**9) for x in sums}) < 2 for sums in (edge_sums, vertex_sums))


def has_labeling(graph, modulus):
    items = [*range(1, graph.order + 1), *graph.edges]
    labels = [label % (modulus or 10**9) for label in range(1, len(items) + 1)]
    tries = (dict(zip(items, each, strict=True)) for each in set(permutations(labels)))
    return any(is_magic(graph, each, modulus) for each in tries)


@pytest.mark.parametrize("modulus", [None, 2, 3, 4, 5, 11])
@pytest.mark.parametrize("order", [2, 3, 4])
def test_small_graphs_agree_with_brute_force(order, modulus):
    formula = magic(order, [modulus] if modulus else [])
    found = set(isobreak.enumerate_graphs(formula, leader="min"))
    sparse = [Graph.from_edge_list(cells) for cells in oracle.leaders(order) if sum(cells) <= 3]
    assert {g for g in sparse if has_labeling(g, modulus)} == found.intersection(sparse)
    for graph in found:
        labels = magic_labelings(formula, graph)[modulus]
        assert sorted(labels.values()) == list(range(1, order + len(graph.edges) + 1))
        assert is_magic(graph, labels, modulus)


@pytest.mark.parametrize(
    ("order", "count"), [(1, 1), (2, 0), (3, 2), (4, 1), pytest.param(5, 0, marks=pytest.mark.slow)]
)
def test_published_exact_counts(order, count):
    assert len(list(isobreak.enumerate_graphs(magic(order)))) == count


@pytest.mark.parametrize("split", [None, "partition", "degrees"])
@pytest.mark.parametrize(
    ("order", "count"),
    [(3, 3), (4, 4), (5, 13), (6, 39), pytest.param(7, 171, marks=pytest.mark.slow)],
)
def test_published_counts_modulo_2_and_3(order, count, split):
    assert len(list(isobreak.enumerate_graphs(magic(order, [2, 3]), split=split))) == count


@pytest.mark.parametrize("moduli", [[], [2, 3]])
def test_solve_shows_the_labelings(cli, moduli):
    text = cli("problem", "magic", "-n", 4, *(["--modulo", *moduli] if moduli else [])).stdout
    text = cli("apply", "-", "--break", "refine-1", stdin=text).stdout
    graph6, *lines = cli("solve", "-", stdin=text, status=10).stdout.splitlines()
    for modulus, line in zip(moduli or [None], lines, strict=True):
        title, _, words = line.partition(": ")
        assert title == (f"labels modulo {modulus}" if modulus else "labels")
        pairs = (word.split("=") for word in words.split())
        labels = {
            tuple(map(int, item.split("-"))) if "-" in item else int(item): int(label)
            for item, label in pairs
        }
        assert sorted(labels.values()) == list(range(1, 5 + len(Graph(graph6).edges)))
        assert is_magic(Graph(graph6), labels, modulus)


@pytest.mark.parametrize(
    ("order", "moduli", "cause"),
    [
        (4, [1], "at least 2"),
        (0, [], "at least 1"),
        (900, [], "literals"),
        (4, [10**9], "literals"),
    ],
)
def test_refusals(order, moduli, cause):
    with pytest.raises(InputError, match=cause):
        magic(order, moduli)


def test_a_graph_that_is_not_magic_has_no_labeling():
    with pytest.raises(InputError, match="no solution"):
        magic_labelings(magic(3), Graph.from_edge_list((0, 0, 0)))
