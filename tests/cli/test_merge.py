"""Shares, their records, and `merge`."""

import gzip
import os
import re
import shutil
import subprocess

import pytest

from conftest import BIN, ROOT

SIX = ("enumerate", "-n", 6)  # 156 graphs, OEIS A000088


@pytest.fixture
def shares(cli):
    def run(*arguments, of=2, only=None, name="s{}", status=0):
        for number in range(of) if only is None else [only]:
            cli(*arguments, "--part", f"{number}/{of}", "-o", name.format(number), status=status)
        return [name.format(number) for number in range(of)]

    return run


def refusal(cli, *files):
    result = cli("merge", *files, status=2)
    assert not result.stdout
    return result.stderr


@pytest.mark.parametrize(
    ("problem", "count"),
    [
        ("-n 6", 156),
        ("-n 1 --colors 2", 1),
        ("-n 4 --kind digraph --format edges", 218),
        ("-n 3x3 --kind matrix", 36),
        ("-n 6 --split partition", 156),
        ("-n 6 --no-clique 3 --no-independent-set 3", 0),
    ],
)
def test_the_shares_give_the_whole(cli, shares, problem, count):
    files = shares("enumerate", *problem.split(), name="s{}.gz")
    merged = cli("merge", *files).stdout.splitlines()
    assert len(merged) == count
    assert sorted(merged) == sorted(cli("enumerate", *problem.split()).stdout.splitlines())


def test_counts_add_up_wherever_the_shares_ran(cli, shares):
    for number, way in enumerate([["--engine", "lazy"], ["--checkpoint", "c"], ["--jobs", 1]]):
        files = shares(*SIX, "--count", *way, of=3, only=number)
    assert cli("merge", *reversed(files)).stdout == "156\n"


def test_missing_and_doubled_shares(cli, shares):
    shares(*SIX, of=3)
    assert "missing: 1/3" in refusal(cli, "s0", "s2")
    assert "both share 2/3" in refusal(cli, "s0", "s1", "s2", "s2")
    assert "one of the shares" in refusal(cli, "s0", "s1", "s2", "-o", "./s1")
    assert "no file s3" in refusal(cli, "s0", "s3")


@pytest.mark.parametrize(
    ("other", "of", "cause"),
    [
        ("--connected", 2, "different searches"),
        ("--partition 1,2,3|4,5,6", 2, "different searches"),
        ("--break t", 2, "different searches"),
        ("--certificate proof", 2, "different searches"),
        ("", 3, "in 2 and in 3 shares"),
        ("--form nauty", 2, "written differently"),
        ("--format edges", 2, "written differently"),
        ("--count", 2, "written differently"),
        ("--limit 1", 2, "unfinished, so run them again: s1"),
        ("--time-limit 0.000001", 2, "unfinished, so run them again: s1"),
    ],
)
def test_a_share_that_does_not_belong(cli, shares, other, of, cause):
    shares(*SIX, only=0)
    shares(*SIX, *other.split(), only=1, of=of, status=3 if "limit" in other else 0)
    assert cause in refusal(cli, "s0", "s1")


def test_a_share_that_another_release_began(cli, shares, tmp_path):
    shares(*SIX, only=0)
    shares(*SIX, "--checkpoint", "c", only=1)
    path = tmp_path / "c"
    path.write_bytes(re.sub(rb"release=\S+", b"release=0.0.1", path.read_bytes()))
    shares(*SIX, "--checkpoint", "c", only=1)
    assert "different searches" in refusal(cli, "s0", "s1")


def test_changed_files_and_records(cli, shares, tmp_path):
    files, share, record = shares(*SIX), tmp_path / "s1", tmp_path / ".s1.share"
    whole = share.read_bytes()
    share.write_bytes(whole[: whole.rindex(b"E")])
    assert "s1 is cut off or changed" in refusal(cli, *files)
    share.write_bytes(gzip.compress(whole.replace(b"\n", b"\r\n")))
    assert len(cli("merge", *files).stdout.split()) == 156
    for text, cause in [
        (record.read_text().replace('"found": ', '"found": 1'), "record is damaged"),
        (record.read_text().replace('"version": 1', '"version": 2'), "version 1 only"),
        (record.read_text()[:50], "damaged or cut off"),
        ("[]", "no record of a share"),
    ]:
        record.write_text(text)
        assert cause in refusal(cli, *files)
    record.unlink()
    assert "s1 has no record .s1.share" in refusal(cli, *files)


def test_unsatisfiable_needs_every_share(cli, shares):
    files = shares("solve", "-n", 6, "--no-clique", 3, "--no-independent-set", 3, status=20)
    assert "unsatisfiable" in cli("merge", *files, status=20).stderr
    assert "missing: 1/2" in refusal(cli, "s0")


@pytest.mark.parametrize(("later", "status"), [("-n 30 --time-limit 0.000001", 3), ("no.cnf", 2)])
def test_an_earlier_answer_does_not_pass_for_a_later_run(cli, shares, later, status):
    files = shares("solve", "-n", 6, "--no-clique", 3, "--no-independent-set", 3, status=20)
    shares("solve", *later.split(), status=status)
    assert "unfinished, so run them again: s0, s1" in refusal(cli, *files)


def test_one_graph_is_enough_for_solve(cli, shares, tmp_path):
    shares("solve", "-n", 6, only=1, status=10)
    assert cli("merge", "s1", status=10).stdout == (tmp_path / "s1").read_text() != ""


def test_assumptions_are_said_again(cli, shares, tmp_path):
    cli("problem", "ramsey", 3, 4, "-n", 6, "-o", "f.cnf")
    (tmp_path / "g.cnf").write_text("p cnf 3 1\n1 2 3 0\n")
    notes = cli("merge", *shares("enumerate", "f.cnf", "--count")).stderr
    assert notes == "isobreak: share 0 was: isobreak enumerate f.cnf --count --part 0/2 -o s0\n"
    files = shares("enumerate", "g.cnf", "-n", 3, "--count", "--no-symmetry-check")
    assert "this result holds, if" in cli("merge", *files).stderr


def test_only_a_file_of_a_share_gets_a_record(cli, tmp_path):
    cli(*SIX, "--part", "0/2")
    cli(*SIX, "--part", "0/2", "-o", os.devnull)
    cli(*SIX, "-o", "whole")
    assert os.listdir(tmp_path) == ["whole"]


def test_the_script_for_slurm(cli, tmp_path):
    [script] = re.findall(r"```bash\n(.*?)```", (ROOT / "docs/long-runs.md").read_text(), re.S)
    cli("problem", "ramsey", 3, 4, "-n", 6, "-o", "long.cnf")
    for task in range(int(re.search(r"--array=0-(\d+)", script)[1]) + 1):
        env = {"PATH": f"{BIN}{os.pathsep}{os.environ['PATH']}", "SLURM_ARRAY_TASK_ID": str(task)}
        subprocess.run(["sh", "-c", script], cwd=tmp_path, env=os.environ | env, check=True)
    assert len(set(cli("merge", *tmp_path.glob("share-*")).stdout.split())) == 15


def test_records_of_version_1(cli, tmp_path):
    shutil.copytree(ROOT / "tests/samples/shares-version-1", tmp_path, dirs_exist_ok=True)
    assert len(set(cli("merge", "0.g6", "1.g6").stdout.split())) == 11
