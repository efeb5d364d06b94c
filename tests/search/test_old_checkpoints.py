"""Checkpoints of searches that the releases 0.2.0 and 0.3.0 wrote, and left unfinished.

Each sample is the file of a whole run, with every other piece taken out. So an answer is right only
if today's pieces fit exactly between the stored ones. To keep them small, 0.3.0 wrote `solve`,
`refute` and `two-generations` with fewer pieces than usual, and the last with fewer steps a piece.
"""

import json
import shlex
import shutil
import time
from itertools import combinations, permutations, product
from pathlib import Path

import networkx as nx
import pytest

import isobreak
import objects
import oracle
import properties as has
from conftest import ROOT
from free_helpers import colorable
from isobreak import GraphProblem, ramsey
from isobreak.cli.dispatch import dispatch
from known import GRAPHS_LEFT
from objects import digraphs, matrices, tournaments
from properties import ranged

SAMPLES = ROOT / "tests" / "samples"

FILES = {
    "all-5.cnf": lambda: GraphProblem(5).cnf(),
    "sparse.cnf": lambda: GraphProblem(7).degrees(0, 2).cnf(),
    "dense.cnf": lambda: GraphProblem(7).degrees(4, 6).cnf(),
    "bipartite.cnf": lambda: colorable(6, 2),
    "r33-5.cnf": lambda: ramsey(3, 3, 5),
    "r34-6.cnf": lambda: ramsey(3, 4, 6),
    "r333-4.cnf": lambda: isobreak.ramsey_coloring([3, 3, 3], 4),
    "magic-5.cnf": lambda: isobreak.magic(5),
    "cases.cnf": lambda: isobreak.girth(5, 11, 16),
    "extremal.cnf": lambda: isobreak.girth(5, 14, 23),
    "too-dense.cnf": lambda: isobreak.girth(5, 15, 27),
}


def graphs(order, *properties):
    return lambda: len(has.expected(order, properties))


def others(kind, wanted, parts=None):
    """The function is given the arcs as a graph of networkx."""

    def holds(arcs):
        digraph = nx.empty_graph(range(1, kind.order + 1), nx.DiGraph)
        digraph.add_edges_from(arcs)
        return wanted(digraph)

    return lambda: len(objects.leaders(kind, parts, wanted=holds))


def colorings(renamings_of_colors):
    """Of the pairs of 4 vertices, in 3 colors, with no triangle in one color."""
    pairs, classes = oracle.edges(4), set()
    for colors in product(range(3), repeat=len(pairs)):
        color = dict(zip(pairs, colors, strict=True))
        triangles = (combinations(each, 2) for each in combinations(range(4), 3))
        if all(len({color[pair] for pair in each}) > 1 for each in triangles):
            copies = (oracle.permuted(colors, images) for images in permutations(range(1, 5)))
            renamed = product(copies, renamings_of_colors)
            classes.add(min(tuple(new[color] for color in copy) for copy, new in renamed))
    return len(classes)


def triangle_free(graph):
    return not any(nx.triangles(graph.to_undirected()).values())


def within(degrees, low, high):
    return all(low <= degree <= high for _, degree in degrees)


R34 = has.no_clique(3), has.no_independent_set(4)

# For each sample, its command, and a function that counts the solutions without isobreak.
BOTH_RELEASES = {
    "sparse": ("enumerate sparse.cnf", graphs(7, ranged("degrees", 0, 2))),
    "dense": ("enumerate dense.cnf", graphs(7, ranged("degrees", 4, 6))),
    "count": ("enumerate r34-6.cnf --count", graphs(6, *R34)),
    "free-helpers": ("enumerate bipartite.cnf", graphs(6, has.BIPARTITE)),
    "partition": (
        "enumerate r33-5.cnf --partition 1,3/2,4,5",
        others(
            objects.Objects("graph", 5),
            lambda g: triangle_free(g) and triangle_free(nx.complement(g)),
            ((1, 3), (2, 4, 5)),
        ),
    ),
    "break": ("enumerate r34-6.cnf --break ci --leader max", graphs(6, *R34)),
    "duplicates": ("enumerate all-5.cnf --break t --keep-duplicates", lambda: GRAPHS_LEFT[5]["t"]),
    "cases": (
        "enumerate cases.cnf",
        lambda: len(objects.nauty("geng", "-tf", 11, "16:16").split()),
    ),
    "lazy": ("enumerate r34-6.cnf --engine lazy", graphs(6, *R34)),
    "solve": ("solve extremal.cnf", lambda: 1),
    "refinement": ("enumerate r34-6.cnf --split partition", graphs(6, *R34)),
    "degrees": ("enumerate all-5.cnf --split degrees", graphs(5)),
}

