"""Prefix assignment, against brute-force orbits and published counts."""

import random
import subprocess
from itertools import combinations, islice, permutations, product

import pytest

import isobreak
import oracle
from conftest import ROOT, first_quick
from isobreak import (
    Cnf,
    InputError,
    IsobreakWarning,
    NotSymmetric,
    SymmetryGraph,
    System,
    cube_of,
    prefix_assignments,
)

SAMPLE = ROOT / "tests" / "samples" / "system-version-1.sym"


def graphs_system(order, values=("false", "true")):
    """The variables are the edges of a complete graph, by rows."""
    pairs = list(combinations(range(1, order + 1), 2))
    edges = [(x, len(pairs) + end) for x, pair in enumerate(pairs, 1) for end in pair]
    colors = [0] * len(pairs) + [1] * order + [2 + at for at in range(len(values))]
    variables = {x: x for x in range(1, len(pairs) + 1)}
    graph = SymmetryGraph(colors, edges, variables, dict(enumerate(values, len(pairs) + order + 1)))
    return System(graph=graph, prefix=tuple(variables))


def random_system(seed, padding):
    """Sets of variables that a random group keeps, and by brute force all that keep them."""
    rng = random.Random(seed)
    count, values = rng.randint(2, 6), rng.choice([1, 2, 2, 3])
    sets = {frozenset(rng.sample(range(count), rng.randint(1, count))) for _ in range(2)}
    for images in (rng.sample(range(count), count) for _ in range(rng.randint(0, 2))):
        for _ in range(6):
            sets |= {frozenset(images[x] for x in each) for each in sets}
    group = [
        images
        for images in permutations(range(count))
        if sets == {frozenset(images[x] for x in each) for each in sets}
    ]
    edges = [(x + 1, vertex) for vertex, each in enumerate(sets, count + 1) for x in each]
    colors = [0] * count + [1] * len(sets) + [2 + value for value in range(values)]
    colors += range(10, 10 + padding)
    named = {count + len(sets) + 1 + value: value for value in range(values)}
    graph = SymmetryGraph(colors, edges, {x + 1: x for x in range(count)}, named)
    prefix = rng.sample(range(1, count + 1), rng.randint(1, count))
    return System(graph=graph, prefix=prefix), group


def orbit(assignment, group):
    return frozenset(frozenset((p[int(x)], str(value)) for x, value in assignment) for p in group)


@pytest.mark.parametrize("padding", [0, 100])
@pytest.mark.parametrize("seed", first_quick(100, range(150)))
def test_one_assignment_of_each_orbit(seed, padding):
    """A padded graph is large enough to be replaced by a smaller view, where that is right."""
    system, group = random_system(seed, padding)
    prefix = [vertex - 1 for vertex in system.prefix]
    every = product(range(len(system.graph.values)), repeat=len(prefix))
    expected = {orbit(list(zip(prefix, values, strict=True)), group) for values in every}
    found = list(prefix_assignments(system, jobs=1))
    assert all(list(map(int, each)) == prefix for each in found)
    assert len(found) == len(expected) and {orbit(e.items(), group) for e in found} == expected


