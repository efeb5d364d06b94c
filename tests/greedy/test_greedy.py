import pytest

import isobreak
import oracle
from isobreak import Approx, Break, InputError, build, read_break, write_break
from isobreak.greedy.ranking import Ranking
from known import GRAPHS_LEFT, LAYERS


def greedy(order, layer="all", **options):
    return build(order, layer, method="greedy", **options)


def gains_by_brute_force(patterns):
    covered, gains = set(), []
    for pattern in patterns:
        new = set(oracle.instances(pattern.cells)) - covered
        covered |= new
        gains.append(len(new))
    return tuple(gains)


@pytest.mark.parametrize("batches", [True, False])
@pytest.mark.parametrize("counter", ["bitset", "ganak", "approx"])
def test_example_11(counter, batches):
    result = greedy(4, counter=counter, batches=batches)
    assert list(map(str, result)) == [
        "[1,0,A,B,C,D]",
        "[A,1,0,B,C,D]",
        "[A,1,B,0,C,D]",
        "[A,B,1,B,0,C]",
        "[A,A,B,C,1,0]",
        "[A,B,B,1,0,C]",
    ]
    assert result.gains == (16, 16, 8, 6, 5, 2)
    assert result.gains_exact == (counter != "approx")


def test_example_11_has_three_rounds_of_two(monkeypatch):
    orthogonal_to_last = []
    take = Ranking.take

    def watched(ranking, index, unaffected=()):
        orthogonal_to_last.append(len(unaffected) > 0)
        return take(ranking, index, unaffected)

    monkeypatch.setattr(Ranking, "take", watched)
    first, second, third, fourth, fifth, sixth = greedy(4)
    assert orthogonal_to_last == [True, False] * 3
    assert all(map(isobreak.orthogonal, (first, third, fifth), (second, fourth, sixth)))


@pytest.mark.parametrize(("order", "layer"), [(5, "all"), (6, "all"), (8, "di"), (9, "ct")])
def test_proposition_12(order, layer):
    result = greedy(order, layer, budget=4 if order > 6 else None, keep_redundant=True)
    swaps = [(2, 3), (1, 2), (3, 4), (4, 5)]
    assert [(p.proof.permutation, p.proof.position) for p in result.patterns[:4]] == [
        (isobreak.Permutation.swap(order, *swap), at)
        for swap, at in zip(swaps, [1, 2, 2, 4], strict=True)
    ]
    graphs = 2 ** (order * (order - 1) // 2)
    assert result.gains[:4] == (graphs // 4, graphs // 4, graphs // 8, graphs // 8)


@pytest.mark.parametrize("layer", LAYERS)
@pytest.mark.parametrize("order", [5, 6, 7])
def test_each_layer_leaves_its_graphs(order, layer):
    result = greedy(order, layer)
    assert oracle.count_survivors(result) == GRAPHS_LEFT[order][layer]
    assert sum(result.gains) == 2 ** (order * (order - 1) // 2) - GRAPHS_LEFT[order][layer]
    assert result.complete == (layer == "all")
    assert len(result) <= 120


@pytest.mark.slow
def test_order_8():
    result = greedy(8)
    assert len(result) <= 452 and oracle.count_survivors(result) == 12_346


def test_lazy_ranking_takes_a_best_candidate_each_time():
    covers = [set(oracle.instances(p.cells)) for p in isobreak.patterns(5, dominating=True)]
    covered = set()
    result = greedy(5, batches=False, keep_redundant=True)
    for pattern, gain in zip(result, result.gains, strict=True):
        assert gain == max(len(cover - covered) for cover in covers)
        covered |= set(oracle.instances(pattern.cells))


def test_gains_hold_with_and_without_redundant_patterns():
    chosen, reduced = greedy(6, keep_redundant=True), greedy(6)
    assert len(reduced) < len(chosen)
    assert [pattern for pattern in chosen if pattern in reduced.patterns] == list(reduced)
    for result in (chosen, reduced):
        assert result.gains == gains_by_brute_force(result)


def test_a_budget():
    full = greedy(6, batches=False, keep_redundant=True)
    small = greedy(6, budget=10)
    assert (small.patterns, small.complete, small.stopped) == (full.patterns[:10], False, False)
    for budget in range(33, 38):  # what is dropped as redundant makes room for more
        result = greedy(6, budget=budget)
        assert result.complete == (oracle.count_survivors(result) == 156)
        assert len(result) == budget or (result.complete and len(result) < budget)
        assert result.gains == gains_by_brute_force(result)


def test_the_exact_counters_choose_alike():
    assert greedy(5, counter="ganak") == greedy(5, counter="bitset")


def test_estimated_ranks_still_give_a_complete_break():
    result = greedy(5, counter=Approx(epsilon=5, delta=0.5, seed=7), leader="max")
    assert oracle.survivors(result) == oracle.leaders(5, max)
    assert "estimated" in str(result)


@pytest.mark.parametrize("format", ["pl", "plain", "json", "dimacs"])
def test_gains_are_stored(tmp_path, format):
    for result in (greedy(5), greedy(2), Break(4, greedy(4), gains=[2**70] * 6, gains_exact=False)):
        write_break(result, tmp_path / "break", format)
        assert read_break(tmp_path / "break") == result


def test_a_time_limit_ends_a_model_count(cli, tmp_path):
    cli(
        "build",
        12,
        "--layer",
        "t",
        "--method",
        "greedy",
        "--time-limit",
        3,
        "-o",
        "out.pl",
        status=3,
    )
    result = read_break(tmp_path / "out.pl")
    assert result.stopped and len(result.gains) == len(result)


@pytest.mark.parametrize(
    ("order", "options", "cause"),
    [
        (9, {"method": "greedy"}, "up to order 8; use `method='sweep'`"),
        (9, {"method": "greedy", "layer": "t"}, "`budget` or `time_limit`"),
        (9, {"method": "greedy", "layer": "t", "budget": 3, "counter": "bitset"}, "up to order 8"),
        (5, {"method": "greedy", "budget": 0}, "at least 1"),
        (5, {"method": "greedy", "counter": "d4"}, "unknown counter"),
        (5, {"budget": 3, "method": "cegar"}, "`budget` needs `method='greedy'`"),
        (5, {"keep_redundant": True}, "`keep_redundant` needs"),
    ],
)
def test_refusals(order, options, cause):
    with pytest.raises(InputError, match=cause):
        build(order, **options)
