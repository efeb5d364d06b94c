"""The examples in the docs and docstrings."""

import doctest
import importlib
import pkgutil
import re

import pytest

import isobreak
import manual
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
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    monkeypatch.chdir(tmp_path)
    manual.run_commands(page.read_text(), BIN, tmp_path)
    assert doctest.testfile(str(page), module_relative=False).failed == 0


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\(([\w./-]*)(?:#([\w-]+))?\)", page.read_text()):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
            assert anchor in [re.sub("[,:]", "", x.lower()).replace(" ", "-") for x in titles], (
                anchor
            )


def test_format_examples_are_what_the_commands_write(cli):
    page = (ROOT / "docs" / "formats.md").read_text()
    for format in ("pl", "plain", "json", "dimacs"):
        text = cli("build", 3, "--format", format).stdout
        assert text.removeprefix(re.match(r"(% break_pattern.*\n)?", text)[0]) in page
    assert cli("sets", 3).stdout in page


def test_the_example_of_a_core_is_what_build_writes(cli):
    core = cli("build", 3, "--minimum").stdout.partition("% isobreak core")[2]
    assert core and core in (ROOT / "docs" / "formats.md").read_text()


def test_prolog_queries(cli, tmp_path):
    cli("build", 4, "-o", "break.pl")
    assert manual.run_queries("".join(page.read_text() for page in PAGES), BIN, tmp_path) >= 9


def test_every_page_can_be_reached_from_the_readme():
    readme = PAGES[0].read_text()
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []


def test_the_citation_has_this_release(cli):
    [version] = re.findall(r"^version: (.*)", (ROOT / "CITATION.cff").read_text(), re.MULTILINE)
    assert cli("--version").stdout.split()[-1] == version
