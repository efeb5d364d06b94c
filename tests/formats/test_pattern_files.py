import json
import random
import subprocess
import warnings

import pytest

import oracle
from conftest import ROOT
from isobreak import (
    Break,
    InputError,
    IsobreakWarning,
    Pattern,
    apply,
    build,
    ramsey,
    read_break,
    write_break,
)
from known import GRAPHS_LEFT

FORMATS = ["pl", "plain", "json", "dimacs"]
SAMPLES = ROOT / "tests" / "samples"


@pytest.fixture
def file(tmp_path):
    return tmp_path / "break.txt"


def proofs(result):
    return [pattern.proof for pattern in result]


@pytest.mark.parametrize("format", FORMATS)
def test_breaks_come_back(file, format):
    bare = Break(4, [Pattern("[A,A,A,1,1,0]"), Pattern("[A,B,C,D,E,F]")], stopped=True)
    for result in [
        build(1),
        build(2),
        build(7),
        build(6, "ci", leader="max"),
        build(12, "t"),
        bare,
    ]:
        write_break(result, file, format)
        assert read_break(file) == result
        assert proofs(read_break(file)) == (
            [None] * len(result) if format == "plain" else proofs(result)
        )


@pytest.mark.parametrize("format", FORMATS)
def test_version_1_stays_readable(format):
    result = read_break(SAMPLES / f"version-1.{format}")
    assert (result.order, result.layer, result.leader, result.complete) == (5, "all", "max", True)
    assert oracle.survivors(result) == oracle.leaders(5, max)
    assert read_break(SAMPLES / f"version-1-greedy.{format}").gains == (16, 16, 8, 6, 5, 2)
    assert apply(ramsey(3, 3, 5), symmetry_break=SAMPLES / f"version-1-problem.{format}").complete


def test_convert_goes_through_every_format(cli):
    original = text = cli("build", 6).stdout
    for format in ["json", "dimacs", "pl"]:
        text = cli("convert", "-", "--format", format, stdin=text).stdout
    assert text == original
    assert (
        cli("convert", "-", "--leader", "max", stdin=text).stdout
        == cli("build", 6, "--leader", "max").stdout
    )


def test_prolog_consults_pl_and_counts_the_classes(file):
    write_break(build(5), file)
    goal = (
        "aggregate_all(count, (length(G,10), maplist(between(0,1),G),"
        "\\+ break_pattern(_,_,G)), N), print(N)"
    )
    command = ["swipl", "-g", f"consult('{file}')", "-g", goal, "-t", "halt"]
    result = subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert (result.stdout, result.stderr) == ("34", "")


def test_json_is_plain_data(cli):
    document = json.loads(cli("build", 3, "--format", "json").stdout)
    assert {"cells": ["A", 1, 0], "permutation": [2, 1, 3], "position": 2} in document["patterns"]


@pytest.mark.parametrize("numbering", ["rows", "columns"])
def test_dimacs_has_one_model_for_each_class(cli, numbering):
    text = cli("build", 6, "--format", "dimacs", "--numbering", numbering).stdout
    by_columns = {edge: at for at, edge in enumerate(oracle.edges(6), 1)}
    variable_of = oracle.row_variables(6) if numbering == "rows" else by_columns
    graphs = [
        oracle.graph_in(model, variable_of, 6)
        for model in oracle.models(*oracle.parse_dimacs(text))
    ]
    assert sorted(graphs) == sorted(oracle.leaders(6))


def test_dimacs_goes_beyond_the_orders_that_can_be_listed(cli):
    variables, clauses = oracle.parse_dimacs(
        cli("build", 130, "--layer", "ct", "--format", "dimacs").stdout
    )
    assert variables > 130 * 129 // 2 and len(clauses) < 5 * 130**2


