"""The plot of ratio against size, read back and compared with brute force and the paper."""

from math import log
from xml.etree import ElementTree

import pytest

import oracle
from isobreak import Break, InputError, IsobreakWarning, Pattern, build, draw_ratios, write_break

SVG = "{http://www.w3.org/2000/svg}"


def texts(path):
    return [text.text for text in ElementTree.parse(path).iter(f"{SVG}text")]


def labels(path):
    """Those of the layers, with their places."""
    found = ElementTree.parse(path).iter(f"{SVG}text")
    bold = (text for text in found if "700" in text.get("style"))
    return {text.text: (float(text.get("x")), float(text.get("y"))) for text in bold}


@pytest.mark.parametrize("partition", [None, "1-2/3-5"])
def test_the_curves_agree_with_brute_force(tmp_path, partition):
    breaks = {
        "for max": build(5, leader="max", partition=partition),
        "_by $gains$": build(5, "t", method="greedy", partition=partition),
    }
    curves = draw_ratios(breaks, tmp_path / "r.svg")
    parts = [[1, 2], [3, 4, 5]] if partition else [range(1, 6)]
    classes = len(oracle.unimproved(5, oracle.part_keeping(parts)))
    for name, found in breaks.items():
        assert curves[name] == tuple(
            (k, oracle.count_survivors(Break(5, found.patterns[:k])) / classes, True)
            for k in range(curves[name][0].patterns, len(found) + 1)
        )
        assert len(curves[name]) > len(found) / 2
    words = texts(tmp_path / "r.svg")
    assert set(breaks) <= set(words) and "estimate" not in words
    assert sum(word.startswith("Order 5") for word in words) == 1


def test_the_layers_lie_at_the_published_ratios_on_log_scales(tmp_path):
    draw_ratios(build(8, "ct"), tmp_path / "r.svg", points=2)
    places = labels(tmp_path / "r.svg")
    assert list(places) == ["ct", "t", "ci", "di", "i", "all"]
    sizes = [len(build(8, layer)) for layer in list(places)[:5]]
    for axis, values in enumerate([sizes, [7.27, 5.39, 1.95, 1.53, 1.02]]):
        at = [place[axis] for place in places.values()][:5]
        assert [(each - at[0]) / (at[-1] - at[0]) for each in at] == pytest.approx(
            [log(value / values[0]) / log(values[-1] / values[0]) for value in values], abs=0.02
        )


def test_a_large_order_has_the_cheap_layers_and_marks_estimates(tmp_path):
    [curve] = draw_ratios(build(16, "ct"), tmp_path / "r.svg", points=2).values()
    assert curve[-1] == (210, pytest.approx(179, rel=0.05), False)
    assert list(labels(tmp_path / "r.svg")) == ["ct", "t"]
    assert {"estimate", "a whole layer (hollow: estimate)"} <= set(texts(tmp_path / "r.svg"))


def test_an_empty_layer_is_left_out_and_equal_layers_share_a_label(tmp_path):
    draw_ratios(build(4, partition="1,3/2/4"), tmp_path / "r.svg")
    assert list(labels(tmp_path / "r.svg")) == ["t, ci, di, i, all"]


def test_each_kind_order_and_partition_has_a_panel(tmp_path):
    breaks = [
        build(4),
        build(3, kind="digraph"),
        build("2x3", kind="matrix"),
        build(4, partition="1/2-4"),
        build(4, leader="max"),
        build(4, kind="tournament"),
    ]
    curves = draw_ratios(breaks, tmp_path / "r.svg")
    assert list(curves) == [f"break {number}" for number in range(1, 7)]
    assert [curve[-1] for curve in curves.values()] == [(len(each), 1, True) for each in breaks]
    words = texts(tmp_path / "r.svg")
    assert words.count("graphs left per class") == 5
    assert {"Order 4", "Digraphs of order 3", "Order 4, partition 1/2-4"} <= set(words)


def test_odd_breaks_and_bad_input(tmp_path):
    path = tmp_path / "r.svg"
    assert draw_ratios(Break(1, []), path) == {"break 1": ((0, 1, True),)}
    assert draw_ratios(Break(3, []), path) == {"break 1": ((0, 2, True),)}
    assert draw_ratios(build(3).patterns, path) == draw_ratios(build(3), path)
    with pytest.warns(IsobreakWarning, match="wrong leaves fewer graphs .* not sound"):
        assert draw_ratios({"wrong": Pattern("[A,B,C]")}, path)["wrong"][-1].ratio == 0
    for breaks, cause in [
        ([], "no break"),
        ("b.pl", "read_break"),
        ([build(3)] * 9, "8 breaks of one order, not 9"),
        ([Break(order, []) for order in range(1, 14)], "holds 12, not 13"),
        ([build(3), Break(51, [])], "up to order 50, not 51"),
    ]:
        with pytest.raises(InputError, match=cause):
            draw_ratios(breaks, path)


def test_the_command_draws_what_the_function_does(cli, tmp_path):
    breaks = {"a.pl": build(5), "b.pl": build(5, "ct")}
    for name, found in breaks.items():
        write_break(found, tmp_path / name)
    done = cli("draw", *breaks, "--ratio", "--points", "3", "--counter", "sample", "-o", "a.svg")
    assert "estimated 6 of the 6 points" in done.stderr
    draw_ratios(breaks, tmp_path / "b.svg", points=3, counter="sample")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    assert "only --ratio draws several" in cli("draw", *breaks, "-o", "c.svg", status=2).stderr
