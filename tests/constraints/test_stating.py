"""How constraints are stated: flags, second formulas, functions, and the rest of `GraphProblem`."""

import pickle
import random
import subprocess
import sys
from itertools import combinations

import pytest
from pysat.card import CardEnc, EncType

from conftest import ROOT
from isobreak import (
    Cnf,
    GraphProblem,
    InputError,
    IsobreakWarning,
    LimitReached,
    NotSymmetric,
    enumerate_graphs,
    girth,
    ramsey,
    ramsey_coloring,
    solve,
    write_cnf,
)
from isobreak.encode import cardinality
from isobreak.problems.statements import OFFERS
from isobreak.symmetry import closure
from properties import FLAGS, expected, random_properties
from random_problems import sample

ENGINES = [{}, {"engine": "lazy"}]


def count(problem, **options):
    return sum(1 for _ in enumerate_graphs(problem, **options))


def test_the_properties_have_every_flag():
    assert {each.flags[0] for each in FLAGS} == {
        f"--{x.name}" for x in OFFERS if "graph" in x.kinds
    } - {"--unless"}


@pytest.mark.parametrize("seed", range(8))
def test_flags_alone_on_a_formula_and_as_a_formula(cli, seed):
    chosen = random_properties(random.Random(seed), 6, FLAGS)
    flags = [word for each in chosen for word in each.flags]
    printed = cli("enumerate", "-n", 6, *flags, "--form", "nauty").stdout
    assert sorted(printed.split()) == expected(6, chosen)
    clausal = [word for each in chosen if each.clausal for word in each.flags]
    others = [word for each in chosen if not each.clausal for word in each.flags]
    formula = cli("problem", "graph", "-n", 6, *clausal).stdout
    printed = cli("enumerate", *others, "-", "--form", "nauty", stdin=formula).stdout
    assert sorted(printed.split()) == expected(6, chosen)


def test_one_line(cli):
    assert cli("enumerate", "-n", 12, "--connected", "--degrees", 3, "--count").stdout == "85\n"
    assert cli("enumerate", "-n", 5, "--count").stdout == "34\n"
    assert cli("enumerate", "-n", 5, "--edges", "9:", "--edges", ":9", "--count").stdout == "1\n"
    cli("solve", "-n", 11, "--no-clique", 3, "--chromatic", "4:", status=10)
    cli("solve", "-n", 10, "--no-clique", 3, "--chromatic", "4:", status=20)
    assert cli("enumerate", "-n", 9, "--degrees", "5:3", "--count").stdout == "0\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        *(
            (["--degrees", text], "a range is like")
            for text in ["", ":", "3-5", "1:2:3", "x", "2.5"]
        ),
        (["--girth=-1"], "a whole number"),
        (["--no-clique", 0], "at least 1"),
        (["--forbid", "C"], "does not end as one"),
        (["--forbid-induced", "K4!"], "not a graph in graph6"),
        (["--unless", "absent.cnf"], "absent.cnf"),
        (["-", "--unless", "-"], "only one input"),
    ],
)
def test_bad_flags(cli, arguments, cause):
    assert cause in cli("enumerate", "-n", 5, *arguments, status=2).stderr


def test_a_search_needs_a_formula_or_an_order(cli):
    assert "give a formula, or -n" in cli("solve", "--planar", status=2).stderr


def test_a_constraint_is_never_dropped(cli, tmp_path):
    write_cnf(ramsey(3, 3, 5), tmp_path / "second.cnf")
    for flags in (
        ["--planar"],
        ["--chromatic", "3:"],
        ["--connectivity", 2],
        ["--unless", "second.cnf"],
    ):
        result = cli("problem", "graph", "-n", 5, "--connected", *flags, status=2)
        assert f"no clauses for {flags[0]}" in result.stderr and not result.stdout
    assert "iCNF" in cli("solve", "-", "--planar", stdin="p inccnf\n1 0\na 1 0\n", status=2).stderr


def test_a_second_formula_from_a_file(cli, tmp_path):
    formula = GraphProblem(6).bipartite().cnf()
    write_cnf(Cnf(formula.variables, formula.clauses), tmp_path / "bipartite.cnf")
    write_cnf(ramsey(3, 7, 6), tmp_path / "no-triangle.cnf")
    search = ["enumerate", "-n", 6, "--count", "--unless", "bipartite.cnf"]
    assert cli(*search).stdout == f"{156 - 35}\n"
    assert cli(*search, "no-triangle.cnf").stdout == f"{38 - 35}\n"
    assert cli(*search, "--unless", "no-triangle.cnf").stdout == f"{156 - 38}\n"


@pytest.mark.parametrize(
    ("second", "error", "cause"),
    [
        (Cnf(10, [[1]]), NotSymmetric, "in `unless`: .*not closed under renaming"),
        (ramsey(3, 3, 6), InputError, "for order 6, not 5"),
        (ramsey_coloring([3, 3, 3], 5), InputError, "it has 3 colors, but the search has none"),
        (girth(5, 5, 5), InputError, "it has cases"),
    ],
)
def test_a_second_formula_is_checked(second, error, cause):
    with pytest.raises(error, match=cause):
        count(GraphProblem(5).unless(second))


def test_a_second_formula_may_follow_the_partition_or_an_own_break():
    assert count(GraphProblem(3, "1-2/3").unless(Cnf(3, [[1]]))) == 3
    assert count(GraphProblem(3).unless(Cnf(3, [[1]])), own_break=True) == 3


