"""The checker holds the graph of each color to the constraints.

These certificates start as those of a formula, whose clauses are then declared to be reasons.
"""

import json
from itertools import combinations

import pytest

from isobreak import Cnf, InputError, check, enumerate_graphs
from isobreak.model.numbering import Numbering

EDGE = Numbering.named("rows", 4).colored(2).variable
PAIRS, TRIPLES = (list(combinations(range(1, 5), size)) for size in (2, 3))
ONE_COLOR_EACH = [[-EDGE(*pair, 1), -EDGE(*pair, 2)] for pair in PAIRS]
TRIANGLE_FREE = {"kind": "no-uniform-set", "vertices": 3, "adjacent": True}


def no_triangle(*colors):
    """With these colors on its three sides, in this order."""
    sides = (zip(combinations(triple, 2), colors, strict=True) for triple in TRIPLES)
    return [[-EDGE(*pair, color) for pair, color in each] for each in sides]


def checked(folder, reasons, constraint, version=3):
    formula = Cnf(12, ONE_COLOR_EACH + reasons)
    classes = len(list(enumerate_graphs(formula, 4, colors=2, certificate=folder)))
    statement = json.loads((folder / "certificate.json").read_text())
    statement["reasons"] += statement["clauses"]
    statement |= {"version": version, "clauses": 0, "constraints": [constraint]}
    (folder / "certificate.json").write_text(json.dumps(statement))
    return classes, check(folder)


def test_reasons_of_each_color(tmp_path):
    classes, result = checked(tmp_path, no_triangle(1, 1, 1) + no_triangle(2, 2, 2), TRIANGLE_FREE)
    assert result.classes == classes, result
    assert "one of 2 colors and in each color have no clique of size 3 form" in result.message


@pytest.mark.parametrize("color", [1, 2])
def test_a_listed_coloring_breaks_it_in_one_color(color, tmp_path):
    _, result = checked(tmp_path, no_triangle(*[3 - color] * 3), TRIANGLE_FREE)
    assert not result and f"in color {color} have no clique" in result.message


def test_a_triangle_of_two_colors_is_no_reason(tmp_path):
    mixed = no_triangle(1, 1, 2) + no_triangle(1, 2, 1) + no_triangle(2, 1, 1)
    _, result = checked(tmp_path, mixed, TRIANGLE_FREE)
    assert not result and "none of them justifies" in result.message


@pytest.mark.parametrize(("at_least", "is_proved"), [(3, False), (4, True)])
def test_two_colors_share_six_pairs(at_least, is_proved, tmp_path):
    _, result = checked(tmp_path, [[]], {"kind": "edges", "at_least": at_least, "at_most": None})
    assert bool(result) == is_proved, result


def test_version_1_had_no_constraints_on_colors(tmp_path):
    with pytest.raises(InputError, match="'constraints' is missing or wrong"):
        checked(tmp_path, no_triangle(1, 1, 1) + no_triangle(2, 2, 2), TRIANGLE_FREE, version=1)
