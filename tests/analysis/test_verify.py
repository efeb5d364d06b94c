import random
import shutil
import subprocess

import pynauty
import pytest

import isobreak
import oracle
from isobreak import Break, Cnf, InputError, Pattern, build, read_break, verify


def bare(result):
    return Break(
        result.order,
        [Pattern(p.cells) for p in result],
        leader=result.leader,
        complete=result.complete,
    )


def certificate(graph, order):
    neighbours = {vertex: [] for vertex in range(order)}
    for (i, j), edge in zip(oracle.edges(order), graph, strict=True):
        neighbours[i] += [j] * edge
    return pynauty.certificate(pynauty.Graph(order, adjacency_dict=neighbours))


def test_a_verified_break_leaves_the_classes_that_nauty_generates():
    result = build(7, method="cegar")
    assert verify(result).complete
    generated = subprocess.check_output([shutil.which("nauty-geng") or "geng", "-q", "7"]).split()
    graphs = [
        [(byte - 63) >> at & 1 for byte in line[1:] for at in range(5, -1, -1)][:21]
        for line in generated
    ]
    assert sorted(certificate(graph, 7) for graph in oracle.survivors(result)) == sorted(
        certificate(graph, 7) for graph in graphs
    )


@pytest.mark.parametrize("best", [min, max])
@pytest.mark.parametrize("seed", range(6))
def test_verdicts_on_changed_breaks_agree_with_brute_force(seed, best):
    rng = random.Random(seed)
    whole = bare(build(5, leader=best.__name__))
    leaders = oracle.leaders(5, best)
    outcomes = set()
    for _ in range(40):
        patterns = list(whole)
        at = rng.randrange(len(patterns))
        cells = list(patterns[at].cells)
        cells[rng.randrange(10)] = rng.choice([0, 1, "_", "A", "B"])
        patterns[at : at + rng.randint(0, 1)] = [Pattern(cells)] * rng.randint(0, 1)
        changed = Break(5, patterns, leader=whole.leader)
        left = oracle.survivors(changed)
        verdict = verify(changed, complete=True)
        outcomes.add((verdict.sound, verdict.complete))
        assert (verdict.sound, bool(verdict)) == (left >= leaders, left == leaders)
        if not verdict.sound:
            assert verdict.flaw.graph in leaders
            assert verdict.flaw.graph in oracle.instances(patterns[verdict.flaw.index].cells)
        elif not verdict:
            assert verdict.flaw.graph in left - leaders
    assert outcomes == {(False, None), (True, False), (True, True)}


def test_a_sound_pattern_that_no_one_permutation_proves():
    pattern = next(
        candidate
        for candidate in (
            Pattern([*cells[:at], "_", *cells[at + 1 :]])
            for cells in (p.cells for p in build(5))
            for at in range(10)
        )
        if not oracle.leaders(5) & set(oracle.instances(candidate.cells))
        and not any(
            isobreak.dominates(known, candidate) for known in isobreak.patterns(5, dominating=True)
        )
    )
    assert verify(Break(5, [pattern]))
    assert verify(Break(5, [pattern]).padded(40))


def test_a_padded_pattern_is_refuted_by_a_lex_leader_of_the_full_order():
    flaw = verify(Break(6, [Pattern("[0,1,1,A,B,0]").padded(6)])).flaw
    assert flaw.graph in oracle.leaders(6)


def test_what_cannot_be_decided_does_not_pass():
    verdict = verify(Break(13, [Pattern([0] * 78)]))
    assert not verdict and "no proof" in str(verdict.flaw)


def test_large_orders():
    assert verify(bare(build(20, "t")))
    gap = verify(build(13, "t"), complete=True).flaw.graph
    assert not any(isobreak.covers(pattern, gap) for pattern in build(13, "t"))
    with pytest.raises(InputError, match="up to order 30"):
        verify(build(31, "ct"), complete=True)


def test_counters():
    assert verify(build(6), counter="ganak").complete
    assert verify(build(6, "di"), complete=True, counter="ganak").complete is False
    with pytest.raises(InputError, match="an estimate verifies nothing"):
        verify(build(6), counter="approx")


def test_command(cli):
    comment, header, first, *rest = cli("build", 6).stdout.splitlines()
    count = f"count({len(rest) + 1})"

    def verdict(status, patterns):
        lines = [comment, header.replace(count, f"count({len(patterns)})"), *patterns]
        return cli("verify", "-", stdin="\n".join(lines), status=status).stdout

    assert verdict(0, [first, *rest]).startswith("sound and complete")
    assert "pattern 1, [A,0,1," in verdict(1, [first.replace("_,1,0", "_,0,1"), *rest])
    assert "covers a canonical graph" in verdict(1, [first, *rest, f"[{'0,' * 14}1]."])
    graph6 = verdict(1, [first, *rest[:-1]]).split()[-1]
    left = oracle.survivors(Break(6, build(6).patterns[:-1])) - oracle.leaders(6)
    assert graph6 in {oracle.graph6(graph, 6) for graph in left}

    partial = cli("build", 6, "--layer", "ct").stdout
    assert "not checked" in cli("verify", "-", stdin=partial).stdout
    assert "not complete" in cli("verify", "-", "--complete", stdin=partial, status=1).stdout


def test_apply_refuses_an_unsound_bare_pattern():
    with pytest.raises(InputError, match="covers a canonical graph"):
        isobreak.apply(Cnf(6, []), 4, Break(4, [Pattern("[1,A,B,C,D,E]")]))
    assert isobreak.apply(Cnf(15, []), 6, bare(build(6))).complete


@pytest.mark.parametrize("leader", ["min", "max"])
def test_convert_finds_the_proofs_that_plain_lost(cli, leader):
    plain = cli("build", 7, "--format", "plain", "--leader", leader).stdout
    text = cli("convert", "-", stdin=plain).stdout
    assert "none" not in text
    cli("verify", "-", stdin=text)


@pytest.mark.parametrize("order", range(4, 10))
def test_published_leximp_files(outside_inputs, order):
    file = outside_inputs / "leximps" / f"leximps_{order}_colwise_direct.pl"
    assert verify(read_break(file), complete=True).complete


@pytest.mark.slow
def test_order_10():
    result = build(10)
    assert len(result) <= 24_000 and verify(result).complete
    assert verify(Break(10, result.patterns[:-1], complete=True)).complete is False


@pytest.mark.parametrize(("order", "layer"), [(8, "ct"), (9, "ci"), (11, "t")])
@pytest.mark.parametrize("leader", ["min", "max"])
def test_an_easy_gap_is_found_without_counting(monkeypatch, order, layer, leader):
    weak = build(order, layer, leader=leader)
    monkeypatch.delattr("isobreak.engines.kernel.count_left")
    verdict = verify(weak, complete=True)
    assert (verdict.sound, verdict.complete) == (True, False)
    assert verdict.flaw.graph
