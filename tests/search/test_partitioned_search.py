"""`apply`, `solve` and `enumerate` where the vertices are not all alike."""

import random
from itertools import permutations, product

import pytest

import isobreak
import oracle
from isobreak import Cnf, InputError, IsobreakWarning, NotSymmetric, Partition


def renamings(partition):
    every = permutations(range(1, partition.order + 1))
    part_of = {vertex: part for part in partition.parts for vertex in part}
    return [p for p in every if all(image in part_of[v] for v, image in enumerate(p, 1))]


def random_problem(seed):
    """A partition, clauses in the numbering `columns` that it keeps, and their classes."""
    rng = random.Random(seed)
    order = rng.choice([3, 4, 5, 5, 5])
    labels = [rng.randrange(rng.choice([2, 2, 3])) for _ in range(order)]
    partition = Partition([v for v, x in enumerate(labels, 1) if x == y] for y in set(labels))
    group, size = renamings(partition), len(oracle.edges(order))
    clauses = set()
    for _ in range(rng.randint(0, 3)):
        signs = [rng.choice([0, 0, 0, 1, -1]) for _ in range(size)]
        for images in group:
            moved = enumerate(oracle.permuted(signs, images), 1)
            clauses.add(tuple(sign * at for at, sign in moved if sign))
    solutions = [
        graph
        for graph in product((0, 1), repeat=size)
        if all(any(graph[abs(x) - 1] == (x > 0) for x in clause) for clause in clauses)
    ]
    classes = {frozenset(oracle.permuted(graph, p) for p in group) for graph in solutions}
    return partition, Cnf(size, sorted(clauses)), classes


@pytest.mark.parametrize("seed", range(40))
def test_each_engine_gives_the_leaders(seed):
    partition, formula, classes = random_problem(seed)
    options = {"numbering": "columns", "partition": partition}
    for engine, best in product(["walk", "lazy"], [min, max]):
        found = isobreak.enumerate_graphs(
            formula, partition.order, engine=engine, leader=best.__name__, **options
        )
        assert sorted(graph.edge_list for graph in found) == sorted(map(best, classes))
    one = isobreak.solve(formula, partition.order, **options)
    assert any(one.edge_list in copies for copies in classes) if one else not classes


@pytest.mark.parametrize("seed", range(40, 60))
def test_each_break_keeps_the_leaders(seed):
    partition, formula, classes = random_problem(seed)
    leaders = set(map(min, classes))
    for name in [None, "rows", "rows-adjacent", "rows-all", "ct", "t", "di", "all"]:
        applied = isobreak.apply(
            formula, partition.order, name, numbering="columns", partition=partition
        )
        models = oracle.models(applied.formula.variables, applied.formula.clauses)
        left = [tuple(int(x > 0) for x in model[: formula.variables]) for model in models]
        assert len(left) == len(set(left)) and leaders <= set(left)
        assert applied.complete == (name == "all")
        assert not applied.complete or leaders == set(left)


def test_bipartite_graphs_count_as_binary_matrices(cli):
    """OEIS A028657: the 4 by 4 binary matrices up to row and column permutations."""
    variable = oracle.row_variables(8)
    units = [f"{-x} 0" for (i, j), x in variable.items() if (i < 4) == (j < 4)]
    text = "\n".join([f"p cnf 28 {len(units)}", *units])
    assert "--partition" in cli("enumerate", "-", "-n", 8, stdin=text, status=2).stderr
    parts = ["-n", 8, "--partition", "1-4/5-8"]
    assert cli("enumerate", "-", *parts, "--count", stdin=text).stdout == "317\n"
    wrong = cli("enumerate", "-", "-n", 8, "--partition", "1-5/6-8", stdin=text, status=2)
    assert "within 1-5/6-8" in wrong.stderr
    # The header of `apply` passes the partition on.
    applied = cli("apply", "-", *parts, stdin=text).stdout
    assert "version=4" in applied and "partition=1-4/5-8" in applied
    assert cli("enumerate", "-", "--count", stdin=applied).stdout == "317\n"
    again = cli("apply", "-", "--partition", "1-8", stdin=applied, status=2)
    assert "already has a break with partition 1-4/5-8" in again.stderr


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1-2/4-5", "misses vertex 3"),
        ("1-2/3-4", "misses vertex 5"),
        ("1-3/3-5", "repeats vertex 3"),
        ("1,1/2-5", "repeats vertex 1"),
        ("1-3/4-6", "names vertex 6"),
        ("0-2/3-5", "count from 1"),
        ("1-3//4-5", "empty"),
        ("", "empty"),
        ("3-1/4-5", "no vertex or range"),
        ("a/b", "no vertex or range"),
    ],
)
def test_bad_partitions(text, cause):
    with pytest.raises(InputError, match=cause):
        isobreak.solve([], 5, partition=text)


def test_a_break_must_keep_the_partition():
    with pytest.raises(InputError, match="does not keep the partition 1-2/3-4"):
        isobreak.apply([], 4, isobreak.build(4), partition="1,2/3,4")
    # A smaller break is fine if it stays inside one part.
    assert not isobreak.apply([], 5, isobreak.build(4), partition="1-4/5").complete


def test_a_break_brings_its_partition():
    given = isobreak.build(4, partition="1/2-4")
    star = [[1], [2], [3]]
    assert isobreak.apply(star, 4, given).complete
    with pytest.warns(IsobreakWarning, match="break's partition, 1/2-4"):
        assert len(list(isobreak.enumerate_graphs(star, 4, given))) == 4
    with pytest.raises(NotSymmetric):
        isobreak.apply(star, 4, given, partition="1-4")
    assert not isobreak.apply([], 4, given, partition="1-4").complete
    assert len(list(isobreak.enumerate_graphs([], 4, given, partition="1-4"))) == 11
