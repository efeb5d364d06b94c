"""A layer of one's own as the break, against brute force."""

import json
import random

import pytest

import objects as brute
import oracle
from conftest import ROOT, first_quick
from isobreak import Cnf, InputError, Permutation, apply, enumerate_graphs
from objects import Objects


@pytest.mark.parametrize("seed", first_quick(6, range(36)))
def test_any_permutations_in_any_form(seed, tmp_path):
    rng, kind = random.Random(seed), ("graph", "digraph", "tournament")[seed % 3]
    objects = Objects(kind, 4 + (kind != "digraph"), edge_order=rng.choice([None, "rows"]))
    parts = objects.random_parts(rng) if seed % 4 == 3 else objects.parts
    listed, best = rng.sample(oracle.part_keeping(objects.parts), 9), rng.choice([min, max])
    counted = [each for each in listed if each in oracle.part_keeping(parts)]
    left = [
        x
        for x in objects.everything()
        if all(best(x, objects.permuted(x, p)) == x for p in counted)
    ]
    (tmp_path / "lines").write_text("% 1\n" + "\n".join(" ".join(map(str, x)) for x in listed))
    (tmp_path / "json").write_text(json.dumps(listed))
    formula, options = Cnf(len(objects.cells), []), {"partition": parts, "leader": best.__name__}
    files, values = tmp_path.iterdir(), (listed, map(Permutation, listed))
    for layer in (*files, *values, lambda each: each.images in listed):
        applied = apply(formula, objects.order, layer, **options, **objects.options)
        assert brute.models(objects, applied.formula) == left
    leaders = brute.leaders(objects, parts, best)
    applied = apply(formula, objects.order, listed, budget=3, **options, **objects.options)
    assert set(leaders) <= set(brute.models(objects, applied.formula))
    found = enumerate_graphs(formula, objects.order, listed, kind=kind, **options)
    assert len(list(found)) == len(leaders)


def test_a_file_of_another_order_is_refused_with_its_line(tmp_path):
    (tmp_path / "layer").write_text("2 1 3 4\n2 3 1")
    with pytest.raises(InputError, match="layer, line 2: this has 3 images"):
        apply(Cnf(6, []), 4, tmp_path / "layer")


def test_no_pattern_file_is_taken_for_a_layer(tmp_path):
    (tmp_path / "bare").write_text("% order 3, 2 patterns\n[1,0,A2]\n[A,1,0]")
    assert "2 patterns from" in apply(Cnf(3, []), 3, tmp_path / "bare").description
    for sample in (ROOT / "tests" / "samples").glob("version-1.*"):
        assert "patterns from" in apply(Cnf(28, []), 8, sample).description
