"""With colors, the graph of each color keeps the constraints. Brute force and networkx decide."""

import random
from functools import cache
from itertools import combinations, permutations, product

import networkx as nx
import pytest

from conftest import ROOT, first_quick
from isobreak import (
    Cnf,
    Coloring,
    GraphProblem,
    InputError,
    check,
    enumerate_graphs,
    estimate,
    ramsey_coloring,
    solve,
    write_cnf,
)
from isobreak.constraints.bounds import are_contradictory
from isobreak.model.breaks import Leader
from isobreak.model.clauses import Clauses
from isobreak.model.kinds import GRAPHS
from isobreak.model.numbering import Numbering
from isobreak.model.problems import Problem
from isobreak.model.spaces import Space
from isobreak.monitor import Monitor
from isobreak.trees import tuning
from isobreak.trees.rules import RuledSolver
from properties import FLAGS, always_learning, no_clique, ranged, stated


def pairs_of(order):
    return [(i, j) for j in range(order) for i in range(j)]


@cache
def graphs_that(order, each):
    """Labeled, as sets of positions in the edge list."""
    pairs, found = pairs_of(order), set()
    for size in range(len(pairs) + 1):
        for places in combinations(range(len(pairs)), size):
            graph = nx.empty_graph(order)
            graph.add_edges_from(pairs[at] for at in places)
            if each.holds(graph):
                found.add(frozenset(places))
    return found


def colorings_that(order, colors, chosen):
    """Labeled, as edge lists."""
    allowed = set.intersection(*(graphs_that(order, each) for each in chosen))
    return {
        cells
        for cells in product(range(colors + 1), repeat=len(pairs_of(order)))
        if all(
            frozenset(at for at, x in enumerate(cells) if x == color) in allowed
            for color in range(1, colors + 1)
        )
    }


def draw(rng, order, colors, choices):
    """Some properties of different kinds, and their colorings, of which there mostly are some."""
    kinds = sorted({each.flags[0] for each in choices})
    while True:
        some = rng.sample(kinds, rng.randint(1, 3))
        chosen = [rng.choice([x for x in choices if x.flags[0] == kind]) for kind in some]
        right = colorings_that(order, colors, chosen)
        if rng.random() < 0.03 or 1 < len(right) < (colors + 1) ** len(pairs_of(order)):
            return chosen, right


@pytest.mark.parametrize("seed", range(12))
def test_the_clauses_leave_the_right_labeled_colorings(seed):
    colors = 2 + seed % 2
    chosen, right = draw(random.Random(seed), 4, colors, [x for x in FLAGS if x.clausal])
    space, constraints = Space.of(GRAPHS, 4, colors=colors), stated(4, chosen)._constraints
    if are_contradictory(constraints, space):
        assert not right, chosen
        return
    clauses = Clauses.of(space.one_value_each())
    problem, found = Problem(space, space.variables, clauses, constraints=constraints), set()
    with RuledSolver(Monitor(), problem, {}) as solver:
        while (model := solver.solve()) is not None:
            found.add(space.values.solution(space.truths_in(model)).edge_list)
            solver.add([[-x for x in model[: space.variables]]])
    assert found == right, chosen


@pytest.mark.parametrize(
    ("problem", "most_colors"),
    [
        (GraphProblem(40).degrees(4), 9),
        (GraphProblem(40).connected(), 20),
        (GraphProblem(40).edges(260), 3),
    ],
)
def test_the_colors_must_fit_side_by_side(problem, most_colors):
    spaces = (Space.of(GRAPHS, 40, colors=most_colors + more) for more in (0, 1))
    assert [are_contradictory(problem._constraints, each) for each in spaces] == [False, True]


def test_own_clauses_of_a_problem_have_no_color():
    with pytest.raises(InputError, match="its own clauses"):
        enumerate_graphs(GraphProblem(4).add_clause([1, -1]), colors=2)


@cache
def renamings(order):
    place = {pair: at for at, pair in enumerate(pairs_of(order))}
    return [
        [place[min(p[i], p[j]), max(p[i], p[j])] for i, j in place]
        for p in permutations(range(order))
    ]


def copies(cells, order, recolorings):
    recolored = ([each[x] for x in cells] for each in recolorings)
    return {tuple(own[at] for at in places) for own in recolored for places in renamings(order)}


class Classes:
    """Those of some labeled colorings."""

    def __init__(self, labeled, order, colors, permute_colors=False):
        names = range(1, colors + 1)
        recolorings = [(0, *x) for x in (permutations(names) if permute_colors else [names])]
        self.leader_of = {}
        for cells in sorted(labeled):
            if cells not in self.leader_of:
                self.leader_of |= dict.fromkeys(copies(cells, order, recolorings), cells)
        self.leaders = sorted(set(self.leader_of.values()))

    def are(self, found):
        return sorted(self.leader_of.get(each.edge_list, ()) for each in found) == self.leaders


def with_rules_alone(monkeypatch, leader):
    """CaDiCaL gets no clauses of a constraint, and the walk always learns."""
    monkeypatch.setattr(tuning, "MOST_LITERALS", -1)
    always_learning(monkeypatch, leader)


@pytest.mark.parametrize("each", FLAGS, ids=repr)
def test_each_constraint(each, tmp_path):
    for order in (1, 2, 4):
        problem, folder = stated(order, [each]), tmp_path / str(order)
        classes = Classes(colorings_that(order, 2, [each]), order, 2)
        assert classes.are(enumerate_graphs(problem, colors=2))
        assert classes.are(enumerate_graphs(problem, colors=2, engine="lazy"))
        assert classes.are(enumerate_graphs(problem, colors=2, certificate=folder))
        assert check(folder).classes == len(classes.leaders)


