"""The product outside its checkout."""

import os
import shutil
import subprocess
import sys
import tomllib
from runpy import run_path

import pytest
from packaging import tags

import manual
from conftest import ROOT


@pytest.fixture
def checkout(tmp_path):
    """A copy of the sources as a git repository."""
    folder = tmp_path / "isobreak"
    shutil.copytree(
        ROOT, folder, symlinks=True, ignore=shutil.ignore_patterns(".*", "build", "__pycache__")
    )
    identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"]
    for arguments in (["init", "-q"], ["add", "."], [*identity, "commit", "-qm", "test"]):
        subprocess.run(["git", *arguments], cwd=folder, check=True)
    return folder


def output_of(*command, **options):
    result = subprocess.run(command, capture_output=True, text=True, input="", **options)
    assert result.returncode == 0, result.stderr
    return result.stdout


def glibc(minor, machine="x86_64"):
    return [f"manylinux_2_{each}_{machine}" for each in range(minor, 16, -1)]


BOTH = {"pyganak", "pyapproxmc"}


@pytest.mark.parametrize(
    ("abi", "platforms", "counters"),
    [
        pytest.param("cp311", glibc(36), BOTH, id="Debian 12"),
        pytest.param("cp313", glibc(34, "aarch64"), BOTH, id="RHEL 9 on ARM"),
        pytest.param("cp312", glibc(28), {"pyapproxmc"}, id="RHEL 8"),
        pytest.param("cp311", glibc(28, "aarch64"), set(), id="RHEL 8 on ARM"),
        pytest.param("cp311", glibc(36, "ppc64le"), set(), id="POWER"),
        pytest.param("cp312", ["musllinux_1_2_x86_64", "linux_x86_64"], set(), id="Alpine"),
        pytest.param("cp314", glibc(41), set(), id="a newer Python"),
        pytest.param("cp313t", glibc(41), set(), id="free threads"),
        pytest.param("cp312", list(tags.mac_platforms((14, 0), "arm64")), BOTH, id="Apple silicon"),
        pytest.param(
            "cp312", list(tags.mac_platforms((14, 0), "x86_64")), {"pyapproxmc"}, id="Intel Mac"
        ),
    ],
)
def test_a_counter_is_required_only_where_it_has_a_wheel(monkeypatch, abi, platforms, counters):
    supported = list(tags.cpython_tags((3, int(abi[3:5])), [abi], platforms))
    monkeypatch.setattr(tags, "sys_tags", lambda: supported)
    [settings] = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["dynamic-metadata"]
    provider = run_path(str(ROOT / "scripts" / "dependencies.py"))
    required = provider["dynamic_metadata"](settings, {})["dependencies"]
    names = {requirement.partition(">")[0] for requirement in required}
    always = {"cloudpickle", "networkx", "planarity", "pynauty", "pyswip", "python-sat", "tqdm"}
    assert names == always | {"shtab"} | counters


def test_the_prolog_library_installs_as_a_pack(checkout, tmp_path):
    (tmp_path / "packs").mkdir()
    options = "[interactive(false), package_directory(packs), inquiry(false)]"
    install = f"pack_install('file://{checkout}', {options})"
    output_of(
        "swipl",
        "-g",
        install,
        "-t",
        "halt",
        cwd=tmp_path,
        env={**os.environ, "HOME": str(tmp_path)},
    )
    use = "attach_packs(packs), use_module(library(isobreak)), cover_size([_,1,_], N), print(N)"
    assert output_of("swipl", "-g", use, "-t", "halt", cwd=tmp_path) == "4"


@pytest.mark.slow
@pytest.mark.parametrize("way", ["wheel", "git"])
def test_the_commands_work_when_installed(checkout, tmp_path, way):
    output_of(sys.executable, "-m", "venv", tmp_path / "venv")
    pip, isobreak = tmp_path / "venv" / "bin" / "pip", tmp_path / "venv" / "bin" / "isobreak"
    if way == "wheel":
        output_of(pip, "wheel", "--no-deps", "-w", tmp_path, checkout)
        output_of(pip, "install", *tmp_path.glob("*.whl"))
    else:
        output_of(pip, "install", f"git+file://{checkout}")
    shutil.rmtree(checkout)
    readme = ROOT / "README.md"
    manual.run_commands(readme.read_text(), pip.parent, tmp_path)
    assert manual.run_queries(readme.read_text(), pip.parent, tmp_path) == 1
    examples = output_of(pip.with_name("python"), "-m", "doctest", "-v", readme, cwd=tmp_path)
    assert "4 passed" in examples
    (tmp_path / "in.cnf").write_text("p cnf 6 0\n")
    assert "status(complete)" in output_of(isobreak, "build", "6", cwd=tmp_path)
    assert "status=complete" in output_of(isobreak, "apply", "in.cnf", "-n", "4", cwd=tmp_path)
    assert output_of(isobreak, "patterns", "4", "--count", cwd=tmp_path) == "59\n"
    assert (
        output_of(isobreak, "shell", "--", "-g", "cover_size([_],N),print(N),halt", cwd=tmp_path)
        == "2"
    )
