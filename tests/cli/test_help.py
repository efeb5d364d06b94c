"""The arrangement of `--help`, and completion."""

import os
import re
import subprocess

import pytest

from conftest import BIN, ROOT


def sections(text):
    """The first word of each entry, by title."""
    found = re.findall(r"^(\w[\w -]*):\n((?:  .*\n|\n)+)", text + "\n", re.MULTILINE)
    return {title: re.findall(r"^  ([\w-]+)", body, re.MULTILINE) for title, body in found}


def test_each_command_stands_under_one_task_and_in_the_manual(cli):
    tasks = sections(cli("--help").stdout)
    listed = [name for title, names in tasks.items() if title != "options" for name in names]
    known = re.findall(r"\w+", cli("nothing", status=2).stderr.partition("choose from")[2])
    assert sorted(listed) == sorted(known) and listed[0] == "enumerate"
    page = (ROOT / "docs" / "commands.md").read_text().partition("\n\n`shell`")[0]
    assert all(f"`{name}`" in page for name in listed)


@pytest.mark.parametrize("command", ["enumerate", "solve", "build", "apply"])
def test_options_stand_under_their_topics(cli, command):
    topics = sections(cli(command, "--help").stdout)
    assert topics["options"] == ["-h"]
    assert "--partition" in topics["the objects"] and "--numbering" in topics["the formula"]


@pytest.mark.parametrize(
    "line, offered",
    [
        ("isobreak enu", ["enumerate"]),
        ("isobreak enumerate --plan", ["--planar"]),
        ("isobreak build --kind t", ["tournament"]),
        ("isobreak problem girth --st", ["--stars"]),
        ("isobreak apply for", ["formula.cnf"]),
    ],
)
def test_bash_completes(tmp_path, line, offered):
    (tmp_path / "formula.cnf").touch()
    script = f"""eval "$(isobreak --completion bash)"
        COMP_WORDS=({line}); COMP_CWORD={line.count(" ")}
        $(complete -p isobreak | sed 's/.*-F //; s/ .*//'); echo "${{COMPREPLY[@]}}"
    """
    env = {**os.environ, "PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}"}
    result = subprocess.check_output(["bash", "-c", script], cwd=tmp_path, env=env, text=True)
    assert result.split() == offered


@pytest.mark.parametrize("shell", ["zsh", "fish", "tcsh"])
def test_other_shells_get_a_script(cli, shell):
    assert "no-independent-set" in cli("--completion", shell).stdout
