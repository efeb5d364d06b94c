"""isobreak inside someone else's program."""

import copy
import pickle
import resource
import subprocess
import sys
import warnings
from contextlib import contextmanager
from enum import Enum
from importlib import metadata
from pathlib import Path

import pytest

import isobreak
from isobreak import EngineError, IsobreakWarning, build, errors, stats, verify
from isobreak.engines import counters
from isobreak.monitor import Monitor
from isobreak.runner.run import Runner
from jobs import Scripted


def run_python(script, folder):
    command = [sys.executable, "-c", script]
    result = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=120)
    assert result.returncode == 0, result.stderr
    return result


def test_a_warning_shows_each_time_under_the_default_filters(tmp_path):
    script = (
        "from isobreak import Break, Pattern, stats\n"
        "for _ in range(3):\n"
        "    stats(Break(3, [Pattern(['A', 'B', 1]), Pattern([0, 0, 0])]))\n"
    )
    assert run_python(script, tmp_path).stderr.count("<string>:3: IsobreakWarning") == 3


def test_a_warning_names_the_caller_through_generators_and_contextlib():
    inner = {"__name__": "isobreak.inner", "warn": errors.warn, "contextmanager": contextmanager}
    exec(
        "@contextmanager\n"
        "def checked():\n"
        "    warn('before')\n"
        "    yield\n"
        "    warn('after')\n"
        "def graphs():\n"
        "    with checked():\n"
        "        yield 1\n",
        inner,
    )
    with pytest.warns(IsobreakWarning) as seen:
        line = sys._getframe().f_lineno + 1
        list(inner["graphs"]())
    assert [(each.filename, each.lineno) for each in seen] == [(__file__, line)] * 2


def test_the_callers_filters_hold():
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("error")
        with pytest.raises(IsobreakWarning):
            errors.warn("a doubt")
        warnings.filterwarnings("ignore", category=IsobreakWarning, module=__name__)
        errors.warn("a doubt")
    assert not seen


def use_each_kind_of_process(folder):
    pieces = [(0, ""), (1, "")]
    assert list(Runner(2, Monitor(60)).map("", Scripted(folder / "log"), pieces)) == [[0], [1]]
    assert stats(build(4), counter="approx").survivors == 11


def test_sys_path_may_hold_what_is_no_string(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "path", [*sys.path, Path(tmp_path)])
    use_each_kind_of_process(tmp_path)


def test_over_1024_files_may_be_open(tmp_path):
    if resource.getrlimit(resource.RLIMIT_NOFILE)[1] in range(2048):
        pytest.skip("the system allows too few open files")
    script = f"""
import os, pathlib, resource, sys
resource.setrlimit(resource.RLIMIT_NOFILE, (2048, 2048))
held = [os.open(os.devnull, os.O_RDONLY) for _ in range(1100)]
sys.path += [{str(Path(__file__).parent)!r}, pathlib.Path()]
from test_host import build, use_each_kind_of_process, verify
use_each_kind_of_process(pathlib.Path())
assert verify(build(4))
"""
    run_python(script, tmp_path)


def test_an_earlier_prolog_error_is_not_ours(tmp_path):
    (tmp_path / "own.pl").write_text("broken(.\nfine(1).\n")
    script = (
        "import isobreak, pyswip\n"
        "pyswip.Prolog.consult('own.pl')\n"
        "print(isobreak.count_patterns(4), list(pyswip.Prolog.query('fine(X)')))\n"
    )
    result = run_python(script, tmp_path)
    assert "Syntax error" in result.stderr
    assert result.stdout == "59 [{'X': 1}]\n"


def test_the_callers_predicates_do_not_replace_those_that_we_use(tmp_path):
    own = ["numlist(a,b,c)", "msort(a,b)", "between(a,b,c)", "nth1(a,b,c)", "foldl(a,b,c,d)"]
    (tmp_path / "own.pl").write_text("".join(f"{fact}.\n" for fact in own))
    script = (
        "import isobreak, pyswip\n"
        "pyswip.Prolog.consult('own.pl')\n"
        "print(isobreak.derive([1, 2, 4, 3], 3), isobreak.count_patterns(4, dominating=True))\n"
    )
    assert run_python(script, tmp_path).stdout == "[A,B,1,B,0,C] 18\n"


