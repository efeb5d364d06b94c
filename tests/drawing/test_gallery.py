"""Pictures of graphs, read back from their strokes, and what a notebook shows."""

import random
import re
from itertools import combinations, count
from xml.etree import ElementTree

import networkx
import pytest

import isobreak
from isobreak import Coloring, Digraph, Graph, GraphProblem, InputError, Matrix, draw_graphs
from isobreak.model.display.solutions import sheet_of

SVG = "{http://www.w3.org/2000/svg}"


def texts(path):
    return [text.text for text in ElementTree.parse(path).iter(f"{SVG}text")]


def captions(path):
    return [text.split() for text in texts(path) if text.startswith("#")]


def read_back(solution):
    """The place of each vertex, the ink of each edge, and the vertices at arrowheads."""
    sheet = sheet_of([(None, solution)])
    places = {int(x.text): complex(x.x, x.y) for x in sheet.labels if x.text.isdigit()}

    def nearest(point):
        return min(places, key=lambda vertex: abs(places[vertex] - point))

    lines = [stroke for stroke in sheet.strokes if len(stroke.points) == 2]
    heads = [nearest(stroke.points[1]) for stroke in sheet.strokes if len(stroke.points) == 3]
    return places, {tuple(map(nearest, line.points)): line.ink for line in lines}, heads


@pytest.mark.parametrize("seed", range(25))
def test_the_strokes_are_the_edges_and_pass_through_no_vertex(seed):
    rng = random.Random(seed)
    order, density = rng.randint(1, 10), rng.random()
    pairs = [pair for pair in combinations(range(1, order + 1), 2) if rng.random() < density]
    places, strokes, _ = read_back(Graph.from_edges(order, pairs))
    assert sorted(places) == list(range(1, order + 1)) and sorted(strokes) == pairs
    for u, v in pairs:
        along = [places[u] + (places[v] - places[u]) * step / 100 for step in range(101)]
        assert all(abs(places[w] - x) > 0.38 for w in places.keys() - {u, v} for x in along)


def test_an_arc_has_its_head_at_its_target():
    arcs = [(1, 2), (2, 1), (3, 2), (1, 4)]
    _, strokes, heads = read_back(Digraph.from_edges(4, arcs))
    assert set(strokes) == set(arcs) and sorted(heads) == [1, 2, 2, 4]


def test_edges_of_one_color_have_one_ink():
    coloring = next(isobreak.enumerate_graphs(isobreak.ramsey_coloring([3, 3, 3], 9)))
    assert isinstance(coloring, Coloring)
    strokes = read_back(coloring)[1]
    inks = {(color, strokes[i, j]) for i, j, color in coloring.edges}
    assert len(inks) == len({ink for _, ink in inks}) == len({color for color, _ in inks}) == 3


def test_a_matrix_has_its_ones_in_place():
    sheet = sheet_of([(None, Matrix("110 001"))])
    corner = sheet.squares[0]
    ones = [(int(x.y - corner.y), int(x.x - corner.x)) for x in sheet.labels if x.text == "1"]
    assert len(sheet.squares) == 6 and ones == [(0, 0), (0, 1), (1, 2)]


@pytest.mark.parametrize("format", ["graph6", "edges"])
@pytest.mark.parametrize(
    "search, classes",
    [("-n 4", 11), ("-n 4 --kind tournament", 4), ("-n 2x3", 13), ("-n 3 --colors 2", 10)],
)
def test_draw_takes_what_enumerate_prints(cli, tmp_path, search, classes, format):
    lines = cli("enumerate", *search.split(), "--format", format).stdout
    cli("draw", "-", "-o", "all.svg", stdin=lines)
    assert [words[0] for words in captions(tmp_path / "all.svg")] == [
        f"#{number + 1}" for number in range(classes)
    ]


def test_the_rest_is_announced_and_can_be_selected(cli, tmp_path):
    lines = cli("enumerate", "-n", 5).stdout
    assert "first 24 of 34 graphs" in cli("draw", "-", "-o", "a.svg", stdin=lines).stderr
    cli("draw", "-", "--select", "2,34", "-o", "a.svg", stdin=lines)
    assert captions(tmp_path / "a.svg") == [["#2", lines.split()[1]], ["#34", lines.split()[33]]]
    refusal = cli("draw", "-", "--select", "35", "-o", "b.svg", stdin=lines, status=2).stderr
    assert "no graph 35; there are 34" in refusal and not (tmp_path / "b.svg").exists()


def test_bad_graphs_are_named(cli):
    assert re.search(r"\b2\b", cli("draw", "-", "-o", "a.svg", stdin="Bw\nD\n", status=2).stderr)


def test_an_endless_iterator_and_a_networkx_graph(tmp_path):
    path = tmp_path / "a.svg"
    assert draw_graphs(("Bw" for _ in count()), path) == tuple(range(1, 25))
    assert draw_graphs(networkx.petersen_graph(), path) == (1,)
    assert {str(vertex) for vertex in range(1, 11)} <= set(texts(path))
    with pytest.raises(InputError, match="up to 128 vertices"):
        draw_graphs(networkx.empty_graph(129), path)


def test_a_graph_shows_itself_as_wellformed_markup():
    graph = Graph.from_graph6("Ehfw")
    [picture] = re.findall(r"<svg.*</svg>", graph._repr_html_(), re.DOTALL)
    tags = [each.tag.removeprefix(SVG) for each in ElementTree.fromstring(picture).iter()]
    assert (tags.count("circle"), tags.count("polyline")) == (6, len(graph.edges))


def test_problems_stats_and_verdicts_read_well():
    problem = GraphProblem(6).connected().degrees(3, 3)
    assert re.fullmatch(
        r"<GraphProblem: graphs of order 6 with connected.*degrees.*>", repr(problem)
    )
    partial = isobreak.build(5, "ct")
    stats, verdict = isobreak.stats(partial), isobreak.verify(partial, complete=True)
    assert repr(stats) == "<Stats: 12 patterns of order 5 leave 46 graphs for 34 classes>"
    assert {"12", "46", "34"} <= set(re.findall(r">(\d+)\b", stats._repr_html_()))
    assert "The break failed" in verdict._repr_html_()
