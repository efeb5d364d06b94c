"""The lex-leader of a given graph."""

import gzip
import random
import subprocess
from itertools import permutations, product
from shutil import which

import networkx
import pytest

import isobreak
import oracle
from isobreak import Graph, InputError, Partition, lex_leader, why_not_canonical


def nauty(program, *arguments, stdin=""):
    command = [which(f"nauty-{program}") or program, "-q", *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout


@pytest.mark.parametrize("best", [min, max])
@pytest.mark.parametrize("text", ["1", "1-2", "1-5", "1,3,5/2,4", "1-2/3-5"])
def test_every_small_graph_agrees_with_brute_force(text, best):
    partition = Partition(text)
    order, options = partition.order, {"leader": best.__name__, "partition": partition}
    same = [set(part) for part in partition.parts]
    every = permutations(range(1, order + 1))
    group = [p for p in every if all({p[v - 1] for v in part} == part for part in same)]
    for cells in product((0, 1), repeat=len(oracle.edges(order))):
        graph = Graph.from_edge_list(cells)
        found, reason = lex_leader(graph, **options), why_not_canonical(graph, **options)
        expected = best(oracle.permuted(cells, images) for images in group)
        assert found.graph.edge_list == expected == oracle.permuted(cells, found.permutation.images)
        assert found.permutation.images in group and (reason is None) == (cells == expected)
        if reason:
            better = oracle.permuted(cells, reason.proof.permutation.images)
            assert reason.proof.permutation.images in group and best(better, cells) != cells
            assert cells in oracle.instances(reason.cells)


def test_relabelled_graphs_of_order_7_give_what_the_complete_break_accepts(cli):
    shuffled = nauty("ranlabg", "-m3", "-S1", stdin=nauty("geng", 7))
    found = cli("canon", stdin=shuffled).stdout.split()
    assert len(found) == 3 * 1044 and len(set(found)) == 1044
    assert {Graph(line).edge_list for line in found} == oracle.survivors(isobreak.build(7))


@pytest.mark.parametrize("leader", ["min", "max"])
def test_order_8_gives_what_the_search_lists(leader):
    found = {lex_leader(line, leader=leader).graph for line in nauty("geng", 8).split()}
    assert found == set(isobreak.enumerate_graphs([], 8, leader=leader))


@pytest.mark.parametrize("leader", ["min", "max"])
@pytest.mark.parametrize(
    "graph",
    [
        networkx.cycle_graph(24),
        networkx.dodecahedral_graph(),
        networkx.hypercube_graph(4),
        networkx.empty_graph(64),
        networkx.complete_bipartite_graph(30, 33),
        networkx.disjoint_union_all([networkx.complete_graph(3)] * 6),
        networkx.gnp_random_graph(40, 0.5, seed=1),
        networkx.gnp_random_graph(22, 0.15, seed=2),
    ],
    ids=str,
)
def test_large_graphs_do_not_depend_on_their_labels(graph, leader):
    found = lex_leader(graph, leader=leader)
    cells, order = Graph.from_networkx(graph).edge_list, len(graph)
    assert oracle.permuted(cells, found.permutation.images) == found.graph.edge_list
    shuffled = oracle.permuted(cells, random.Random(order).sample(range(1, order + 1), order))
    assert lex_leader(Graph.from_edge_list(shuffled), leader=leader).graph == found.graph


def test_the_command_explains(cli, tmp_path):
    assert cli("canon", "--permutation", stdin="Bo\nBW\n").stdout == "BW [2,3,1]\nBW [1,2,3]\n"
    assert cli("canon", "--why", stdin="Bo\nBW").stdout == "Bo [A,1,0] [2,1,3] 2\nBW canonical\n"
    assert cli("canon", stdin="").stdout == ""
    for data in (
        gzip.compress(b">>graph6<<Bo\r\n\r\n"),
        "Bo\r\n".encode("utf-16"),
        b"\xef\xbb\xbfBo",
    ):
        (tmp_path / "saved").write_bytes(data)
        assert cli("canon", "saved").stdout == "BW\n"
    bad = cli("canon", stdin="Bo\nC\n", status=2).stderr
    assert "standard input, line 2" in bad and "order 4" in bad


@pytest.mark.parametrize(
    ("graph", "cause"),
    [
        ("", "not a graph"),
        ("?", "not a graph"),
        ("B o", "not a graph"),
        ("Boo", "does not end"),
        ("Bp", "does not end"),
        ("~??Bo", "does not end"),
        (":Bc", "sparse6"),
        ([0, 1, 1], "not list"),
        (networkx.DiGraph([(1, 2)]), "undirected"),
        (networkx.Graph([(1, 1)]), "simple"),
        (networkx.path_graph(65), "up to order 64"),
    ],
)
def test_refusals(graph, cause):
    with pytest.raises(InputError, match=cause):
        lex_leader(graph)
