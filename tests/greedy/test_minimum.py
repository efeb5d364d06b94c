"""Smallest breaks and their bounds, against an integer program over everything."""

import json
import random
import shutil
from itertools import combinations

import pytest
from ortools.sat.python import cp_model

import isobreak
import objects as brute
import oracle
from conftest import ROOT, first_quick
from isobreak import InputError, IsobreakWarning, build, read_break, verify, write_break
from isobreak.engines import cover_kernel
from isobreak.engines.maxsat import smallest_cover
from isobreak.greedy import minimum
from isobreak.monitor import Monitor, Stop
from objects import digraphs, matrices, tournaments

SAMPLES = ROOT / "tests" / "samples"


def by_cp_sat(rows):
    model = cp_model.CpModel()
    taken = {column: model.new_bool_var("") for row in rows for column in row}
    for row in rows:
        model.add_bool_or([taken[column] for column in row])
    model.minimize(sum(taken.values()))
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.linearization_level = 1, 2
    assert solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value)


def optimum(size, layer, **options):
    covering = {}
    for number, pattern in enumerate(isobreak.patterns(size, layer, dominating=True, **options)):
        for graph in brute.instances(pattern):
            covering.setdefault(graph, []).append(number)
    return by_cp_sat(set(map(tuple, covering.values()))), set(covering)


@pytest.mark.kernel
@pytest.mark.parametrize("layer", ["t", "di", "i", "all"])
@pytest.mark.parametrize(
    ("size", "options"),
    [
        (1, {}),
        (3, {}),
        (5, {}),
        pytest.param(6, {}, marks=pytest.mark.slow),
        pytest.param(6, {"partition": "1,3,5/2,4,6"}, marks=pytest.mark.slow),
        (5, {"partition": "1/2-5"}),
        *((x.size, {"kind": x.kind}) for x in (digraphs(4), tournaments(5), matrices(3, 4))),
        (5, {"kind": "tournament", "partition": "1,2,5/3,4"}),
    ],
)
def test_the_minimum_is_that_of_the_whole_set_cover(size, options, layer):
    smallest, covered = optimum(size, layer, **options)
    for method in (None, "cegar"):
        found = build(size, layer, minimum=True, method=method, **options)
        assert found.lower_bound == len(found) == smallest
        assert set().union(*map(brute.instances, found)) == covered
    assert verify(found).lower_bound == (smallest or None)


@pytest.mark.parametrize(
    ("order", "size", "classes"),
    [
        (7, 114, 1_044),
        (8, 429, 12_346),
        pytest.param(9, 2_594, 274_668, marks=pytest.mark.slow),
        pytest.param(10, 23_390, 12_005_168, marks=pytest.mark.slow),
    ],
)
def test_the_smallest_complete_breaks(order, size, classes):
    found = build(order, minimum=True, leader="max")
    assert found.complete and found.lower_bound == len(found) == size
    assert isobreak.stats(found).survivors == classes and verify(found).lower_bound == size


def test_the_default_is_never_larger_than_the_published_break():
    for order, published in enumerate([6, 14, 36, 115, 444, 2_760], 4):
        found = build(order)
        assert len(found) <= published and found.lower_bound is None and not found.core


@pytest.mark.parametrize("effort", first_quick(1, [1, 0, 2]))
def test_an_effort_encloses_the_minimum(effort):
    found = build(9, effort=effort)
    assert 2_500 < found.lower_bound <= 2_594 <= len(found) <= (2_600 if effort else 2_646)
    assert verify(found).lower_bound == found.lower_bound and found.padded(10).core == ()


def test_hard_parts_give_a_true_bound_and_no_redundant_pattern(monkeypatch):
    monkeypatch.setattr(minimum, "_FIRST_CONFLICTS", 3)
    smallest, covered = optimum(5, "all", kind="tournament")
    found = build(5, kind="tournament", effort=1)
    assert found.lower_bound < smallest <= len(found) and verify(found)
    for fewer in combinations(found, len(found) - 1):
        assert set().union(*map(brute.instances, fewer)) < covered
    assert len(build(5, kind="tournament", minimum=True)) == smallest


@pytest.mark.parametrize("seed", range(20))
def test_the_solver_never_overstates_when_it_gives_up(seed):
    rng = random.Random(seed)
    rows = [rng.sample(range(25), 3) for _ in range(70)]
    smallest = by_cp_sat(rows)
    for conflicts in (1, 5, 25, 10**9):
        at_least, columns = smallest_cover(rows, conflicts, Monitor())
        assert at_least <= smallest
        assert columns is None or (
            len(columns) == smallest and all({*columns} & {*x} for x in rows)
        )
    assert at_least == smallest


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(20))
def test_reducing_keeps_the_minimum(seed):
    rng, space = random.Random(seed), build(6, "ct")._space
    table = cover_kernel.CoverTable(space, isobreak.Layer.ALL, 2, Monitor())
    table.add([rng.getrandbits(15) & rng.getrandbits(15) << 5 for _ in range(10 * seed + 5)])
    forcing, parts = table.reduced()
    reduced = len(forcing) + sum(by_cp_sat([columns for _, columns in part]) for part in parts)
    assert reduced == by_cp_sat([table.row(at) for at in range(len(table))])