@pytest.mark.parametrize(
    "text",
    [
        "[1,0,A,B,C,D]\n[A,B,1,B,0,C]\n",
        "\ufeff% two patterns\r\n  [ 1, 0, _, _, _, _ ].  % first\r\n\r\n[x1, x2, 1, x2, 0, x3].",
        "[1,0,_G1,_G2,_G3,_G4] [Ä,_b,1,_b,0,C]",
        "/* as Prolog prints it */ [[1,0,_,_,_,_],\n [_,Edge,1,\n Edge,0,_]].",
        "leximp([1,3,2,4],1).\nleximp([1,2,4,3], 3).",
    ],
)
def test_patterns_as_people_type_them(file, text):
    file.write_text(text, encoding="utf-8", newline="")
    assert read_break(file) == Break(4, [Pattern("[1,0,A,B,C,D]"), Pattern("[A,B,1,B,0,C]")])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("% nothing\n", "line 1: the file has no patterns"),
        ("[1,0,A]\n[A,1,0,B]\n", "line 2: no order has 4 edges"),
        ("[1,0,A]\n\n[A,1,0,B,C,D]\n", "line 3: a pattern has the length for order 4, not 3"),
        ("[1,0,A]\n[A,1,\n", "line 2: the file is cut off"),
        ("[1,0,2]", "line 1: cell 3"),
        ("[1,0,A]\n[1 0 A]", "line 2: expected `,` or `]`"),
        ("[1,0,A]\nstray", "line 2: expected a pattern .* found 'stray'"),
        ("/* open\n[1,0,A]", "line 1: this comment is never closed"),
        ("[" * 5000, "line 1: brackets are nested too deeply"),
        ("break_pattern([1,1,3],1,[1,0,_]).", "line 1: .* is not a permutation"),
        ("leximp([1,3,2,4],3).", "line 1: .* makes no graph smaller"),
        ("res(4, direct, rowwise, size(0), time(0.1), []).", "line 1: of leximp files, only"),
        ("\nisobreak_break([version(5),shape([a])]). {new}", "line 2: unknown format version '5'"),
        ("% isobreak break version=7 order=3\n<new>", "line 1: unknown format version '7'"),
        ('{"format": "isobreak", "version": 5}', "line 1: unknown format version '5'"),
        ("c isobreak break version=5\nq", "line 1: unknown format version '5'"),
        (
            "isobreak_break([version(1),order(3),leadr(max)]). [1,0,A]",
            "line 1: .* unknown field 'leadr'",
        ),
        ("p cnf 3 0\n", "line 1: this is a formula, not a break"),
    ],
)
def test_refusals_name_the_line(file, text, message):
    file.write_text(text)
    with pytest.raises(InputError, match=f"break.txt, {message}"):
        read_break(file)


def test_a_directive_is_never_run(cli, tmp_path):
    text = cli("build", 4).stdout + ":- shell('touch ran').\n"
    assert "line 9: found a directive" in cli("convert", "-", stdin=text, status=2).stderr
    assert list(tmp_path.iterdir()) == []


def test_patterns_beyond_the_count_are_kept(file):
    file.write_text("% isobreak break version=1 order=3 count=1\n[1,0,A]\n[A,1,0]\n")
    with pytest.warns(IsobreakWarning, match="counts 1 patterns, but the file has 2"):
        assert len(read_break(file)) == 2


def test_an_edited_clause_is_noticed(file):
    write_break(build(4), file, "dimacs")
    file.write_text(file.read_text().replace("\n7 -2 4 0\n", "\n7 2 4 0\n"))
    with pytest.raises(InputError, match="clauses were changed"):
        read_break(file)


@pytest.mark.parametrize("format", FORMATS)
def test_no_cut_loses_a_pattern_silently(file, format):
    write_break(build(4), file, format)
    whole = file.read_bytes().rstrip(b".\n")
    for length in range(len(whole)):
        file.write_bytes(whole[:length])
        with pytest.raises(InputError):
            read_break(file)


@pytest.mark.parametrize("format", FORMATS)
def test_damage_gives_a_break_or_a_clear_error(file, format):
    rng = random.Random(4)
    write_break(build(4), file, format)
    whole = file.read_text()
    pieces = [*"[](){},.:-_%\"'\n 019", "", "null", "true", "1.5", "9" * 5000, "é", "٣"]
    refused = 0
    for _ in range(1500):
        at = rng.randrange(len(whole))
        file.write_text(whole[:at] + rng.choice(pieces) + whole[at + rng.randint(0, 4) :], "utf-8")
        with warnings.catch_warnings(action="ignore"):
            try:
                read_break(file)
            except InputError as error:
                assert str(error).startswith(str(file))
                refused += 1
    assert 0 < refused < 1500


@pytest.mark.parametrize("order", [3, 4])
def test_an_incremental_leximp_file_holds_the_additions_of_its_order(file, order, caplog):
    added = [each for each in build(order) if order == 3 or each.proof.permutation.images[3] != 4]
    terms = ",\n".join(f"leximp({each.proof.permutation},{each.proof.position})" for each in added)
    file.write_text(
        f"res({order}, incremental, colwise, size({len(added)}), time(0.02), [{terms}])."
    )
    with caplog.at_level("INFO", "isobreak"):
        found = read_break(file)
    assert list(found) == added and not found.complete
    assert (oracle.count_survivors(found) == GRAPHS_LEFT[order]["all"]) == (order == 3)
    assert ("alone it is a partial break" in caplog.text) == (order == 4)


@pytest.mark.parametrize("order", range(4, 9))
def test_published_leximp_files(outside_inputs, order):
    result = read_break(outside_inputs / "leximps" / f"leximps_{order}_colwise_direct.pl")
    assert oracle.count_survivors(result) == GRAPHS_LEFT[order]["all"]
