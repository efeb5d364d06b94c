import shutil
import subprocess
from collections import Counter
from math import comb

import pytest

import isobreak
import oracle
from isobreak import InputError, build
from isobreak.cegar.redundancy import remove_redundant
from isobreak.monitor import Monitor
from known import GRAPHS_LEFT, LAYERS

WAYS = [
    (layer, method)
    for layer in LAYERS
    for method in ["direct", "sweep", "cegar", "flat-cegar"]
    if method != "direct" or layer in ("ct", "t")
]


@pytest.mark.parametrize(("layer", "method"), WAYS)
@pytest.mark.parametrize(
    "order", [3, 4, 5, 6, 7, *(pytest.param(n, marks=pytest.mark.slow) for n in (8, 9))]
)
def test_each_layer_leaves_its_graphs(order, layer, method):
    result = build(order, layer, method=method)
    assert oracle.count_survivors(result) == GRAPHS_LEFT[order][layer]
    assert (result.complete, result.stopped) == (layer == "all", False)
    for pattern in result:
        assert LAYERS.index(pattern.proof.permutation.layer) <= LAYERS.index(layer)
        assert isobreak.derive(pattern.proof.permutation, pattern.proof.position) == pattern


@pytest.mark.parametrize("layer", LAYERS)
@pytest.mark.parametrize("order", [8, 9])
def test_default_methods_at_larger_orders(order, layer):
    assert oracle.count_survivors(build(order, layer)) == GRAPHS_LEFT[order][layer]


@pytest.mark.parametrize("method", ["sweep", "cegar", "flat-cegar"])
@pytest.mark.parametrize("best", [min, max])
def test_complete_breaks_leave_exactly_the_lex_leaders(method, best):
    for order in (2, 3, 4, 5, 6):
        result = build(order, method=method, leader=best.__name__)
        assert oracle.survivors(result) == oracle.leaders(order, best)


def test_nauty_finds_no_two_survivors_isomorphic():
    graphs = "".join(oracle.graph6(graph, 8) + "\n" for graph in oracle.survivors(build(8)))
    shortg = shutil.which("nauty-shortg") or "shortg"
    unique = subprocess.run(
        [shortg, "-q"], input=graphs, capture_output=True, text=True, check=True
    )
    assert len(unique.stdout.split()) == len(graphs.split()) == 12_346


@pytest.mark.parametrize(("layer", "method"), WAYS)
def test_each_pattern_covers_some_graph_alone(layer, method):
    covers = [set(oracle.instances(pattern.cells)) for pattern in build(6, layer, method=method)]
    times = Counter(graph for cover in covers for graph in cover)
    assert all(any(times[graph] == 1 for graph in cover) for cover in covers)


@pytest.mark.parametrize(
    ("order", "layer"), [(8, "all"), (8, "di"), (9, "i"), (14, "ct"), (14, "t")]
)
def test_a_solver_finds_nothing_redundant(order, layer):
    result = build(order, layer)
    patterns = list(result)
    remove_redundant(patterns, Monitor())
    assert patterns == list(result)


def test_removing_redundancy_keeps_the_cover():
    patterns = isobreak.patterns(6, dominating=True)
    remove_redundant(patterns, Monitor())
    assert len(patterns) < 60
    assert oracle.survivors(isobreak.Break(6, patterns)) == oracle.leaders(6)


def test_the_short_list_for_t_implies_every_transposition():
    kept = list(build(12, "t"))
    patterns = kept + [p for p in isobreak.patterns(12, "t") if p not in kept]
    remove_redundant(patterns, Monitor(), range(len(kept), len(patterns)))
    assert patterns == kept


def test_ct_and_t_at_large_orders():
    assert len(build(40, "ct")) == 39 * 38
    assert len(build(30, "t")) == 29 * 28 + comb(28, 3)


@pytest.mark.parametrize("method", ["sweep", "cegar", "flat-cegar"])
def test_one_vertex(method):
    assert build(1, method=method) == isobreak.Break(1, [], layer="all", complete=True)


def test_the_file_does_not_depend_on_the_threads(cli):
    assert len({cli("build", 9, "--jobs", jobs).stdout for jobs in (1, 2, 7)}) == 1


def test_larger_breaks_are_smaller_than_the_published_ones():
    assert len(build(8)) < 444
    assert len(build(9)) <= 2700


@pytest.mark.parametrize(
    ("order", "layer", "method", "way_out"),
    [
        (
            12,
            "all",
            None,
            "`layer='di'` for a partial break, or .*'cegar'` with `time_limit`",
        ),
        (12, "ci", "sweep", "`method='cegar'`"),
        (30, "all", None, "`layer='t'` for a partial break"),
        (30, "t", "cegar", "`method='direct'`"),
        (10**9, "ct", None, "isobreak apply` with `symmetry_break='ct'"),
        (5, "all", "direct", "leave out `method`"),
    ],
)
def test_an_order_out_of_reach_is_refused_with_a_way_out(order, layer, method, way_out):
    with pytest.raises(InputError, match=way_out):
        build(order, layer, method=method)
