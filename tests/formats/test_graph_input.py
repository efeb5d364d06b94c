"""Graphs and matrices as people and other programs write them."""

import json
import random
import re
import subprocess
import warnings
from itertools import product

import networkx
import numpy
import pytest

import isobreak
from isobreak import Coloring, Digraph, Graph, GraphProblem, InputError, IsobreakWarning, Matrix
from isobreak.formats.graphs import read_graphs
from isobreak.model.kinds import Kind


def nauty(program, *arguments, stdin=""):
    command = [f"nauty-{program}", *map(str, arguments)]
    return subprocess.run(command, input=stdin, capture_output=True, text=True, check=True).stdout


@pytest.fixture
def read(tmp_path):
    def lines_of(text, kind=None, order=None, doubt=None):
        (tmp_path / "given").write_text(text)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            found = [
                str(x) for *_, x in read_graphs(tmp_path / "given", kind and Kind(kind), order)
            ]
        assert [doubt in str(each.message) for each in caught] == [True] * bool(doubt)
        return found

    return lines_of


def joined(within, between, around="{}"):
    return lambda rows: around.format(between.join(within.join(map(str, row)) for row in rows))


SPELLINGS = [
    *(joined(within, between) for within in ("", " ", ",", ", ") for between in ("; ", "/", "\n")),
    *(joined(within, "\r\n") for within in (";", "\t", ".0 ")),
    joined("", " "),
    joined("", ","),
    joined(",", " "),
    joined(" ", ", "),
    joined(" ", "; ", "[{}];"),
    joined(" ", ";\n ", "[{}]"),
    joined(" ", "]\n[", "[{}]"),
    joined(",", "},{", "{{{{{}}}}}"),
    str,
    lambda rows: json.dumps(rows, indent=1),
    lambda rows: repr(Matrix(rows)),
    lambda rows: repr(numpy.array(rows)),
    lambda rows: numpy.array2string(numpy.array(rows, float), max_line_width=12),
]


@pytest.mark.parametrize("spell", SPELLINGS)
def test_a_matrix_is_the_same_wherever_it_is_given(read, spell):
    rng = random.Random(0)
    for height, width in product((2, 3, 6), repeat=2):
        rows = [[rng.randrange(2) for _ in range(width)] for _ in range(height)]
        rows[0][:2], rows[1][:2] = [0, 1], [1, 0]  # unlike a list of matrices of one row
        text, line = spell(rows), " ".join("".join(map(str, row)) for row in rows)
        assert Matrix(text).rows == tuple(map(tuple, rows))
        assert Matrix(text.encode()) == Matrix(rows)
        assert read(f"{text}\n\n{text}\n", "matrix") == [line, line]
        assert isobreak.lex_leader(text, kind="matrix") == isobreak.lex_leader(Matrix(rows))


@pytest.mark.parametrize("block", ["11 11", "1 1; 1 1", "1,1 1,1", "1 1\n1 1", "[[1,1],[1,1]]"])
def test_forbidding_a_block_of_ones(cli, block):
    assert cli("enumerate", "-n", "4x4", "--forbid", block, "--count").stdout == "92\n"


def test_one_row_or_one_column():
    for text in ("101", "[1 0 1]", "[1, 0, 1]", "[[1,0,1]]", "1x3: 1-1 1-3"):
        assert Matrix(text).rows == ((1, 0, 1),)
    for text in ("1 0 1", "1/0/1", "1;0;1", "[1; 0; 1]", "1\n0\n1", "[[1],[0],[1]]"):
        assert Matrix(text).rows == ((1,), (0,), (1,))
    with pytest.warns(IsobreakWarning, match="read as one column; write a row like 11"):
        GraphProblem("3x3").forbid("1 1")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,0,1", "a row like 101, and a column like 1/0/1"),
        ("1 1  1 1", "a row or a column"),
        ("11 10; 01 11", "ambiguous"),
        ("1 1; 1 1\n1 1; 1 1", "end them all alike"),
        ("[[[1,0]],[[0,1]]]", "several matrices"),
        ("1 1; 1", "row 2 has 1 entries"),
        ("[1 0, 1 1, 0]", "row 3 has 1 entries"),
        ("1,,1\n1,,1", "a cell is empty"),
        ("[[1,0],[0,1]", "no partner"),
        ("1 2; 1 1", "not '2'"),
        ("[]", "at least one row"),
    ],
)
def test_matrices_that_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        Matrix(text)