def test_a_doubtful_second_formula_is_audited(monkeypatch):
    monkeypatch.setattr(closure._Trial, "run", lambda *_: None)
    with pytest.warns(IsobreakWarning, match="not proved"), pytest.raises(NotSymmetric):
        count(GraphProblem(5).unless(Cnf(10, [[1], [10]])))


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(30))
def test_a_formula_and_its_absence_share_out_the_classes(seed):
    formula, order, parts, _, classes = sample(seed, ["plain", "helpers", "counters"][seed % 3])
    every = count(GraphProblem(order, parts))
    for options in ENGINES:
        rest = list(enumerate_graphs(GraphProblem(order, parts).unless(formula), **options))
        assert len(rest) == every - len(classes)
        assert not any(graph.edge_list in each for graph in rest for each in classes)


def test_constraints_on_a_formula_with_cases(cli, tmp_path):
    write_cnf(girth(5, 9, 10), tmp_path / "cases.cnf")
    plain = cli("enumerate", "-n", 9, "--girth", 5, "--edges", 10, "--connected", "--count").stdout
    assert cli("enumerate", "cases.cnf", "--connected", "--count").stdout == plain


def test_a_checkpoint_knows_the_constraints(tmp_path):
    def run(problem):
        return count(problem, checkpoint=tmp_path / "checkpoint", jobs=1)

    def with_edges(least):
        return GraphProblem(5).planar().filter(lambda graph: len(graph.edges) >= least)

    assert run(with_edges(9)) == run(with_edges(9)) == 1
    for other in (with_edges(8), with_edges(9).connected(), GraphProblem(5)):
        with pytest.raises(InputError, match="checkpoint"):
            run(other)


@pytest.mark.kernel
@pytest.mark.parametrize("options", [*ENGINES, {"jobs": 2}])
def test_faults_of_a_function_reach_the_caller(options):
    with pytest.raises(ZeroDivisionError):
        count(GraphProblem(7).filter(lambda graph: 1 / (len(graph.edges) - 9)), **options)
    with pytest.raises(ZeroDivisionError):
        count(GraphProblem(7).prune(lambda *_: 1 / 0), **options)
    with pytest.raises(InputError, match="returned None"):
        count(GraphProblem(5).filter(lambda _: None), **options)
    with pytest.raises(NotSymmetric, match="treats the isomorphic graphs"):
        count(GraphProblem(6).filter(lambda graph: (1, 2) in graph.edges), **options)
    with pytest.raises(ZeroDivisionError):
        solve(GraphProblem(5).filter(lambda _: 1 / 0))


def test_pruning_cuts_the_search_short():
    few = GraphProblem(30).prune(lambda smallest, _: len(smallest.edges) > 2)
    assert count(few, time_limit=100) == 4


def test_a_function_that_cannot_travel_is_named():
    numbers = (x for x in range(3))
    with pytest.raises(InputError, match="<lambda> cannot be sent"):
        count(GraphProblem(6).filter(lambda _: bool(numbers)), split="prefix", jobs=2)


def test_a_time_limit_ends_a_slow_rule():
    with pytest.raises(LimitReached):
        solve(GraphProblem(64).edges(1000).forbid("GhCGKC"), time_limit=0.5)


def test_cardinality_of_common_neighbours():
    """Any two vertices of a friendship graph have exactly one."""
    for order in (5, 6, 7):
        problem = GraphProblem(order)
        for i, j in combinations(range(1, order + 1), 2):
            problem.cardinality(problem.common_neighbours(i, j), 1, 1)
        assert problem.common_neighbours(2, 1) == problem.common_neighbours(1, 2)
        assert count(problem) == count(problem.cnf()) == order % 2


def test_a_copy_goes_its_own_way():
    base = GraphProblem(6).no_clique(3)
    twin = base.copy().connected().unless(GraphProblem(6).bipartite())
    twin.cardinality([twin.edge(*x) for x in combinations(range(1, 7), 2)], 7)
    assert (count(base), count(twin), count(pickle.loads(pickle.dumps(twin)))) == (38, 1, 1)
    assert base.cnf() == GraphProblem(6).no_clique(3).cnf()


def test_a_partition_is_in_the_header():
    problem = GraphProblem(4, "1-2/3-4").no_clique(2)
    assert "partition=1-2/3-4" in problem.cnf().comments[0]
    assert count(GraphProblem(3, [[1], [2, 3]]).cnf()) == 6


def test_a_problem_keeps_its_order():
    with pytest.raises(InputError, match="its own `order`"):
        solve(GraphProblem(6), 5)


def test_counters_take_their_variables_when_they_are_stated():
    for inputs in range(1, 9):
        for bound in range(inputs):
            made = CardEnc.atmost(range(1, inputs + 1), bound, encoding=EncType.seqcounter)
            assert cardinality.helpers(inputs, 0, bound) == max(made.nv - inputs, 0)
    problem = GraphProblem(6).degrees(2, 3)
    assert problem.new_variable() == GraphProblem(6).degrees(2, 3).cnf().variables + 1


def test_a_large_girth_has_few_clauses():
    formula = GraphProblem(13).girth_at_least(13).edges(13).cnf()
    assert len(formula.clauses) < 10**5 and count(formula) == 1


@pytest.mark.parametrize(
    ("script", "order", "classes"),
    [
        ("snarks", 10, 1),
        ("kochen_specker", 16, 0),
        ("kochen_specker", 17, 1),
        pytest.param("snarks", 20, 6, marks=pytest.mark.slow),
        pytest.param("kochen_specker", 19, 8, marks=pytest.mark.slow),
    ],
)
def test_examples(script, order, classes):
    command = [sys.executable, ROOT / "examples" / f"{script}.py", str(order)]
    assert len(subprocess.check_output(command).split()) == classes


def test_triangle_free_graphs_that_need_four_colors():
    assert [count(GraphProblem(n).no_clique(3).chromatic(4)) for n in (12, 13)] == [24, 1110]
