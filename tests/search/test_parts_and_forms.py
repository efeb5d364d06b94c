"""What the caller gets, whatever the search chooses: in pieces, parts, forms and estimates."""

import json
import random
import subprocess
from itertools import permutations

import pytest

import isobreak
import oracle
from counters import Writer
from isobreak import GraphProblem, InputError, enumerate_graphs, estimate, ramsey, ramsey_coloring
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Input, Reading
from isobreak.runner.run import Workplace
from isobreak.search import drive
from isobreak.search.goals.listing import Counting
from isobreak.search.request import Request
from isobreak.search.search import Search
from isobreak.search.workers import ledger
from isobreak.trees import tuning
from random_problems import KINDS, sample

ENGINES = ["walk", "lazy"]


def listed(given, **options):
    found = enumerate_graphs(given.formula, **given.options, **{"jobs": 1} | options)
    return [each.edge_list for each in found]


def counted(formula, order=None, partition=None, colors=None, **options):
    """As `--count` does it."""
    reading = Reading(order, None, partition, colors, True)
    request = Request(reading, Workplace(1), **options)
    search = Search(Input.of(formula), request, Counting(), Monitor())
    return sum(each.count for each in search.rounds())


@pytest.mark.kernel
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(30, 38))
def test_whole_and_split_searches_agree_with_brute_force(seed, kind):
    given, rng = sample(seed, kind), random.Random(seed)
    assert listed(given) == listed(given, jobs=2) == listed(given, jobs=3)
    for engine in ENGINES:
        best, split = rng.choice([min, max]), rng.choice([None, "prefix"])
        options = {"engine": engine, "split": split, "leader": best.__name__}
        options["symmetry_break"] = rng.choice([None, None, "none", "rows"])
        found = listed(given, **options)
        assert given.leaders_of(found) == given.leaders(min)
        assert given.colors or sorted(found) == given.leaders(best)
        assert counted(given.formula, **given.options, **options) == len(found)
        options["engine"] = rng.choice([None, engine])
        one = isobreak.solve(given.formula, **given.options, jobs=1, **options)
        assert given.leaders_of([one.edge_list]) if found else one is None


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(40, 50))
def test_permuted_colors_agree_with_brute_force(seed):
    given, rng = sample(seed, "colors"), random.Random(seed)
    group = oracle.part_keeping(given.parts)
    recolorings = list(permutations(range(1, given.colors + 1)))

    def smallest(cells):
        renamed = (oracle.permuted(cells, images) for images in group)
        return min(tuple(new[c - 1] for c in each) for each in renamed for new in recolorings)

    options = {"engine": rng.choice(ENGINES), "split": rng.choice([None, "prefix"])}
    found = listed(given, permute_colors=True, **options)
    assert set(given.leaders_of(found)) <= set(given.leaders(min))
    assert sorted(map(smallest, found)) == sorted(set(map(smallest, given.leaders(min))))


@pytest.mark.kernel
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(50, 54))
def test_parts_have_each_class_once_however_each_is_run(seed, kind):
    given, rng = sample(seed, kind), random.Random(seed)
    parts, found = rng.choice([1, 2, 3, 5]), []
    for number in range(parts):
        options = {"engine": rng.choice(ENGINES), "split": rng.choice([None, None, "prefix"])}
        form = None if given.colors else rng.choice(["lex", "nauty", "found"])
        own = listed(given, part=(number, parts), form=form, **options)
        assert counted(given.formula, **given.options, part=f"{number}/{parts}") == len(own)
        one = isobreak.solve(given.formula, **given.options, part=(number, parts))
        assert given.leaders_of([one.edge_list])[0] in given.leaders_of(own) if own else not one
        found += own
    assert given.leaders_of(found) == given.leaders(min)


@pytest.mark.parametrize(
    ("formula", "classes"),
    [(ramsey(4, 4, 9), 14_701), (GraphProblem(14).degrees(3, 3).cnf(), 540)],
    ids=["ramsey", "cubic"],
)
def test_parts_of_a_larger_tree(formula, classes):
    ways = [{}, {"engine": "lazy"}, {"split": "prefix", "jobs": 1}, {"jobs": 3}]
    parts = [list(enumerate_graphs(formula, part=(at, 4), **way)) for at, way in enumerate(ways)]
    assert [counted(formula, part=(at, 4)) for at in range(4)] == list(map(len, parts))
    assert all(parts) and sum(map(len, parts)) == classes
    assert set().union(*parts) == set(enumerate_graphs(formula))


