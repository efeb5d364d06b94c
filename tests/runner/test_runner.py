"""The runner on local cores: order, failures and checkpoints."""

import json
import signal
from importlib import metadata

import pytest

import isobreak
from conftest import start_and_stop
from isobreak import EngineError, GraphProblem, InputError, ramsey
from isobreak.monitor import Monitor
from isobreak.runner import run
from isobreak.runner.run import Runner, Workplace
from jobs import Scripted


@pytest.fixture
def job(tmp_path):
    return Scripted(tmp_path / "log")


def results(job, actions, where, identity="test"):
    with Runner.at(where, identity, Monitor(60)) as runner:
        return list(runner.map("stage", job, list(enumerate(actions))))


@pytest.mark.parametrize("jobs", [1, 2])
def test_results_come_in_order_and_failures_are_retried(job, jobs):
    actions = ["slow", "", "fail once", "die once" if jobs > 1 else "", ""]
    assert results(job, actions, Workplace(jobs)) == [[0], [1], [2], [3], [4]]
    assert job.tries().count(2) == 2


@pytest.mark.parametrize(
    ("action", "cause"), [("fail", "RuntimeError: it broke"), ("die", "ended with status -9")]
)
def test_a_piece_that_keeps_failing_is_never_taken_for_empty(job, action, cause):
    pieces = list(enumerate(["nothing", action, "nothing"]))
    with pytest.raises(EngineError, match=f"piece 2 failed 3 times.*{cause}"):
        Runner(2, Monitor()).first("stage", job, pieces)


def test_bad_input_is_not_retried(job):
    with pytest.raises(InputError, match="bad input"):
        results(job, ["", "refuse"], Workplace(2))
    assert job.tries().count(1) == 1


def test_the_first_answer_waits_for_earlier_pieces_but_not_for_ever(job, monkeypatch):
    runner = Runner(2, Monitor(60))
    assert runner.first("", job, list(enumerate(["nothing", "slow", "", "never end"]))) == [1]
    assert runner.first("", job, list(enumerate(["nothing"] * 3))) == []
    monkeypatch.setattr(run, "_GRACE_SECONDS", 0.1)
    assert runner.first("", job, list(enumerate(["never end", ""]))) == [1]


def test_a_checkpoint_resumes_wherever_it_was_cut(job, tmp_path):
    where = Workplace(1, None, tmp_path / "checkpoint")
    assert results(job, ["", "nothing", ""], where) == [[0], [], [2]]
    whole = where.checkpoint.read_bytes()
    for end in range(len(whole) + 1):
        where.checkpoint.write_bytes(whole[:end])
        job.log.write_text("")
        for _ in range(2):
            assert results(job, ["", "nothing", ""], where) == [[0], [], [2]]
        kept = max(whole[: end + 1].count(b"\n") - 1, 0)
        assert job.tries() == [0, 1, 2][kept:]


def test_a_damaged_record_is_done_again(job, tmp_path):
    where = Workplace(1, None, tmp_path / "checkpoint")
    results(job, ["", "", ""], where)
    where.checkpoint.write_bytes(where.checkpoint.read_bytes().replace(b"[1]", b"[7]"))
    assert results(job, ["", "", ""], where) == [[0], [1], [2]]
    assert job.tries() == [0, 1, 2, 1]


def test_a_checkpoint_is_for_one_run_at_a_time(job, tmp_path):
    where = Workplace(1, None, tmp_path / "checkpoint")
    with Runner.at(where, "test", Monitor()), pytest.raises(InputError, match="another run"):
        results(job, [""], where)


def test_a_checkpoint_records_the_release_and_the_order_of_cells(tmp_path):
    list(isobreak.enumerate_graphs(ramsey(3, 4, 5), checkpoint=tmp_path / "new", jobs=1))
    header, choices, *_ = (tmp_path / "new").read_text().splitlines()
    assert " version=4 " in header and header.endswith(f" release={metadata.version('isobreak')}")
    assert json.loads(choices.split(" ", 2)[2])[1]["cells"] in ("rows", "columns")


def test_checkpoints_of_other_runs_are_refused(cli, tmp_path):
    for name, size in (("a.cnf", 4), ("b.cnf", 5)):
        cli("problem", "ramsey", 3, size, "-n", 5, "-o", name)
    cli("enumerate", "a.cnf", "--checkpoint", "c", "-j", 1)
    assert cli("enumerate", "a.cnf", "--checkpoint", "c", "--count").stdout == "9\n"
    for other in (
        ["enumerate", "b.cnf"],
        ["solve", "a.cnf"],
        ["enumerate", "a.cnf", "--leader", "max"],
        ["enumerate", "a.cnf", "--partition", "1/2-5"],
        ["enumerate", "a.cnf", "--break", "ct"],
        ["enumerate", "a.cnf", "--part", "0/2"],
        ["enumerate", "a.cnf", "--split", "degrees"],
        ["prefix", "a.cnf"],
        ["sets", 4],
    ):
        assert (
            "another formula or other options" in cli(*other, "--checkpoint", "c", status=2).stderr
        )
    before = (tmp_path / "b.cnf").read_text()
    assert "no checkpoint" in cli("solve", "a.cnf", "--checkpoint", "b.cnf", status=2).stderr
    assert "different" in cli("solve", "a.cnf", "--checkpoint", "c", "-o", "c", status=2).stderr
    assert (tmp_path / "b.cnf").read_text() == before


@pytest.mark.parametrize(
    ("formula", "options"),
    [
        (ramsey(4, 4, 8), {}),
        (ramsey(4, 4, 7), {"engine": "lazy", "leader": "max"}),
        (ramsey(3, 4, 9), {}),
        (ramsey(3, 4, 7), {"partition": "1,3/2,4-7"}),
        (ramsey(3, 5, 8), {"symmetry_break": "refine-1"}),
        (ramsey(3, 5, 7), {"symmetry_break": "rows", "keep_duplicates": True}),
        (GraphProblem(8).degrees(3, 3).cnf(), {}),
        (GraphProblem(1).cnf(), {}),
        (GraphProblem(2).cnf(), {}),
    ],
)
def test_a_split_at_prefixes_gives_the_same_graphs(formula, options):
    whole, split = (
        list(isobreak.enumerate_graphs(formula, jobs=1, split=how, **options))
        for how in (None, "prefix")
    )
    assert len(whole) == len(split)
    assert set(whole) == set(split)
    options = {key: value for key, value in options.items() if key != "keep_duplicates"}
    assert (isobreak.solve(formula, jobs=1, split="prefix", **options) is None) == (not whole)


def test_a_split_keeps_the_cases_of_a_formula():
    found = isobreak.enumerate_graphs(isobreak.girth(5, 12, 18, min_degree=2), split="prefix")
    assert len(list(found)) == 7


@pytest.mark.parametrize("split", ["prefix", "partition"])
def test_a_limit_ends_a_split_search(cli, split):
    flags = ["-n", 12, "--split", split, "--limit", 3, "-j", 1]
    assert len(cli("enumerate", "-", *flags, stdin="p cnf 66 0", status=3).stdout.split()) == 3


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGINT])
def test_a_killed_run_resumes_with_nothing_lost_or_repeated(cli, tmp_path, number):
    cli("problem", "ramsey", 4, 4, "-n", 8, "-o", "f.cnf")
    arguments = ["enumerate", "f.cnf", "--engine", "lazy", "--checkpoint", "checkpoint"]
    lines = (start_and_stop(tmp_path, arguments, number) + cli(*arguments).stdout).split()
    assert len(lines) == 2079 and set(lines) == set(cli("enumerate", "f.cnf").stdout.split())
