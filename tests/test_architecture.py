"""The direction of imports, as docs/architecture.md lists it, and who may speak of flags."""

import argparse
import ast
import inspect
import re
import subprocess
import sys
from collections import Counter
from graphlib import CycleError, TopologicalSorter

import pytest

import isobreak
from conftest import ROOT
from isobreak.cli import dispatch, flags

PACKAGE = ROOT / "bindings" / "isobreak"
OUTSIDE_ENGINES = {"distributed", "matplotlib", "ortools", "pyapproxmc", "pyganak", "pynauty"}
OUTSIDE_ENGINES |= {"pysat", "pyswip", "shtab", "isobreak._kernel"}


def levels():
    page = (ROOT / "docs" / "architecture.md").read_text()
    listed = page.partition("imports point down this list")[2].split("\n\n")[1]
    lines = re.split(r"^\d+\. ", listed, flags=re.MULTILINE)[1:]
    return {
        name: level for level, line in enumerate(lines) for name in re.findall(r"`(\w+)`", line)
    }


def sources():
    """Pairs of a top-level part of the package and the syntax tree of one of its files."""
    files = [(path, path.relative_to(PACKAGE).parts[0]) for path in PACKAGE.rglob("*.py")]
    files += ((path, "greedy") for path in (ROOT / "greedy").glob("*.py"))
    return [(part.removesuffix(".py"), ast.parse(path.read_text())) for path, part in files]


def imports(trees):
    """Pairs of a part and a module that it imports."""
    for part, tree in trees:
        for node in ast.walk(tree):
            if isinstance(node, ast.Import | ast.ImportFrom) and not part.startswith("_"):
                assert not getattr(node, "level", 0), "a relative import would escape the checks"
                start = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
                yield from ((part, start + each.name) for each in node.names)


def uses(trees):
    """Pairs of a part and another that it imports."""
    ours = ((part, name) for part, name in imports(trees) if name.startswith("isobreak."))
    return {(part, used) for part, name in ours if (used := name.split(".")[1]) != part}


def cycle_in(pairs):
    sorter = TopologicalSorter()
    for part, used in pairs:
        sorter.add(part, used)
    try:
        sorter.prepare()
    except CycleError as error:
        return set(error.args[1])
    return None


def test_imports_point_down():
    level, ours = levels() | {"_kernel": 99}, uses(sources())
    assert len(ours) > 50
    assert {(part, used) for part, used in ours if level[used] < level[part]} == set()


def test_packages_form_no_cycle():
    """The list alone would allow one within a level."""
    assert cycle_in(uses(sources())) is None


def test_a_cycle_within_a_level_is_found():
    added = [
        ("reading", ast.parse("from isobreak.problems.ramsey import ramsey")),
        ("problems", ast.parse("import isobreak.structural.breaks")),
        ("structural", ast.parse("def late():\n    from isobreak import reading")),
    ]
    assert cycle_in(uses(added)) == {"reading", "problems", "structural"}
    assert cycle_in(uses(added[1:])) is None


def imports_by_text(tree):
    """The calls and lookups that reach a module without an import statement."""
    ways = {"import_module", "__import__", "resolve_name", "modules"}
    named = (getattr(node, key, None) for node in ast.walk(tree) for key in ("id", "attr", "name"))
    return ways.intersection(named)


def test_only_the_top_imports_by_text():
    """Such an import would escape the other checks. At the top, none can point up."""
    for hidden in ("from importlib import import_module as load", "sys.modules['isobreak.cli']"):
        assert imports_by_text(ast.parse(hidden))
    users = {part for part, tree in sources() if imports_by_text(tree)}
    assert users == {"__init__", "cli"}


def test_a_value_makes_its_html_without_the_packages_above():
    script = (
        "import sys; from isobreak.model import breaks, graphs, patterns;"
        "graphs.Graph('Bg')._repr_html_();"
        "breaks.Break(3, [patterns.Pattern('[A,1,0]')])._repr_html_();"
        "print(*sys.modules)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert set(re.findall(r"isobreak\.(\w+)", loaded)) == {"model", "errors"}


def test_the_checker_loads_nothing_of_the_search():
    script = "import isobreak.certify.check, sys; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    shared = r"isobreak\.(search|symmetry|constraints|reading|encode|engines.search_kernel)"
    assert "isobreak.certify.symmetry" in loaded and not [x for x in loaded if re.match(shared, x)]
    refutation = (ROOT / "bindings" / "kernel" / "certify" / "refutation.cpp").read_text()
    assert '#include "' not in refutation


def test_no_two_classes_share_a_name():
    """But the checker has some of its own, since it must trust nothing of the search."""
    classes = [
        (part, node.name)
        for part, tree in sources()
        for node in ast.walk(tree)
        if isinstance(node, ast.ClassDef)
    ]
    twins = {("certify", name) for name in ("Conditions", "Constraint", "Tally")}
    counts = Counter(name for part, name in classes if (part, name) not in twins)
    assert len(counts) > 200
    assert [name for name, count in counts.items() if count > 1] == []


def test_the_tests_mirror_the_package():
    files = list((ROOT / "tests").rglob("test_*.py"))
    assert {path.parent.name for path in files} <= {"tests", *levels()}
    assert len({path.name for path in files}) == len(files)  # pytest imports them by that name


def flags_of(parser):
    for action in parser._actions:
        yield from action.option_strings
        if isinstance(action, argparse._SubParsersAction):
            for command in action.choices.values():
                yield from flags_of(command)


@pytest.fixture(scope="module")
def real_flags():
    return set(flags_of(dispatch._parser(dispatch.COMMANDS)))


def flags_named(tree):
    """In any string but a docstring."""
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    strings = (node for node in ast.walk(tree) if isinstance(node, ast.Constant))
    # One word alone is an argument for some other program.
    texts = (str(node.value) for node in strings if node not in docstrings)
    return {x for text in texts if " " in text for x in re.findall(r"(?<![\w-])-[\w-]+", text)}


def test_no_message_below_the_command_line_names_a_flag(real_flags):
    wrong = ast.parse('raise InputError(f"give -n, not {order}, or --no-symmetry-check")')
    assert flags_named(wrong) & real_flags == {"-n", "--no-symmetry-check"}
    named = {(part, flag) for part, tree in sources() for flag in flags_named(tree) & real_flags}
    assert {(part, flag) for part, flag in named if part != "cli"} == set()


def test_each_translation_is_from_a_real_argument_to_a_real_flag(real_flags):
    functions = filter(inspect.isfunction, (getattr(isobreak, name) for name in isobreak.__all__))
    arguments = {name for each in functions for name in inspect.signature(each).parameters}
    arguments |= set(dir(isobreak.GraphProblem))
    assert set(flags._FLAGS) - arguments == {"estimate", "json", "limit"}  # only flags
    assert set(flags._FLAGS.values()) - real_flags == set()


def test_only_engines_import_outside_engines():
    users = {
        part
        for part, name in imports(sources())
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