@pytest.mark.parametrize("report", [1, 3, 6, 12])
def test_a_stop_keeps_a_complete_break_and_a_true_bound(report):
    stages = []

    def stop(stage, _done, _total):
        stages.extend([stage] * (not stage.startswith("order")))
        if len(stages) >= report:
            raise Stop

    with pytest.warns(IsobreakWarning, match="could be smaller"):
        found = build(8, minimum=True, progress=stop)
    assert found.complete and oracle.count_survivors(found) == 12_346
    assert (found.lower_bound or 0) <= 429 <= len(found) and verify(found)


@pytest.mark.slow
def test_the_command_reports_both_bounds_when_time_is_up(cli):
    arguments = ["build", 7, "--kind", "tournament", "--minimum", "--time-limit", 5, "-o", "file"]
    assert "derives is from" in cli(*arguments, status=3).stderr
    assert "sound and complete" in cli("verify", "file").stdout


@pytest.mark.parametrize("format", ["pl", "plain", "json", "dimacs"])
def test_files_keep_the_core(cli, tmp_path, format):
    for size in (6, "3x3"):
        assert (
            "that is the minimum"
            in cli("build", size, "--minimum", "--format", format, "-o", "file").stderr
        )
        found = read_break(tmp_path / "file")
        assert found.core == build(size, minimum=True).core and found.lower_bound == len(found)
        converted = cli("convert", "file", "--leader", "max").stdout
        assert "minimum confirmed" in cli("verify", "-", stdin=converted).stdout
    assert verify(read_break(SAMPLES / f"core-version-1.{format}")).lower_bound == 14


def test_no_false_bound_is_confirmed(cli, tmp_path):
    found = build(6, minimum=True)
    for changes, cause in [
        ({"lower_bound": 37}, "36 patterns cover the core"),
        ({"core": found.core[1:]}, "35 patterns cover the core"),
        ({"core": (*found.core[1:], found.core[1])}, "35 patterns cover the core"),
        ({"core": (*found.core, "E???")}, "no pattern of layer all covers"),
        ({"layer": None}, "needs a layer"),
    ]:
        write_break(found._with(**changes), tmp_path / "file")
        assert cause in cli("verify", "file", status=1).stdout
    with pytest.raises(InputError, match="in the core, 'Bw' is not of order 6"):
        verify(found._with(core=["Bw"]))


def test_prolog_notices_a_pattern_that_the_kernel_overlooks(monkeypatch):
    found, whole = build(6, minimum=True), cover_kernel.CoverTable.row
    monkeypatch.setattr(cover_kernel.CoverTable, "row", lambda table, at: whole(table, at)[1:])
    with pytest.raises(isobreak.EngineError, match="overlooks"):
        verify(found)


def test_a_damaged_core_costs_only_the_bound(tmp_path):
    text = (SAMPLES / "core-version-1.pl").read_text()
    for damaged in (text.rpartition("% core")[0], text.replace("core version=1", "core version=2")):
        (tmp_path / "file").write_text(damaged)
        with pytest.warns(IsobreakWarning, match="the lower bound is dropped"):
            found = read_break(tmp_path / "file")
        assert len(found) == 14 and found.lower_bound is None
    document = json.loads((SAMPLES / "core-version-1.json").read_text())
    (tmp_path / "file").write_text(json.dumps(document | {"core": []}))
    with pytest.raises(InputError, match="must be an object"):
        read_break(tmp_path / "file")


def test_a_checkpoint_with_the_larger_break_of_release_0_2_resumes(tmp_path):
    copy = shutil.copy(SAMPLES / "checkpoint-version-1-all", tmp_path)
    found = isobreak.enumerate_graphs(isobreak.ramsey(3, 4, 6), None, "all", checkpoint=copy)
    assert len(list(found)) == 15


@pytest.mark.parametrize(
    ("order", "options", "cause"),
    [
        (5, {"problem": isobreak.ramsey(3, 3, 5)}, "all that its layer can"),
        (5, {"method": "greedy", "budget": 3}, "all that its layer can"),
        (12, {"layer": "ct"}, "reach order 10 for layer ct"),
        (9, {"layer": "t", "kind": "digraph"}, "reach 63 cells"),
    ],
)
def test_refusals(order, options, cause):
    with pytest.raises(InputError, match=cause):
        build(order, minimum=True, **options)
