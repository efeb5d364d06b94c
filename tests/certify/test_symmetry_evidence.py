"""Symmetric formulas are confirmed from their evidence, and no evidence confirms any other."""

import ast
import copy
import json
import random
from itertools import chain, count, product

import pytest

import oracle
from conftest import ROOT
from counters import AT_MOST_ONE, ENCODINGS, Writer
from isobreak import ramsey, read_cnf
from isobreak.certify import symmetry, tallies
from isobreak.certify.failures import Unproved
from isobreak.certify.symmetry import confirm_symmetry as confirm_on_cells
from isobreak.certify.tallies import Tallies, Tally
from isobreak.monitor import Monitor
from isobreak.reading.inputs import Reading
from isobreak.reading.reader import Reader
from isobreak.symmetry.export import exported
from random_problems import KINDS, sample


def confirm_symmetry(clauses, order, parts, width, evidence):
    pairs = [(i, j) for j in range(1, order + 1) for i in range(1, j)]
    places = [(*x, color) for x in pairs for color in range(width)]
    confirm_on_cells(clauses, places, parts, evidence, Monitor())


def problem_of(formula, order, **options):
    return Reader(formula, Reading(order, **options), Monitor()).original()


def evidence_of(problem):
    return json.loads(json.dumps(exported(problem, Monitor())[0]))


def confirm(problem, evidence, clauses=None):
    space = problem.space
    clauses = list(problem.clauses) if clauses is None else clauses
    confirm_symmetry(clauses, space.order, space.partition.parts, space.values.width, evidence)


def is_confirmed(*arguments):
    try:
        confirm(*arguments)
    except Unproved:
        return False
    return True


def is_symmetric(clauses, order):
    cells = order * (order - 1) // 2
    with oracle.Cadical195(bootstrap_with=clauses) as solver:
        solutions = {
            graph
            for graph in product((0, 1), repeat=cells)
            if solver.solve([x if on else -x for x, on in enumerate(graph, 1)])
        }
    generators = [(2, 1, *range(3, order + 1)), (*range(2, order + 1), 1)]
    return all(oracle.permuted(each, p) in solutions for each in solutions for p in generators)


def bounded(encoding, kind, order, low, high):
    writer = Writer(order)
    for literals in writer.inputs(kind):
        writer.bound(encoding, literals, low, high)
    return writer


@pytest.fixture
def no_solver(monkeypatch):
    monkeypatch.setattr(symmetry, "is_refuted", lambda *_: False)


def test_clauses_on_edges_need_no_evidence(no_solver):
    problem = problem_of(ramsey(4, 4, 12), 12)
    clauses = list(problem.clauses)
    confirm(problem, None)
    confirm(problem, evidence_of(problem), [*clauses, clauses[0] * 2, (1, -1, 2), ()])
    assert not is_confirmed(problem, None, clauses[1:])


@pytest.mark.parametrize("order", [1, 2, 3])
def test_the_smallest_orders(order):
    confirm_symmetry([], order, [range(1, order + 1)], 1, None)


@pytest.mark.parametrize("parts", [[[1, 2]], [[1, 2], [2, 3]], [[1, 2, 4]]])
def test_the_parts_must_be_a_partition(parts):
    with pytest.raises(Unproved, match="partition"):
        confirm_symmetry([], 3, parts, 1, None)


def test_each_generator_and_color_is_checked():
    pentagon = [(oracle.edges(5).index(e) + 1,) for e in [(0, 1), (1, 2), (2, 3), (3, 4), (0, 4)]]
    confirm_symmetry([(1,)], 5, [[5, 3, 4], [2, 1]], 1, None)
    confirm_symmetry([(2,), (4,), (6,)], 3, [[1, 2, 3]], 2, None)
    for clauses, width in ((pentagon, 1), ([(1,)], 1), ([(x,) for x in range(1, 11)], 2)):
        with pytest.raises(Unproved, match="a renaming of a clause"):
            confirm_symmetry(clauses, 5, [range(1, 6)], width, None)