@pytest.mark.kernel
@pytest.mark.parametrize("seed", first_quick(10, range(60)))
def test_random_combinations(seed, tmp_path, monkeypatch):
    rng, (order, colors) = random.Random(seed), [(5, 2), (4, 3)][seed % 2]
    chosen, right = draw(rng, order, colors, FLAGS)
    problem, classes = stated(order, chosen), Classes(right, order, colors)

    def found(**options):
        return list(enumerate_graphs(problem, colors=colors, **options))

    assert classes.are(found(jobs=2)), chosen
    assert classes.are(found(engine="lazy")), chosen
    assert classes.are(found(symmetry_break="rows")), chosen
    assert classes.are(x for k in range(3) for x in found(part=(k, 3))), chosen
    for _ in ("written", "resumed"):
        assert classes.are(found(jobs=1, checkpoint=tmp_path / "checkpoint")), chosen
    assert Classes(right, order, colors, True).are(found(permute_colors=True)), chosen
    assert estimate(problem, colors=colors).classes == len(classes.leaders), chosen
    for engine in (None, "walk", "lazy"):
        one = solve(problem, colors=colors, engine=engine)
        assert one.edge_list in right if right else one is None, chosen
    shares = (found(part=(k, 2), certificate=tmp_path / "proof") for k in range(2))
    assert classes.are(x for share in shares for x in share), chosen
    assert check(tmp_path / "proof").classes == len(classes.leaders), chosen
    with_rules_alone(monkeypatch, rng.choice(list(Leader)))
    assert classes.are(found()), chosen
    assert classes.are(found(engine="lazy")), chosen


def no_triangle_in_the_second_of_two_colors(order):
    edge = Numbering.named("rows", order).colored(2).variable
    triples = combinations(range(1, order + 1), 3)
    clauses = [[-edge(*pair, 2) for pair in combinations(each, 2)] for each in triples]
    return Cnf(order * (order - 1), clauses)


def has_triangle(cells, order, color):
    own = frozenset(at for at, x in enumerate(cells) if x == color)
    return own not in graphs_that(order, TRIANGLE_FREE)


TRIANGLE_FREE, SPARSE = no_clique(3), ranged("degrees", 0, 2)


@pytest.mark.kernel
def test_a_second_formula_sees_all_colors(tmp_path):
    second = no_triangle_in_the_second_of_two_colors(5)
    problem = stated(5, [SPARSE]).unless(second)
    right = {x for x in colorings_that(5, 2, [SPARSE]) if has_triangle(x, 5, 2)}
    classes = Classes(right, 5, 2)
    for options in ({}, {"engine": "lazy"}, {"certificate": tmp_path}):
        assert classes.are(enumerate_graphs(problem, colors=2, **options)), options
    assert check(tmp_path, unless=second).classes == len(classes.leaders) > 1
    assert solve(problem, colors=2).edge_list in right


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        (GraphProblem(5).no_clique(3), "it has no colors, but the search has 2"),
        (ramsey_coloring([3, 3, 3], 5), "it has 3 colors, but the search has 2"),
        (Cnf(10, []), "with 2 colors has variables up to 20"),
    ],
)
def test_a_second_formula_needs_the_same_colors(second, cause):
    with pytest.raises(InputError, match=cause):
        solve(GraphProblem(5).unless(second), colors=2)


@pytest.mark.parametrize("engine", ["walk", "lazy"])
def test_functions_get_whole_colorings(engine):
    def wanted(coloring):
        assert isinstance(coloring, Coloring)
        return coloring.edge_list.count(1) > coloring.edge_list.count(2)

    def hopeless(smallest, largest):
        assert smallest == largest
        return not wanted(smallest)

    right = {x for x in colorings_that(4, 2, [SPARSE]) if wanted(Coloring(x))}
    for problem in (stated(4, [SPARSE]).filter(wanted), stated(4, [SPARSE]).prune(hopeless)):
        assert Classes(right, 4, 2).are(enumerate_graphs(problem, colors=2, engine=engine))


@pytest.mark.parametrize(("order", "classes"), [(6, 1), (8, 6)])  # OEIS A000474
def test_one_factorizations(cli, order, classes):
    flags = "-n", order, "--colors", order - 1, "--degrees", 1, "--permute-colors", "--count"
    assert cli("enumerate", *flags).stdout == f"{classes}\n"


def test_flags_beside_a_formula(cli, tmp_path):
    write_cnf(ramsey_coloring([3, 3, 3], 4), tmp_path / "ramsey.cnf")
    right = {x for x in colorings_that(4, 3, [TRIANGLE_FREE, SPARSE]) if all(x)}
    run = cli("enumerate", "ramsey.cnf", *SPARSE.flags, "--certificate", "proof")
    assert Classes(right, 4, 3).are(map(Coloring.from_text, run.stdout.splitlines()))
    assert "in each color have every degree at most 2" in cli("check", "ramsey.cnf", "proof").stdout
    assert '"version": 3' in (tmp_path / "proof" / "certificate.json").read_text()


def test_too_many_colors_need_no_search(tmp_path):
    assert solve(GraphProblem(12).degrees(4), colors=3, certificate=tmp_path) is None
    assert check(tmp_path).classes == 0


def test_a_checkpoint_knows_the_colors(tmp_path):
    problem, path = GraphProblem(4).no_clique(3), tmp_path / "checkpoint"
    list(enumerate_graphs(problem, colors=2, jobs=1, checkpoint=path))
    with pytest.raises(InputError, match="checkpoint"):
        list(enumerate_graphs(problem, colors=3, jobs=1, checkpoint=path))


def test_the_stored_certificate_with_colors():
    assert check(ROOT / "tests" / "samples" / "certificate-version-3-colors").classes == 6