def test_no_prolog_module_inherits_from_the_caller():
    files = list((Path(isobreak.__file__).parent / "prolog" / "isobreak").glob("*.pl"))
    assert files and all(":- set_module(base(system))." in file.read_text() for file in files)


@pytest.mark.parametrize("command", [["patterns", 3], ["shell"]])
def test_a_wrong_home_of_prolog_is_named(cli, tmp_path, monkeypatch, command):
    monkeypatch.setenv("SWI_HOME_DIR", str(tmp_path))
    assert f"SWI_HOME_DIR={tmp_path}" in cli(*command, status=2).stderr


def test_a_right_home_of_prolog_works(cli, monkeypatch):
    query = ["swipl", "-g", "current_prolog_flag(home, Home), write(Home)", "-t", "halt"]
    monkeypatch.setenv("SWI_HOME_DIR", subprocess.check_output(query, text=True))
    assert cli("patterns", 4, "--count").stdout == "59\n"


def test_a_missing_approxmc_is_explained(monkeypatch):
    def not_listed(name):
        raise metadata.PackageNotFoundError(name)

    monkeypatch.setattr(counters, "find_spec", lambda name: None)
    monkeypatch.setattr(metadata, "version", lambda name: "4.4.0")
    with pytest.raises(EngineError, match=r"Uninstalling pyganak.*--force-reinstall pyapproxmc"):
        stats(build(4), counter="approx")
    monkeypatch.setattr(metadata, "version", not_listed)
    with pytest.raises(EngineError, match="ApproxMC is not installed"):
        stats(build(4), counter="approx")


def test_every_public_value_can_be_pickled_and_copied(tmp_path):
    found, failed = build(4), verify(build(5, "ct"), complete=True)
    system = isobreak.tensor_rank(isobreak.matrix_tensor(1, 1, 2), 2)
    graph = isobreak.solve(isobreak.ramsey(3, 3, 5))
    proof = found.patterns[0].proof
    values = [
        *(found, found.patterns[0], proof, proof.permutation, isobreak.Partition("1/2-3")),
        *(failed, failed.flaw, stats(found), isobreak.Approx(), isobreak.Sampling()),
        *(system, system.graph, system.formula, graph, isobreak.lex_leader(graph)),
        *(isobreak.Digraph("&BP_"), isobreak.Matrix("01 10"), build(4, kind="tournament")),
        *(stats(build("2x3")), verify(build("3x3", "ct"), complete=True)),
        isobreak.canonizing_sets(4, rounds=1, jobs=1),
        isobreak.apply(isobreak.ramsey(3, 3, 4)),
        isobreak.estimate(isobreak.ramsey(3, 3, 4)),
        isobreak.check(Path(__file__).parent / "samples" / "certificate-version-1"),
        isobreak.solve(isobreak.ramsey_coloring([3, 3, 3], 4)),
        next(iter(isobreak.extremal_graphs(5, 5))),
        isobreak.draw_coverage(found, tmp_path / "coverage.svg")[0],
        isobreak.draw_ratios([found], tmp_path / "ratios.svg")["break 1"][0],
        next(isobreak.steps(4)),
    ]
    for value in values:
        assert pickle.loads(pickle.dumps(value)) == value == copy.deepcopy(value)
    problem = isobreak.GraphProblem(4).no_clique(3)
    assert pickle.loads(pickle.dumps(problem)).cnf() == problem.cnf()
    assert pickle.loads(pickle.dumps(isobreak.Interrupted(found))).partial == found
    public = (getattr(isobreak, name) for name in isobreak.__all__)
    classes = {x for x in public if isinstance(x, type) and not issubclass(x, Enum | BaseException)}
    assert classes <= set(map(type, [*values, problem]))
