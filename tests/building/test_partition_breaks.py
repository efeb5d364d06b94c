"""Pattern breaks under a vertex partition, against brute force and nauty."""

import json
import random
import re
import subprocess
from itertools import product

import pynauty
import pytest

import oracle
from conftest import ROOT
from isobreak import (
    Break,
    InputError,
    Pattern,
    build,
    derive,
    patterns,
    ramsey,
    read_break,
    stats,
    verify,
    write_break,
)
from isobreak.analysis import transpositions
from isobreak.analysis.classes import count_classes
from isobreak.analysis.proofs import with_proofs
from isobreak.building.methods import choose_method
from isobreak.model.layers import Layer
from isobreak.model.partitions import Partition
from isobreak.model.permutations import Permutation

FORMATS = ["pl", "plain", "json", "dimacs"]
SAMPLES = ROOT / "tests" / "samples"
BEST = {"min": min, "max": max}

SMALL = [parts for order in range(1, 5) for parts in oracle.partitions(order)]
FIVE = list(oracle.partitions(5))
SIX = [Partition(text).parts for text in ("1-3/4-6", "1,3,5/2,4,6", "1,2,4-6/3")]


def order_of(parts):
    return sum(map(len, parts))


def expected(parts, layer="all", leader="min"):
    return oracle.unimproved(order_of(parts), oracle.part_keeping(parts, layer), BEST[leader])


def left_by(result):
    return oracle.survivors(result) if result.order > 1 else {()}


def is_irredundant(result):
    covers = [set(oracle.instances(pattern.cells)) for pattern in result]
    return all(cover.difference(*covers[:at], *covers[at + 1 :]) for at, cover in enumerate(covers))


def bare(result):
    stripped = [Pattern(pattern.cells) for pattern in result]
    return Break(result.order, stripped, leader=result.leader, partition=result.partition)


@pytest.mark.parametrize("method", ["direct", "sweep", "cegar", "flat-cegar", "greedy"])
def test_each_method_leaves_what_the_layer_leaves(method):
    choose = random.Random(method)
    layers = ["ct", "t"] if method == "direct" else list(Layer)
    cases = [(parts, choose.choice(layers)) for parts in SMALL + FIVE]
    for parts, layer in cases + [(parts, layers[-1]) for parts in SIX]:
        leader = choose.choice(list(BEST))
        result = build(order_of(parts), layer, partition=parts, method=method, leader=leader)
        assert left_by(result) == expected(parts, layer, leader), (parts, layer)
        assert result.order == 6 or is_irredundant(result), (parts, layer)
        assert result.complete == (layer == "all")
        allowed = oracle.part_keeping(parts, layer)
        assert all(pattern.proof.permutation.images in allowed for pattern in result)


@pytest.mark.parametrize("layer", [Layer.CT, Layer.T])
def test_the_listed_swaps_imply_the_others(layer):
    for parts in FIVE + SIX:
        order = order_of(parts)
        swaps = transpositions.swaps(order, layer, Partition(parts))
        symmetries = [Permutation.swap(order, *swap).images for swap in swaps]
        assert oracle.unimproved(order, symmetries) == expected(parts, layer), parts


def test_classes_by_burnside():
    for parts in SMALL + FIVE + SIX:
        assert count_classes(order_of(parts), Partition(parts)) == len(expected(parts))
    assert count_classes(4, Partition("1,3,5/2,4,6")) == count_classes(4, Partition("1,3/2,4"))


def test_nauty_finds_no_two_survivors_alike():
    partition = Partition("1,2,4-7/3")
    coloring = [{vertex - 1 for vertex in part} for part in partition.parts]
    certificates = []
    for graph in oracle.survivors(build(7, partition=partition)):
        neighbours = {vertex: [] for vertex in range(7)}
        for (i, j), present in zip(oracle.edges(7), graph, strict=True):
            neighbours[i] += [j] * present
        certificates.append(pynauty.certificate(pynauty.Graph(7, False, neighbours, coloring)))
    assert len(set(certificates)) == len(certificates) == count_classes(7, partition)


def test_patterns_of_a_partition():
    for parts, layer in product([((1, 3), (2, 4)), ((1, 2, 4), (3,))], Layer):
        derived = product(oracle.part_keeping(parts, layer), range(1, 7))
        every = {derive(images, at) for images, at in derived} - {None}
        assert set(patterns(4, layer, partition=parts)) == every
        cover = {pattern: set(oracle.instances(pattern.cells)) for pattern in every}
        dominating = {p for p in every if not any(cover[p] < other for other in cover.values())}
        assert set(patterns(4, layer, partition=parts, dominating=True)) == dominating


def test_one_part_is_no_partition():
    assert build(5, partition="1-5") == build(5)
    assert Break(10**9, []).partition is None
    assert build(5).partition is build(5).padded(6).partition is None
    assert build(3, partition="1,3/2").padded(5).partition == Partition("1,3/2/4/5")


@pytest.mark.parametrize("leader", BEST)
def test_verify_judges_any_break_under_any_partition(leader):
    choose = random.Random(leader)
    for parts in FIVE:
        result = build(5, partition=parts, leader=leader)
        assert verify(result).complete and verify(bare(result), complete=True).complete
        other = choose.choice(FIVE)
        left, leaders = left_by(result), expected(other, leader=leader)
        verdict = verify(result, partition=other, complete=True)
        assert (verdict.sound, bool(verdict)) == (leaders <= left, leaders == left)
        if not verdict:
            assert verdict.flaw.graph in (left - leaders if verdict.sound else leaders - left)