def test_files_from_outside(outside_inputs, no_solver):
    files = [*outside_inputs.glob("cnf/pysms*"), *outside_inputs.glob("hard/*")]
    assert len(files) >= 15
    for path in (x for x in files if "16-28" not in x.name):  # much like 16-29
        order = next(word for word in path.name.split(".")[0].split("-") if word.isdigit())
        problem = Reader(read_cnf(path), Reading(int(order)), Monitor()).symmetric()
        confirm(problem, evidence_of(problem))


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize(
    ("kind", "order", "low", "high"),
    [
        ("degrees", 9, 3, 4),
        ("edges", 9, 10, 12),
        ("common", 7, 1, 2),
        ("triangles", 6, 0, 5),
        ("dominating", 8, 0, 3),
    ],
)
def test_each_encoding(encoding, kind, order, low, high, no_solver):
    writer = bounded(encoding, kind, order, low, high)
    for shuffler in (None, random.Random(0)):
        problem = problem_of(writer.cnf(shuffler), order)
        confirm(problem, evidence_of(problem))


@pytest.mark.parametrize("encoding", [*AT_MOST_ONE, *ENCODINGS])
@pytest.mark.parametrize("kind", ["degrees", "edges", "common"])
def test_each_encoding_of_at_most_one(encoding, kind):
    for shuffler in (None, random.Random(0)):
        problem = problem_of(bounded(encoding, kind, 6, 0, 1).cnf(shuffler), 6)
        confirm(problem, evidence_of(problem))


def test_outputs_of_bounds_may_be_used(no_solver):
    writer = Writer(9)  # some vertex has degree 5 or more
    writer.clauses.append([writer.unary(row, 5)[4] for row in writer.inputs("degrees")])
    problem = problem_of(writer.cnf(), 9)
    confirm(problem, evidence_of(problem))


@pytest.mark.parametrize("kind", KINDS)
def test_partitions_and_colors(kind):
    proved = 0
    for seed in range(12):
        found = sample(seed, kind)
        problem = problem_of(found.formula, **found.options)
        if evidence := evidence_of(problem):
            confirm(problem, evidence)
            proved += 1
    assert proved >= 10


def test_images_that_only_follow():
    writer = bounded("totalizer", "degrees", 7, 0, 2)
    rows = writer.inputs("degrees")
    writer.clauses.append([-x for x in rows[0][:3]])
    writer.bound("seqcounter", rows[1][:5], 0, 3)
    problem = problem_of(writer.cnf(), 7)
    confirm(problem, evidence_of(problem))


def test_a_formula_with_no_solution():
    writer = bounded("seqcounter", "degrees", 5, 3, 3)
    writer.order_rows(0, 1)
    problem = problem_of(writer.cnf(), 5)
    confirm(problem, evidence_of(problem))
    confirm(problem, None)


def test_evidence_says_that_it_is_no_whole_proof():
    writer = Writer(5)
    writer.order_rows(0, 1)
    assert not exported(problem_of(writer.cnf(), 5), Monitor())[1]


def test_the_steps_are_limited(monkeypatch):
    problem = problem_of(bounded("sortnetwrk", "edges", 8, 0, 9).cnf(), 8)
    monkeypatch.setattr(tallies, "_STEPS", 1000)
    with pytest.raises(Unproved, match="limit of steps"):
        confirm(problem, evidence_of(problem))


def test_a_block_that_is_no_tally_ends():
    rng = random.Random(0)
    clauses = [tuple(rng.choice((x, -x)) for x in rng.sample(range(1, 121), 3)) for _ in range(300)]
    helpers = sorted({abs(x) for x in chain(*clauses) if abs(x) > 45})
    block = {"helpers": helpers, "groups": [list(range(1, 46))], "beside": []}
    evidence = {"counters": [block], "renamed": [], "renamings": []}
    with pytest.raises(Unproved, match="limit of steps"):
        confirm_symmetry(clauses, 10, [range(1, 11)], 1, evidence)


def test_a_tally_is_what_any_block_says():
    rng, refused = random.Random(0), 0
    for _ in range(600):
        variables = range(1, rng.randint(6, 12))
        clauses = [
            frozenset(rng.choice((x, -x)) for x in rng.sample(variables, rng.choice([1, *[3] * 5])))
            for _ in range(rng.randint(2, 25))
        ]
        groups = rng.choice([[[1], [2], [3], [4]], [[4, 1], [2], [3]], [[1, 2, 3, 4]]])
        said = {True: set(), False: set()}
        with oracle.Cadical195(bootstrap_with=list(map(list, clauses))) as solver:
            for cube in product(*((x, -x) for x in range(1, 5))):
                said[solver.solve(cube)].add(tuple(sum(x in cube for x in g) for g in groups))
        if said[True] & said[False]:
            refused += 1
            with pytest.raises(Unproved, match="more than the counts"):
                Tallies(Monitor()).tally(clauses, groups, variables[4:])
        else:
            assert Tallies(Monitor()).tally(clauses, groups, variables[4:]).allowed == said[True]
    assert 100 < refused < 400


