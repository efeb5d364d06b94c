import subprocess
import sys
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


def cnfgen(*arguments):
    command = [BIN / "cnfgen", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout
