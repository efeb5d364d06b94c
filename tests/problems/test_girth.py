"""Girth problems against nauty's geng, and the extremal values against published ones."""

import shutil
import subprocess
import sys
import time
from functools import cache
from itertools import chain, combinations_with_replacement, permutations, product

import networkx
import pytest
from pysat.solvers import Cadical195

from isobreak import Graph, InputError, LimitReached, apply, enumerate_graphs, solve
from isobreak.encode import unary
from isobreak.encode.builder import ClauseBuilder
from isobreak.engines import nauty
from isobreak.model.edges import edge_count, edges
from isobreak.problems import girth as girth_module
from isobreak.problems.best_root import best_root_cases
from isobreak.problems.degrees import degree_pairs, too_dense
from isobreak.problems.girth import girth
from isobreak.problems.stars import Star
from isobreak.search.extremal import extremal_graphs
from test_experiments import pairs, table_of

slow = pytest.mark.slow


@cache
def geng(least_girth, order, size=None):
    """Each class as (graph6, networkx graph)."""
    if not shutil.which("nauty-geng"):
        pytest.skip("nauty-geng is absent")
    command = ["nauty-geng", "-q", *["-t", "-f"][: least_girth - 3], str(order)]
    command += [] if size is None else [f"{size}:{size}"]
    lines = subprocess.check_output(command, text=True).split()
    graphs = ((line, networkx.from_graph6_bytes(line.encode())) for line in lines)
    return [(line, graph) for line, graph in graphs if networkx.girth(graph) >= least_girth]


def graph_class(line):
    graph = Graph(line)
    return nauty.certificate([range(graph.order)], [(i - 1, j - 1) for i, j in graph.edges])


def degrees_of(graph):
    return [degree for _, degree in graph.degree]


def expected(least_girth, order, size, min_degree=0):
    return sorted(
        graph_class(line)
        for line, graph in geng(least_girth, order)
        if graph.size() == size and min(degrees_of(graph)) >= min_degree
    )


def classes(formula, **options):
    return sorted(graph_class(str(graph)) for graph in enumerate_graphs(formula, jobs=1, **options))


def agree_with_geng(least_girth, order, stars, min_degrees=range(4)):
    most = max(graph.size() for _, graph in geng(least_girth, order))
    for size, min_degree in product(range(most + 3), min_degrees):
        formula = girth(least_girth, order, size, min_degree=min_degree, stars=stars)
        assert classes(formula) == expected(least_girth, order, size, min_degree), formula.comments


KINDS = [
    (3, None),
    (4, None),
    *product([5, 6, 7], ["exact", "simple", "none"]),
    (8, None),
    (99, None),
]


@pytest.mark.parametrize(("least_girth", "stars"), KINDS)
def test_every_tiny_problem(least_girth, stars):
    for order in range(1, 7):
        agree_with_geng(least_girth, order, stars)


@pytest.mark.parametrize("least_girth", [5, 6, 7, 8, 9])
def test_order_8(least_girth):
    agree_with_geng(least_girth, 8, "exact", [0, 2])


@slow
@pytest.mark.parametrize(("least_girth", "stars"), [*KINDS[2:], (9, None), (10, None)])
@pytest.mark.parametrize("order", [7, 9, 10, 11])
def test_every_small_problem(least_girth, stars, order):
    agree_with_geng(least_girth, order, stars)


def star_of_best_root(graph):
    stars = (Star(tuple(sorted(graph.degree[u] - 1 for u in graph[v]))) for v in graph)
    return max(stars, key=lambda star: (star.leaves, -star.children))


def counting_keeps(order, graphs):
    cases = cache(best_root_cases)
    for _, graph in graphs:
        size, low, high = graph.size(), min(degrees_of(graph)), max(degrees_of(graph))
        assert not too_dense(min(networkx.girth(graph), order + 1), order, size)
        assert (low, high) in degree_pairs(order, size, low)
        for degrees in (range(low, high + 1), range(order)):
            allowed = {case.star: case.degrees for case in cases(order, size, degrees, 10**4)}
            assert {low, high} <= set(allowed[star_of_best_root(graph)])


@pytest.mark.parametrize("order", [*range(1, 11), pytest.param(12, marks=slow)])
def test_counting_rules_out_no_graph(order):
    counting_keeps(order, geng(5, order))


