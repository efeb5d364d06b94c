"""The longer search with its lower bound, and the sweep on the runner."""

import signal
from itertools import combinations

import pytest

import isobreak
import oracle
from conftest import ROOT, start_and_stop
from isobreak import InputError, build
from isobreak.cli.console import TimeLeft
from isobreak.monitor import Stop


@pytest.mark.kernel
@pytest.mark.parametrize("partition", [None, "1,3,5/2,4,6"])
@pytest.mark.parametrize("layer", ["t", "di", "all"])
def test_the_longer_search_covers_the_same_with_no_more(layer, partition):
    options = {"method": "sweep", "partition": partition, "leader": "max"}
    plain, longer = (build(6, layer, effort=effort, **options) for effort in (None, 5))
    assert oracle.survivors(longer) == oracle.survivors(plain) and isobreak.verify(longer)
    assert plain.lower_bound is None and 0 < longer.lower_bound <= len(longer) <= len(plain)
    assert longer.padded(7).lower_bound is None


def smallest_cover(order):
    """By MaxSAT, over every pattern that dominates and every graph that is no lex-leader."""
    from pysat.examples.rc2 import RC2
    from pysat.formula import WCNF

    covering, formula = {}, WCNF()
    for number, pattern in enumerate(isobreak.patterns(order, dominating=True), 1):
        formula.append([-number], weight=1)
        for graph in oracle.instances(pattern.cells):
            covering.setdefault(graph, []).append(number)
    formula.extend(covering.values())
    with RC2(formula) as solver:
        solver.compute()
        return solver.cost


@pytest.mark.kernel
@pytest.mark.parametrize("order", [1, 2, 3, 4, 5, 6])
def test_the_bound_and_the_size_enclose_the_optimum(order):
    found, optimum = build(order, effort=10), smallest_cover(order) if order > 2 else 0
    assert optimum - 3 <= found.lower_bound <= optimum <= len(found) <= optimum + 1


@pytest.mark.parametrize(
    ("order", "size", "classes"),
    [
        (8, 430, 12_346),
        (9, 2600, 274_668),
        pytest.param(10, 23_500, 12_005_168, marks=pytest.mark.slow),
    ],
)
def test_sizes_with_the_longer_search(order, size, classes):
    found = build(order, effort=10)
    assert 0.97 * len(found) < found.lower_bound <= len(found) <= size
    assert isobreak.stats(found).survivors == classes


def test_a_stop_in_the_last_longer_search_keeps_the_complete_break():
    def stop(stage, _done, _total):
        if stage == "order 7: searching for fewer":
            raise Stop

    with pytest.warns(isobreak.IsobreakWarning, match="could be smaller"):
        found = build(7, effort=5, progress=stop)
    assert found.complete and found.lower_bound is None and oracle.count_survivors(found) == 1044


def test_a_result_of_the_wrong_size_is_an_error(tmp_path, monkeypatch):
    monkeypatch.setattr("isobreak.engines.sweep_kernel.Scan.run", lambda *_: b"")
    with pytest.raises(isobreak.EngineError, match="cannot be right"):
        build(5, checkpoint=tmp_path / "file", jobs=1)


def test_no_pattern_of_the_longer_search_is_redundant():
    found = build(5, effort=5)
    for fewer in combinations(found, len(found) - 1):
        assert oracle.count_survivors(isobreak.Break(5, fewer)) > 34


@pytest.mark.kernel
def test_the_result_does_not_depend_on_where_it_ran(tmp_path):
    def proofs(**where):
        return [pattern.proof for pattern in build(8, effort=2, **where)]

    expected = proofs(jobs=1)
    assert proofs(jobs=2) == proofs(checkpoint=tmp_path / "file") == expected
    lines = (tmp_path / "file").read_bytes().splitlines(keepends=True)
    (tmp_path / "file").write_bytes(b"".join(lines[::2]))
    assert proofs(checkpoint=tmp_path / "file") == expected
    with pytest.raises(InputError, match="other options"):
        build(8, effort=3, checkpoint=tmp_path / "file")


def test_a_killed_build_resumes_and_gives_the_same_file(cli, tmp_path):
    arguments = ["build", 9, "--checkpoint", "checkpoint", "-o", "resumed.pl"]
    start_and_stop(tmp_path, arguments, signal.SIGKILL, until=b"cover-9-0")
    assert not (tmp_path / "resumed.pl").exists()
    cli(*arguments)
    assert (tmp_path / "resumed.pl").read_text() == cli("build", 9).stdout
    assert (tmp_path / "checkpoint").read_bytes().count(b"cover-9-0") == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"effort": -1}, "effort is from 0"),
        ({"effort": 1, "method": "cegar"}, "`effort` needs `method='sweep'`"),
        ({"checkpoint": "file", "method": "greedy"}, "`checkpoint` needs `method='sweep'`"),
    ],
)
def test_refusals(options, cause):
    with pytest.raises(InputError, match=cause):
        build(5, **options)


def test_an_order_has_one_measure_of_progress():
    reports = []
    build(9, progress=lambda *report: reports.append(report))
    done = [done for stage, done, _ in reports if stage.startswith("order 9")]
    assert done == sorted(done) and 0 == done[0] < done[-1] < reports[0][2]


def test_time_left():
    clock = TimeLeft()
    assert [clock.estimate(now, 10 * now, 100) for now in (0, 1, 4)] == [None, 9, 6]
    assert clock.estimate(5, 0, 100) is None  # another stage
    assert clock.estimate(9, 50, None) is None


@pytest.mark.slow
def test_the_stored_break_of_order_11():
    stored = isobreak.read_break(ROOT / "experiments" / "results" / "complete-11.pl.xz")
    assert stored.order == 11 and len(stored) < 289_863 and all(each.proof for each in stored)
    assert isobreak.verify(stored).complete