def test_files_with_a_row_on_each_line(read):
    assert read("11\n11\n", "matrix") == read("1 1\n1 1\n", "matrix") == ["11 11"]
    assert read("# a\n1100\n0110\n1011\n\n10\n01\n11 00\n", "matrix") == [
        "1100 0110 1011",
        "10 01",
        "11 00",
    ]
    assert read("110\n100\n", "matrix", order=5) == ["110 100"]
    for text in ("1,1\n\n1,0\n\n0,1\n", "1;1\n;\n1;0\n0;1\n"):
        assert read(text, "matrix") == ["11 10 01"]
    with pytest.raises(InputError, match=r"line 1: .* error #DIV/0!"):
        read("#DIV/0!,1\n1,0\n0,1\n", "matrix")
    with pytest.raises(InputError, match="line 2: this row has 2 entries"):
        read("101\n01\n", "matrix")


@pytest.mark.parametrize("size", ["1x1", "1x4", "4x1", "2x1", "2x3"])
@pytest.mark.parametrize("options", [{"leader": "min"}, {"leader": "max"}, {"form": "nauty"}])
def test_our_own_matrices_read_back(read, size, options):
    lines = list(map(str, isobreak.enumerate_graphs(GraphProblem(size), **options)))
    doubt = f"this one is {size}" if "1" in size else None
    assert read("\n".join(lines), "matrix", doubt=doubt) == lines


def test_a_partition_or_a_size_settles_what_a_line_is(cli):
    parts = ["--partition", "1/2,3/4,5"]
    printed = cli("enumerate", "-n", "1x4", "--leader", "min", *parts).stdout
    assert cli("canon", "--kind", "matrix", *parts, stdin=printed).stdout == printed
    assert cli("draw", "-", "-n", "1x4", "-o", "a.svg", "--select", 9, stdin=printed).stderr == ""


@pytest.mark.parametrize(
    ("order", "flags"), [*product(range(2, 8), ["-q"]), (5, "-ql"), (6, "-ql")]
)
def test_what_gentourng_writes(read, order, flags):
    expected = nauty("gentourng", flags, "-z", order)
    assert read(nauty("gentourng", flags, order), "tournament") == expected.split()
    # With 3 or 6 vertices, a row has the length of a triangle.
    assert read(nauty("listg", "-aq", stdin=expected), "tournament") == expected.split()
    rows = re.sub("Graph.*", "", nauty("listg", "-a", stdin=expected))
    assert read(rows, "tournament") == expected.split()


def test_a_faulty_adjacency_matrix_is_no_list_of_triangles(read):
    expected = [str(Digraph.from_edges(3, [(2, 1), (1, 3), (2, 3)]))]
    assert read("011\n", "tournament", doubt="upper triangle") == expected
    with pytest.raises(InputError, match=r"line 1: .* diagonal"):
        read("111\n001\n000\n", "tournament")
    with pytest.raises(InputError, match="gentourng `kind='tournament'`"):
        read("111\n101\n")


@pytest.mark.parametrize("first", [0, 1])
@pytest.mark.parametrize("kind", ["graph", "digraph"])
def test_lists_of_neighbours(read, first, kind):
    lines = "".join(nauty("geng", "-q", order) for order in range(1, 5))
    lines = nauty("directg", "-q", stdin=lines) if kind == "digraph" else lines
    listed = nauty("listg", "-l0", f"-o{first}", stdin=lines)
    text = re.sub(r"Graph.*\n|;| +(?=:)", "", listed)
    assert read(text, kind) == read(text.replace("\n\n", "\n"), kind) == lines.split()