@pytest.mark.parametrize("seed", range(150, 200))
def test_a_threshold_or_a_chosen_prefix_loses_no_class(seed):
    system, group = random_system(seed, 100 * (seed // 4 % 2))
    threshold, length = seed % 4, len(system.prefix)
    changed = System(graph=system.graph, prefix=system.prefix[: seed % 3], threshold=threshold)
    found = list(prefix_assignments(changed, length=length, jobs=1))
    copies = set().union(*(orbit(each.items(), group) for each in found))
    for values in product(system.graph.values.values(), repeat=len(system.graph.variables)):
        assert any(copy <= set(enumerate(values)) for copy in copies)
    for each in found:
        assert len(each) == length or len(group) <= threshold * len(orbit(each.items(), group))


def test_a_threshold_ends_branches_early():
    system = graphs_system(5)
    early = System(graph=system.graph, prefix=system.prefix, threshold=1)
    assert max(map(len, prefix_assignments(early))) == 10 > min(map(len, prefix_assignments(early)))


@pytest.mark.parametrize(
    ("order", "values", "count"),
    [(5, "01", 34), (6, "01", 156), (4, "abc", 66), (5, "abc", 792)],  # OEIS A000088, A004102
)
def test_published_counts(order, values, count):
    assert len(list(prefix_assignments(graphs_system(order, values), jobs=1))) == count


def test_the_jobs_do_not_change_the_output():
    one, two = (list(prefix_assignments(graphs_system(7), jobs=jobs)) for jobs in (1, 2))
    assert one == two and len(one) == 1044


def test_it_streams_a_tree_that_never_ends():
    free = Cnf(60, [[-x, x + 1] for x in range(1, 60)])
    assert len(list(islice(prefix_assignments(free, length=60, jobs=1), 10))) == 10


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("three-clauses.cnf", 3),
        ("graphs-5.sym", 34),
        ("graphs-7.sym", 1044),
        pytest.param("graphs-8.sym", 12346, marks=pytest.mark.slow),
    ],
)
def test_the_files_of_reduce(cli, outside_inputs, name, count):
    assert cli("prefix", outside_inputs / "prefix" / name, "--count").stdout == f"{count}\n"


def test_a_chosen_prefix_follows_the_symmetry():
    system = isobreak.tensor_rank(isobreak.random_tensor(3, 9), 5)
    found = list(prefix_assignments(System(system.formula, system.graph), length=5, jobs=1))
    assert len(found) == 6  # a row of five alike entries


@pytest.mark.parametrize(("order", "status"), [(5, 10), (6, 20)])
@pytest.mark.parametrize("format", ["cnf", "icnf"])
def test_cadical_reads_the_output(cli, order, status, format):
    text = cli("problem", "ramsey", 3, 3, "-n", order).stdout
    reduced = cli("prefix", "-", "--format", format, "--length", 6, stdin=text).stdout
    solved = subprocess.run(["cadical", "-q"], input=reduced, capture_output=True, text=True)
    assert solved.returncode == status
    cli("solve", "-", "--break", "none", stdin=reduced, status=status)
    if format == "cnf":
        for command in ("enumerate", "apply"):
            assert "isobreak prefix" in cli(command, "-", stdin=reduced, status=2).stderr


def test_the_predicate_keeps_the_count_without_projection(cli):
    text = "p cnf 4 1\n1 2 3 4 0\n"
    reduced = cli("prefix", "-", "--format", "cnf", "--prefix", "1,2,3", stdin=text).stdout
    assert len(oracle.models(*oracle.parse_dimacs(reduced))) == 7


def test_the_stored_sample_is_read_and_written_alike(tmp_path):
    system = isobreak.read_system(SAMPLE)
    isobreak.write_system(system, tmp_path / "copy")
    assert (tmp_path / "copy").read_text() == SAMPLE.read_text()
    assert [cube_of(each) for each in prefix_assignments(system)] == [(-1, -2), (1, -2), (1, 2)]