@slow
@pytest.mark.parametrize(("order", "size"), [(13, 19), (14, 21), (14, 22), (15, 24), (15, 25)])
def test_dense_problems(order, size):
    graphs = geng(5, order, size)
    counting_keeps(order, graphs)
    assert classes(girth(5, order, size)) == sorted(graph_class(line) for line, _ in graphs)


@pytest.mark.parametrize(
    ("branches", "order"),
    [((2, 2), 8), ((1, 1, 1), 7), ((0, 1, 1), 8), ((1, 1, 2), 8), ((0, 0), 6), ((1, 3), 8)],
)
def test_the_largest_renaming_keeps_the_star(branches, order):
    star = Star(branches)
    parts = star.partition(order).parts
    renamings = [(0, *chain(*images)) for images in product(*map(permutations, parts))]
    tried = 0
    for size in range(star.order - 1, 11):
        formula = girth(5, order, size, stars=branches)
        # Every labeled graph of the case, whatever the engine would make of the partition.
        for graph in enumerate_graphs(formula, None, "none", keep_duplicates=True, jobs=1):
            present = {*graph.edges, *(edge[::-1] for edge in graph.edges)}
            largest = max(
                tuple(int((image[i], image[j]) in present) for i, j in edges(order))
                for image in renamings
            )
            assert set(star.edges()) <= set(Graph.from_edge_list(largest).edges)
            tried += 1
    assert tried


@pytest.mark.parametrize("branches", [(0,), (2, 1), (1, 1, 1), (2, 0, 2), (1, 2, 1, 0), (4, 4)])
def test_an_own_star_is_part_of_the_problem(branches):
    def holds_star(graph):
        return any(
            all(graph.degree[u] > size for u, size in zip(children, branches, strict=True))
            for v in graph
            for children in permutations(graph[v], len(branches))
        )

    for size in (1, 7, 9, 11):
        wanted = [line for line, graph in geng(5, 9) if graph.size() == size and holds_star(graph)]
        assert classes(girth(5, 9, size, stars=branches)) == sorted(map(graph_class, wanted))


@pytest.mark.parametrize(("limit", "note"), [(200, "exact"), (12, "simple"), (1, "no stars")])
def test_too_many_cases_give_way_to_fewer(monkeypatch, limit, note):
    monkeypatch.setattr(girth_module, "_MAX_CASES", limit)
    formula = girth(5, 10, 11, min_degree=1)
    assert formula.comments[-1].startswith(note)
    assert classes(formula) == expected(5, 10, 11, 1)


@pytest.mark.parametrize("stars", ["exact", "simple", "none"])
def test_each_way_to_search_keeps_every_class(stars):
    formula, wanted = girth(5, 9, 11, stars=stars), expected(5, 9, 11)
    assert classes(formula, engine="walk") == classes(formula, engine="lazy") == wanted
    for name in ("rows", "rows-all"):
        applied = apply(formula, None, name).formula
        assert sorted(set(classes(applied, symmetry_break="none", keep_duplicates=True))) == wanted


@pytest.mark.parametrize(
    ("least_girth", "stars"), [(4, None), (5, "exact"), (5, "simple"), (7, None)]
)
def test_the_edges_determine_the_other_variables(least_girth, stars):
    formula = girth(least_girth, 6, 4, stars=stars)
    with Cadical195(bootstrap_with=formula.clauses) as solver:
        graphs = [tuple(model[: edge_count(6)]) for model in solver.enum_models()]
    assert len(graphs) == len(set(graphs)) > 0


