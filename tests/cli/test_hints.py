"""What the commands say where a user probably meant something else."""

import pytest

import isobreak
from isobreak.applying import addition


@pytest.mark.parametrize(
    "name, meant",
    [
        ("x.json", "json"),
        ("x.lp", "asp"),
        ("x.cnf", "dimacs"),
        ("x.MZN", "minizinc"),
        ("x.opb.gz", "opb"),
    ],
)
def test_a_suffix_of_another_format_gets_a_warning(cli, tmp_path, name, meant):
    assert f"--format {meant}" in cli("build", 4, "-o", name).stderr
    assert isobreak.read_break(tmp_path / name) == isobreak.build(4)
    assert f"--format {meant}" in cli("convert", name, "-o", name).stderr


@pytest.mark.parametrize("arguments", [["-o", "x.pl"], ["-o", "x.json", "--format", "pl"]])
def test_no_warning_if_the_format_is_meant(cli, arguments):
    assert "warning" not in cli("build", 4, *arguments).stderr


@pytest.mark.parametrize("command", ["build", "patterns", "sets"])
def test_the_order_can_be_a_flag(cli, command):
    assert cli(command, "-n", 4).stdout == cli(command, 4).stdout
    assert "not allowed" in cli(command, 4, "-n", 5, status=2).stderr
    assert "required" in cli(command, status=2).stderr


@pytest.mark.parametrize("command, order", [("enumerate", 5), ("solve", "3x4")])
def test_an_order_in_place_of_a_formula_gets_a_hint(cli, command, order):
    assert f"-n {order}" in cli(command, order, status=2).stderr


def test_a_minimum_is_not_confirmed_for_a_formula(cli, tmp_path):
    cli("build", 5, "--minimum", "-o", "m.pl")
    isobreak.write_cnf(isobreak.ramsey(3, 3, 5), tmp_path / "f.cnf")
    assert "minimum confirmed" in cli("verify", "m.pl").stdout
    result = cli("verify", "m.pl", "--problem", "f.cnf")
    assert "confirmed" not in result.stdout and "without --problem" in result.stderr


@pytest.mark.parametrize("command", [["stats", "--counter", "approx"], ["verify", "--complete"]])
def test_measuring_has_a_time_limit(cli, command):
    cli("build", 20, "--layer", "ct", "-o", "ct.pl")
    assert "time limit" in cli(*command, "ct.pl", "--time-limit", 0.001, status=3).stderr


def test_a_count_by_another_program_stops_at_the_time_limit():
    with pytest.raises(isobreak.LimitReached):
        isobreak.stats(isobreak.build(20, "ct"), counter="approx", time_limit=0.3)


def test_a_long_build_inside_apply_says_so_once(monkeypatch, caplog):
    isobreak.apply(isobreak.ramsey(3, 3, 5), 5, "t")
    monkeypatch.setattr(addition, "_PATIENCE", 0)
    isobreak.apply(isobreak.ramsey(3, 3, 5), 5, "ci")
    [record] = caplog.records
    assert record.levelname == "WARNING" and "this break for order 5" in record.getMessage()
