"""Edge colors."""

from itertools import combinations, permutations, product

import pytest

import isobreak
import oracle
from isobreak import Cnf, InputError, IsobreakWarning, NotSymmetric, ramsey_coloring


def brute_force(sizes, order):
    at = {edge: index for index, edge in enumerate(oracle.edges(order))}
    cliques = [
        (color, [at[edge] for edge in combinations(chosen, 2)])
        for color, size in enumerate(sizes, 1)
        for chosen in combinations(range(order), size)
    ]
    return {
        cells
        for cells in product(range(1, len(sizes) + 1), repeat=len(at))
        if not any(all(cells[index] == color for index in clique) for color, clique in cliques)
    }


def smallest(cells, group, recolorings):
    renamed = (oracle.permuted(cells, images) for images in group)
    return min(tuple(new[c - 1] for c in each) for each in renamed for new in recolorings)


@pytest.mark.parametrize("permute_colors", [False, True])
@pytest.mark.parametrize(
    ("sizes", "order", "first_part"),
    [
        ((3, 3, 3), 4, {1, 2, 3, 4}),
        ((3, 3, 3), 4, {1, 3}),
        ((2, 3, 4), 5, {1, 2, 3, 4, 5}),
        ((3, 4), 5, {2, 3}),
        ((3, 3, 4, 2), 4, {1, 2, 3}),
        ((3, 3, 3), 2, {1, 2}),
        ((3, 3, 3), 1, {1}),
        ((2, 2, 2), 3, {1, 2, 3}),
    ],
)
def test_classes_agree_with_brute_force(sizes, order, first_part, permute_colors):
    vertices, colors = range(1, order + 1), range(1, len(sizes) + 1)
    group = [p for p in permutations(vertices) if {p[v - 1] for v in first_part} == first_part]
    recolorings = list(permutations(colors)) if permute_colors else [colors]
    solutions = brute_force(sizes, order)
    classes = sorted({smallest(cells, group, recolorings) for cells in solutions})
    partition = [part for part in (first_part, set(vertices) - first_part) if part]
    for name, leader in [(None, None), ("rows", "max"), ("rows-adjacent", "min"), ("none", None)]:
        found = isobreak.enumerate_graphs(
            ramsey_coloring(sizes, order),
            symmetry_break=name,
            leader=leader,
            partition=partition,
            permute_colors=permute_colors,
        )
        found = [coloring.edge_list for coloring in found]
        assert set(found) <= solutions
        assert sorted(smallest(cells, group, recolorings) for cells in found) == classes


@pytest.mark.parametrize(
    ("order", "left", "classes", "weak"),
    [
        pytest.param(14, 24_635, 651, 115, marks=pytest.mark.slow),
        pytest.param(15, 66, 2, 2, marks=pytest.mark.slow),
        (16, 6, 2, 2),
        (17, 0, 0, 0),
    ],
)
def test_published_counts_of_three_colors(cli, order, left, classes, weak):
    text = cli("problem", "ramsey", 3, 3, 3, "-n", order).stdout

    def count(*flags):
        return int(cli("enumerate", "-", "--count", *flags, stdin=text).stdout)

    assert count("--break", "rows-all", "--keep-duplicates") == left
    assert (count(), count("--permute-colors")) == (classes, weak)


def test_text_forms(cli):
    text = "p cnf 6 6\n-1 0 2 0 -3 0 4 0 -5 0 6 0\n"
    flags = ["-n", 3, "--colors", 2]
    assert cli("solve", "-", *flags, stdin=text, status=10).stdout == "3: 2 2 2\n"
    edges = cli("enumerate", "-", *flags, "--format", "edges", stdin=text).stdout
    assert edges == "3: 1-2:2 1-3:2 2-3:2\n"


def test_apply_keeps_the_count_without_projection():
    applied = isobreak.apply(ramsey_coloring([3, 3, 3], 5)).formula
    left = isobreak.enumerate_graphs(applied, None, "rows-all", keep_duplicates=True)
    assert len(oracle.models(applied.variables, applied.clauses)) == len(list(left)) > 0
    with pytest.raises(InputError, match="already has a break with colors 3"):
        isobreak.apply(applied, colors=2)


def test_a_formula_that_allows_several_colors_is_said_aloud():
    at_least_one = [[1, 2], [3, 4], [5, 6]]
    with pytest.warns(IsobreakWarning, match="several colors"):
        assert len(list(isobreak.enumerate_graphs(at_least_one, 3, colors=2))) == 4


def test_the_symmetry_check_knows_colors():
    formula = ramsey_coloring([3, 3, 4], 5)
    bare = Cnf(formula.variables, formula.clauses)
    assert isobreak.solve(bare, 5, colors=3)
    fixed = Cnf(formula.variables, [*formula.clauses, [3]], formula.comments)
    with pytest.raises(NotSymmetric, match=r"the coloring \(1-2:3 "):
        isobreak.solve(fixed)
    assert (1, 2, 3) in isobreak.solve(fixed, partition="1,2/3-5").edges
    with pytest.raises(NotSymmetric):  # the header vouches for three colors only
        isobreak.solve(formula, colors=2)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["enumerate", "-", "--break", "ct"], "does not work with --colors"),
        (["apply", "-", "--break", "all"], "does not work with --colors"),
        (["enumerate", "-", "--form", "nauty"], "does not work with --colors"),
        (["enumerate", "-", "--split", "degrees"], "does not work with --colors"),
        (["enumerate", "-", "--permute-colors", "--part", "0/2"], "in several parts"),
        (["solve", "-", "--numbering", "matrix"], "matrix"),
        (["solve", "-", "--colors", 1], "from 2 to"),
        (["solve", "-", "--colors", 4], "declares only 18"),
        (
            ["enumerate", "-", "--permute-colors", "--keep-duplicates", "--break", "rows"],
            "does not work with --keep-duplicates",
        ),
        (["build", 4, "--problem", "-"], "colors"),
    ],
)
def test_refusals(cli, arguments, cause):
    text = cli("problem", "ramsey", 3, 3, 3, "-n", 4).stdout
    assert cause in cli(*arguments, stdin=text, status=2).stderr


def test_permuting_colors_needs_colors():
    with pytest.raises(InputError, match="`permute_colors` needs `colors`"):
        list(isobreak.enumerate_graphs([], 3, permute_colors=True))