def test_the_solver_is_asked_for_exactly_the_violations():
    rng = random.Random(0)
    for _ in range(40):
        groups = (1, 2, rng.choice([2, 3])), (4, 5)
        allowed = frozenset(rng.sample(list(product(range(4), range(3))), rng.randint(0, 12)))
        doubts = symmetry._some_violated(
            {frozenset([1, -3, 5])}, {Tally(groups, allowed)}, count(6)
        )
        with oracle.Cadical195(bootstrap_with=doubts) as solver:
            for cube in product(*((x, -x) for x in range(1, 6))):
                counts = tuple(sum(x in cube for x in group) for group in groups)
                assert solver.solve(cube) == (counts not in allowed or {-1, 3, -5} <= set(cube))


def test_what_a_block_hides_must_be_its_own():
    """Each of these forgeries would drop the clauses that force the first edge."""
    clauses = [(4, 1), (-4, 5), (-5, 1)]

    def block(helpers, *groups, beside=()):
        return {"helpers": helpers, "groups": list(groups), "beside": list(beside)}

    forgeries = {
        "is an input": [block([4], [1], [5]), block([5], [1], [4])],
        "does not list": [block([4], [1]), block([5], [1])],
        "listed twice": [block([4, 5], [1]), block([4, 5], [1])],
        "a variable twice": [block([4, 5], [1, 1, 2, 3])],
        "out of place": [block([1, 4, 5], [2, 3])],
        "formula lacks": [block([4, 5], [1, 2, 3], beside=[[2], [3]])],
        "more than the counts": [block([4, 5], [1, 2, 3])],
    }
    for message, listed in forgeries.items():
        evidence = {"counters": listed, "renamed": [], "renamings": []}
        with pytest.raises(Unproved, match=message):
            confirm_symmetry(clauses, 3, [[1, 2, 3]], 1, evidence)


def places(item):
    """Each pair of a list or object in the evidence, and one of its keys."""
    for key in item.keys() if isinstance(item, dict) else range(len(item)):
        yield item, key
        if isinstance(item[key], dict | list):
            yield from places(item[key])


def test_any_field_may_be_malformed():
    writer = bounded("seqcounter", "common", 5, 0, 1)
    problem = problem_of(writer.cnf(), 5)
    evidence = evidence_of(problem)
    evidence["counters"][0]["beside"].append(list(next(iter(problem.clauses))))
    for junk in (0, "x", [], {}, [evidence], evidence | {"more": []}):
        assert not is_confirmed(problem, junk)
    first = (x for x in places(evidence) if isinstance(x[1], str) or x[1] == 0)
    for holder, key in list(first):
        old = holder[key]
        for holder[key] in (None, True, 1.0, "1", {}, [[None]], {"helpers": 1}):
            with pytest.raises(Unproved, match="evidence"):
                confirm(problem, evidence)
        for holder[key] in (0, -1, 10**30, [], [10**30]):
            is_confirmed(problem, evidence)
        holder[key] = old


def test_many_groups_take_no_memory():
    problem = problem_of(bounded("seqcounter", "edges", 12, 0, 2).cnf(), 12)
    evidence = evidence_of(problem)
    evidence["counters"][0]["groups"] = [[x] for x in range(1, 67)]
    with pytest.raises(Unproved, match="too many groups"):
        confirm(problem, evidence)


def test_many_large_tables_take_no_memory():
    helpers = range(16, 1000)
    clauses = [clause for x in helpers for clause in ((1, x), (2, -x))]
    groups = [[x] for x in range(1, 14)]
    listed = [{"helpers": [x], "groups": groups, "beside": []} for x in helpers]
    evidence = {"counters": listed, "renamed": [], "renamings": []}
    with pytest.raises(Unproved, match="too many combinations"):
        confirm_symmetry(clauses, 6, [range(1, 7)], 1, evidence)


