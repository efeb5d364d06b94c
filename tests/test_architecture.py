"""The direction of imports, as docs/architecture.md lists it."""

import ast
import re
import subprocess
import sys

import pytest

import isobreak
from conftest import ROOT

PACKAGE = ROOT / "bindings" / "isobreak"
OUTSIDE_ENGINES = {"distributed", "matplotlib", "ortools", "pyapproxmc", "pyganak", "pynauty"}
OUTSIDE_ENGINES |= {"pysat", "pyswip", "isobreak._kernel"}


def levels():
    page = (ROOT / "docs" / "architecture.md").read_text()
    listed = page.partition("imports point down this list")[2].split("\n\n")[1]
    lines = re.split(r"^\d+\. ", listed, flags=re.MULTILINE)[1:]
    return {
        name: level for level, line in enumerate(lines) for name in re.findall(r"`(\w+)`", line)
    }


def imports():
    """Pairs of a top-level part of the package and a module that it imports."""
    files = [(path, path.relative_to(PACKAGE).parts[0]) for path in PACKAGE.rglob("*.py")]
    for path, part in [*files, *((path, "greedy") for path in (ROOT / "greedy").glob("*.py"))]:
        for node in ast.walk(ast.parse(path.read_text())):
            if isinstance(node, ast.Import | ast.ImportFrom) and not part.startswith("_"):
                start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((part.removesuffix(".py"), start + each.name) for each in node.names)


def test_imports_point_down():
    level = levels() | {"_kernel": 99}
    ours = {(part, name.split(".")[1]) for part, name in imports() if name.startswith("isobreak.")}
    assert len(ours) > 50
    assert {(part, used) for part, used in ours if level[used] < level[part]} == set()


def test_only_engines_import_outside_engines():
    users = {
        part
        for part, name in imports()
        if any(f"{name}.".startswith(f"{engine}.") for engine in OUTSIDE_ENGINES)
    }
    assert users == {"engines"}


def test_every_public_name_loads_and_is_documented():
    manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    assert sorted(dir(isobreak)) == sorted(isobreak.__all__)
    for name in isobreak.__all__:
        assert callable(getattr(isobreak, name)) and re.search(rf"\b{name}\b", manual), name
    with pytest.raises(AttributeError):
        isobreak.no_such_name  # noqa: B018


def test_the_package_itself_loads_nothing():
    script = "import isobreak.cli, sys; print([x for x in sys.modules if 'isobreak.' in x])"
    assert (
        subprocess.check_output([sys.executable, "-c", script], text=True) == "['isobreak.cli']\n"
    )
