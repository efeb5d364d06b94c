import pickle
import random
from dataclasses import FrozenInstanceError
from itertools import permutations

import pytest

import isobreak
from conftest import ROOT
from isobreak import Break, Cnf, InputError, Pattern, Permutation, Proof, build


def test_patterns_are_equal_up_to_names_and_proofs():
    proved = Pattern("[_, x, 1, x, 0, y]", Proof(Permutation([1, 2, 4, 3]), 3))
    assert proved == Pattern(["A", "B", 1, "B", 0, "C"])
    assert len({proved, Pattern("[A,B,1,B,0,C]"), Pattern("[A,B,1,C,0,D]")}) == 2
    assert str(proved) == "[A,B,1,B,0,C]"
    assert (proved.order, proved.cover_size) == (4, 8)


def test_cells_survive_the_sparse_form():
    rng = random.Random(1)
    for _ in range(300):
        cells = rng.choices([0, 1, *range(2, rng.randint(3, 60))], k=45)
        pattern = Pattern(cell if cell < 2 else f"v{cell}" for cell in cells)
        assert [pattern.cells.index(cell) for cell in pattern.cells] == [
            cells.index(c) for c in cells
        ]
        assert [c for c in pattern.cells if c in (0, 1)] == [c for c in cells if c < 2]
        assert Pattern(str(pattern)) == pattern


def test_padding_and_complement():
    pattern = Pattern("[A,1,0]", Proof(Permutation([2, 1, 3]), 2))
    assert str(pattern.padded(4)) == "[A,1,0,B,C,D]"
    assert pattern.padded(4).proof.permutation.images == (2, 1, 3, 4)
    assert str(pattern.complemented()) == "[A,0,1]"
    padded = build(4).padded(5)
    assert (padded.order, padded.complete, len(padded)) == (5, False, 6)


def test_values_are_immutable_and_can_be_pickled():
    result = build(5)
    for value, name in [
        (result, "order"),
        (result.patterns[0], "proof"),
        (Permutation([1]), "images"),
    ]:
        with pytest.raises(FrozenInstanceError):
            setattr(value, name, None)
        assert pickle.loads(pickle.dumps(value)) == value


def test_layer_sizes():
    layers = [Permutation(images).layer for images in permutations(range(1, 7))]
    assert [layers.count(layer) for layer in ("ct", "t", "ci", "di", "i", "all")] == [
        6,
        10,
        7,
        9,
        44,
        644,
    ]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Pattern("[1,0]"), "no order has 2 edges"),
        (lambda: Pattern("[1,0,2]"), "cell 3"),
        (lambda: Pattern("1,0,A"), "written like"),
        (lambda: Pattern("[1,0,A]", Proof(Permutation([2, 1]), 1)), "has the permutation"),
        (lambda: Pattern("[1,0,A]").padded(2), "cannot pad"),
        (lambda: Permutation([0, 1, 2]), "not a permutation"),
        (lambda: Permutation([1.0]), "whole numbers"),
        (lambda: Proof(Permutation([2, 1, 3]), 4), "positions 1 to 3"),
        (lambda: Break(4, [Pattern("[1,0,A]")]), "not a pattern of order 4"),
        (lambda: Break(3, [], leader="least"), "unknown leader 'least'"),
        (lambda: Cnf(3, [[4]]), "4 is no literal"),
        (lambda: Cnf(3, [[1, 0, 2]]), "0 is no literal"),
        (lambda: build(4, jobs=1.5), "number of jobs"),
        (lambda: build(4, time_limit="1"), "time limit"),
        (lambda: build(0), "at least 1"),
        (lambda: build(4.0), "whole number"),
        (lambda: build(4, "cx"), "unknown layer 'cx'"),
    ],
)
def test_bad_values_are_named(make, cause):
    with pytest.raises(InputError, match=cause):
        make()