def test_lines_of_ours_that_look_like_lists(read):
    assert read("1:\n2:\n3:\n\n", doubt="read as 3 graphs") == ["@", "A?", "B?"]
    assert read("1:\n2:\n2: 1-2\n3:\n", doubt="read as 2 graphs") == ["@", "A?", "A_", "B?"]
    assert read("1:\n") == ["@"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1: 2 3\n2: 1\n", "line 1: .* cut off"),
        ("1: 2\n2:\n", "line 1: .* 2 does not list 1"),
        ("1: 2\n2: 1\n4:\n", "line 3: .* vertex 3, not 4"),
        ("1: 2\n2: 1 2\n", "line 2: vertex 2 has a loop"),
        ("1: 2 2\n2: 1 1\n", "line 1: .* twice"),
    ],
)
def test_lists_that_are_refused(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


def test_digraph6_as_sage_writes_it(read):
    lines = nauty("directg", "-q", stdin="".join(nauty("geng", "-q", n) for n in range(1, 5)))
    assert read(lines.replace("&", ""), "digraph") == lines.split()
    assert Digraph.from_digraph6("BP_") == Digraph("&BP_")
    with pytest.raises(InputError, match="without the `&`, give `kind='digraph'`"):
        read("BP_")


def test_bytes():
    path = networkx.path_graph(3)
    assert Graph.from_graph6(networkx.to_graph6_bytes(path)).edges == ((1, 2), (2, 3))
    assert Graph.from_sparse6(networkx.to_sparse6_bytes(path)).edges == ((1, 2), (2, 3))
    assert Digraph.from_digraph6(b"&BOO\n") == Digraph.of(b"&BOO") == Digraph("&BOO")
    assert Coloring.from_text(b"3: 2 0 1") == Coloring((2, 0, 1))


PATH = [[0, 1, 0], [1, 0, 1], [0, 1, 0]]
ARCS = [[0, 1, 0], [0, 0, 0], [0, 1, 0]]
FORMS = {
    "graph": [
        *(Graph("Bg"), "Bg", b">>graph6<<Bg\n", ":Bd", "3: 1-2 2-3", "1: 2\n2: 1 3\n3: 2"),
        *(networkx.path_graph(3), PATH, numpy.array(PATH), "010 101 010", "0,1,0 1,0,1 0,1,0"),
    ],
    "digraph": [
        *(Digraph("&BOO"), "&BOO", b"&BOO", "BOO", "3: 1>2 3>2", ARCS, "0 1 0; 0 0 0; 0 1 0"),
        networkx.DiGraph([(1, 2), (3, 2)]),
    ],
    "matrix": [Matrix(ARCS), ARCS, numpy.array(ARCS), "010 000 010", "3x3: 1-2 3-2"],
}


@pytest.mark.parametrize("kind", FORMS)
def test_each_function_takes_each_form(tmp_path, kind):
    def results(given):
        problem = GraphProblem("3x3" if kind == "matrix" else 4, kind=kind).forbid_induced(given)
        return (
            isobreak.lex_leader(given, kind=kind),
            isobreak.why_not_canonical(given, kind=kind),
            list(isobreak.enumerate_graphs(problem)),
            isobreak.draw_graphs(given, tmp_path / "a.svg", kind=kind),
        )

    own, *others = map(results, FORMS[kind])
    assert others == [own] * len(others)


@pytest.mark.parametrize(
    "junk", [None, 2.5, "x y", b"\xff", [2], [[2]], [[0], 1], {2: 2}, object(), "3: 1-2\n3:"]
)
def test_anything_else_is_an_input_error(tmp_path, junk):
    calls = [
        *(Graph.from_graph6, Graph.from_sparse6, Graph.from_networkx, Graph.from_edge_list),
        *(Digraph.from_digraph6, Digraph.from_edge_list, Digraph.of, Matrix, Coloring.from_text),
        *(isobreak.lex_leader, isobreak.why_not_canonical, GraphProblem(3).no_subgraph),
        *(GraphProblem(3).forbid, GraphProblem(3, kind="digraph").forbid),
        GraphProblem("2x2").forbid,
        lambda x: Graph.from_edges(3, x),
        lambda x: Digraph.from_edges(x, []),
        lambda x: isobreak.draw_graphs(x, tmp_path / "a.svg"),
    ]
    for call in calls:
        with pytest.raises(InputError):
            call(junk)
