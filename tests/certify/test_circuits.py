"""The formulas that we write are certified, and no damaged one passes as symmetric."""

import random
from itertools import combinations, pairwise, product

import pytest

import oracle
from isobreak import Cnf, GraphProblem, check, enumerate_graphs, girth, magic
from isobreak.certify.circuits import confirm_circuit
from isobreak.certify.failures import Unproved
from isobreak.certify.images import Circuit
from isobreak.certify.sums import _at_least, find_sums
from isobreak.encode import unary
from isobreak.encode.builder import ClauseBuilder
from isobreak.monitor import Monitor

FORMULAS = {
    "girth 4": lambda: girth(4, 6, 7, min_degree=2),
    "girth 5": lambda: girth(5, 6, 6, stars="none"),
    "Petersen": lambda: girth(5, 10, 15, stars="none"),
    "girth 6": lambda: girth(6, 8, 9, min_degree=2, stars="none"),
    "girth 7": lambda: girth(7, 7, 6, stars="none"),
    "girth 8": lambda: girth(8, 8, 8, min_degree=1, stars="none"),
    "magic": lambda: magic(3),
    "magic modulo 2 and 3": lambda: magic(4, [2, 3]),
    "magic with a sum as wide as a labeling": lambda: magic(3, [12]),
    "constraints": lambda: GraphProblem(6).girth_at_least(5).degrees(1, 3).connected().cnf(),
}


@pytest.mark.parametrize("name", FORMULAS)
def test_our_formulas_are_certified(name, tmp_path):
    formula = FORMULAS[name]()
    list(enumerate_graphs(formula, certificate=tmp_path))
    checked = check(tmp_path, formula)
    assert checked.classes == len(list(enumerate_graphs(formula))) > 0, checked


def projected(clauses, cells):
    with oracle.Cadical195(bootstrap_with=[list(x) for x in clauses if x]) as solver:
        graphs = product(*((x, -x) for x in range(1, cells + 1)))
        return {frozenset(x) for x in graphs if all(clauses) and solver.solve(list(x))}


def verdicts(clauses, order):
    """Whether the formula is confirmed, and whether it is symmetric. The edges go by rows."""
    pairs = list(combinations(range(1, order + 1), 2))
    swaps = {}
    for a, b in pairwise(range(1, order + 1)):
        moved = [tuple(sorted({a: b, b: a}.get(v, v) for v in pair)) for pair in pairs]
        swaps[a, b] = {x: pairs.index(pair) + 1 for x, pair in enumerate(moved, 1)}
    solutions = projected(clauses, len(pairs))
    symmetric = all(
        frozenset(image[x] if x > 0 else -image[-x] for x in each) in solutions
        for image in swaps.values()
        for each in solutions
    )
    proper = [frozenset(x) for x in clauses if not any(-y in x for y in x)]
    try:
        confirm_circuit(proper, [(*pair, 0) for pair in pairs], swaps, Monitor())
    except Unproved:
        return False, symmetric
    return True, symmetric


def damaged(formula, rng):
    clauses = [list(each) for each in formula.clauses]
    for _ in range(rng.randint(1, 3)):
        clause, other = rng.choice(clauses), rng.randint(1, formula.variables)
        match rng.randrange(4):
            case 0:
                clauses.remove(clause)
            case 1:
                clause[rng.randrange(len(clause))] *= -1
            case 2:
                clause[rng.randrange(len(clause))] = rng.choice((other, -other))
            case 3:
                clauses.append([-other, rng.randint(1, formula.variables)])
    return clauses


def sum_of_degrees():
    builder, pairs = ClauseBuilder((), 6), list(combinations(range(4), 2))
    stars = ([x for x, pair in enumerate(pairs, 1) if v in pair] for v in range(4))
    unary.exactly(builder, [unary.count(builder, star, 3)[1:] for star in stars], 2)
    return Cnf(builder.variables, builder.clauses)


@pytest.mark.parametrize("guessing", ["well", "badly"])
@pytest.mark.parametrize(
    ("formula", "order"),
    [(sum_of_degrees(), 4), (girth(5, 4, 3, stars="none"), 4), (magic(3, [2]), 3)],
)
def test_damage_that_spoils_symmetry_is_never_confirmed(formula, order, guessing, monkeypatch):
    rng, images = random.Random(0), Circuit.images
    assert verdicts(formula.clauses, order) == (True, True)

    def bad_images(*given):
        for helper, guess in images(*given):
            yield helper, rng.choice([None, helper, helper - 1]) if rng.random() < 0.05 else guess

    if guessing == "badly":
        monkeypatch.setattr(Circuit, "images", bad_images)
    found = {verdicts(damaged(formula, rng), order) for _ in range(60)}
    assert (True, False) not in found and (False, False) in found


def random_sum(rng):
    """At order 3. Terms may be unsorted, and partial sums cut short or used elsewhere."""
    signs, clauses, due = rng.choice([(1, 1), (1, -1), (-1, 1)]), [], []
    for edge in (1, 2, 3):
        due.append(term := (2 * edge + 2, 2 * edge + 3))
        for x, sign in zip(term, signs, strict=True):
            clauses += [[x, -sign * edge], [-x, sign * edge]]
    last = 9
    while len(due) > 1:
        left, right = sorted(due.pop(rng.randrange(len(due))) for _ in range(2))
        result = tuple(range(last + 1, last + 1 + rng.randint(2, len(left + right))))
        for k, last in enumerate(result, 1):
            clauses += _at_least(last, k, left, right)
        due.append(result)
    bounded = rng.sample(result if rng.random() < 0.8 else range(4, last), 2)
    return clauses + [[rng.choice((x, -x))] for x in bounded[: rng.randint(1, 2)]]


def test_only_sums_that_ignore_the_order_of_their_terms_are_confirmed():
    rng = random.Random(0)
    found = {verdicts(random_sum(rng), 3) for _ in range(400)}
    assert (True, False) not in found and {(True, True), (False, False)} <= found


@pytest.mark.parametrize("seed", range(60))
def test_a_sum_that_is_found_says_what_it_should(seed):
    rng, builder = random.Random(seed), ClauseBuilder((), 6)
    left = unary.total(builder, [[1, 2], [3]], rng.randint(1, 3))
    unary.total(builder, [left, [4], [5, 6]], rng.randint(2, 6))
    formula = Cnf(builder.variables, builder.clauses)
    clauses = set(map(frozenset, damaged(formula, rng) if seed % 2 else formula.clauses))
    sums = find_sums(clauses, 6)
    assert sums or seed % 2
    for result, (terms, own) in sums.items():
        inputs = {x for term in terms for x in term}
        partial = {abs(x) for clause in own for x in clause} - inputs - {*result}
        assert own <= clauses and all(partial.isdisjoint(map(abs, x)) for x in clauses - own)
        with oracle.Cadical195(bootstrap_with=list(map(list, own))) as solver:
            for values in product(*(range(len(term) + 1) for term in terms)):
                numbers = zip([*terms, result], [*values, sum(values)], strict=True)
                said = [x if k < n else -x for term, n in numbers for k, x in enumerate(term)]
                given = said[: -len(result)]
                assert solver.solve(said)
                assert not any(solver.solve([*given, -x]) for x in said[-len(result) :])
