import random
import subprocess
from itertools import permutations, product

import pynauty
import pytest

import oracle
from conftest import ROOT, cnfgen
from isobreak import Break, Cnf, InputError, Pattern, apply, build, read_cnf, write_break
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.lex import lex_at_most
from known import GRAPHS_LEFT, LAYERS

EXAMPLE = ROOT / "examples" / "triangle-free-6.cnf"


def all_models(formula):
    return oracle.models(formula.variables, formula.clauses)


def test_ramsey_4_4_8_has_one_model_for_each_class(cli):
    result = cli("apply", "-", "-n", 8, stdin=cnfgen("ram", 4, 4, 8))
    assert len(oracle.models(*oracle.parse_dimacs(result.stdout))) == 2079
    assert "a complete break" in result.stderr and "status=complete" in result.stdout


@pytest.mark.parametrize(("order", "answer"), [(17, 10), (18, 20)])
def test_cadical_finds_the_ramsey_number(cli, order, answer):
    result = cli("apply", "-", "-n", order, stdin=cnfgen("ram", 4, 4, order))
    assert "a partial break" in result.stderr and "status=partial" in result.stdout
    solver = subprocess.run(
        ["cadical", "-q"], input=result.stdout, text=True, capture_output=True, timeout=300
    )
    assert solver.returncode == answer


@pytest.mark.parametrize("leader", ["min", "max"])
@pytest.mark.parametrize("layer", LAYERS)
def test_each_layer_leaves_its_graphs_without_projection(layer, leader):
    applied = apply(Cnf(15, []), 6, layer, leader=leader)
    graphs = [
        oracle.graph_in(model, oracle.row_variables(6), 6) for model in all_models(applied.formula)
    ]
    assert len(graphs) == GRAPHS_LEFT[6][layer]
    assert set(graphs) == oracle.survivors(build(6, layer, leader=leader))


@pytest.mark.parametrize("layer", ["ct", "t"])
def test_linear_encoding_at_order_7(layer):
    assert len(all_models(apply(Cnf(21, []), 7, layer).formula)) == GRAPHS_LEFT[7][layer]


@pytest.mark.parametrize("length", range(5))
def test_lex_constraint(length):
    builder = ClauseBuilder([], 2 * length)
    lex_at_most(builder, range(1, length + 1), range(length + 1, 2 * length + 1))
    found = [
        tuple(x > 0 for x in m[: 2 * length])
        for m in oracle.models(builder.variables, builder.clauses)
    ]
    rows = product((False, True), repeat=2 * length)
    assert sorted(found) == [both for both in rows if both[:length] <= both[length:]]


def test_swaps_take_five_clauses_for_each_vertex():
    assert len(apply(Cnf(4950, []), 100, "ct").formula.clauses) <= 99 * 5 * 100
    assert len(apply(Cnf(435, []), 30, "t").formula.clauses) <= 435 * 5 * 30


@pytest.mark.parametrize("seed", range(24))
def test_random_symmetric_formulas_keep_exactly_their_leaders(seed, tmp_path):
    rng = random.Random(seed)
    pairs = oracle.edges(5)
    name, variable_of = [
        ("rows", oracle.row_variables(5)),
        ("columns", {edge: at for at, edge in enumerate(pairs, 1)}),
        ("matrix", {(i, j): 5 * i + j + 1 for i, j in pairs}),
        (tmp_path / "edges.txt", dict(zip(pairs, rng.sample(range(1, 11), 10), strict=True))),
    ][seed % 4]
    lines = [f"{j + 1} {i + 1} {variable}  # an edge" for (i, j), variable in variable_of.items()]
    (tmp_path / "edges.txt").write_text("\r\n".join(["c i j variable", *lines]))
    shape = [(edge, rng.choice([1, -1])) for edge in rng.sample(pairs, rng.randint(3, 6))]
    clauses = [
        [sign * variable_of[min(p[i], p[j]), max(p[i], p[j])] for (i, j), sign in shape]
        for p in permutations(range(5))
    ]
    if name == "matrix":
        clauses += [[-(5 * i + j + 1), 5 * j + i + 1] for i, j in permutations(range(5), 2)]
        clauses += [[-(6 * i + 1)] for i in range(5)]
    formula = Cnf(25 if name == "matrix" else 10, clauses)
    best = rng.choice([min, max])

    solutions = {oracle.graph_in(model, variable_of, 5) for model in all_models(formula)}
    applied = apply(formula, 5, numbering=name, leader=best.__name__)
    kept = [oracle.graph_in(model, variable_of, 5) for model in all_models(applied.formula)]
    assert sorted(kept) == sorted(solutions & oracle.leaders(5, best))


