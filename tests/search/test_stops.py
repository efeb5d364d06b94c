"""Each phase of a search can be stopped, by a limit, by a signal to all, or by lack of memory."""

import os
import signal
import subprocess
import sys
import time
from itertools import combinations
from pathlib import Path

import networkx
import pytest

import isobreak
from conftest import BIN
from isobreak import Cnf, GraphProblem, LimitReached, enumerate_graphs, solve
from isobreak.engines.cadical import Solver
from isobreak.monitor import Monitor, Stop
from isobreak.trees import tuning

linux = pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and its limits")


def padded_path(order):
    graph = networkx.empty_graph(order)
    graph.add_edges_from([(0, 1), (1, 2)])
    return graph


@pytest.mark.parametrize(
    ("problem", "options", "phase"),
    [
        (GraphProblem(63).edges(32).forbid(padded_path(63)), {}, "_copies"),
        (GraphProblem(64).degrees(3, 3), {"symmetry_break": "refine-2"}, "_count_row"),
        (GraphProblem(40).no_clique(4), {}, "extend"),
        (GraphProblem("20x20").forbid("11 11"), {}, "encode"),
    ],
)
def test_making_clauses_has_safe_points(problem, options, phase):
    def stop_in_phase(*_):
        frame = sys._getframe()
        while frame := frame.f_back:
            if frame.f_code.co_name == phase:
                raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        solve(problem, progress=stop_in_phase, time_limit=100, **options)


def test_cadical_stops_within_a_slice():
    holes = range(14)
    pigeons = [[14 * pigeon + hole + 1 for hole in holes] for pigeon in range(15)]
    apart = [(-a[hole], -b[hole]) for a, b in combinations(pigeons, 2) for hole in holes]
    with Solver(Monitor(0.3), Cnf(210, (*map(tuple, pigeons), *apart)), {}) as solver:
        solver._conflicts_per_slice = 10**9
        with pytest.raises(Stop):
            solver.solve()


def test_nauty_stops_within_a_graph():
    """It would take very long for the first of these."""
    with pytest.raises(LimitReached):
        list(enumerate_graphs(GraphProblem(64).degrees(3, 3), form="nauty", time_limit=1.5))


@pytest.mark.parametrize("options", [{"form": "nauty"}, {"symmetry_break": "refine-1"}])
def test_nauty_gives_the_same_in_a_process_and_in_slices(monkeypatch, options):
    inline = list(enumerate_graphs(GraphProblem(6), **options))
    monkeypatch.setattr(tuning, "LARGEST_INLINE", 0)
    monkeypatch.setattr(tuning, "LINES_PER_POLL", 7)
    assert list(enumerate_graphs(GraphProblem(6), **options)) == inline and len(inline) == 156


def start_alone(tmp_path, *arguments):
    return subprocess.Popen(
        [BIN / "isobreak", *arguments],
        cwd=tmp_path,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def signal_everything(process, number, module):
    """As `timeout` and SLURM together do. Returns the notes, once every child has gone."""
    children = []
    while not children:
        assert process.poll() is None, process.stderr.read()
        time.sleep(0.005)
        listed = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        children = [int(pid) for pid in listed if module in command_of(pid)]
    for pid in (process.pid, *children):
        os.kill(pid, number)
    os.killpg(process.pid, number)
    notes = process.communicate(timeout=120)[1]
    assert process.returncode == 130, notes
    assert not any(module in command_of(pid) for pid in children)
    return notes


def command_of(pid):
    try:
        return Path(f"/proc/{pid}/cmdline").read_text()
    except OSError:
        return ""


@linux
@pytest.mark.parametrize(
    ("counter", "number"), [("ganak", signal.SIGTERM), ("approx", signal.SIGINT)]
)
def test_a_build_is_saved_if_its_counter_is_signalled_too(tmp_path, counter, number):
    pytest.importorskip("pyganak")
    greedy = ["--method", "greedy", "--layer", "t", "--budget", "99", "--counter", counter]
    with start_alone(tmp_path, "build", "10", *greedy, "-o", "g.pl") as process:
        signal_everything(process, number, "counter_process")
    assert isobreak.read_break(tmp_path / "g.pl").stopped


@linux
@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGINT])
def test_a_search_stops_in_order_if_its_workers_are_signalled_too(tmp_path, number):
    arguments = ["enumerate", "-n", "64", "--degrees", "3", "-j", "2", "-o", "found"]
    with start_alone(tmp_path, *arguments, "--form", "nauty") as process:
        assert "interrupted after" in signal_everything(process, number, "runner.worker")
    assert (tmp_path / "found").exists()


def test_only_a_later_second_ctrl_c_acts_at_once(monkeypatch):
    monitor, before = Monitor(), signal.signal(signal.SIGINT, signal.default_int_handler)
    now = [1.0]
    monkeypatch.setattr(time, "monotonic", lambda: now[0])
    reached = []
    try:
        with pytest.raises(KeyboardInterrupt), monitor.deferring_interrupt():
            for now[0] in (1.0, 1.01, 2.0):
                signal.raise_signal(signal.SIGINT)
                reached.append(now[0])
    finally:
        signal.signal(signal.SIGINT, before)
    assert reached == [1.0, 1.01] and monitor.interrupted


@linux
@pytest.mark.parametrize("call", ["add([(10**9,)])", "solve([10**9])"])
def test_cadical_out_of_memory_is_an_error(call):
    script = f"""
import resource
from isobreak import Cnf
from isobreak.engines.cadical import Solver
from isobreak.monitor import Monitor
resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))
try:
    with Solver(Monitor(), Cnf(1, ()), {{}}) as solver:
        solver.{call}
except MemoryError:
    print("refused")
"""
    run = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (run.returncode, run.stdout, run.stderr) == (0, "refused\n", "")
