import random
import re
import signal
import subprocess
from itertools import combinations, islice, permutations, product

import networkx
import pynauty
import pytest
from pysat.formula import CNF

import isobreak
import oracle
from conftest import BIN, cnfgen
from isobreak import Cnf, GraphProblem, InputError, enumerate_graphs, ramsey, read_cnf, solve
from known import GRAPHS_LEFT

ENGINES = ["walk", "lazy"]


def certificate(graph):
    neighbours = {vertex: [] for vertex in range(graph.order)}
    for i, j in graph.edges:
        neighbours[i - 1].append(j - 1)
    return pynauty.certificate(pynauty.Graph(graph.order, adjacency_dict=neighbours))


def count_classes(graphs):
    certificates = list(map(certificate, graphs))
    assert len(set(certificates)) == len(certificates)
    return len(certificates)


def random_symmetric_formula(rng, order, helpers):
    """Random clauses under every renaming. A helper belongs to a vertex or to the graph."""
    edge = oracle.row_variables(order)
    atoms = [*edge, *[(v, None) for v in range(order)] * helpers, *[(None, 0), (None, 1)] * helpers]

    def variable(atom, image):
        i, j = atom
        if i is None or j is None:
            return len(edge) + 1 + (order + j if i is None else image[i])
        return edge[min(image[i], image[j]), max(image[i], image[j])]

    clauses = set()
    for _ in range(rng.randint(1, 3 + 2 * helpers)):
        shape = [(atom, rng.choice([1, -1])) for atom in rng.sample(atoms, rng.randint(3, 5))]
        for image in permutations(range(order)):
            clauses.add(tuple(sorted(sign * variable(atom, image) for atom, sign in shape)))
    return Cnf(len(edge) + (order + 4) * helpers, sorted(clauses))


def solutions_among(graphs, formula, order):
    variable = oracle.row_variables(order)
    with oracle.Cadical195(bootstrap_with=formula.clauses) as solver:
        return {
            graph
            for graph in graphs
            if solver.solve(
                [
                    variable[e] * (2 * on - 1)
                    for e, on in zip(oracle.edges(order), graph, strict=True)
                ]
            )
        }


@pytest.mark.parametrize("helpers", [False, True])
@pytest.mark.parametrize("seed", range(25))
def test_random_symmetric_formulas_agree_with_brute_force(seed, helpers):
    rng = random.Random(seed)
    order = rng.choice([4, 5, 6, 6])
    formula = random_symmetric_formula(rng, order, helpers)
    while seed % 5 == 4 and solutions_among(oracle.leaders(order), formula, order):
        more = random_symmetric_formula(rng, order, helpers)  # until no solution is left
        formula = Cnf(formula.variables, [*formula.clauses, *more.clauses])
    for engine, best in product(ENGINES, [min, max]):
        expected = solutions_among(oracle.leaders(order, best), formula, order)
        options = {"engine": engine, "leader": best.__name__, "jobs": rng.randint(1, 3)}
        found = list(
            enumerate_graphs(formula, order, rng.choice([None, None, "none", "ci"]), **options)
        )
        assert sorted(graph.edge_list for graph in found) == sorted(expected)
        assert count_classes(found) == len(expected)
        one = solve(formula, order, **options)
        assert solutions_among([one.edge_list], formula, order) if expected else one is None


RAMSEY = {
    (3, 4): [1, 2, 3, 6, 9, 15, 9, 3, 0],
    (3, 5): [1, 2, 3, 7, 13, 32, 71, 179, 290, 313, 105, 12, 1, 0],
    (3, 6): [
        1,
        2,
        3,
        7,
        14,
        37,
        100,
        356,
        1407,
        6657,
        30395,
        116792,
        275086,
        263520,
        64732,
        2576,
        7,
        0,
    ],
    (4, 4): [
        1,
        2,
        4,
        9,
        24,
        84,
        362,
        2079,
        14701,
        103706,
        546356,
        1449166,
        1184231,
        130816,
        640,
        2,
        1,
        0,
    ],
}


