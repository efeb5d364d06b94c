import json
import random
import shutil
import subprocess
from contextlib import closing

import pytest

import isobreak
import oracle
from isobreak import Approx, Break, EngineError, InputError, IsobreakWarning, Pattern, build, stats
from isobreak.analysis import counting
from isobreak.analysis.classes import count_classes
from isobreak.engines import counter_process, counters
from isobreak.monitor import Monitor
from known import GRAPHS_LEFT, LAYERS


def random_pattern(rng, order):
    """Not sound as a rule. Often most of its edges are free."""
    weights = [1, 1, 1, 1, rng.choice([1, 5, 25])]
    return Pattern(rng.choices([0, 1, "a", "b", "_"], weights, k=order * (order - 1) // 2))


@pytest.mark.parametrize("counter", ["bitset", "ganak", Approx(0.4, 0.05, 5)])
@pytest.mark.parametrize("order", [2, 3, 5, 6])
def test_counters_agree_with_brute_force_on_random_breaks(order, counter):
    rng = random.Random(order)
    tolerance = 0.4 if isinstance(counter, Approx) else 0
    for _ in range(4):
        left = set(oracle.instances(Pattern("_" for _ in oracle.edges(order)).cells))
        with counting.uncovered(order, counting.resolve(counter), 2, Monitor()) as graphs:
            for _ in range(5):
                pattern = random_pattern(rng, order)
                cover = set(oracle.instances(pattern.cells))
                for found, expected in [
                    (graphs.count(), left),
                    (graphs.count(pattern), left & cover),
                ]:
                    assert (
                        len(expected) / (1 + tolerance) <= found <= len(expected) * (1 + tolerance)
                    )
                graphs.exclude(pattern)
                left -= cover


@pytest.mark.parametrize("order", [8, 9, 10])
def test_bitset_agrees_with_ganak_where_a_column_takes_several_words(order):
    rng = random.Random(order)
    for _ in range(3):
        patterns = [*build(order - 2), *build(order - 1, "ct")]
        patterns = [p.padded(order) for p in patterns[-20:]] + [
            random_pattern(rng, order) for _ in range(4)
        ]
        patterns += [p.padded(order) for p in build(order - 2, "ct")]
        counts = {
            counting.count_left(order, patterns, c, 2, Monitor()).graphs
            for c in ("bitset", "ganak")
        }
        assert len(counts) == 1


@pytest.mark.parametrize("order", range(5, 11))
def test_known_counts(order):
    for layer, expected in GRAPHS_LEFT[order].items():
        if order < 10 or layer in ("ct", "t", "ci"):
            measured = stats(
                build(order, layer, leader=random.Random(order).choice(["min", "max"]))
            )
            assert (measured.survivors, measured.exact) == (expected, True)
            assert measured.classes == GRAPHS_LEFT[order]["all"]


@pytest.mark.slow
@pytest.mark.parametrize(
    ("order", "layer", "expected"),
    [(10, "di", 26_451_005), (10, "all", 12_005_168), (12, "ct", 8_085_067_416_957)],
)
def test_known_large_counts(order, layer, expected):
    measured = stats(build(order, layer))
    assert (measured.survivors, measured.exact) == (expected, True)


def test_classes_agree_with_nauty_and_the_literature():
    geng = shutil.which("nauty-geng") or "geng"
    for order in range(1, 9):
        assert count_classes(order) == len(
            subprocess.check_output([geng, "-q", str(order)]).split()
        )
    assert (count_classes(11), count_classes(12)) == (1_018_997_864, 165_091_172_592)


@pytest.mark.parametrize("counter", [None, "bitset", "ganak", "approx"])
def test_free_edges_and_trivial_breaks(counter):
    assert stats(Break(30, []), counter=counter).survivors == 2**435
    assert stats(build(4).padded(30), counter=counter).survivors == 11 * 2**429
    assert (
        stats(build(1), counter=counter).ratio
        == stats(build(2), counter=counter).covered_share
        == 1
    )


def test_the_profile_does_not_depend_on_the_proofs():
    patterns = isobreak.patterns(5)
    expected = dict(zip(LAYERS, [12, 30, 40, 47, 80, 550], strict=True))
    assert stats(Break(5, [Pattern(p.cells) for p in patterns])).profile == expected
    assert stats(Break(5, patterns).with_leader("max")).profile == expected


def test_impossible_counts_are_said_aloud():
    with pytest.warns(IsobreakWarning, match="not sound"):
        assert stats(Break(3, [Pattern("[A,B,C]")])).survivors == 0
    with pytest.warns(IsobreakWarning, match="claims to be complete"):
        stats(Break(5, build(5, "ct"), complete=True))


def test_command(cli):
    text = cli("build", 7, "--layer", "i").stdout
    found = json.loads(cli("stats", "-", "--json", stdin=text).stdout)
    assert (found["order"], found["survivors"], found["classes"], found["exact"]) == (
        7,
        1050,
        1044,
        True,
    )
    assert (found["ratio"], found["profile"]["i"]) == (1050 / 1044, found["patterns"])
    assert "99.9997%" in cli("stats", "-", stdin=text).stdout

    estimate = ("stats", "-", "--counter", "approx", "--epsilon", 0.5, "--seed", 3)
    assert json.loads(cli(*estimate, "--json", stdin=text).stdout)["exact"] is False
    assert cli(*estimate, stdin=text).stdout.count("about") == 3
    assert "needs --counter approx" in cli("stats", "-", "--seed", 3, stdin=text, status=2).stderr
    assert "delta" in cli(*estimate, "--delta", 0, stdin=text, status=2).stderr


def test_ganak_keeps_out_of_the_output(cli):
    text = "[1,A,B]\n[0,A,B]\n"
    assert (
        json.loads(cli("stats", "-", "--json", "--counter", "ganak", stdin=text).stdout)[
            "survivors"
        ]
        == 0
    )


@pytest.mark.slow
def test_the_default_counter_follows_the_size():
    assert stats(build(9, "ct")).counter == "bitset"
    assert stats(Break(13, build(13, "ct").patterns[-5:])).counter == "ganak"
    estimate = stats(build(13, "ct"))
    assert (estimate.counter, estimate.exact) == ("approx", False)
    with pytest.raises(InputError, match="use ganak or approx"):
        stats(Break(10, build(10, "ct").patterns[-1:]), counter="bitset")


def test_a_counter_that_miscounts_a_known_answer_is_refused(monkeypatch):
    monkeypatch.setattr(counter_process, "count", lambda *_: 3)
    with pytest.raises(ArithmeticError, match="which has 6"):
        counter_process._check_known_answers(None)


def test_a_dead_or_missing_counter_is_an_error(monkeypatch):
    with closing(counters.ModelCounter(None, Monitor())) as counter:
        counter._process.kill()
        with pytest.raises(EngineError, match="no count"):
            counter.count(3, [(1, 2)])
    monkeypatch.setattr(counters, "has_ganak", lambda: False)
    with pytest.raises(EngineError, match="pip install pyganak"):
        stats(build(4), counter="ganak")
