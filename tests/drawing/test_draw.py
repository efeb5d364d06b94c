"""Pictures and notebook displays, read back and compared with the patterns and with brute force."""

import io
import re
import subprocess
import sys
from math import log
from xml.etree import ElementTree

import pytest

import oracle
from isobreak import Break, EngineError, InputError, IsobreakWarning, Pattern, build, write_break
from isobreak.drawing import coverage
from isobreak.drawing.coverage import draw_coverage
from isobreak.drawing.matrices import draw_patterns
from isobreak.model.display import tiles
from isobreak.model.display.sheets import FRAME

SVG = "{http://www.w3.org/2000/svg}"
CELL = 18  # its side in an SVG file


def texts(path):
    return [text.text for text in ElementTree.parse(path).iter(f"{SVG}text")]


def squares(path):
    """Each as (label, fill, border, corner), in the order of drawing."""
    tree = ElementTree.parse(path)
    labels = [(float(t.get("x")), float(t.get("y")), t.text) for t in tree.iter(f"{SVG}text")]
    for square in tree.find(f".//{SVG}g[@id='PolyCollection_1']"):
        x, y = map(float, square.get("d").split()[1:3])
        style = dict(re.findall(r"([\w-]+): ([^;]+)", square.get("style")))
        label = "".join(text for u, v, text in labels if 0 < u - x < CELL and 0 < v - y < CELL)
        yield label, style["fill"], style["stroke"], (x, y)


def expected_labels(pattern):
    """By rows. The diagonal and a variable that occurs once have none."""
    cells = pattern.cells
    label = {}
    for (i, j), cell in zip(oracle.edges(pattern.order), cells, strict=True):
        label[i, j] = label[j, i] = str(cell) if cell in (0, 1) or cells.count(cell) > 1 else ""
    return [label.get((i, j), "") for i in range(pattern.order) for j in range(pattern.order)]


def deciding_cell(pattern):
    i, j = oracle.edges(pattern.order)[pattern.proof.position - 1]
    return i * pattern.order + j


@pytest.mark.parametrize("order, number, leader", [(5, 14, "min"), (12, 60, "max")])
def test_a_picture_has_the_cells_the_position_and_the_permutation(tmp_path, order, number, leader):
    found = build(order, "all" if order == 5 else "ct", leader=leader)
    pattern, path = found.patterns[number - 1], tmp_path / "p.svg"
    assert draw_patterns(found, path, select=[number]) == (number,)
    drawn = list(squares(path))
    cells, frame = drawn[: order**2], drawn[order**2]
    assert [cell[0] for cell in cells] == expected_labels(pattern)
    assert {fill for label, fill, *_ in cells if label == "1"} == {tiles.ONE.fill}
    assert {fill for label, fill, *_ in cells if label == "0"} == {tiles.ZERO.fill}
    assert frame[2:] == (FRAME, cells[deciding_cell(pattern)][3])
    words = texts(path)
    images = words[words.index("π") + 1 :][:order]
    assert tuple(map(int, images)) == pattern.proof.permutation.images
    assert f"{found}, leader {leader}" in words
    assert {f"#{number}, position {pattern.proof.position}", "no edge", "free"} <= set(words)


def test_selection(tmp_path):
    found, path = build(5), tmp_path / "p.svg"
    assert draw_patterns(found, path, select="9, 2-3") == (9, 2, 3)
    assert re.findall(r"#(\d+),", " ".join(texts(path))) == ["9", "2", "3"]
    assert "This picture shows 3 of them." in texts(path)
    for bad in ("0", "3-2", "", "x", "1-99999999999999", [], [1.5], [1] * 201):
        with pytest.raises(InputError, match="select"):
            draw_patterns(found, path, select=bad)


def test_free_vertices_of_a_large_order_are_left_out(tmp_path):
    draw_patterns(Pattern("[A,1,0]").padded(1000), tmp_path / "p.svg")
    assert {tiles.cropping_note(3), "no proof"} <= set(texts(tmp_path / "p.svg"))
    with pytest.raises(InputError, match="need 200"):
        draw_patterns(Pattern(["_"] * (len(oracle.edges(200)) - 1) + [1]), tmp_path / "p.svg")


@pytest.mark.parametrize(
    "options", [{"leader": "max"}, {"partition": "1-2/3-5"}, {"method": "greedy", "layer": "t"}]
)
def test_the_curve_agrees_with_brute_force(tmp_path, monkeypatch, options):
    found = build(5, **options)
    if found.gains:
        monkeypatch.delattr(coverage, "count_left")
    curve = draw_coverage(found, tmp_path / "c.svg")
    assert curve == tuple(
        (k, oracle.count_survivors(Break(5, found.patterns[:k])), True)
        for k in range(len(found) + 1)
    )
    parts = found.partition.parts if found.partition else [range(1, 6)]
    classes = len(oracle.unimproved(5, oracle.part_keeping(parts)))
    assert f"isomorphism classes: {classes}" in texts(tmp_path / "c.svg")