GOOD = """p edge 5 2
e 1 3
e 2 3
c 1 1
c 2 1
c 3 2
c 4 3
c 5 4
p variable 2
v 1 x
v 2 y
p value 2
r 4 no
r 5 yes
p prefix 2 0 0
f 1
f 2
"""


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("2\nv 1 x\nv 2 y", "2\nv 1 x\nv 3 y", "no variable"),
        ("p variable 2\nv 1 x\nv 2 y", "p variable 1\nv 1 x", "no variable"),
        ("c 5 4", "c 5 3", "moves the value"),
        ("f 2", "f 1", "repeats the variable 1"),
        ("f 2\n", "", "line 15: this section needs 2 lines with `f`"),
        ("e 2 3", "e 2 9", "line 3: the vertices are 1 to 5"),
        ("e 2 3", "e 2 2", "no edge"),
        ("e 2 3", "e 2", "line 3: expected `e U V`"),
        ("c 2 1", "c 1 1", "line 5: vertex 1 has a second line"),
        ("c 5 4", "c 6 4", "the vertices are 1 to 5"),
        ("v 2 y", "v 2 x", "same name"),
        ("r 5 yes", "r 1 yes", "both a variable and a value"),
        ("p value 2\nr 4 no\nr 5 yes\n", "", "`p value` is missing"),
        ("p edge 5 2", "p edge 5000000000 2", "the limit is"),
        ("f 2", "f 2\np prefix 0 0 0", "repeated section"),
        ("f 2", "x 2", "does not belong"),
        ("p edge", "p cnf 2 0\np edge", "`false` and `true`"),
    ],
)
def test_a_file_that_cannot_be_right(tmp_path, old, new, cause):
    (tmp_path / "bad.sym").write_text(GOOD.replace(old, new))
    with pytest.raises(InputError, match=cause):
        list(prefix_assignments(isobreak.read_system(tmp_path / "bad.sym")))


def test_refusals_of_the_command(cli):
    assert cli("prefix", "-", stdin=f"c a comment\n{GOOD}").stdout.splitlines()[0] == "x=no y=no"
    one = GOOD.replace("2\nv 1 x\nv 2 y", "1\nv 1 x").replace("2 0 0\nf 1\nf 2", "1 0 0\nf 1")
    assert "no union of orbits" in cli("prefix", "-", stdin=one, status=2).stderr
    assert "needs a formula" in cli("prefix", "-", "--format", "cnf", stdin=GOOD, status=2).stderr
    assert "0 to 2 variables" in cli("prefix", "-", "--length", 3, stdin=GOOD, status=2).stderr
    assert "the limit is" in cli("prefix", "-", stdin="p cnf 1000000000 0", status=2).stderr
    assigned = cli("prefix", "-", "--count", stdin=GOOD.replace("2 0 0\nf 1", "2 1 0\na 1 4"))
    assert assigned.stdout == "3\n" and "takes every value" in assigned.stderr


def test_a_graph_with_a_symmetry_that_the_formula_lacks():
    graph = graphs_system(3).graph
    assert len(list(prefix_assignments(System(Cnf(3, [[1, 2, 3]]), graph, (1, 2, 3))))) == 4
    for clauses in ([[-1], [2]], [[1, 4], [1, -4]]):
        with pytest.raises(NotSymmetric, match="that the formula lacks"):
            prefix_assignments(System(Cnf(4, clauses), graph, (1, 2, 3)))
    counted = isobreak.GraphProblem(4).edges(0, 2).cnf()
    assert list(prefix_assignments(System(counted, graphs_system(4).graph)))  # with no warning


def test_a_large_graph_is_asked_about_in_a_process_that_can_be_stopped(monkeypatch):
    slow = isobreak.tensor_rank(isobreak.matrix_tensor(3, 3, 3), 15, rows=1)
    with (
        pytest.warns(IsobreakWarning, match="may take hours"),
        pytest.raises(isobreak.LimitReached),
    ):
        prefix_assignments(slow, time_limit=1)
    monkeypatch.setattr("isobreak.prefix.symmetries._QUICK_VERTICES", 0)
    assert len(list(prefix_assignments(graphs_system(5), jobs=1))) == 34


def test_a_group_that_pairs_do_not_determine_keeps_its_whole_graph():
    """The Fano plane's group moves any pair of points to any other, but has only 168 elements."""
    lines = [[(start + step) % 7 + 1 for step in (0, 1, 3)] for start in range(7)]
    padding = [[x, -x - 1] for x in range(8, 60)]
    system = System(Cnf(60, lines + padding), prefix=range(1, 8))
    assert len(list(prefix_assignments(system, jobs=1))) == 10


def test_many_unused_variables_do_not_stall_it():
    assert len(list(prefix_assignments(Cnf(900, [[1, 2, 3]]), length=2, time_limit=60))) == 3
