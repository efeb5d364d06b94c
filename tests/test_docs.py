"""The examples in the docs and docstrings."""

import doctest
import importlib
import os
import pkgutil
import re
import subprocess

import pytest

import isobreak
from conftest import BIN, ROOT

# test_exports.py runs the other page, with its clients.
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
RUN_HERE = [page for page in PAGES if page.name != "other-tools.md"]


def test_docstrings():
    names = [each.name for each in pkgutil.walk_packages(isobreak.__path__, "isobreak.")]
    modules = (name for name in names if name not in ("isobreak.__main__", "isobreak._kernel"))
    results = [doctest.testmod(importlib.import_module(name)) for name in modules]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 30


@pytest.mark.parametrize("page", RUN_HERE, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    """Each line of an `sh` block must succeed, and print what its comment says that it prints."""
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(BIN), prepend=os.pathsep)
    blocks = re.findall(r"^```sh\n(.*?)^```", page.read_text(), re.MULTILINE | re.DOTALL)
    for line in "".join(blocks).splitlines():
        command = ["bash", "-o", "pipefail", "-c", line]
        result = subprocess.run(command, input="", capture_output=True, text=True, timeout=300)
        solver = "solve" in line or "cadical" in line
        assert result.returncode in ((10, 20) if solver else (0,)), (line, result.stderr)
        if expected := line.partition("# prints ")[2]:
            assert result.stdout == f"{expected}\n"
    assert doctest.testfile(str(page), module_relative=False).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [title.lower().replace(" ", "-") for title in titles], anchor


def test_format_examples_are_what_the_commands_write(cli):
    page = (ROOT / "docs" / "formats.md").read_text()
    for format in ("pl", "plain", "json", "dimacs"):
        text = cli("build", 3, "--format", format).stdout
        assert text.removeprefix(re.match(r"(% break_pattern.*\n)?", text)[0]) in page
    assert cli("sets", 3).stdout in page


def test_prolog_queries(cli):
    """The toplevel must give each answer as the page has it."""
    page = (ROOT / "docs" / "prolog.md").read_text()
    examples = re.findall(r"^\?- (.*?\.)\n(.*?)\n(?:\n|```)", page, re.MULTILINE | re.DOTALL)
    assert len(examples) >= 5
    cli("build", 4, "-o", "break.pl")
    settings = "set_prolog_flag(toplevel_print_anon, false).\n"
    session = cli("shell", "--", "-q", stdin=settings + "".join(f"{q}\n" for q, _ in examples))
    for _, answer in examples:
        assert answer in session.stdout