def test_unary_sums():
    for sizes in combinations_with_replacement(range(4), 3):
        for cap in range(sum(sizes) + 2):
            inputs = iter(range(1, 10))
            builder = ClauseBuilder([], sum(sizes))
            numbers = [unary.count(builder, [next(inputs) for _ in range(k)], cap) for k in sizes]
            total = unary.total(builder, numbers, cap)
            assert len(total) == min(cap, sum(sizes))
            with Cadical195(bootstrap_with=builder.clauses) as solver:
                for signs in product((1, -1), repeat=min(sum(sizes), 6)):
                    signs += (1,) * (sum(sizes) - len(signs))
                    given = [sign * x for x, sign in enumerate(signs, 1)]
                    assert solver.solve(given)
                    for k, literal in enumerate(total, 1):
                        wrong = -literal if signs.count(1) >= k else literal
                        assert not solver.solve([*given, wrong])


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (lambda: girth(2, 5, 3), "girth must be"),
        (lambda: girth(5, 0, 0), "order must be"),
        (lambda: girth(5, 5, -1), "number of edges"),
        (lambda: girth(5, 5, 2.5), "number of edges"),
        (lambda: girth(5, 5, 3, min_degree=-1), "minimum degree"),
        (lambda: girth(4, 5, 3, stars="simple"), "girth at least 5"),
        (lambda: girth(4, 5, 3, stars=[1]), "girth at least 5"),
        (lambda: girth(5, 5, 3, stars="big"), "unknown stars"),
        (lambda: girth(5, 5, 3, stars=3), "unknown stars"),
        (lambda: girth(5, 5, 3, stars=[]), "one branch"),
        (lambda: girth(5, 5, 3, stars=[1, -1]), "size of a branch"),
        (lambda: girth(5, 10**9, 3), "at most 300 vertices"),
        (lambda: girth(5, 300, 1500), "clauses"),
        (lambda: girth(3, 300, 20000), "clauses"),
        (lambda: girth(10**9, 100, 50), "clauses"),
        (lambda: extremal_graphs(2, 5), "girth must be"),
        (lambda: extremal_graphs(5, 5, stars=[1]), "need not contain"),
    ],
)
def test_refusals_are_quick(call, cause):
    start = time.process_time()
    with pytest.raises(InputError, match=cause):
        call()
    assert time.process_time() - start < 2


def test_absurd_wishes_have_no_graph():
    assert solve(girth(5, 10, 10**30)) is None
    assert solve(girth(3, 10, 45, min_degree=10**30)) is None
    assert solve(girth(10**30, 40, 40)) is None
    assert solve(girth(5, 10, 9, stars=[10**30])) is None


@pytest.mark.parametrize("least_girth", [3, 4, 5, 6, 7])
def test_extremal_graphs(least_girth):
    found = list(extremal_graphs(least_girth, 7 if least_girth == 3 else 9, jobs=1))
    for each in found:
        assert each.edges == max(graph.size() for _, graph in geng(least_girth, each.order))
        lines = sorted(graph_class(str(graph)) for graph in each.graphs)
        assert lines == expected(least_girth, each.order, each.edges)
    witnesses = extremal_graphs(least_girth, len(found), witness_only=True, jobs=1)
    assert [(each.edges, len(each.graphs)) for each in witnesses] == [(x.edges, 1) for x in found]


def test_a_time_limit_is_no_answer():
    with pytest.raises(LimitReached, match="at order"):
        list(extremal_graphs(5, 40, jobs=1, time_limit=0.2))


def test_command(cli):
    size = ["problem", "girth", 5, "-n", 12, "--edges", 18, "--min-degree", 2]
    for stars, count in [([], 7), (["--stars", "simple"], 7), (["--stars", "3,3,3"], 0)]:
        formula = cli(*size, *stars).stdout
        assert cli("enumerate", "-", "--count", stdin=formula).stdout == f"{count}\n"
    assert "numbers like" in cli(*size, "--stars", "3,x", status=2).stderr
    assert "colors=3" in cli("problem", "ramsey", 3, 3, 3, "-n", 5).stdout


@pytest.mark.parametrize("options", [["--quick"], pytest.param([], marks=slow)])
def test_values_equal_the_published_ones(options):
    rows = table_of("extremal_values.py", *options)
    found = [pair for row in rows for cell in row[1:3] for pair in pairs(cell)]
    assert len(found) == (33 if options else 60)
    assert all(ours == published for ours, published in found)


@pytest.mark.parametrize("options", [["--quick", "--refute"], pytest.param([], marks=slow)])
def test_witnesses(options):
    rows = table_of("extremal_witnesses.py", *options)
    assert [row[4] == "none" for row in rows] == [False, False, True][: 3 if options else 2]


def test_the_breaks_agree():
    rows = [row for row in table_of("extremal_breaks.py", "--quick") if row[0] != "v"]
    answers = [[cell.split()[1].strip("()") for cell in row[2:]] for row in rows]
    assert [set(answers[at]) for at in (0, 1, 3, 4)] == [{"sat"}, {"unsat"}] * 2
    assert answers[2][4] == answers[2][5] == answers[2][7] == "2"


def test_the_benchmark_runs(tmp_path):
    peer = tmp_path / "smsg"
    peer.write_text(f"#!{sys.executable}\nprint('Number of graphs: 1')")
    peer.chmod(0o755)
    assert [row[3] for row in table_of("bench_girth.py", peer, "--quick")] == ["1"]
