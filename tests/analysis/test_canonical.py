"""The lex-leader of a given graph."""

import gzip
import json
import random
import subprocess
from itertools import permutations, product
from shutil import which

import networkx
import pytest

import isobreak
import oracle
from isobreak import Graph, InputError, Partition, lex_leader, why_not_canonical
from isobreak.formats.graphs import read_graphs


def nauty(program, *arguments, stdin=""):
    command = [which(f"nauty-{program}") or program, "-q", *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout


@pytest.mark.kernel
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


@pytest.mark.kernel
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
        ("&BP_", "digraph6"),
        (";o", "the graph before it"),
        ([0, 1, 1], "not list"),
        (networkx.DiGraph([(1, 2)]), "undirected"),
        (networkx.Graph([(1, 1)]), "simple"),
        (networkx.path_graph(65), "up to order 64"),
    ],
)
def test_refusals(graph, cause):
    with pytest.raises(InputError, match=cause):
        lex_leader(graph)


@pytest.fixture
def read(tmp_path):
    def graph6_of(text):
        (tmp_path / "graphs").write_text(text)
        return [graph.graph6 for *_, graph in read_graphs(tmp_path / "graphs")]

    return graph6_of


@pytest.fixture(scope="module")
def graph6_lines():
    """The padding of sparse6 is special at powers of 2, and orders 10 and 11 look like rows."""
    small = "".join(nauty("geng", order) for order in range(1, 6))
    orders = (4, 8, 10, 11, 16, 17, 32, 63, 64)
    drawn = (nauty("genrang", "-g", f"-P1/{p}", "-S1", n, 8) for n in orders for p in (2, 2 * n))
    return nauty("ranlabg", "-m2", "-S1", stdin=small) + "".join(drawn)


@pytest.mark.parametrize(
    "command", ["copyg -s", "copyg -sh", "copyg -i", "listg -a", "listg -A", "listg -aq"]
)
def test_what_nauty_writes(read, graph6_lines, command):
    program, option = command.split()
    run = [which(f"nauty-{program}") or program, option]  # -q would drop the titles
    text = subprocess.run(run, input=graph6_lines, capture_output=True, text=True).stdout
    assert read(text) == graph6_lines.split()


def test_what_networkx_writes(read, graph6_lines):
    graphs = [networkx.from_graph6_bytes(line.encode()) for line in graph6_lines.split()]
    assert read(b"".join(map(networkx.to_sparse6_bytes, graphs)).decode()) == graph6_lines.split()
    assert lex_leader(networkx.to_sparse6_bytes(graphs[40])) == lex_leader(graphs[40])


@pytest.mark.parametrize(
    "text",
    [
        "010\n101\n010",
        "# a path\n 0 1 0 \n 1 0 1 # middle\n# last\n 0 1 0\n",
        "0\t1\t0\n\n1\t0\t1\n\n0\t1\t0\n",
        "0,1,0,\n1,0,1,\n0,1,0,\n,,,",
        '"0";"1";"0"\n"1";"0";"1"\n"0";"1";"0"',
        "[[0, 1, 0], [1, 0, 1], [0, 1, 0]]",
        "[\n [0,1,0],\n [1,0,1],\n [0,1,0]\n]",
        "[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]",
        "0.00e+00 1.00e+00 0.00e+00\n1.0 0.0 1.0\n0 1 0",
        "[[0 1\n  0]\n [1 0\n  1]\n [0 1\n  0]]",
        json.dumps([[0, 1, 0], [1, 0, 1], [0, 1, 0]], indent=2),
        "0E+00,1E+00,0E+00\n1,0,1\n0,1,0",
        "[0 1 0\n 1 0 1\n 0 1 0]",
        "[0 1 0]\n[1 0 1]\n[0 1 0]",
        "[0 1 0; 1 0 1; 0 1 0];",
        "{{0,1,0},{1,0,1},{0,1,0}}",
        "3\n010\n101\n010",
        "3: 1-2 2-3",
        "3 : 3-2, 2-1",
    ],
)
def test_a_path_as_people_write_it(read, text):
    assert read(f"{text}\n\n{text}\nA_\n{text}") == ["Bg", "Bg", "A_", "Bg"]


def test_graph6_that_is_all_brackets_is_no_matrix(read):
    assert read("[" * 64) == ["[" * 64]


def test_our_own_edge_lines(cli):
    search = ["enumerate", "-", "-n", 4, "--leader", "min"]
    edges = cli(*search, "--format", "edges", stdin="p cnf 6 0\n").stdout
    assert cli("canon", stdin=edges).stdout == cli(*search, stdin="p cnf 6 0\n").stdout


def sparse6(*edges):
    return networkx.to_sparse6_bytes(networkx.MultiGraph(edges)).decode()


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (sparse6((0, 1), (1, 1)), "line 1: vertex 2 has a loop"),
        (sparse6((0, 1), (1, 2), (1, 2)), "line 1: the edge 2-3 is there twice"),
        (":Bd~~", "line 1: .* sparse6 of order 3, but does not end"),
        (":B d", "line 1: .* not a graph in sparse6"),
        (":~~~~~~~~", "line 1: .* 1 to 1000 vertices"),
        ("Bo\n>>digraph6<<&BP_", "line 2: this is digraph6"),
        ("01\n10\n\n010\n101\n000", r"line 6: .* not symmetric: .* 0 at \(3,2\) and 1 at \(2,3\)"),
        ("01\n11", "line 2: row 2 has 1 on the diagonal"),
        ("0 2\n2 0", "line 1: .* only 0 and 1, not '2'"),
        ("0 10\n10 0", "line 1: .* only 0 and 1, not '10'"),
        ("0 0.5\n0.5 0", "line 1: .* only 0 and 1, not '0.5'"),
        ("010\n10\n010", "line 2: row 2 has 2 entries"),
        ("Graph 1, order 3.\n01\n10", "line 2: .* line 1 starts a matrix of order 3"),
        ("Bo\n010\n101", "line 2: .* 2 of its 3 rows"),
        ("000\n000\n\n000\n", "line 1: .* 2 of its 3 rows"),
        ("010\nBo\n101\n010", "line 1: .* 1 of its 3 rows"),
        ("Bo\n[", "line 2: a bracket has no partner"),
        ("0,,1\n,0,\n1,,0", "line 1: a cell is empty"),
        ("[[0,1],\n[1,0", "line 1: .* 1 of its 2 rows"),
        ("3: 0-1", "line 1: the edge 0-1 is not within the vertices 1 to 3"),
        ("3: 1-2 2-", "line 1: expected an edge"),
        ("3: 1-2:2", "line 1: colorings cannot"),
        ("3: 1 0 1", "line 1: colorings cannot"),
        ("  0 : 1 2;", "line 1: .* list of neighbours"),
        ("p cnf 3 0", "line 1: expected graph6, sparse6"),
    ],
)
def test_files_are_refused_with_the_line(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_a_graph_is_given_before_the_next_is_read(tmp_path):
    (tmp_path / "graphs").write_text("01\n10\nnot a graph")
    assert next(read_graphs(tmp_path / "graphs"))[1:] == (1, Graph("A_"))
