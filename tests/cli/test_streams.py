"""What a command says on a terminal, on a full disk, and when it resumes."""

import os
import pty
import subprocess
import sys
import termios
from contextlib import suppress

import pytest

from conftest import BIN


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
@pytest.mark.parametrize(
    "command",
    [
        "--version",
        "--help",
        "problem magic --help",
        "problem ramsey 3 3 -n 5",
        "apply in.cnf -n 3",
        "solve in.cnf -n 3",
        "enumerate in.cnf -n 3",
        "enumerate in.cnf -n 3 --count",
        "build 4",
        "stats in.pl",
        "verify in.pl",
    ],
)
def test_a_full_disk_on_standard_output_is_named(tmp_path, command):
    (tmp_path / "in.cnf").write_text("p cnf 3 1\n1 2 3 0\n")
    (tmp_path / "in.pl").write_text("[A,1,0]\n")
    with open("/dev/full", "w") as full:
        result = subprocess.run(
            [BIN / "isobreak", *command.split()],
            cwd=tmp_path,
            env=os.environ | {"PYTHONUNBUFFERED": ""},
            stdout=full,
            stderr=subprocess.PIPE,
            text=True,
        )
    assert result.returncode == 2
    assert result.stderr.endswith("error: cannot write standard output: No space left on device\n")


@pytest.mark.parametrize("command", ["enumerate in.cnf", "build 5", "sets 4"])
def test_a_resumed_run_says_so(cli, command):
    cli("problem", "ramsey", 3, 4, "-n", 6, "-o", "in.cnf")
    first, second = (cli(*command.split(), "--checkpoint", "saved") for _ in range(2))
    assert "resumed" not in first.stderr
    assert second.stderr.count("isobreak: resumed from saved, which holds") == 1
    assert second.stdout == first.stdout


def on_terminal(script):
    """All that was sent, and the lines that are left on the screen."""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 80))
    sent = b""
    with subprocess.Popen([sys.executable, "-c", script], stdout=theirs, stderr=theirs):
        os.close(theirs)
        with suppress(OSError):  # Linux's way to say that the other end is closed
            while chunk := os.read(ours, 4096):
                sent += chunk
    os.close(ours)
    lines = []
    for line in sent.decode().split("\n"):
        shown = ""
        for part in line.split("\r"):
            shown = part + shown[len(part) :]
        lines.append(shown.rstrip())
    return sent.decode(), lines


def test_nothing_runs_into_the_progress_bar():
    sent, lines = on_terminal("""
import time
from isobreak.cli.console import note, progress_bar
from isobreak.formats.output import write_lines
with progress_bar() as progress:
    for say in (lambda: note("warning: a doubt"), lambda: write_lines(["D??"], "-"), int):
        time.sleep(0.35)
        progress("working", 1, 2)
        say()
""")
    assert sent.count("working") == 3
    assert lines == ["isobreak: warning: a doubt", "D??", ""]