@pytest.mark.parametrize("leaders", [(None, "min", "max"), ("max", None, "min")])
def test_parts_with_a_break_or_a_leader(leaders):
    formula = ramsey(3, 5, 9)
    assert sum(counted(formula, part=(at, 3), leader=x) for at, x in enumerate(leaders)) == 290
    for options in ({"symmetry_break": "ct", "leader": leaders[0]}, {"split": "degrees"}):
        assert sum(counted(ramsey(3, 5, 7), part=(at, 3), **options) for at in range(3)) == 71


@pytest.mark.parametrize(
    "part", ["2/2", "-1/2", "1", "0/0", "a/b", "1/2/3", "", "0/100001", (1,), (0.0, 2), (-1, 2), 3]
)
def test_bad_parts(part):
    with pytest.raises(InputError, match="`part` is K/M"):
        next(enumerate_graphs([], 4, part=part))


@pytest.mark.parametrize(
    ("formula", "options"),
    [
        (ramsey(3, 4, 5), {"own_break": True}),
        (ramsey(3, 4, 5), {"symmetry_break": "refine-1"}),
        (ramsey_coloring([3, 3, 3], 4), {"permute_colors": True}),
        (ramsey_coloring([3, 3, 3], 4), {"symmetry_break": "rows"}),
        (isobreak.girth(5, 12, 18, min_degree=2), {}),
    ],
)
def test_parts_are_refused_where_a_class_could_be_in_two(formula, options):
    with pytest.raises(InputError, match="a class could be in several parts"):
        next(enumerate_graphs(formula, part="0/2", **options))


@pytest.mark.kernel
@pytest.mark.parametrize("limit", ["STEPS_PER_PIECE", "LINES_PER_PIECE"])
def test_a_long_piece_is_split_again_and_resumes_anywhere(monkeypatch, tmp_path, limit):
    monkeypatch.setattr(tuning, limit, 1)
    monkeypatch.setattr(ledger, "PIECES", 2)
    monkeypatch.setattr(drive, "PIECES", 2)
    monkeypatch.setattr(tuning, "FIRST_ROUND", 1)
    formula, path = ramsey(4, 4, 8), tmp_path / "checkpoint"

    def found(**options):
        return list(enumerate_graphs(formula, jobs=1, **options))

    expected = found(checkpoint=path)
    assert len(expected) == 2079 and set(expected) == set(found())
    assert found(split="prefix") == expected
    lines = path.read_bytes().splitlines(keepends=True)
    assert len(lines) > 6
    for end in random.Random(0).sample(range(2, len(lines)), 4):
        path.write_bytes(b"".join(lines[:end]))
        assert found(checkpoint=path) == expected
        assert path.read_bytes() == b"".join(lines)


@pytest.mark.kernel
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(56, 59))
def test_a_checkpoint_resumes_from_any_byte_with_either_engine(tmp_path, seed, kind):
    given, rng, path = sample(seed, kind), random.Random(seed), tmp_path / "checkpoint"
    expected = listed(given, checkpoint=path)
    assert given.leaders_of(expected) == given.leaders(min)
    whole = path.read_bytes()
    for engine in ENGINES:
        path.write_bytes(whole[: rng.randrange(len(whole))])
        assert sorted(listed(given, checkpoint=path, engine=engine)) == sorted(expected)


def test_workers_give_the_pieces_of_a_coloring_in_the_same_order():
    formula = ramsey_coloring([3, 3, 3], 6)
    one, two = (list(enumerate_graphs(formula, split="prefix", jobs=jobs)) for jobs in (1, 2))
    assert one == two == list(enumerate_graphs(formula))


@pytest.mark.parametrize(
    ("formula", "options"),
    [
        (ramsey(4, 4, 7), {}),
        (ramsey(3, 5, 8), {"engine": "lazy", "leader": "max"}),
        (ramsey(3, 5, 8), {"split": "prefix", "leader": "min"}),
        (ramsey(3, 5, 7), {"symmetry_break": "refine-1"}),
        (ramsey(3, 5, 7), {"split": "degrees"}),
        (ramsey(3, 4, 5), {"own_break": True}),
        (ramsey(3, 4, 6), {"partition": "1,4/2,3,5,6"}),
        (isobreak.girth(5, 12, 18, min_degree=2), {}),
        (GraphProblem(1).cnf(), {}),
        (GraphProblem(2).cnf(), {}),
    ],
)
def test_the_forms_are_of_the_same_classes(formula, options):
    lex, nauty, found = (
        list(enumerate_graphs(formula, form=form, jobs=1, **options))
        for form in ("lex", "nauty", "found")
    )
    partition = options.get("partition")

    def leaders(graphs, leader):
        return {isobreak.lex_leader(g, leader=leader, partition=partition).graph for g in graphs}

    possible = [options["leader"]] if "leader" in options else ["min", "max"]
    assert set(lex) in [leaders(found, leader) for leader in possible]
    assert leaders(nauty, "min") == leaders(found, "min")
    assert len(set(lex)) == len(lex) == len(nauty) == len(found) > 0
    if not partition:
        text = "".join(f"{graph}\n" for graph in found)
        labeled = subprocess.check_output(["nauty-labelg", "-q"], input=text, text=True)
        assert sorted(map(str, nauty)) == sorted(labeled.split())


