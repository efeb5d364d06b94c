"""The runner on a real Dask cluster, on loopback."""

import logging
import os
import signal
import socket
import subprocess
import time

import pytest
from distributed import Client, LocalCluster

from conftest import BIN, ROOT, start_and_stop, wait_for_records
from isobreak import EngineError, GraphProblem, InputError, enumerate_graphs
from isobreak.monitor import Monitor, Stop
from isobreak.runner.run import Runner
from jobs import Scripted, fatal_result

SLOW = ["enumerate", "slow.cnf", "--engine", "lazy", "--split", "prefix"]


@pytest.fixture(scope="module")
def client():
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(ROOT / "tests"), prepend=os.pathsep)
        with (
            LocalCluster(
                n_workers=2,
                threads_per_worker=1,
                host="127.0.0.1",
                dashboard_address="127.0.0.1:0",
                worker_dashboard_address="127.0.0.1:0",
                silence_logs=logging.CRITICAL,
            ) as cluster,
            Client(cluster) as connected,
        ):
            yield connected


@pytest.fixture
def scheduler(client):
    client.wait_for_workers(2, timeout=60)
    return ["--scheduler", client.scheduler.address]


@pytest.fixture
def expected(cli):
    cli("problem", "ramsey", 4, 4, "-n", 8, "-o", "slow.cnf")
    output = cli(*SLOW).stdout
    assert len(output.split()) == 2079
    return output


def test_constraints_reach_the_workers(scheduler):
    def problem():
        three_colorable = GraphProblem(8).chromatic(at_most=3)
        return GraphProblem(8).planar().unless(three_colorable).filter(lambda g: len(g.edges) % 2)

    remote = list(enumerate_graphs(problem(), leader="max", scheduler=scheduler[1]))
    assert sorted(map(str, remote)) == sorted(map(str, enumerate_graphs(problem(), leader="max")))
    assert len(remote) > 1000


def test_workers_write_a_certificate(cli, scheduler):
    cli("enumerate", "-n", 7, "--planar", "--certificate", "c", *scheduler)
    assert "exactly 822 classes" in cli("check", "c").stdout


def test_every_kind_of_piece_gives_the_local_answer(cli, scheduler):
    cli("problem", "magic", "-n", 5, "--modulo", 2, 3, "-o", "magic.cnf")
    cli("problem", "ramsey", 3, 3, "-n", 6, "-o", "none.cnf")
    cli("problem", "tensor", "--random", 3, 9, "--rank", 5, "-o", "tensor.sym")
    cli("prefix", "tensor.sym", "--format", "icnf", "-o", "tensor.icnf")
    for status, *arguments in (
        (0, "enumerate", "magic.cnf", "--split", "degrees"),
        (20, "solve", "none.cnf", "--split", "partition"),
        (10, "solve", "tensor.icnf"),
        (0, "prefix", "none.cnf", "--length", 15),
        (0, "sets", 5, "--rounds", 1),
        (0, "build", 9),
    ):
        remote = cli(*arguments, *scheduler, status=status)
        assert remote.stdout == cli(*arguments, status=status).stdout


def test_a_worker_is_killed_midway(client, scheduler, expected, tmp_path):
    victim = min(client.run(os.getpid).values())
    command = [BIN / "isobreak", *SLOW, *scheduler, "--checkpoint", "checkpoint"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        wait_for_records(tmp_path / "checkpoint", process)
        os.kill(victim, signal.SIGKILL)
        assert process.poll() is None
        assert (process.communicate()[0], process.returncode) == (expected, 0)


def test_the_whole_run_is_killed_and_resumed(cli, scheduler, expected, tmp_path):
    arguments = [*SLOW, *scheduler, "--checkpoint", "checkpoint"]
    printed = start_and_stop(tmp_path, arguments, signal.SIGKILL)
    assert printed + cli(*arguments).stdout == expected


def test_failures_are_retried_or_reported(scheduler, tmp_path):
    runner, job = Runner(1, Monitor(60), scheduler[1]), Scripted(tmp_path / "log")
    assert list(runner.map("", job, [(0, "fail once"), (1, "")])) == [[0], [1]]
    with pytest.raises(EngineError, match=r"failed 3 times.*it broke"):
        runner.first("", job, [(2, "nothing"), (3, "fail")])


def test_an_answer_stops_the_pieces_that_still_run(client, scheduler, tmp_path):
    runner, job = Runner(1, Monitor(60), scheduler[1]), Scripted(tmp_path / "log")
    assert runner.first("", job, [(0, "slow"), (1, "never end")]) == [0]
    assert 1 in job.tries()
    deadline = time.monotonic() + 30
    while any(client.run(lambda dask_worker: len(dask_worker.active_threads)).values()):
        assert time.monotonic() < deadline
        time.sleep(0.05)


def test_a_worker_of_another_release_is_refused(scheduler, tmp_path, monkeypatch):
    monkeypatch.setattr("isobreak.engines.dask.release", lambda: "0.0.1")
    with pytest.raises(InputError, match="install the same"):
        Runner(1, Monitor(60), scheduler[1]).first("", Scripted(tmp_path / "log"), [(0, "")])


@pytest.mark.filterwarnings("ignore:.*has no workers")
@pytest.mark.slow
def test_the_time_limit_holds_when_the_last_worker_dies_with_a_result():
    with LocalCluster(
        n_workers=0,
        host="127.0.0.1",
        dashboard_address="127.0.0.1:0",
        silence_logs=logging.CRITICAL,
    ) as cluster:
        address = cluster.scheduler_address
        command = [BIN / "dask", "worker", address, "--no-nanny", "--nthreads", "1"]
        command += ["--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0"]
        worker = subprocess.Popen(command, env=os.environ | {"PYTHONPATH": str(ROOT / "tests")})
        try:
            cluster.wait_for_workers(1, timeout=60)
            start = time.monotonic()
            with pytest.raises(Stop):
                Runner(1, Monitor(3), address).first("", fatal_result, [0])
            assert time.monotonic() - start < 10
            assert worker.wait(10) == -signal.SIGKILL
        finally:
            worker.kill()
            worker.wait()


def test_no_scheduler_answers(monkeypatch, tmp_path):
    monkeypatch.setattr("isobreak.engines.dask._CONNECT_SECONDS", 0.3)
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))  # and never listens
        runner = Runner(1, Monitor(), f"tcp://127.0.0.1:{ours.getsockname()[1]}")
        with pytest.raises(EngineError, match="no Dask scheduler answers"):
            runner.first("", Scripted(tmp_path / "log"), [(0, "")])
