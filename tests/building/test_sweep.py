"""The sweep on the runner."""

import signal

import pytest

import isobreak
from conftest import ROOT, start_and_stop
from isobreak import InputError, build
from isobreak.cli.console import TimeLeft


def test_a_result_of_the_wrong_size_is_an_error(tmp_path, monkeypatch):
    monkeypatch.setattr("isobreak.engines.sweep_kernel.Scan.run", lambda *_: b"")
    with pytest.raises(isobreak.EngineError, match="cannot be right"):
        build(5, checkpoint=tmp_path / "file", jobs=1)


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