def test_a_time_limit_ends_a_slow_renaming(cli):
    """With interleaved parts, even a star is slow to rename."""
    clauses = [f"{-x} 0" for (i, j), x in Writer(48).edge.items() if i < j < 47]
    text = "\n".join([f"p cnf 1128 {len(clauses)}", *clauses])
    parts = "/".join(",".join(map(str, range(first, 48, 2))) for first in (1, 2)) + "/48"
    flags = ["enumerate", "-", "-n", 48, "--partition", parts, "--time-limit"]
    assert "there may be more" in cli(*flags, 2, stdin=text, status=3).stderr
    assert len(cli(*flags, 60, "--form", "found", stdin=text).stdout.split()) == 25 * 24


@pytest.mark.kernel
@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("seed", range(60, 64))
def test_the_estimate_of_a_small_tree_is_exact(seed, kind):
    given = sample(seed, kind)
    found = estimate(given.formula, **given.options)
    assert (found.classes, found.exact) == (len(given.classes), True) and found.seconds >= 0


def test_estimates_at_the_extremes():
    assert [estimate([], order).classes for order in (1, 2)] == [1, 2]
    assert estimate([[]], 5).classes == estimate(ramsey(3, 4, 9)).classes == 0
    merged = estimate(isobreak.girth(5, 12, 18, min_degree=2))
    assert (merged.classes, merged.exact) in [(None, False), (7, True)]


@pytest.mark.slow
def test_the_estimate_of_a_large_tree_is_near():
    found = estimate([], 10)
    assert not found.exact and 1 / 3 < found.classes / 12_005_168 < 3 and found.seconds > 0


def test_the_notes_say_what_was_printed(cli):
    text = cli("problem", "ramsey", 3, 4, "-n", 6).stdout

    def run(*flags, command="enumerate", status=0):
        return cli(command, "-", *flags, stdin=text, status=status)

    for flags in ([], ["--split", "prefix", "-j", 1], ["--break", "refine-1", "--form", "lex"]):
        result = run(*flags)
        leader = result.stderr.split("the lex-leaders for --leader ")[1][:3]
        lines = result.stdout.split()
        assert [str(isobreak.lex_leader(line, leader=leader).graph) for line in lines] == lines
    assert "printed in nauty's form: 15 graphs" in run("--form", "nauty").stderr
    note = run("--form", "found", "--part", "0/1").stderr
    assert "printed as found: 15 graphs; there are no more in part 0/1" in note
    assert "in part 99/100" in run("--part", "99/100", command="solve", status=20).stderr
    assert run("--estimate").stdout.startswith("15 classes; ")
    report = json.loads(run("--estimate", "--json").stdout)
    assert report == {"classes": 15, "seconds": report["seconds"], "exact": True}


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--part", "3/3"], "--part is K/M"),
        (["--json"], "--json needs --estimate"),
        (["--estimate", "--part", "0/2"], "does not work with --part"),
        (["--estimate", "--engine", "lazy"], "does not work with --engine lazy"),
        (["--form", "lex", "--break", "ct", "--keep-duplicates"], "copies would look the same"),
    ],
)
def test_refusals(cli, flags, cause):
    assert cause in cli("enumerate", "-", *flags, stdin="p cnf 6 0", status=2).stderr


def test_the_progress_does_not_count_the_replay_of_a_checkpoint_too(tmp_path, monkeypatch):
    shown = []
    monkeypatch.setattr(Monitor, "rate", lambda _, count: shown.append(count))
    graphs = list(enumerate_graphs(ramsey(3, 4, 6), checkpoint=tmp_path / "pieces", jobs=1))
    assert max(shown) == len(graphs) == 15
