"""The work of a search, counted in the kernel's steps, which are the same on every run.

A wrong choice of the leader, of the order of the cells, or of whether to learn changes no answer.
It only costs steps, so these tests are the ones that notice it. After a change that is meant to
cost more, put the figure that the failure shows into steps.txt.
"""

import re
import time
import zlib
from pathlib import Path
from typing import NamedTuple

import pytest

import isobreak
from counters import Writer
from free_helpers import colorable, outerplanar
from isobreak.cli.dispatch import dispatch

CEILING = 1.3  # times the recorded steps


def bounded(order, encoding, **ranges):
    """With cardinality constraints, as another tool would write them."""
    writer = Writer(order)
    for counted, (low, high) in ranges.items():
        for literals in writer.inputs(counted):
            writer.bound(encoding, literals, low, high)
    return writer.cnf()


FILES = {
    "r35-13.cnf": lambda: isobreak.ramsey(3, 5, 13),
    "r35-14.cnf": lambda: isobreak.ramsey(3, 5, 14),
    "r36-10.cnf": lambda: isobreak.ramsey(3, 6, 10),
    "r44-8.cnf": lambda: isobreak.ramsey(4, 4, 8),
    "r333-7.cnf": lambda: isobreak.ramsey_coloring([3, 3, 3], 7),
    "girth-cases.cnf": lambda: isobreak.girth(5, 15, 26),
    "magic-6.cnf": lambda: isobreak.magic(6, [3]),
    "cubic-16.cnf": lambda: bounded(16, "seqcounter", degrees=(3, 3)),
    "dense-11.cnf": lambda: bounded(11, "totalizer", edges=(43, 45)),
    "no-square-10.cnf": lambda: bounded(10, "seqcounter", common=(0, 1)),
    "dominated-8.cnf": lambda: bounded(8, "seqcounter", dominating=(0, 2)),
    "2-colorable-10.cnf": lambda: colorable(10, 2),
    "3-colorable-11.cnf": lambda: colorable(11, 3),
    "outerplanar-8.cnf": lambda: outerplanar(8),
}


class Outcome(NamedTuple):
    steps: int
    """Of the trials, the duels and the search itself, with one job."""
    strategy: str
    """That of the last case as it ends. Another one is fine, if it keeps below the ceiling."""
    leader: str
    """Of the printed graphs."""
    classes: int
    checksum: str
    """Of the sorted lines."""


def recorded():
    for row in Path(__file__).with_name("steps.txt").read_text().splitlines()[1:]:
        command, steps, strategy, leader, classes, checksum = map(str.strip, row.split("|"))
        outcome = Outcome(int(steps), strategy, leader, int(classes), checksum)
        yield pytest.param(command, outcome, id=command)


def steps_and_strategy(notes):
    """From what `--verbose` says. The steps include those of trials, duels and plain CaDiCaL."""
    amounts = re.findall(r"(?m)^isobreak: (?:plain CaDiCaL took )?([\d,]+) steps", notes)
    ways = re.findall(r"(?:chose \w+|walk) (by \w+, m..(?:, learning)?)", notes)
    return sum(int(each.replace(",", "")) for each in amounts), ways[-1] if ways else "-"


@pytest.mark.parametrize(("command", "before"), list(recorded()))
def test_a_search_keeps_its_output_and_its_cost(command, before, tmp_path, monkeypatch, capfd):
    monkeypatch.chdir(tmp_path)
    words = command.split()
    for name in FILES.keys() & words:
        isobreak.write_cnf(FILES[name](), name)
    if "rows.pl" in words:
        isobreak.write_break(isobreak.build(8, "ct", edge_order="rows"), "rows.pl")
    assert dispatch([*words, "--jobs", "1", "--verbose"], time.monotonic()) in (0, 10, 20)
    printed, notes = capfd.readouterr()
    steps, strategy = steps_and_strategy(notes)
    lines = sorted(printed.splitlines())
    leader = next((each for each in ("min", "max") if f"for --leader {each}" in notes), "-")
    classes = int(printed) if "--count" in words else len(lines)
    checksum = zlib.crc32("\n".join(lines).encode())
    now = Outcome(steps, strategy, leader, classes, f"{checksum:08x}")

    assert now._replace(steps=before.steps, strategy=before.strategy) == before
    assert 0 < now.steps <= CEILING * before.steps, f"{now}, but it was {before}"


@pytest.mark.parametrize(
    "way", [[], ["--engine", "lazy"], ["--certificate", "c"], ["--split", "prefix"]]
)
def test_verbose_tells_the_choice_and_the_work_of_each_engine(cli, way):
    flags = ["enumerate", "-n", 9, "--no-clique", 3, "--planar", "--degrees", "2:3", "-j", 1, *way]
    loud = cli(*flags, "--verbose")
    assert re.search(r"trial by rows, max: .* steps", loud.stderr) and "chose " in loud.stderr
    counts = re.search(r"(\S+) nodes, (\S+) tests, (\S+) witnesses", loud.stderr).groups()
    nodes, tests, witnesses = (int(each.replace(",", "")) for each in counts)
    assert nodes > 0 and tests >= len(loud.stdout.split()) > 0 and tests > witnesses
    assert "rule planar: " in loud.stderr
    if not way:
        quiet = cli(*flags)
        assert quiet.stdout == loud.stdout and "steps" not in quiet.stderr