def test_the_users_variables_clauses_and_comments_are_kept(cli):
    result = cli("apply", "-", "-n", 4, stdin="c ind 1 2 0\np cnf 9 1\n7 8 0\n")
    variables, clauses = oracle.parse_dimacs(result.stdout)
    assert clauses[0] == [7, 8] and "\nc ind 1 2 0\n" in result.stdout
    assert len(oracle.models(variables, clauses)) == 11 * 3 * 2  # variable 9 stays free


def test_a_smaller_file_is_padded_and_partial(cli, tmp_path):
    write_break(build(5, leader="max"), tmp_path / "five.pl")
    result = cli("apply", "-", "-n", 6, "--break", "five.pl", stdin="p cnf 15 0\n")
    assert "partial" in result.stderr and "padded from order 5" in result.stderr
    assert "leader=max status=partial" in result.stdout
    assert len(oracle.models(*oracle.parse_dimacs(result.stdout))) == 34 * 2**5


def test_the_default_above_order_9_keeps_every_class(cli):
    result = cli("apply", "-", "-n", 12, stdin=cnfgen("ram", 3, 5, 12))

    certificates = set()
    for model in oracle.models(*oracle.parse_dimacs(result.stdout)):
        graph = pynauty.Graph(12)
        for i in range(12):
            graph.connect_vertex(
                i,
                [
                    j
                    for (a, j), v in oracle.row_variables(12).items()
                    if a == i and model[v - 1] > 0
                ],
            )
        certificates.add(pynauty.certificate(graph))
    assert len(certificates) == 12


def test_the_example(cli):
    assert len(oracle.models(*oracle.parse_dimacs(cli("apply", EXAMPLE, "-n", 6).stdout))) == 38
    untouched = cli("apply", EXAMPLE, "-n", 6, "--break", "none").stdout
    assert len(oracle.models(*oracle.parse_dimacs(untouched))) == 5789


def test_a_pattern_that_its_proof_does_not_give_is_refused():
    altered = Pattern("[1,A,B,C,D,E]", build(4).patterns[0].proof)
    with pytest.raises(InputError, match="pattern 1"):
        apply(Cnf(6, []), 4, Break(4, [altered]))


def test_a_second_break_must_agree_with_the_first():
    once = apply(read_cnf(EXAMPLE), 6, "ct").formula
    assert len(all_models(apply(once, 6).formula)) == 38
    for change in ({"leader": "max"}, {"numbering": "columns"}):
        with pytest.raises(InputError, match="already has a break"):
            apply(once, 6, **change)


def test_two_numberings_from_files_are_told_apart():
    forwards, backwards = ({(1, 2): a, (1, 3): 2, (2, 3): 4 - a} for a in (1, 3))
    once = apply(Cnf(3, []), 3, numbering=forwards).formula
    assert len(all_models(apply(once, 3, numbering=forwards).formula)) == 4
    with pytest.raises(InputError, match="already has a break"):
        apply(once, 3, numbering=backwards)


def test_clauses_may_be_iterators():
    assert apply(Cnf(3, iter([map(int, "123")])), 3).formula.clauses[0] == (1, 2, 3)


@pytest.mark.parametrize(
    ("formula", "order", "options", "cause"),
    [
        (Cnf(10, []), 6, {}, "up to 15, but the formula declares only 10"),
        (Cnf(12, []), 4, {"numbering": "matrix"}, "declares only 12"),
        (Cnf(3, []), 2, {"numbering": {(1, 2): 1.5}}, "1.5 is not a variable"),
        (Cnf(2**31 - 1, []), 4, {}, "which solvers refuse"),
        (Cnf(3, []), 10**6, {}, "beyond the limit"),
        (Cnf(20000, []), 200, {"symmetry_break": "t"}, "use ct"),
        (Cnf(99, []), 13, {"symmetry_break": "all"}, "use a smaller layer"),
        (Cnf(3, []), 3, {"symmetry_break": "cx"}, "none of ct, t"),
        (Cnf(3, []), 3, {"symmetry_break": Break(4, [])}, "is for order 4"),
        (Cnf(3, []), 3, {"numbering": "row"}, "none of rows"),
        (Cnf(3, []), 3, {"numbering": {(1, 2): 1, (1, 3): 2}}, r"no variable for edge \(2, 3\)"),
    ],
)
def test_refusals(formula, order, options, cause):
    with pytest.raises(InputError, match=cause):
        apply(formula, order, **options)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("1 2 1\n1 3 1\n", "line 2: edges .* share variable 1"),
        ("1 2 1\n2 1 2\n", "line 2: edge .* has two variables"),
        ("1 1 1\n", "line 1: .* is not an edge"),
        ("1 2 0\n", "line 1: 0 is not a variable"),
        ("1 2 1\n\n1 3\n", "line 3: expected three numbers"),
    ],
)
def test_bad_numbering_files(tmp_path, text, message):
    (tmp_path / "edges.txt").write_text(text)
    with pytest.raises(InputError, match=f"edges.txt, {message}"):
        apply(Cnf(3, []), 3, numbering=tmp_path / "edges.txt")
