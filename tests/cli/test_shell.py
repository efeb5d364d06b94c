"""`isobreak shell`, on a terminal."""

import re

import pytest

from conftest import BIN
from isobreak import derive
from manual import Terminal


@pytest.fixture(scope="module")
def shell(tmp_path_factory):
    with Terminal([BIN / "isobreak", "shell"], tmp_path_factory.mktemp("shell")) as terminal:
        yield terminal


def test_each_query_of_the_greeting_has_an_answer(shell):
    queries = re.findall(r"^  (\S.*)\. +%", shell.greeting, re.MULTILINE)
    assert len(queries) >= 3
    for query in queries:
        assert not re.search("false|ERROR", shell.ask(f"once(({query}))."))


@pytest.mark.parametrize("order", [5, 7, 12])
def test_a_pattern_prints_whole_and_as_in_a_file(shell, order):
    swap = [2, 1, *range(3, order + 1)]
    assert shell.ask(f"pattern({swap}, 4, Found).") == f"Found = {derive(swap, 4)}."


@pytest.mark.parametrize(
    "query, answer",
    [
        ("P = [X,_,1].", "P = [X,A,1]."),
        ("P = [_,1,0], A = 3.", "P = [B,1,0],\nA = 3."),
        ("P = [_X,1,_], Q = [_,_X,0].", "P = [_X,1,A],\nQ = [A,_X,0]."),
        ("T = f(_).", "T = f(_)."),
    ],
)
def test_letters_do_not_clash_with_the_query(shell, query, answer):
    assert shell.ask(query) == answer


def test_help_knows_every_predicate(shell):
    exports = shell.ask("module_property(isobreak, exports(Exports)).")
    names = set(re.findall(r"(\w+)/\d", exports))
    assert len(names) > 20
    assert names <= set(re.findall(r"^(\w+)\(", shell.ask("help(isobreak)."), re.MULTILINE))
    assert "cover_size(+Pattern, -Size)" in re.sub(r".\x08", "", shell.ask("help(cover_size)."))


@pytest.mark.parametrize(
    "query, hint",
    [
        ("dom_patterns(involutions,4,Ps).", "[ct,t,ci,di,i,all]"),
        ("dom_patterns(i,poset(4),Ps).", "tournament(Order)"),
    ],
)
def test_an_error_lists_the_choices_and_returns_to_the_prompt(shell, query, hint):
    answer = shell.ask(query)
    assert hint in answer and answer.count("\n") <= 1
    assert shell.ask("X = 1.") == "X = 1."
