import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

ROOT = Path(__file__).parent.parent
BIN = Path(sys.executable).parent


@pytest.fixture
def cli(tmp_path):
    """Runs the installed command in an empty folder, and checks its exit status."""

    def run(*arguments, status=0, stdin="", **options):
        result = subprocess.run(
            [BIN / "isobreak", *map(str, arguments)],
            input=stdin,
            capture_output=True,
            text=True,
            cwd=tmp_path,
            timeout=600,
            **options,
        )
        assert result.returncode == status, result.stderr
        assert "Traceback" not in result.stderr
        return result

    return run


@pytest.fixture
def outside_inputs():
    """Files that other tools wrote. They are not part of the project."""
    folder = ROOT.parent / "shared" / "inputs"
    if not folder.is_dir():
        pytest.skip("the outside inputs are absent")
    return folder


def first_quick(count, cases):
    """The other cases run with the slow tests."""
    slow = [pytest.param(case, marks=pytest.mark.slow) for case in cases[count:]]
    return [*cases[:count], *slow]


def cnfgen(*arguments):
    command = [BIN / "cnfgen", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def start_and_stop(tmp_path, arguments, number, until=b""):
    """Signals the command once its checkpoint has some pieces, and returns what it printed."""
    command = [BIN / "isobreak", *map(str, arguments)]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as process:
        wait_for_records(tmp_path / "checkpoint", process, until)
        process.send_signal(number)
        output = process.communicate()[0]
    assert process.returncode == (130 if number == signal.SIGINT else -number)
    return output


def wait_for_records(checkpoint, process, until=b""):
    def ready(text):
        return text.count(b"\n") > 5 and until in text

    while not (os.path.exists(checkpoint) and ready(checkpoint.read_bytes())):
        assert process.poll() is None
        time.sleep(0.005)