def test_values_that_release_0_1_pickled_load():
    stored = (ROOT / "tests" / "samples" / "release-0.1.pickle").read_bytes()
    found, measured, applied, problem = pickle.loads(stored)
    assert found == isobreak.build(3) and found.lower_bound is None
    assert (measured.survivors, measured.partition, applied.cubes) == (4, None, ())
    assert len(list(isobreak.enumerate_graphs(problem.no_clique(3).cnf()))) == 3
    assert pickle.loads(pickle.dumps(found)) == found


@pytest.fixture
def release_0_2():
    """Each public name of that release, and a value of each class that it could pickle."""
    return pickle.loads((ROOT / "tests" / "samples" / "release-0.2.pickle").read_bytes())


def test_names_that_release_0_2_pickled_load(release_0_2):
    names, _ = release_0_2
    assert len(names) == 78
    for name, loaded in names.items():
        assert loaded is getattr(isobreak, name), name


def test_values_that_release_0_2_pickled_load(release_0_2, tmp_path):
    names, values = release_0_2
    classes = {name for name, each in names.items() if isinstance(each, type)}
    assert classes - values.keys() == {"CanonizingSets", "Stats", "SymmetryGraph", "System"}
    for name, value in values.items():
        assert type(value) is names[name] and repr(value)
        again = pickle.loads(pickle.dumps(value))
        assert again == value or isinstance(value, BaseException | isobreak.GraphProblem), name
    assert values["Interrupted"].partial == values["Break"] == isobreak.build(3)
    assert values["Canonical"] == isobreak.lex_leader("Bg")
    assert (values["Extremal"].order, values["Extremal"].edges) == (5, 5)
    assert str(values["NotSymmetric"]) == "a message"
    assert values["Cnf"] == isobreak.Cnf(3, [(-1, -2, -3)], ["a comment"])
    assert len(list(isobreak.enumerate_graphs(values["Cnf"], 3))) == 3
    assert len(list(isobreak.enumerate_graphs(values["GraphProblem"].edges(1).cnf()))) == 2
    # Its header must still tell the break from the formula.
    isobreak.write_cnf(values["Applied"].formula, tmp_path / "applied.cnf")
    assert len(list(isobreak.enumerate_graphs(isobreak.read_cnf(tmp_path / "applied.cnf")))) == 9


@pytest.fixture
def release_0_3():
    """As for 0.2, and problems with each constraint, beside the classes that it counted."""
    return pickle.loads((ROOT / "tests" / "samples" / "release-0.3.pickle").read_bytes())


def test_names_and_values_that_release_0_3_pickled_load(release_0_3):
    names, values, _ = release_0_3
    assert len(names) == 87
    assert names == {name: getattr(isobreak, name) for name in names}
    assert values.keys() == {name for name, each in names.items() if isinstance(each, type)}
    for name, value in values.items():
        assert type(value) is names[name] and repr(value)
        if not isinstance(value, BaseException | isobreak.GraphProblem):
            assert pickle.loads(pickle.dumps(value)) == value, name
    assert values["Interrupted"].partial == values["Break"] == isobreak.build(3)
    assert values["Stats"] == isobreak.stats(isobreak.build(3))
    assert (values["Engine"], values["Form"]) == (isobreak.Engine.LAZY, isobreak.Form.FOUND)
    assert (values["Estimate"].classes, values["Estimate"].exact) == (15, True)
    assert (values["Extremal"].order, values["Extremal"].edges) == (5, 5)
    assert values["Checked"].classes == 11
    assert values["Digraph"] == isobreak.Digraph("&BKO")
    assert values["Matrix"] == isobreak.Matrix("011 101")


def test_problems_that_release_0_3_pickled_keep_their_solutions(release_0_3):
    *_, problems = release_0_3
    assert len(problems) == 19
    for name, (problem, classes) in problems.items():
        assert len(list(isobreak.enumerate_graphs(problem, jobs=1))) == classes, name
