"""Breaks from partition refinement, canonizing sets, and the split into cases."""

import json
import random
import subprocess
from itertools import combinations, permutations, product

import pynauty
import pytest

import isobreak
import oracle
from conftest import ROOT
from isobreak import CanonizingSets, GraphProblem, InputError, canonizing_sets, ramsey

CLASSES = [None, 1, 2, 4, 11, 34, 156, 1044, 12346]

# Codish, Gange, Itzhakov and Stuckey, Table 1, for orders 3 to 8
LEFT = {1: [4, 11, 34, 158, 1141, 14745], 2: [4, 11, 34, 156, 1048, 12642]}
CLAUSES = {1: [76, 243, 551, 1048, 1765, 2741], 2: [357, 1142, 2618, 5113, 8870, 14196]}


def left_by(order, symmetry_break, **options):
    """One entry for each model, so a helper variable that is not determined shows."""
    formula = isobreak.apply(GraphProblem(order).cnf(), None, symmetry_break, **options).formula
    variable_of = oracle.row_variables(order)
    models = oracle.models(formula.variables, formula.clauses)
    return [oracle.graph_in(model, variable_of, order) for model in models]


def certificate(graph, order):
    neighbours = {vertex: [] for vertex in range(order)}
    for (i, j), present in zip(oracle.edges(order), graph, strict=True):
        neighbours[i] += [j] * present
    return pynauty.certificate(pynauty.Graph(order, adjacency_dict=neighbours))


@pytest.mark.parametrize("rounds", LEFT)
@pytest.mark.parametrize("order", [3, 4, 5, 6, 7, pytest.param(8, marks=pytest.mark.slow)])
def test_phase_1_leaves_the_published_counts(order, rounds):
    assert len(left_by(order, f"refine-{rounds}")) == LEFT[rounds][order - 3]


@pytest.mark.parametrize(
    ("order", "count"), [(8, 12642), pytest.param(9, 284041, marks=pytest.mark.slow)]
)
def test_the_direction_of_later_rounds_shows_from_order_8(order, count):
    left = isobreak.enumerate_graphs([], order, "refine-2", keep_duplicates=True, engine="walk")
    assert sum(1 for _ in left) == count


def test_phase_1_with_other_rounds():
    assert [len(left_by(order, "refine-3")) for order in (1, 2, 6, 7)] == [1, 2, 156, 1046]
    assert len(left_by(6, "refine-0")) == 276
    assert left_by(5, "refine-99") == left_by(5, "refine-4")


@pytest.mark.parametrize("rounds", CLAUSES)
def test_phase_1_is_within_twice_the_published_size(rounds):
    for order, published in enumerate(CLAUSES[rounds], 3):
        applied = isobreak.apply(GraphProblem(order).cnf(), None, f"refine-{rounds}")
        assert len(applied.formula.clauses) <= 2 * published


def test_leader_max_leaves_the_complements():
    complements = {tuple(1 - x for x in graph) for graph in left_by(6, "refine-1-complete")}
    assert set(left_by(6, "refine-1-complete", leader="max")) == complements


@pytest.mark.parametrize("rounds", [0, 1, 2, 3])
@pytest.mark.parametrize("order", [1, 2, 3, 6, 7])
def test_the_complete_form_leaves_one_graph_of_each_class(order, rounds):
    left = left_by(order, f"refine-{rounds}-complete", jobs=1)
    assert len(left) == len({certificate(graph, order) for graph in left}) == CLASSES[order]


def test_a_classical_set_stands_alone_and_is_irredundant():
    [permutations_found] = canonizing_sets(5).sets.values()
    at = [oracle.edges(5).index(edge) for edge in combinations(range(5), 2)]

    def smallest(group):
        def by_rows(graph):
            return [graph[index] for index in at]

        return {
            graph
            for graph in product((0, 1), repeat=10)
            if all(by_rows(graph) <= by_rows(oracle.permuted(graph, p)) for p in group)
        }

    found = [permutation.images for permutation in permutations_found]
    assert smallest(found) == smallest(list(permutations(range(1, 6))))
    assert all(len(smallest(fewer)) > 34 for fewer in combinations(found, len(found) - 1))


@pytest.mark.slow
def test_no_permutation_of_a_refined_set_can_be_dropped():
    whole = canonizing_sets(7, 2)
    assert len(whole) > 0 and isobreak.verify(whole).complete
    for partition, found in whole.sets.items():
        for fewer in combinations(found, len(found) - 1) if found else ():
            reduced = CanonizingSets(7, 2, {**whole.sets, partition: fewer})
            assert len(left_by(7, reduced)) > 1044
            assert not isobreak.apply([], 7, reduced).complete
            assert isobreak.verify(reduced).complete is False


def test_sets_are_saved_and_reused(cli, tmp_path):
    cli("sets", 7, "--rounds", 1, "--jobs", 2, "-o", "sets.json.gz")
    assert isobreak.read_sets(tmp_path / "sets.json.gz") == canonizing_sets(7, 1, jobs=1)
    assert "sound and complete" in cli("verify", "sets.json.gz").stdout
    text = cli("problem", "ramsey", 4, 4, "-n", 7).stdout
    applied = cli("apply", "-", "--break", "sets.json.gz", stdin=text)
    assert "a complete break" in applied.stderr
    assert len(oracle.models(*oracle.parse_dimacs(applied.stdout))) == 362
    other = cli("problem", "ramsey", 4, 4, "-n", 8).stdout
    assert "order 7" in cli("apply", "-", "--break", "sets.json.gz", stdin=other, status=2).stderr
    assert "canonizing sets" in cli("stats", "sets.json.gz", status=2).stderr