@pytest.mark.parametrize(
    ("sizes", "order"),
    [
        pytest.param(
            sizes, order, marks=[pytest.mark.slow] * (11 <= order <= 16 and len(counts) > 14)
        )
        for sizes, counts in RAMSEY.items()
        for order in range(1, len(counts) + 1)
    ],
)
def test_ramsey_counts(sizes, order):
    assert sum(1 for _ in enumerate_graphs(ramsey(*sizes, order))) == RAMSEY[sizes][order - 1]


@pytest.mark.parametrize(
    ("name", "order", "classes"),
    [
        ("cnfgen-ramsey-4-4-8", None, 2079),
        ("cnfgen-varnames-ramsey-3-5-10", None, 313),
        ("pysms-cubic-10", 10, 21),
        ("pysms-cubic-14", 14, 540),
        ("pysms-maximal-triangle-free-10", 10, 31),
        ("pysms-girth5-11-16", 11, 3),
        pytest.param("pysms-girth5-16-28", 16, 22, marks=pytest.mark.slow),
        pytest.param("pysms-girth5-16-29", 16, 0, marks=pytest.mark.slow),
        ("no-clauses-5", None, 34),
        *(
            (f"triangle-free-5{way}", None, 14)
            for way in ["", "-bom-crlf", "-utf16", "-percent", "-wrapped"]
        ),
    ],
)
def test_files_from_other_tools(outside_inputs, name, order, classes):
    assert (
        count_classes(enumerate_graphs(read_cnf(outside_inputs / "cnf" / f"{name}.cnf"), order))
        == classes
    )


@pytest.mark.parametrize("engine", ENGINES)
def test_helpers_that_take_a_real_search(engine):
    """In a triangle, seven pigeons need six holes, which the walk cannot refute by itself."""
    problem = GraphProblem(3)
    sits = [[problem.new_variable() for _ in range(6)] for _ in range(7)]
    for pigeon in sits:
        problem.add_clause([-problem.edge(1, 2), -problem.edge(1, 3), -problem.edge(2, 3), *pigeon])
    for hole, (first, second) in product(range(6), combinations(sits, 2)):
        problem.add_clause([-first[hole], -second[hole]])
    assert sorted(len(g.edges) for g in enumerate_graphs(problem.cnf(), engine=engine)) == [0, 1, 2]


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(
    ("order", "low", "high", "classes"), [(64, 0, 1, 33), (63, 62, 62, 1), (18, 2, 2, 33)]
)
def test_large_and_very_symmetric_solutions(engine, order, low, high, classes):
    found = list(enumerate_graphs(GraphProblem(order).degrees(low, high).cnf(), engine=engine))
    assert count_classes(found) == classes
    for graph in found:
        converted = graph.to_networkx()
        assert all(low <= degree <= high for _, degree in converted.degree)
        assert networkx.to_graph6_bytes(converted, header=False).decode() == f"{graph}\n"


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("layer", ["ct", "di", "all"])
def test_keep_duplicates_lists_what_the_break_leaves(engine, layer):
    found = [
        g.edge_list
        for g in enumerate_graphs([], 6, layer, keep_duplicates=True, engine=engine, leader="max")
    ]
    assert len(found) == GRAPHS_LEFT[6][layer]
    assert set(found) == oracle.survivors(isobreak.build(6, layer, leader="max"))


def test_no_break_needs_no_symmetry():
    lopsided = Cnf(6, [[1], [-6]])
    assert len(list(enumerate_graphs(lopsided, 4, "none", keep_duplicates=True))) == 16
    assert (1, 2) in solve(lopsided, 4, "none").edges


def test_pysat_formulas_and_the_output_of_apply():
    formula = CNF(from_string=cnfgen("--varnames", "ram", 3, 4, 7))
    assert count_classes(enumerate_graphs(formula)) == 9
    applied = isobreak.apply(formula, symmetry_break="ct").formula
    assert count_classes(enumerate_graphs(applied, leader="max")) == 9


def test_the_order_of_the_output_does_not_depend_on_the_threads(cli):
    outputs = {
        cli("enumerate", "-", "--jobs", jobs, stdin="p cnf 36 0").stdout for jobs in (1, 2, 5)
    }
    assert [len(output.split()) for output in outputs] == [274_668]


