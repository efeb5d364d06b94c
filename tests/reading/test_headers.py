"""A header gives the clauses their meaning, so no edit of it may pass in silence."""

import pickle
import re
import warnings

import pytest

from conftest import ROOT
from isobreak import (
    Cnf,
    GraphProblem,
    InputError,
    IsobreakWarning,
    NotSymmetric,
    apply,
    enumerate_graphs,
    girth,
    magic,
    ramsey,
    ramsey_coloring,
    read_cnf,
    solve,
)
from isobreak.reading import reader

SAMPLES = ROOT / "tests" / "samples"


def count(*arguments, **options):
    return sum(1 for _ in enumerate_graphs(*arguments, **options))


def with_comments(formula, change):
    return Cnf(formula.variables, formula.clauses, map(change, formula.comments))


def edited(formula, old, new):
    assert any(old in each for each in formula.comments)
    return with_comments(formula, lambda text: text.replace(old, new))


def unsealed(formula):
    """As earlier releases wrote it."""
    return with_comments(
        formula, lambda text: re.sub(r"version=4(.*) seal=\w+", r"version=3\1", text)
    )


def silent_count(formula):
    """None after a warning or a refusal."""
    with warnings.catch_warnings():
        warnings.simplefilter("error", IsobreakWarning)
        try:
            return count(formula)
        except (InputError, IsobreakWarning):
            return None


def test_another_numbering_in_the_header_is_not_unsatisfiable(cli):
    text = cli("problem", "ramsey", 3, 3, "-n", 5).stdout.replace("=rows", "=columns")
    refused = cli("solve", "-", stdin=text, status=2).stderr
    assert "was edited" in refused and "--numbering rows fits" in refused
    cli("solve", "-", "--numbering", "rows", stdin=text, status=10)


def test_a_wrong_order_is_not_taken_for_a_shift():
    """Without the first vertex, the pairs are symmetric too, in the numbering `rows+4`."""
    with pytest.raises(NotSymmetric, match="header has order=5; leave out `order`"):
        count(ramsey(3, 3, 5), 4)
    with pytest.raises(NotSymmetric, match="`order=5` fits"), pytest.warns(IsobreakWarning):
        count(edited(ramsey(3, 3, 5), "order=5", "order=4"))


EDITS = [
    (ramsey(3, 3, 5), "numbering=rows", "numbering=columns"),
    # At order 4 both numberings are symmetric, and one has stars for the other's triangles.
    (GraphProblem(4).no_clique(3).cnf(), "numbering=rows", "numbering=columns"),
    (ramsey(3, 3, 5), "order=5", "order=4"),
    (ramsey(3, 3, 5), "order=5", "kind=tournament order=5"),
    (ramsey_coloring([3, 3, 3], 4), "colors=3", "colors=2"),
    (ramsey_coloring([3, 3, 3], 4), "=rows", "=rows-blocks"),
    (ramsey_coloring([3, 3, 3], 4), " colors=3", ""),
    (GraphProblem(4, kind="tournament").acyclic().cnf(), "kind=tournament ", ""),
    (GraphProblem("2x3", kind="matrix").row_sums(1, 1).cnf(), "rows=2", "rows=3"),
    (girth(5, 6, 6), "numbering=rows", "numbering=columns"),
    (girth(5, 6, 6), "numbering=rows", "numbering=rows colors=2"),
    (girth(5, 6, 6), "partition=1/", "partition=1,"),
    (apply(ramsey(3, 4, 5)).formula, "kept=15", "kept=10"),
    (apply(ramsey(3, 4, 5).clauses, 5).formula, "kept=15", "kept=0"),
    (apply(ramsey(3, 4, 5).clauses, 5).formula, "numbering=rows", "numbering=columns"),
]


@pytest.mark.parametrize(("formula", "old", "new"), EDITS)
def test_an_edited_header_gives_no_silent_answer(formula, old, new):
    assert silent_count(formula)
    for written in (formula, unsealed(formula)):
        changed = edited(written, old, new)
        assert silent_count(changed) is None
        assert silent_count(pickle.loads(pickle.dumps(changed))) is None


@pytest.mark.parametrize(
    "formula",
    [
        GraphProblem(4, "1-2/3-4").add_clause([1]).cnf(),
        apply(ramsey(3, 4, 4), None, "refine-1").formula,
        apply(GraphProblem("2x3", "1/2/3-5").edges(2, 2)).formula,
        magic(2, [2]),
    ],
)
def test_the_seal_covers_every_field(formula):
    assert silent_count(formula)
    headers = [each for each in formula.comments if "version=" in each]
    for header in headers:
        for field in header.split()[2:]:
            for new in ("", f" {field}1"):
                changed = edited(formula, header, header.replace(f" {field}", new))
                assert silent_count(changed) is None, field


def test_a_second_break_does_not_rely_on_an_edited_leader():
    once = apply(ramsey(3, 3, 5)).formula
    with pytest.warns(IsobreakWarning, match="was edited"), pytest.raises(NotSymmetric):
        apply(edited(once, "leader=min", "leader=max"), leader="max")
    with pytest.warns(IsobreakWarning, match="two breaks could remove every solution"):
        apply(edited(unsealed(once), "leader=min", "leader=max"), leader="max")


def test_arguments_that_contradict_the_header_are_pointed_out():
    with pytest.warns(IsobreakWarning, match="header has order=6, but it is read with 5"):
        assert solve(ramsey(3, 3, 6), 5) is None
    with pytest.warns(IsobreakWarning, match="numbering=rows, but it is read with columns"):
        assert count(GraphProblem(4).no_clique(3).cnf(), numbering="columns") == 7
    assert count(ramsey(3, 3, 5), 5, numbering="rows") == 1


@pytest.mark.parametrize(
    ("name", "classes"),
    [("applied-version-4", 3), ("labeling-version-4", 1), ("cases-version-2", 2)],
)
def test_stored_headers_that_cover_their_meaning_need_no_proof(name, classes, monkeypatch):
    monkeypatch.delattr(reader, "examine")
    assert count(read_cnf(SAMPLES / f"{name}.cnf")) == classes


def test_an_earlier_header_opens_with_a_proof_or_else_a_warning():
    assert count(unsealed(GraphProblem(8).degrees(3, 3).cnf())) == 6
    with pytest.warns(IsobreakWarning, match="last .* clauses are left out as a break"):
        assert count(unsealed(apply(ramsey(3, 4, 5).clauses, 5).formula)) == 9


@pytest.mark.filterwarnings("ignore:not proved")
@pytest.mark.parametrize("formula", [ramsey(3, 4, 6), magic(4), girth(5, 8, 10, stars="none")])
def test_a_checkpoint_fits_the_file_of_an_earlier_release(formula, tmp_path):
    checkpoint = tmp_path / "checkpoint"
    classes, before = count(formula, checkpoint=checkpoint, jobs=1), checkpoint.read_bytes()
    assert count(unsealed(formula), checkpoint=checkpoint, jobs=1) == classes
    assert checkpoint.read_bytes() == before