ONLY_0_2 = {"refute": ("solve magic-5.cnf", lambda: 0)}  # no such graph is totally magic


def constrained(order, *properties):
    flags = " ".join(map(repr, properties))
    return f"enumerate -n {order} {flags}", graphs(order, *properties)


def has_its_sums(matrix):
    rows, columns = matrix.out_degree(range(1, 4)), matrix.in_degree(range(4, 8))
    return within(rows, 1, 3) and within(columns, 1, 2) and matrix.size() >= 5


def has_no_full_2x2(matrix):
    return all(len({*matrix[i]} & {*matrix[j]}) < 2 for i, j in combinations(matrix, 2))


# Release 0.3.0 knew a constraint by its `repr`. These have each one but the user's own function.
ONLY_0_3 = {
    "refute": ("solve too-dense.cnf", lambda: 0),  # 26 edges are the most (OEIS A006856)
    "counts": constrained(7, ranged("degrees", 2, 4), ranged("edges", 12, 13), has.PLANAR),
    "paths": constrained(6, has.connectivity(2), ranged("diameter", 2, 2)),
    "chromatic": constrained(
        6, ranged("chromatic", 3, 3), has.CONNECTED, ranged("edges", 10, None)
    ),
    "girth": constrained(8, has.girth(5), has.no_independent_set(5)),
    "subgraphs": constrained(6, has.forbid("Cl", False), has.forbid("CF", True), has.no_clique(4)),
    "strongly-regular": ("enumerate -n 16 --strongly-regular 6 2 2", lambda: 2),  # Shrikhande
    "unless": (
        "enumerate -n 6 --no-clique 3 --unless bipartite.cnf",
        graphs(6, has.no_clique(3), has.unless(has.BIPARTITE)),
    ),
    "acyclic": (
        "enumerate -n 4 --kind digraph --acyclic --in-degrees :2",
        others(
            digraphs(4), lambda g: nx.is_directed_acyclic_graph(g) and within(g.in_degree, 0, 2)
        ),
    ),
    "tournament": (
        "enumerate -n 5 --kind tournament --strongly-connected --out-degrees 1:3",
        others(tournaments(5), nx.is_strongly_connected),
    ),
    "matrix": (
        "enumerate -n 3x4 --kind matrix --row-sums 1:3 --column-sums 1:2 --edges 5:",
        others(matrices(3, 4), has_its_sums),
    ),
    "submatrix": (
        "enumerate -n 3x3 --kind matrix --forbid '11 11'",
        others(matrices(3, 3), has_no_full_2x2),
    ),
    "nauty": ("enumerate r34-6.cnf --form nauty", graphs(6, *R34)),
    "colors": ("enumerate r333-4.cnf", lambda: colorings([range(3)])),
    "permuted-colors": (
        "enumerate r333-4.cnf --permute-colors",
        lambda: colorings(list(permutations(range(3)))),
    ),
    "certificate": ("enumerate r34-6.cnf --certificate proof", graphs(6, *R34)),
}

RUNS = {"0.2.0": BOTH_RELEASES | ONLY_0_2, "0.3.0": BOTH_RELEASES | ONLY_0_3}
PARTS = {f"part-{number}": f"enumerate -n 6 --no-clique 3 --part {number}/2" for number in (0, 1)}
TWO_GENERATIONS = "enumerate -n 9 --no-clique 3 --no-independent-set 5"
RAMSEY_3_5_9 = 290  # from the lists of McKay

PIECES = json.loads((SAMPLES / "checkpoint-pieces.json").read_text())
"""For each sample, the number of pieces of the whole run."""


def keys(checkpoint):
    """Of the pieces that it holds, with any repeats."""
    records = (line.split()[1] for line in checkpoint.read_text().splitlines()[1:])
    return [key for key in records if key != "choices"]