def reports_of(engine, order):
    """Each is the number of graphs so far, and the share done if that is known."""
    seen = []
    options = {"engine": engine, "jobs": 1, "progress": lambda *report: seen.append(report)}
    list(enumerate_graphs(ramsey(4, 4, order), **options))
    assert seen[-1][0].startswith(engine)
    return [
        (int(found[1].replace(",", "")), done / total if total else None)
        for stage, done, total in seen
        if (found := re.match(rf"{engine}.*: ([\d,]+) found", stage))
    ]


@pytest.mark.parametrize("engine", ENGINES)
def test_the_progress_names_the_engine_and_counts_up(engine):
    counts = [count for count, _ in reports_of(engine, 8)]
    assert counts == sorted(counts) and counts[0] < counts[-1] == RAMSEY[4, 4][7]


def test_the_share_of_the_walk_never_goes_back():
    shares = [share for _, share in reports_of("walk", 10) if share is not None]
    assert shares == sorted(shares) and 0 < shares[0] < shares[-1] <= 1


def test_the_lazy_engine_claims_no_share():
    assert {share for _, share in reports_of("lazy", 8)} == {None}


def test_problem_needs_no_flags(cli):
    formula = cli("problem", "ramsey", 3, 5, "-n", 13).stdout
    result = cli("enumerate", "-", stdin=formula)
    graph = networkx.from_graph6_bytes(result.stdout.strip().encode())
    assert networkx.is_isomorphic(graph, networkx.circulant_graph(13, [1, 5]))
    assert "warning" not in result.stderr
    assert (
        len(cli("solve", "-", "--format", "edges", stdin=formula, status=10).stdout.split())
        == 1 + 26
    )
    assert (
        cli("solve", "-", stdin=cli("problem", "ramsey", 3, 5, "-n", 14).stdout, status=20).stdout
        == ""
    )


def test_a_stopped_run_keeps_its_output_and_says_so(cli, tmp_path):
    everything = ("-", "-n", 13)
    assert (
        len(
            cli("enumerate", *everything, "--limit", 5, stdin="p cnf 78 0", status=3).stdout.split()
        )
        == 5
    )
    assert cli("enumerate", "-", "--limit", 12, "--count", stdin="p cnf 6 0").stdout == "11\n"
    assert (
        cli("enumerate", "-", "--limit", 5, "--count", stdin="p cnf 6 0", status=3).stdout
        == "at least 5\n"
    )
    result = cli(
        "enumerate", *everything, "--time-limit", 2, "-o", "out.g6", stdin="p cnf 78 0", status=3
    )
    assert (
        f"after {len((tmp_path / 'out.g6').read_text().split()):,} graphs; there may be more"
        in result.stderr
    )

    hard = cli("problem", "ramsey", 4, 5, "-n", 25).stdout
    assert "unknown" in cli("solve", "-", "--time-limit", 2, stdin=hard, status=3).stderr
    with pytest.raises(isobreak.LimitReached):
        solve(ramsey(4, 5, 25), time_limit=1)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize(("ending", "status"), [("close", 0), ("signal", 130)])
def test_output_streams_until_it_is_ended(tmp_path, engine, ending, status):
    (tmp_path / "all.cnf").write_text("p cnf 78 0")
    command = [BIN / "isobreak", "enumerate", tmp_path / "all.cnf", "--engine", engine]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        assert len(set(islice(process.stdout, 10))) == 10
        if ending == "close":
            process.stdout.close()
        else:
            process.send_signal(signal.SIGTERM)
            process.stdout.read()
        assert (process.wait(), b"Traceback" in process.stderr.read()) == (status, False)


@pytest.mark.parametrize(
    ("arguments", "options", "cause"),
    [
        (([], 65), {}, "reaches order 64"),
        (([], 4), {"keep_duplicates": True}, "needs `symmetry_break`"),
        (([], 4), {"engine": "fast"}, "unknown engine"),
        (("in.cnf", 4), {}, "read_cnf"),
        ((GraphProblem(4), 5), {}, "its own `order`"),
    ],
)
def test_refusals(arguments, options, cause):
    with pytest.raises(InputError, match=cause):
        next(enumerate_graphs(*arguments, **options))