def test_the_stored_sample_opens():
    sets = isobreak.read_sets(ROOT / "tests" / "samples" / "sets-version-1.json")
    assert (sets.order, sets.rounds, len(left_by(6, sets))) == (6, 1, 156)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda d: d.update(version=2), "unknown format version"),
        (lambda d: d.update(count=99), "counts '99' permutations"),
        (lambda d: d.update(order="six"), "order must be"),
        (lambda d: d.update(order=10**9), "reach order"),
        (lambda d: d.update(rounds=-1), "rounds"),
        (lambda d: d.update(rounds=True), "rounds"),
        (lambda d: d.update(leader="max"), "unknown field"),
        (lambda d: d.update(status="done"), "status must be"),
        (lambda d: d.update(sets=3), "must be a list"),
        (lambda d: d["sets"].pop(), "is missing"),
        (lambda d: d["sets"].append(d["sets"][0]), "two sets"),
        (lambda d: d["sets"][1].update(partition=[[1, 3], [2, 4, 5, 6]]), "no partition that"),
        (lambda d: d["sets"][1]["permutations"].append([6, 5, 4, 3, 2, 1]), "does not keep"),
        (lambda d: d["sets"][0]["permutations"].append([2, 1]), "does not keep"),
        (lambda d: d["sets"][0]["permutations"].append([1, 1]), "not a permutation"),
    ],
)
def test_damaged_sets_are_refused(tmp_path, change, cause):
    document = json.loads((ROOT / "tests" / "samples" / "sets-version-1.json").read_text())
    change(document)
    (tmp_path / "sets.json").write_text(json.dumps(document))
    with pytest.raises(InputError, match=cause):
        isobreak.read_sets(tmp_path / "sets.json")


@pytest.mark.parametrize(
    ("first", "second"),
    [("ct", "refine-1"), ("refine-1", "rows"), ("refine-1", "refine-2"), ("refine-0", "all")],
)
def test_different_orderings_never_mix(first, second):
    once = isobreak.apply(ramsey(3, 4, 6), None, first).formula
    with pytest.raises(InputError, match="already has a break with ordering"):
        isobreak.apply(once, None, second)


@pytest.mark.parametrize(
    ("order", "options", "cause"),
    [
        (11, {"symmetry_break": "refine-2-complete"}, "the partial break refine-2$"),
        (10, {"symmetry_break": "refine-0-complete"}, "the partial break refine-1$"),
        (65, {"symmetry_break": "refine-1"}, "order 64"),
        (4, {"symmetry_break": "refine-1", "partition": "1/2-4"}, "`partition`"),
        (4, {"symmetry_break": "refine-1", "colors": 2}, "`colors`"),
        (
            4,
            {"symmetry_break": "ct", "split": "partition"},
            "needs a `symmetry_break`",
        ),
        (4, {"symmetry_break": "refine-0", "split": "partition"}, "no partition to split by"),
        (13, {"split": "degrees"}, "reaches order 12"),
        (19, {"split": "partition"}, "reaches order 18"),
    ],
)
def test_refusals(order, options, cause):
    with pytest.raises(InputError, match=cause):
        isobreak.apply([], order, **options)


@pytest.mark.parametrize("seed", range(12))
def test_every_way_to_split_finds_the_same_classes(seed):
    rng = random.Random(seed)
    order = rng.randint(1, 6)
    shape = rng.sample(list(combinations(range(4), 2)), rng.randint(1, 5))
    problem = GraphProblem(order).no_subgraph(shape, induced=rng.random() < 0.5)
    formula = problem.edges(rng.randint(0, order) if seed % 3 else 2 * order).cnf()  # often none

    def classes(**options):
        found = isobreak.enumerate_graphs(formula, jobs=1, **options)
        return sorted(certificate(graph.edge_list, order) for graph in found)

    expected = classes()
    for name, split in product(["refine-1", "refine-2"], [None, "partition", "degrees"]):
        options = {"symmetry_break": name, "split": split, "leader": rng.choice(["min", "max"])}
        assert classes(**options) == expected
        one = isobreak.solve(formula, jobs=1, **options)
        assert certificate(one.edge_list, order) in expected if one else not expected


def test_cases_are_disjoint_and_the_output_does_not_depend_on_the_jobs(cli):
    text = cli("problem", "ramsey", 8, 8, "-n", 7).stdout
    flags = ["--break", "refine-2", "--split", "degrees", "--keep-duplicates"]
    one, two = (cli("enumerate", "-", *flags, "-j", j, stdin=text).stdout for j in (1, 2))
    assert one == two and len(one.split()) == len(set(one.split())) == 1048


@pytest.mark.parametrize(("order", "status"), [(8, 10), (9, 20)])
def test_cadical_solves_the_cases_as_icnf(cli, order, status):
    text = cli("problem", "ramsey", 3, 4, "-n", order).stdout
    cases = cli("apply", "-", "--split", "partition", stdin=text).stdout
    assert sum(line.startswith("a ") for line in cases.splitlines()) == 2 ** (order - 1)
    solved = subprocess.run(["cadical", "-q"], input=cases, capture_output=True, text=True)
    assert solved.returncode == status


def test_there_is_a_case_for_each_degree_sequence():
    """OEIS A004251."""
    counts = [len(isobreak.apply([], order, split="degrees").cubes) for order in range(1, 9)]
    assert counts == [1, 2, 4, 11, 31, 102, 342, 1213]


def test_listing_the_cases_can_be_stopped():
    def stop(stage, done, _total):
        if stage == "listing cases" and done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        isobreak.apply([], 12, split="degrees", progress=stop)