def damaged(rng, clauses, cells):
    """The same variables, but for one clause, one literal, or one input of some clauses."""
    clauses, at = list(clauses), rng.randrange(len(clauses))
    old, new = rng.sample(range(1, cells + 1), 2)
    match rng.choice(["drop", "add", "negate", "shorten", "input"]):
        case "drop":
            del clauses[at]
        case "add":
            clauses.append((rng.choice(rng.choice(clauses)), rng.choice((old, -old))))
        case "negate":
            clauses[at] = (-clauses[at][0], *clauses[at][1:])
        case "shorten":
            clauses[at] = clauses[at][1:] or clauses[at]
        case "input":
            change = {old: new, -old: -new}
            clauses[at:] = [tuple(change.get(x, x) for x in each) for each in clauses[at:]]
    return clauses


def forged(rng, evidence, clauses, cells):
    evidence = copy.deepcopy(evidence)
    listed = evidence["counters"]
    variables = sorted({abs(x) for x in chain(*clauses)})
    kind = rng.choice(["number", "drop", "split", "merge", "beside", "whole"])
    if kind == "whole" or not listed:  # one block, with a table of all graphs or one count
        groups = rng.choice([[[x] for x in range(1, cells + 1)], [list(range(1, cells + 1))]])
        helpers = [x for x in variables if x > cells]
        listed[:] = [{"helpers": helpers, "groups": groups, "beside": []}]
    elif kind == "number":
        holder, key = rng.choice([x for x in places(evidence) if isinstance(x[0][x[1]], int)])
        holder[key] = rng.choice(variables)
    elif kind == "drop":
        holder, key = rng.choice([x for x in places(evidence) if isinstance(x[1], int)])
        del holder[key]
    elif kind == "split":
        for each in listed:
            each["groups"] = [[x] for x in chain(*each["groups"])]
    elif kind == "merge":
        for each in listed:
            each["groups"] = [list(chain(*each["groups"]))]
    else:
        rng.choice(listed)["beside"].append(list(clauses[-1]))
    return evidence


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("kind", ["degrees", "edges", "common", "dominating"])
def test_damaged_formulas_are_never_confirmed(encoding, kind, seed=0):
    rng, asymmetric = random.Random(f"{encoding} {kind} {seed}"), 0
    order = 5 if kind == "common" else 4
    cells = len(oracle.edges(order))
    problem = problem_of(bounded(encoding, kind, order, 1, 2).cnf(), order)
    evidence = evidence_of(problem)
    confirm(problem, evidence)
    for _ in range(8 if kind == "common" else 20):
        clauses = damaged(rng, problem.clauses, cells)
        if not is_symmetric(clauses, order):
            asymmetric += 1
            for offered in (evidence, None, *(forged(rng, evidence, clauses, cells) for _ in "ab")):
                assert not is_confirmed(problem, offered, clauses)
    assert asymmetric


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_one_other_bound_is_never_confirmed(encoding):
    sound = evidence_of(problem_of(bounded(encoding, "degrees", 5, 0, 2).cnf(), 5))
    for victim, bounds in product((0, 4), ((0, 1), (2, 2))):
        writer = Writer(5)
        for at, literals in enumerate(writer.inputs("degrees")):
            writer.bound(encoding, literals, *(bounds if at == victim else (0, 2)))
        problem = problem_of(writer.cnf(), 5)
        assert not is_symmetric(list(problem.clauses), 5)
        assert not is_confirmed(problem, sound)
        # This describes the blocks truly, as one table of all graphs.
        helpers = list(range(11, problem.variables + 1))
        table = {"helpers": helpers, "groups": [[x] for x in range(1, 11)], "beside": []}
        evidence = {"counters": [table], "renamed": [], "renamings": []}
        with pytest.raises(Unproved, match="a renaming of a tally"):
            confirm(problem, evidence)


def test_the_checker_shares_nothing_with_the_proof():
    names = "symmetry", "tallies", "joins", "tables", "circuits", "images", "sums"
    own = {f"isobreak.certify.{x}" for x in names}
    allowed = own | {
        "isobreak.certify.failures",
        "isobreak.engines.refutations",
        "isobreak.monitor",
    }
    for module in own:
        tree = ast.parse((ROOT / "bindings" / f"{module.replace('.', '/')}.py").read_text())
        used = {node.module for node in ast.walk(tree) if isinstance(node, ast.ImportFrom)}
        assert {name for name in used if name.startswith("isobreak")} <= allowed
        assert not any(isinstance(node, ast.Import) for node in ast.walk(tree))
