"""A stopped build keeps what it found, and never passes for a finished one."""

import os
import pty
import signal
import subprocess
import termios

import pytest

import isobreak
import oracle
from conftest import BIN, first_quick


def assert_sound_and_partial(result):
    assert result.stopped and not result.complete
    assert len(set(result)) == len(result)
    for pattern in result.with_leader("min").patterns[-200:]:
        assert isobreak.derive(pattern.proof.permutation, pattern.proof.position) == pattern


@pytest.fixture
def default_ctrl_c():
    """A test run that was started in the background ignores Ctrl-C."""
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, previous)


@pytest.mark.parametrize("method", first_quick(2, ["sweep", "cegar", "flat-cegar"]))
def test_ctrl_c_at_any_report_keeps_every_lex_leader(method, default_ctrl_c):
    reports = []
    isobreak.build(6, method=method, progress=lambda *report: reports.append(report))
    # The sweep's reports between stages depend on the clock; a stage's first does not.
    places = [r for r in reports if r[1:] == (0, None)] + (
        reports[::17] if method != "sweep" else []
    )
    for place in places:

        def press(*report, place=place):
            if (
                report == place
                and signal.getsignal(signal.SIGINT) is not signal.default_int_handler
            ):
                signal.raise_signal(signal.SIGINT)

        with pytest.raises(isobreak.Interrupted) as caught:
            isobreak.build(6, method=method, progress=press)
        assert_sound_and_partial(caught.value.partial)
        assert oracle.survivors(caught.value.partial) >= oracle.leaders(6)
        assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_an_error_in_the_progress_callback_passes_through_the_kernel():
    def fail(stage, done, total):
        if total:
            raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        isobreak.build(9, jobs=3, progress=fail)


@pytest.mark.parametrize(("order", "method"), [(11, "sweep"), (14, "cegar"), (11, "flat-cegar")])
def test_time_limit(cli, tmp_path, order, method):
    arguments = ("--method", method, "--leader", "max", "--time-limit", 1.5, "-o", "out.pl")
    assert "time limit reached" in cli("build", order, *arguments, status=3).stderr
    assert "status(partial)" in (tmp_path / "out.pl").read_text()
    assert_sound_and_partial(isobreak.read_break(tmp_path / "out.pl"))


def test_a_limit_that_is_not_reached_changes_nothing(cli):
    assert cli("build", 6, "--time-limit", 500).stdout == cli("build", 6).stdout


@pytest.mark.parametrize(
    ("arguments", "stage", "number"),
    [
        (["build", "11"], b"order 1", signal.SIGINT),
        (["build", "11"], b"order 1", signal.SIGTERM),
        (["build", "11", "--method", "cegar"], b"layer di", signal.SIGINT),
        (["patterns", "8", "--dominating"], b"listing", signal.SIGINT),
    ],
)
def test_progress_shows_on_a_terminal_and_ctrl_c_ends_the_command(
    tmp_path, default_ctrl_c, arguments, stage, number
):
    screen, terminal = pty.openpty()
    termios.tcsetwinsize(terminal, (24, 100))
    output = tmp_path / "out.pl"
    with subprocess.Popen(
        [BIN / "isobreak", *arguments, "-o", output],
        stderr=terminal,
    ) as process:
        os.close(terminal)
        shown = b""
        while stage not in shown:
            shown += os.read(screen, 4096)
        process.send_signal(number)
        assert process.wait(timeout=120) == 130
    os.close(screen)
    if arguments[0] == "build":
        result = isobreak.read_break(output)
        assert len(result) > 0
        assert_sound_and_partial(result)
    else:
        assert list(tmp_path.iterdir()) == []
