"""Every parser, on seeded damage to real files: an answer or an `InputError`, and nothing else."""

import gzip
import lzma
import random
import re
import tracemalloc
from contextlib import suppress

import pytest

import isobreak
from conftest import ROOT
from isobreak import InputError, LimitReached
from isobreak.formats.breaks import read_break_or_sets
from isobreak.formats.dimacs import cnf_lines
from isobreak.formats.graphs import read_graphs

pytestmark = pytest.mark.filterwarnings("ignore::isobreak.IsobreakWarning")

SAMPLES = ROOT / "tests" / "samples"
ODD = [
    "",
    "0",
    "-1",
    "1000000000",
    "9" * 5000,
    "x",
    "[",
    "]",
    "{",
    '"',
    "%",
    "\n",
    "\0",
    "é",
    "1e9",
]


def damaged(text, rng):
    words = re.findall(r"\w+|\W", text)
    for _ in range(rng.randint(1, 2)):
        at = rng.randrange(rng.choice([len(words), min(len(words), 70)]))  # often in the header
        words[at : at + rng.choice([0, 1, 1, 1, 5])] = [rng.choice([*ODD, rng.choice(words)])]
    return "".join(words)[: rng.choice([None, None, None, rng.randrange(len(text))])]


def use_break(path):
    found = read_break_or_sets(path)
    if isinstance(found, isobreak.Break):
        for format in isobreak.Format:
            isobreak.write_break(found, path.with_suffix(".out"), format)


def use_formula(path):
    formula = isobreak.read_cnf(path)
    isobreak.solve(formula, jobs=1, time_limit=0.2)


def use_system(path):
    list(isobreak.prefix_assignments(isobreak.read_system(path), jobs=1, time_limit=0.2))


def use_graphs(path):
    for *_, graph in read_graphs(path):
        isobreak.lex_leader(graph)


def text_of(formula):
    return "\n".join(cnf_lines(formula))


READERS = {
    **{path.name: (path.read_text(), use_break) for path in sorted(SAMPLES.glob("version-[12].*"))},
    "sets": ((SAMPLES / "sets-version-1.json").read_text(), use_break),
    "system": ((SAMPLES / "system-version-1.sym").read_text(), use_system),
    "icnf": (
        (SAMPLES / "cubes-version-1.icnf").read_text(),
        lambda path: isobreak.solve_cubes(*isobreak.read_icnf(path), jobs=1),
    ),
    "applied": (
        text_of(isobreak.apply(isobreak.ramsey(3, 3, 4), partition="1-3/4").formula),
        use_formula,
    ),
    "colors": (text_of(isobreak.ramsey_coloring([3, 3, 3], 3)), use_formula),
    "cases": (text_of(isobreak.girth(5, 5, 5)), use_formula),
    "numbering": (
        "1 2 1\n1 3 2\n2 3 3\n",
        lambda path: isobreak.apply([], 3, "ct", numbering=path),
    ),
    "no header": ("c triangle\n-1 -2 -3 0\n1 2 3 0\n", isobreak.read_cnf),
    "leximp": (
        "res(4, incremental, colwise, size(1), time(0.5), [\nleximp([1,2,4,3],3)]).",
        use_break,
    ),
    "graph6": (">>graph6<<Bo\nDqK\nG?zTb_\n", use_graphs),
    "sparse6": (">>sparse6<<:Bd\n;o\n:Fa@x^\n", use_graphs),
    "matrices": (
        "Graph 1, order 3.\n011\n100\n100\n\n[[0, 1],\n [1, 0]]\n2\n0 1\n1 0\n",
        use_graphs,
    ),
    "edges": ("3: 1-2 2-3\n2:\n5: 1-5 2-4\n", use_graphs),
}


@pytest.mark.parametrize("name", READERS)
def test_damaged_files(name, tmp_path):
    (text, use), rng, path = READERS[name], random.Random(name), tmp_path / "file"
    refused = 0
    for _ in range(60):
        path.write_text(damaged(text, rng))
        try:
            with suppress(LimitReached):
                use(path)
        except InputError:
            refused += 1
    assert refused > 10


@pytest.mark.parametrize("format", ["asp", "minizinc", "opb", "dimacs"])
def test_a_huge_order_is_refused_before_its_edges_are_listed(tmp_path, format):
    with pytest.raises(InputError, match="limit"):
        isobreak.write_break(isobreak.Break(10**9, []), tmp_path / "out", format)


def test_a_header_number_of_any_length_is_refused():
    applied = isobreak.apply(isobreak.ramsey(3, 3, 4)).formula
    comments = [re.sub(r"kept=\d+", "kept=" + "9" * 5000, text) for text in applied.comments]
    with pytest.raises(InputError, match="kept"):
        isobreak.solve(isobreak.Cnf(applied.variables, applied.clauses, comments))


@pytest.mark.parametrize("compress", [gzip.compress, lzma.compress])
@pytest.mark.parametrize(("filling", "cause"), [(b"\0", "binary"), (b" ", "expands more than")])
def test_a_file_that_expands_to_gigabytes_is_refused_early(tmp_path, compress, filling, cause):
    (tmp_path / "file").write_bytes(compress(filling * 2**22) * 2000)
    tracemalloc.start()
    with pytest.raises(InputError, match=cause):
        isobreak.read_cnf(tmp_path / "file")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 100 * 2**20


@pytest.mark.parametrize("format", ["pl", "plain", "json", "dimacs"])
def test_our_own_files_may_expand_without_limit(tmp_path, monkeypatch, format):
    monkeypatch.setattr("isobreak.formats.source._SMALL_BYTES", 10)
    monkeypatch.setattr("isobreak.formats.source._MAX_EXPANSION", 1)
    isobreak.write_break(isobreak.build(6), tmp_path / "file.xz", format)
    assert isobreak.read_break(tmp_path / "file.xz") == isobreak.build(6)
