"""The examples in the docs and docstrings."""

import doctest
import importlib
import pkgutil
import re

import isobreak
from conftest import ROOT


def test_python_examples(monkeypatch):
    monkeypatch.chdir(ROOT)
    results = [doctest.testfile("docs/python.md", module_relative=False)]
    for module in pkgutil.walk_packages(isobreak.__path__, "isobreak."):
        if module.name not in ("isobreak.__main__", "isobreak._kernel"):
            results.append(doctest.testmod(importlib.import_module(module.name)))
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 10


def test_command_examples(cli, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    commands = re.findall(r"^isobreak (.*)", (ROOT / "docs" / "commands.md").read_text(), re.M)
    assert len(commands) >= 4
    for command in commands:
        cli(*command.split())


def test_format_examples_are_what_build_writes(cli):
    page = (ROOT / "docs" / "formats.md").read_text()
    for format in ("pl", "plain", "json", "dimacs"):
        text = cli("build", 3, "--format", format).stdout
        assert text.removeprefix(re.match(r"(% break_pattern.*\n)?", text)[0]) in page