def test_a_bare_pattern_of_a_lower_order_is_shown_to_cover_a_leader():
    for parts in FIVE:
        verdict = verify(bare(build(3).padded(5)), partition=parts)
        assert verdict.sound == any({1, 2, 3} <= set(part) for part in parts)
        assert verdict.sound or verdict.flaw.graph in expected(parts)


def test_a_proof_must_keep_the_parts():
    verdict = verify(Break(4, build(4), partition="1-2/3-4"))
    assert not verdict.sound and "does not keep the parts 1-2/3-4" in str(verdict.flaw)


def test_proofs_are_found_within_the_parts():
    result = build(6, partition="1,3,5/2,4,6", leader="max")
    found = with_proofs(bare(result))
    assert all(result.partition.is_kept_by(pattern.proof.permutation) for pattern in found)


def test_a_break_for_a_formula():
    parts, formula = ((1, 3, 4), (2, 5)), ramsey(3, 4, 5)
    result = build(5, partition=parts, problem=formula)
    solutions = {
        oracle.graph_in(model, oracle.row_variables(5), 5)
        for model in oracle.models(formula.variables, formula.clauses)
    }
    assert left_by(result) & solutions == expected(parts) & solutions
    assert result.partition == Partition(parts) and verify(result, problem=formula).complete
    assert not verify(result, problem=formula, partition="1,3/4/2,5")


def test_a_stopped_build_keeps_its_partition():
    result = build(11, partition="1-10/11", time_limit=0.05)
    assert result.stopped and result.partition == Partition("1-10/11") and verify(result)


def test_small_parts_are_beyond_the_sweep_but_not_cegar():
    pairs = Partition([(vertex, vertex + 6) for vertex in range(1, 7)])
    assert verify(build(12, partition=pairs)).complete
    with pytest.raises(InputError, match=r"up to order 8 with this partition; use .method='cegar'"):
        build(9, partition="1-2/3/4/5/6/7/8/9", method="sweep")
    with pytest.raises(InputError, match="up to order 8 with this partition"):
        choose_method(9, Layer.CT, "sweep", False, Partition("1,3,5,7,9/2,4,6,8"))


@pytest.mark.parametrize(
    ("partition", "cause"),
    [("1-2/4", "misses vertex 3"), ("1-3", "misses vertex 4"), ("1-3/3-4", "repeats vertex 3")],
)
def test_a_bad_partition_is_refused(partition, cause):
    for ask in (build, patterns):
        with pytest.raises(InputError, match=cause):
            ask(4, partition=partition)
    for ask in (verify, stats):
        with pytest.raises(InputError, match=cause):
            ask(build(4), partition=partition)


@pytest.mark.parametrize("format", FORMATS)
def test_files_record_the_partition(tmp_path, format):
    sample, file = SAMPLES / f"version-2.{format}", tmp_path / "break"
    result = read_break(sample)
    assert (result.partition, result.complete) == (Partition("1-2,4/3,5"), True)
    assert left_by(result) == expected(result.partition.parts)
    write_break(result, file, format)
    assert file.read_text() == sample.read_text()
    file.write_text(re.sub(r"(version\W+)2", r"\g<1>1", sample.read_text()))
    with pytest.raises(InputError, match="must have version 2"):
        read_break(file)
    write_break(build(3, partition="1/2/3"), file, format)
    assert read_break(file) == Break(3, [], layer="all", complete=True, partition="1/2/3")


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("[[1,2]]", "misses vertex 3"),
        ("[[1,2],[2,3]]", "repeats vertex 2"),
        ("[[1,2,3],[]]", "no part may be empty"),
        ("[[1,b],[3]]", "a vertex must be a whole number"),
        ("[1,2,3]", "must be a list such as"),
    ],
)
def test_a_bad_partition_in_a_file_is_refused(tmp_path, value, cause):
    file = tmp_path / "break.pl"
    file.write_text(f"isobreak_break([version(2),order(3),partition({value})]).\n[A,1,0]")
    with pytest.raises(InputError, match=f"line 1: .*{cause}"):
        read_break(file)


def test_prolog_reads_the_partition_as_a_term():
    goal = "isobreak_break(Header), memberchk(partition([[1,2,4],[3,5]]), Header)"
    command = ["swipl", "-f", "none", "-g", goal, "-t", "halt", SAMPLES / "version-2.pl"]
    subprocess.run(command, stdin=subprocess.DEVNULL, check=True, timeout=60)


def test_commands(cli):
    option = ("--partition", "1,3/2,4")
    text = cli("build", 4, *option).stdout
    assert "with partition 1,3/2,4" in cli("verify", "-", stdin=text).stdout
    measured = json.loads(cli("stats", "-", "--json", stdin=text).stdout)
    assert (measured["survivors"], measured["classes"]) == (28, 28)
    assert measured["partition"] == [[1, 3], [2, 4]]
    assert cli("patterns", 4, *option, "--layer", "ct", "--count").stdout == "0\n"

    typed = cli("convert", "-", "--format", "plain", stdin=text).stdout.split("\n", 1)[1]
    converted = cli("convert", "-", *option, stdin=typed)
    assert "partition([[1,3],[2,4]])" in converted.stdout and not converted.stderr

    whole = cli("build", 4).stdout
    assert "covers a canonical graph" in cli("verify", "-", *option, stdin=whole, status=1).stdout
    assert "no proof within the parts" in cli("convert", "-", *option, stdin=whole).stderr
