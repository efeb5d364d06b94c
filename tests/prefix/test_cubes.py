"""iCNF, the solving of cubes, and tensor rank."""

import random
from itertools import combinations_with_replacement, product

import pytest

import isobreak
from conftest import ROOT
from isobreak import Cnf, InputError, cube_of, solve_cubes


@pytest.mark.parametrize("seed", range(40))
def test_cubes_agree_with_brute_force(seed, tmp_path):
    rng = random.Random(seed)
    variables = rng.sample(range(1, 10**9), 5)

    def some(count, sizes):
        picked = (rng.sample(variables, rng.choice(sizes)) for _ in range(count))
        return [tuple(rng.choice((x, -x)) for x in each) for each in picked]

    clauses, cubes = some(rng.randint(0, 14), [1, 2, 3, 3]), some(rng.randint(0, 4), [0, 2, 3, 4])
    isobreak.write_icnf(Cnf(10**9, clauses), cubes, tmp_path / "cubes")
    formula, read = isobreak.read_icnf(tmp_path / "cubes")
    assert (list(formula.clauses), read) == (clauses, cubes)

    def fits(model):
        true = set(model)
        return all(map(true.intersection, clauses)) and any(map(true.issuperset, cubes))

    model = solve_cubes(formula, read, jobs=1)
    assert (
        not any(map(fits, product(*((x, -x) for x in variables)))) if model is None else fits(model)
    )


def test_solve_reads_icnf(cli):
    text = "c by hand\np inccnf\n1 2 0 -1\n-2 0\na 1 2 0\nc between\na -1 0\n"
    assert cli("solve", "-", stdin=text, status=10).stdout == "v -1 2 0\n"
    none = cli("solve", "-", stdin=text.replace("a -1 0\n", ""), status=20)
    assert "under every cube" in none.stderr
    assert cli("solve", "-", stdin="p inccnf\n3 0\n", status=10).stdout == "v 3 0\n"
    assert "--break" in cli("solve", "-", "--break", "ct", stdin=text, status=2).stderr
    assert "only `isobreak solve`" in cli("enumerate", "-", stdin=text, status=2).stderr


def test_the_cases_of_a_graph_problem_give_a_graph(cli):
    text = cli("problem", "ramsey", 3, 3, "-n", 5).stdout
    cases = cli("apply", "-", "--split", "degrees", stdin=text).stdout
    edges = cli("solve", "-", "--format", "edges", stdin=cases, status=10).stdout.split()[1:]
    assert sorted("".join(edges).replace("-", "")) == sorted("1122334455")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("p inccnf\n1 0\na 1 0\n2 0\n", "line 4: only cubes may follow"),
        ("p inccnf\n1 0\na 1\n", "line 3: a cube is one line"),
        ("p inccnf\n1 0\na 1 0 2 0\n", "line 3: a cube is one line"),
        ("p inccnf\n1 0\na x 0\n", "line 3: expected a literal"),
        ("p inccnf\n1\na 1 0\n", "line 2: the last clause is cut off"),
        ("p cnf 1 0\n", "`p inccnf` is missing"),
        ("c isobreak icnf version=2\np inccnf\n", "unknown header"),
    ],
)
def test_bad_icnf(tmp_path, text, cause):
    (tmp_path / "bad").write_text(text)
    with pytest.raises(InputError, match=cause):
        isobreak.read_icnf(tmp_path / "bad")


def test_our_icnf_is_refused_wherever_it_is_cut(tmp_path):
    sample = ROOT / "tests" / "samples" / "cubes-version-1.icnf"
    assert len(isobreak.read_icnf(sample)[1]) == 3
    text = sample.read_text().rstrip()
    for end in range(len(text)):
        (tmp_path / "cut").write_text(text[:end])
        with pytest.raises(InputError):
            isobreak.read_icnf(tmp_path / "cut")


def sum_of(products):
    return [
        [[sum(a[i] * b[j] * c[k] for a, b, c in products) % 2 for k in (0, 1)] for j in (0, 1)]
        for i in (0, 1)
    ]


@pytest.mark.parametrize("seed", range(9))
def test_tensor_rank_agrees_with_brute_force(seed):
    tensor = isobreak.random_tensor(2, seed, seed)
    assert sum(x for plane in tensor for row in plane for x in row) == seed
    simple = [*product([(0, 1), (1, 0), (1, 1)], repeat=3), ((0, 0),) * 3]
    for rank in (1, 2, 3):
        system = isobreak.tensor_rank(tensor, rank)
        cubes = map(cube_of, isobreak.prefix_assignments(system, jobs=1))
        model = solve_cubes(system.formula, cubes, jobs=1)
        sums = map(sum_of, combinations_with_replacement(simple, rank))
        assert (model is not None) == (tensor in sums)
        if model:
            columns = ([int(x > 0) for x in model[at : 6 * rank : rank]] for at in range(rank))
            assert sum_of([(each[:2], each[2:4], each[4:]) for each in columns]) == tensor


def test_the_matrix_tensor_multiplies():
    left, right = [1, 2, 3, 4, 5, 6], [7, 8, 9]
    tensor = isobreak.matrix_tensor(2, 3, 1)
    pairs = list(product(enumerate(left), enumerate(right)))
    assert [sum(tensor[i][j][k] * x * y for (i, x), (j, y) in pairs) for k in (0, 1)] == [50, 122]


@pytest.mark.parametrize(("rank", "status"), [(7, 10), pytest.param(6, 20, marks=pytest.mark.slow)])
def test_strassen(cli, rank, status):
    text = cli("problem", "tensor", "--matrix", 2, 2, 2, "--rank", rank).stdout
    assert "`isobreak prefix`" in cli("solve", "-", stdin=text, status=2).stderr
    reduced = cli("prefix", "-", "--format", "icnf", stdin=text)
    assert "warning" not in reduced.stderr
    cli("solve", "-", stdin=reduced.stdout, status=status)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--random", 2, 9, "--rank", 2], "0 to 8 ones"),
        (["--random", 2000, 9, "--rank", 2], "the limit is"),
        (["--matrix", 2, 0, 2, "--rank", 2], "at least 1"),
        (["--matrix", 2, 2, 2, "--rank", 0], "at least 1"),
        (["--matrix", 2, 2, 2, "--rank", 10**9], "the limit is"),
        (["--matrix", 2, 2, 2, "--rank", 2, "--rows", 5], "1 to 4 rows"),
    ],
)
def test_bad_tensors(cli, arguments, cause):
    assert cause in cli("problem", "tensor", *arguments, status=2).stderr
