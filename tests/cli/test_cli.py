"""What all commands share: output files, exit statuses, and the engines' surroundings."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from conftest import BIN, ROOT
from isobreak.cli.dispatch import COMMANDS
from isobreak.cli.problem import FAMILIES
from isobreak.formats.output import write_lines
from test_architecture import OUTSIDE_ENGINES


@pytest.mark.parametrize(
    "formula", ["p cnf 6 2\n1 0\n", "p cnf 6 1\n1 2", "p cnf 6 1\n1 x 0\n", ""]
)
def test_bad_input_leaves_the_output_file_alone(cli, tmp_path, formula):
    (tmp_path / "in.cnf").write_text(formula)
    (tmp_path / "out.cnf").write_text("precious")
    assert "in.cnf, line" in cli("apply", "in.cnf", "-n", 4, "-o", "out.cnf", status=2).stderr
    assert (
        "gone.cnf: No such file"
        in cli("apply", "gone.cnf", "-n", 4, "-o", "out.cnf", status=2).stderr
    )
    assert (tmp_path / "out.cnf").read_text() == "precious"
    assert len(list(tmp_path.iterdir())) == 2


def test_a_warning_is_one_line(cli):
    result = cli("apply", "-", "-n", 3, stdin="p cnf 4 0\n4 0\n")
    assert result.stderr.startswith(
        "isobreak: warning: standard input, line 1: the header declares"
    )


def test_a_failure_while_writing_leaves_the_old_file(tmp_path):
    def lines():
        yield from ["new"] * 10_000
        raise KeyboardInterrupt

    (tmp_path / "out").write_text("old")
    with pytest.raises(KeyboardInterrupt):
        write_lines(lines(), tmp_path / "out")
    assert [file.read_text() for file in tmp_path.iterdir()] == ["old"]


def test_output_keeps_links_modes_and_devices(cli, tmp_path):
    (tmp_path / "real").touch(0o640)
    (tmp_path / "link").symlink_to("real")
    cli("build", 4, "-o", "link")
    assert (tmp_path / "link").is_symlink() and (tmp_path / "real").stat().st_mode & 0o777 == 0o640
    assert cli("build", 4, "-o", "/dev/stdout").stdout == (tmp_path / "real").read_text()


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["build", 11, "-o", "missing/out.pl"], "cannot write missing/out.pl"),
        (["build", 11, "-o", "."], "names a folder"),
        (["build", 11, "--format", "dimacs", "--numbering", "gone"], "no file"),
        (["build", 11, "--numbering", "rows"], "needs --format dimacs"),
        (["build", 11, "--jobs", 0], "at least 1"),
        (["build", 11, "--time-limit", "nan"], "positive number"),
        (["build", 11, "--format", "dimacs", "--numbering", ""], "no file"),
        (["build", -3], "at least 1"),
        (["build", 40], "--layer t"),
        (["apply", "-", "-n", 4, "--break", "-"], "only one input"),
        ([], "usage"),
    ],
)
def test_bad_usage_is_refused_before_any_work(cli, arguments, cause):
    assert cause in cli(*arguments, status=2).stderr


def test_a_closed_pipe_is_no_error():
    with subprocess.Popen(
        [BIN / "isobreak", "build", "9"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        process.stdout.close()
        assert (process.stderr.read(), process.wait()) == (b"", 0)


@pytest.mark.parametrize("redirection", ["2>&-", "2>&1 | true"])
def test_the_work_is_done_when_nobody_reads_the_notes(tmp_path, redirection):
    command = f"set -o pipefail; '{BIN}/isobreak' apply - -n 3 -o out.cnf {redirection}"
    result = subprocess.run(
        ["bash", "-c", command], input=b"p cnf 3 0", cwd=tmp_path, capture_output=True
    )
    assert (result.returncode, result.stdout) == (0, b"")
    assert "p cnf 3 2" in (tmp_path / "out.cnf").read_text()


@pytest.mark.parametrize(
    "command",
    [[], *([name] for name in COMMANDS), *(["problem", name] for name in FAMILIES)],
    ids=str,
)
def test_help_has_an_example_and_loads_no_engine(cli, command):
    result = cli(*command, "--help", env=os.environ | {"PYTHONPROFILEIMPORTTIME": "1"})
    assert re.search(rf"example: .*isobreak {' '.join(command)}", " ".join(result.stdout.split()))
    loaded = {line.rpartition("|")[2].strip() for line in result.stderr.splitlines()}
    assert "argparse" in loaded and not loaded & OUTSIDE_ENGINES


def test_shell(cli):
    assert "P = [A,1,0,B,C,D]" in cli("shell", stdin="pattern([2,1,3,4], 2, P).\n").stdout
    cli("shell", "--", "-g", "halt(7)", status=7)


def test_without_prolog_the_message_says_how_to_install_it(cli, tmp_path):
    nothing = {
        **os.environ,
        "PATH": str(tmp_path),
        "LIBSWIPL_PATH": "/none",
        "SWI_HOME_DIR": "/none",
    }
    for arguments in (["patterns", 4], ["shell"], ["build", 4, "--method", "cegar"]):
        assert "apt-get install swi-prolog-nox" in cli(*arguments, env=nothing, status=2).stderr
    assert "count(6)" in cli("build", 4, env=nothing).stdout


def test_the_users_prolog_settings_stay_out(cli, tmp_path):
    (tmp_path / "swi-prolog").mkdir()
    (tmp_path / "swi-prolog" / "init.pl").write_text(":- writeln(hello).\n")
    settings = {**os.environ, "XDG_CONFIG_HOME": str(tmp_path)}
    assert cli("patterns", 4, "--count", env=settings).stdout == "59\n"


def test_prolog_leaves_sys_exit_alone():
    code = "import sys, isobreak; isobreak.derive([2, 1, 3], 2); sys.exit('message')"
    result = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (result.returncode, result.stderr) == (1, "message\n")


def test_the_library_loads_from_an_awkward_folder(tmp_path):
    home = tmp_path / "it's $a [\\ö]"
    shutil.copytree(ROOT / "prolog", home / "prolog")
    code = (
        "import sys; from isobreak.engines import prolog; from isobreak.cli import main;"
        "prolog.__file__ = sys.argv[1]; main(['patterns', '4', '--count']);"
        "main(['shell', '--', '-g', 'cover_size([_],N),print(N),halt'])"
    )
    command = [sys.executable, "-c", code, home / "engines" / "prolog.py"]
    assert subprocess.check_output(command, text=True, env={**os.environ, "LC_ALL": "C"}) == "59\n2"