def test_a_sampled_curve_is_plotted_on_a_log_scale(tmp_path):
    found = build(6)
    curve = draw_coverage(found, tmp_path / "c.svg", points=5)
    assert (len(curve), curve[0], curve[-1]) == (5, (0, 2**15, True), (len(found), 156, True))
    groups = ElementTree.parse(tmp_path / "c.svg").iter(f"{SVG}g")
    marks = next(g for g in groups if len(g.findall(f"{SVG}use")) == 5)
    y = [float(mark.get("y")) for mark in marks]
    assert [(at - y[0]) / (y[-1] - y[0]) for at in y] == pytest.approx(
        [log(point.survivors / 2**15) / log(156 / 2**15) for point in curve]
    )


def test_an_estimate_is_marked(tmp_path):
    curve = draw_coverage(build(5), tmp_path / "c.svg", points=2, counter="approx")
    assert [point.exact for point in curve] == [True, False]
    assert "estimate" in texts(tmp_path / "c.svg")


def test_odd_curves(tmp_path):
    path = tmp_path / "c.svg"
    assert draw_coverage(Break(1, []), path) == ((0, 1, True),)
    guessed = Break(3, [Pattern("[A,1,0]")], gains=[3], gains_exact=False)
    assert draw_coverage(guessed, path)[-1] == (1, 6, True)
    with pytest.warns(IsobreakWarning, match="not sound"):
        assert draw_coverage(Break(3, [Pattern("[A,B,C]")]), path)[-1].survivors == 0
    with pytest.raises(InputError, match="up to order 50, not 51"):
        draw_coverage(Break(51, []), path)


def test_a_curve_beyond_the_exact_counters_is_sampled(tmp_path):
    found = build(12, "ct").padded(13)
    first, last = draw_coverage(found, tmp_path / "c.svg", points=2)
    assert first == (0, 2**78, True) and not last.exact
    # The paper's exact ratio at order 12. The 12 edges of the last vertex are free.
    assert last.survivors == pytest.approx(48.97 * 165_091_172_592 * 2**12, rel=0.05)
    assert {"exact count", "estimate"} <= set(texts(tmp_path / "c.svg"))


def test_the_command_repeats_its_bytes_whatever_the_settings(cli, tmp_path):
    from matplotlib import image, rc_context

    found = Break(3, build(3).patterns * 13)
    write_break(found, tmp_path / "b.pl")
    assert "first 24 of 26" in cli("draw", "b.pl", "-o", "a.svg").stderr
    with rc_context({"font.family": "serif", "savefig.bbox": "tight"}):
        draw_patterns(found, tmp_path / "b.svg")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    pictures = set()
    for _ in range(2):
        draw_patterns(build(3), tmp_path / "p.PNG")
        pictures.add((tmp_path / "p.PNG").read_bytes())
    [picture] = pictures
    assert image.imread(io.BytesIO(picture))[..., 3].min() == 1  # opaque, for dark pages


def test_a_failure_leaves_the_old_file(tmp_path, monkeypatch):
    def interrupt(*_):
        raise KeyboardInterrupt

    path = tmp_path / "p.svg"
    path.write_text("old")
    for draw in (draw_patterns, draw_coverage):
        with pytest.raises(KeyboardInterrupt):
            draw(build(3), path, progress=interrupt)
        with pytest.raises(InputError, match=r"\.svg or \.png"):
            draw(build(3), tmp_path / "p.pdf")
    monkeypatch.setitem(sys.modules, "matplotlib.figure", None)
    with pytest.raises(EngineError, match=r"pip install matplotlib"):
        draw_patterns(build(3), path)
    assert list(tmp_path.iterdir()) == [path] and path.read_text() == "old"


def test_html_has_the_cells_the_position_and_the_permutation():
    for pattern in build(6):
        html = pattern._repr_html_()
        cells = re.findall(r'<td style="(.*?)">(.*?)</td>', html)
        assert [label for _, label in cells] == expected_labels(pattern)
        framed = [at for at, (style, _) in enumerate(cells) if FRAME in style]
        assert framed == [deciding_cell(pattern)]
        images = re.findall(r">(\d+)</th>", html.split("π</th>")[1])
        assert tuple(map(int, images)) == pattern.proof.permutation.images


def test_html_stays_short():
    many = Break(4, build(4).patterns * 10_000)._repr_html_()
    assert many.count("<table") == 8 and "59,992 more" in many
    large = build(40, "ct").patterns[-1].padded(1000)
    html = Break(1000, [large] * 100)._repr_html_()
    assert "first 20 of 1,000 vertices" in html and len(html) < 150_000
    assert "0 patterns" in Break(1, [])._repr_html_()


def test_html_and_the_command_line_load_no_matplotlib():
    code = (
        "import sys, isobreak.cli; isobreak.Break(3, [isobreak.Pattern('[A,1,0]')])._repr_html_();"
        "sys.exit('matplotlib' in sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True, timeout=60)