@pytest.fixture
def run(tmp_path, monkeypatch, capfd):
    """Gives the lines that a command prints, with the file `checkpoint` of its folder."""
    monkeypatch.chdir(tmp_path)

    def run(command):
        words = shlex.split(command)
        for name in FILES.keys() & words:
            isobreak.write_cnf(FILES[name](), name)
        status = dispatch([*words, "--checkpoint", "checkpoint", "--jobs", "1"], time.monotonic())
        printed, notes = capfd.readouterr()
        assert status in (0, 10, 20), notes
        return printed.splitlines()

    return run


@pytest.fixture
def resume(run):
    """As `run`, from a sample. The missing pieces must be added, and no stored one done again."""

    def resume(release, name, command):
        sample = SAMPLES / f"checkpoints-{release}" / name
        copy = shutil.copy(sample, Path("checkpoint"))
        lines = run(command)
        assert copy.read_text().startswith(sample.read_text())
        assert len(keys(sample)) < len(keys(copy)) == len(set(keys(copy))) == PIECES[release][name]
        return lines

    return resume


@pytest.mark.parametrize(
    ("release", "name"), [(release, name) for release in RUNS for name in RUNS[release]]
)
def test_an_unfinished_run_ends_with_the_right_answer(resume, release, name):
    command, solutions = RUNS[release][name]
    lines = resume(release, name, command)
    assert len(set(lines)) == len(lines)
    assert (int(*lines) if "--count" in command else len(lines)) == solutions()
    if "--certificate" in command:
        assert isobreak.check("proof").classes == solutions()


def test_unfinished_parts_have_each_class_once(resume):
    lines = [line for name, command in PARTS.items() for line in resume("0.3.0", name, command)]
    found = objects.nauty("labelg", stdin="\n".join([*lines, ""])).split()
    assert sorted(found) == has.expected(6, [has.no_clique(3)])


def test_a_second_generation_of_pieces_resumes(resume):
    """A piece that takes too long stores the nodes that it has left, which become new pieces."""
    assert len(set(resume("0.3.0", "two-generations", TWO_GENERATIONS))) == RAMSEY_3_5_9


def test_a_first_generation_with_nodes_left_resumes(run):
    stored = (SAMPLES / "checkpoints-0.3.0" / "two-generations").read_text().splitlines(True)
    early = stored[:4]  # the header, the choices, and two pieces
    assert any(json.loads(line.split(" ", 2)[2])[1] for line in early[2:])
    Path("checkpoint").write_text("".join(early))
    lines = run(TWO_GENERATIONS)
    assert len(lines) == len(set(lines)) == RAMSEY_3_5_9


def test_a_finished_checkpoint_is_only_read(tmp_path):
    copy = shutil.copy(SAMPLES / "checkpoint-version-1", tmp_path / "copy")
    before = copy.read_bytes()
    assert len(list(isobreak.enumerate_graphs(ramsey(3, 4, 5), checkpoint=copy))) == 9
    assert copy.read_bytes() == before  # nothing was computed again


@pytest.mark.parametrize(
    ("name", "formula", "options"),
    [
        ("version-1-unfinished", ramsey(3, 5, 7), {}),
        (
            "version-1-break",
            ramsey(3, 4, 6),
            {"symmetry_break": "ct", "leader": "min", "engine": "lazy", "partition": "1,3/2,4-6"},
        ),
        ("version-1-cases", isobreak.girth(5, 12, 18, min_degree=2), {}),
        ("version-2", ramsey(3, 4, 6), {}),
    ],
)
def test_a_checkpoint_resumes_in_python(tmp_path, name, formula, options):
    """Release 0.2.0 wrote those of version 1."""
    copy = shutil.copy(SAMPLES / f"checkpoint-{name}", tmp_path / "copy")
    before = copy.read_text()
    found = list(isobreak.enumerate_graphs(formula, checkpoint=copy, jobs=1, **options))
    assert found == list(isobreak.enumerate_graphs(formula, checkpoint=copy, jobs=1, **options))
    assert sorted(map(str, found)) in [
        sorted(map(str, isobreak.enumerate_graphs(formula, **{"leader": leader} | options)))
        for leader in (["max"] if "cases" in name else ["min", "max"])
    ]
    after = copy.read_text()
    assert after.startswith(before) and after != before
    assert all(after.count(json.dumps(str(graph))) == 1 for graph in found)  # none was done again
