"""A checkpoint never silently repeats what a function that has changed since once answered."""

import shutil

import networkx
import pytest

from conftest import ROOT
from isobreak import GraphProblem, InputError, IsobreakWarning, enumerate_graphs, solve
from isobreak.constraints import functions
from isobreak.trees import tuning

pytestmark = pytest.mark.filterwarnings("error")


class AtMostEdges:
    """Its code is the same whatever the bound."""

    def __init__(self, bound):
        self.bound = bound

    def __call__(self, graph):
        return len(graph.edges) <= self.bound


def with_filter(bound, order=6, **options):
    return GraphProblem(order).filter(AtMostEdges(bound), **options)


def with_prune(bound, order=6, **options):
    limit = [bound]
    return GraphProblem(order).prune(lambda so_far, _: len(so_far.edges) > limit[0], **options)


def count(problem, checkpoint, **options):
    return len(list(enumerate_graphs(problem, checkpoint=checkpoint, **{"jobs": 1} | options)))


def in_atlas(bound, order=6):
    return sum(len(g) == order and g.size() <= bound for g in networkx.graph_atlas_g())


@pytest.mark.parametrize(
    ("stated", "order", "options"),
    [
        (with_filter, 4, {}),  # the split alone reaches the whole graphs
        (with_filter, 7, {}),
        (with_prune, 7, {"jobs": 2}),
        (with_prune, 6, {"engine": "lazy"}),
        (with_filter, 5, {"split": "partition"}),
    ],
)
def test_a_function_that_accepts_more_or_fewer_is_refused(tmp_path, stated, order, options):
    file = tmp_path / "checkpoint"
    assert count(stated(4, order), file, **options) == in_atlas(4, order)
    before = file.read_bytes()
    for bound in (3, 5):
        with pytest.raises(InputError, match="has changed since the checkpoint"):
            count(stated(bound, order), file, **options)
    assert count(stated(4, order), file, **options) == in_atlas(4, order)
    assert file.read_bytes() == before


@pytest.mark.parametrize("split", ["prefix", "partition"])
def test_no_solution_is_not_repeated(tmp_path, split):
    options = {"checkpoint": tmp_path / "checkpoint", "jobs": 1, "split": split}
    assert solve(with_filter(-1, 5), **options) is None
    assert solve(with_filter(-1, 5), **options) is None
    with pytest.raises(InputError, match="has changed"):
        solve(with_filter(0, 5), **options)


@pytest.mark.parametrize(
    "shortage", [(functions, "_VERDICTS_PER_PIECE", 0), (tuning, "SECONDS_TO_ASK_AGAIN", -1)]
)
def test_answers_that_are_not_compared_need_a_warning_or_a_version(tmp_path, monkeypatch, shortage):
    monkeypatch.setattr(*shortage)
    count(with_filter(4), tmp_path / "plain")
    with pytest.warns(IsobreakWarning, match="only some could be compared"):
        assert count(with_filter(4), tmp_path / "plain") == in_atlas(4)
    for _ in range(2):
        assert count(with_filter(4, version=1), tmp_path / "named") == in_atlas(4)
    for other in (with_filter(5, version=2), with_filter(4)):
        with pytest.raises(InputError, match="other options"):
            count(other, tmp_path / "named")


def test_a_version_is_plain_data():
    with pytest.raises(InputError, match="`version` is a string"):
        with_prune(4, version=object())


def test_stored_checkpoints_with_a_function_resume(tmp_path):
    old, *new = (
        shutil.copy(ROOT / "tests" / "samples" / f"checkpoint-version-{name}", tmp_path / name)
        for name in ("2-filter", "3", "4")
    )
    assert [count(with_filter(4, 5), each) for each in new] == [in_atlas(4, 5)] * 2
    with pytest.warns(IsobreakWarning, match="cannot tell whether the function AtMostEdges"):
        assert count(with_filter(4, 5), old) == in_atlas(4, 5)
