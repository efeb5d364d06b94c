"""The symmetry check, and what may be inferred about a formula."""

import random
from itertools import combinations, pairwise, permutations, product

import pytest

import oracle
from conftest import cnfgen
from isobreak import (
    Cnf,
    GraphProblem,
    InputError,
    IsobreakWarning,
    NotSymmetric,
    apply,
    enumerate_graphs,
    ramsey,
    read_cnf,
)


def without_header(formula):
    return Cnf(formula.variables, formula.clauses)


def by_columns(formula, order):
    new = {oracle.row_variables(order)[edge]: at for at, edge in enumerate(oracle.edges(order), 1)}
    return Cnf(
        formula.variables,
        [[new.get(abs(x), abs(x)) * (x // abs(x)) for x in c] for c in formula.clauses],
    )


@pytest.mark.kernel
@pytest.mark.parametrize("seed", range(60))
def test_a_formula_on_edges_alone_is_refused_exactly_if_it_is_not_closed(seed):
    rng = random.Random(seed)
    variable = oracle.row_variables(4)
    shape = [(edge, rng.choice([1, -1])) for edge in rng.sample(list(variable), rng.randint(1, 4))]
    clauses = [
        [sign * variable[min(p[i], p[j]), max(p[i], p[j])] for (i, j), sign in shape]
        for p in permutations(range(4))
    ]
    clauses = [*rng.sample(clauses, rng.choice([3, 20, 24])), [*clauses[0], rng.randint(1, 6)]]
    solutions = {oracle.graph_in(model, variable, 4) for model in oracle.models(6, clauses)}
    if all(
        oracle.permuted(graph, p) in solutions
        for graph in solutions
        for p in permutations(range(1, 5))
    ):
        assert apply(Cnf(6, clauses), 4).complete  # a warning would be an error here
    else:
        with pytest.raises(NotSymmetric, match="is a solution, but not once renamed"):
            apply(Cnf(6, clauses), 4)


@pytest.mark.kernel
def test_helpers_that_are_renamed_along_are_proved():
    problem = GraphProblem(6)  # any two vertices have a common neighbour
    for i, j in combinations(range(1, 7), 2):
        via = {k: problem.new_variable() for k in range(1, 7) if k not in (i, j)}
        problem.add_clause(via.values())
        for (k, helper), end in product(via.items(), (i, j)):
            problem.add_clause([-helper, problem.edge(end, k)])
    assert apply(problem.cnf()).complete


def test_what_is_only_tested_is_said_to_be_in_doubt():
    problem = GraphProblem(7)  # the degree of each vertex is that of the next, modulo 2
    parities = []
    for i in range(1, 8):
        parity, *others = (problem.edge(i, j) for j in range(1, 8) if j != i)
        for x in others:
            before, parity = parity, problem.new_variable()
            for a, b in product((1, -1), repeat=2):
                problem.add_clause([a * before, b * x, a * b * parity])
        parities.append(parity)
    for first, second in pairwise(parities):
        problem.add_clause([first, -second]).add_clause([-first, second])
    with pytest.warns(IsobreakWarning, match=r"not proved.*each solution that was tried \(\d+\)"):
        apply(problem.cnf())
    apply(problem.cnf(), check_symmetry=False)


def test_asymmetry_behind_helpers_is_found():
    problem = GraphProblem(7).edges(3, 9)
    helper = problem.new_variable()
    problem.add_clause([helper, problem.edge(2, 5)]).add_clause(
        [-helper, problem.edge(2, 5), problem.edge(3, 4)]
    )
    with pytest.raises(NotSymmetric):
        apply(problem.cnf())


def test_our_header_vouches_only_for_unchanged_clauses():
    formula = ramsey(3, 3, 5)
    with pytest.raises(NotSymmetric):
        apply(Cnf(formula.variables, [*formula.clauses, [1]], formula.comments))
    applied = apply(formula).formula
    with pytest.raises(NotSymmetric, match="already holds a break"):
        next(
            enumerate_graphs(Cnf(applied.variables, [*applied.clauses, [1, -1]], applied.comments))
        )


@pytest.mark.parametrize(
    ("formula", "order"),
    [(ramsey(3, 4, 7), 7), (ramsey(4, 4, 18), 18), (GraphProblem(8).degrees(3, 3).cnf(), 8)],
)
def test_the_numbering_that_fits_is_named(formula, order):
    with pytest.raises(NotSymmetric, match=r"`numbering='columns'` (fits|seems to fit)"):
        apply(by_columns(formula, order), order)


def test_a_matrix_must_be_symmetric():
    cell = {(i, j): 4 * i + j + 1 for i in range(4) for j in range(4)}
    some_neighbour = [[cell[i, j] for j in range(4) if j != i] for i in range(4)]
    mirrored = [[-cell[i, j], cell[j, i]] for i, j in permutations(range(4), 2)]
    assert (
        len(list(enumerate_graphs(Cnf(16, some_neighbour + mirrored), 4, numbering="matrix"))) == 7
    )
    with pytest.raises(NotSymmetric, match="`numbering='matrix'` fits"):
        apply(Cnf(16, some_neighbour + mirrored), 4)
    tournament_like = [[-cell[i, j], -cell[j, i]] for i, j in combinations(range(4), 2)]
    with pytest.raises(NotSymmetric):
        apply(Cnf(16, some_neighbour + tournament_like), 4, numbering="matrix")


def test_inference():
    proved = by_columns(ramsey(3, 4, 7), 7)
    assert "order=7 numbering=columns" in apply(proved).formula.comments[0]
    names = [
        f"varname {7 - at} e_{{{i + 1},{j + 1}}}" for at, (i, j) in enumerate(oracle.edges(4), 1)
    ]
    assert "order=4 numbering=custom" in apply(Cnf(9, [], names)).formula.comments[0]
    # Six variables alone prove nothing, and neither does a helper.
    for formula in (Cnf(6, [[1], [-6]]), Cnf(7, [])):
        with pytest.raises(InputError, match="give `order`"):
            apply(formula)


@pytest.mark.parametrize("command", ["apply", "solve", "enumerate"])
def test_commands_refuse_and_show_the_counterexample(cli, command):
    lopsided = "p cnf 6 2\n1 0\n-6 0\n"
    result = cli(command, "-", "-n", 4, stdin=lopsided, status=2)
    assert "edges: 1-2" in result.stderr and result.stdout == ""
    cli(
        command,
        "-",
        "-n",
        4,
        "--no-symmetry-check",
        stdin=lopsided,
        status=10 if command == "solve" else 0,
    )
    cli(command, "-", "-n", 7, stdin=cnfgen("ram", 4, 4, 8), status=2)


def test_file_from_outside(outside_inputs):
    with pytest.raises(NotSymmetric):
        apply(read_cnf(outside_inputs / "cnf" / "bad-not-symmetric-4.cnf"), 4)


def test_a_changed_output_of_apply_is_refused_however_hard_its_solutions_are():
    applied = apply(ramsey(4, 5, 24), symmetry_break="ct").formula
    changed = Cnf(applied.variables, [*applied.clauses, [1, -1]], applied.comments)
    with pytest.raises(NotSymmetric, match="already holds a break"):
        next(enumerate_graphs(changed, time_limit=60))


def test_a_fixed_edge_is_refused_even_without_a_counterexample():
    formula = ramsey(4, 4, 18)
    with pytest.raises(NotSymmetric, match="was not shown to follow"):
        apply(Cnf(formula.variables, [*formula.clauses, [1]]), 18)


def test_an_unproved_answer_says_what_it_rests_on(cli):
    unchecked = ["solve", "-", "-n", 4, "--no-symmetry-check"]
    lopsided = "p cnf 6 2 \n1 0 -6 0"
    none = cli(*unchecked, "--break", "all", "--engine", "walk", stdin=lopsided, status=20)
    assert "unsatisfiable, if" in none.stderr
    assert "it was assumed" in cli(*unchecked, stdin=lopsided, status=10).stderr
    assert ", if" not in cli("solve", "-", stdin=cnfgen("ram", 3, 3, 6), status=20).stderr


def test_a_numbering_is_not_guessed_where_two_fit():
    with pytest.raises(InputError, match="give `numbering`"):
        apply(by_columns(GraphProblem(4).no_clique(3).cnf(), 4))
