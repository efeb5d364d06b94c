"""The Prolog engine from Python, and the kernel's agreement with it."""

import random
from concurrent.futures import ThreadPoolExecutor

import pytest

import isobreak
import oracle
from isobreak import Layer, Pattern, Permutation, Proof
from isobreak.engines import kernel
from known import LAYERS


def test_examples_of_the_paper():
    general, specific = isobreak.derive([1, 2, 4, 3], 3), isobreak.derive([1, 4, 2, 3], 3)
    assert (str(general), str(specific)) == ("[A,B,1,B,0,C]", "[A,A,1,A,0,B]")
    assert isobreak.dominates(general, specific) and not isobreak.dominates(specific, general)
    assert isobreak.derive([1, 3, 2, 4], 3) is None
    assert isobreak.orthogonal(Pattern("[1,0,A,B,C,D]"), Pattern("[A,1,0,B,C,D]"))
    assert not isobreak.orthogonal(general, specific)
    assert isobreak.covers(general, [0, 1, 1, 1, 0, 0])
    assert not isobreak.covers(general, [0, 1, 1, 0, 0, 0])


@pytest.mark.kernel
def test_kernel_derives_what_prolog_derives():
    rng = random.Random(2)
    outcomes = set()
    for _ in range(2000):
        order = rng.randint(2, 14)
        images = list(range(1, order + 1))
        for _ in range(rng.choice([1, 2, 3, 20])):
            i, j = rng.sample(range(order), 2)
            images[i], images[j] = images[j], images[i]
        position = rng.randint(1, order * (order - 1) // 2)
        expected = isobreak.derive(images, position)
        assert kernel.derive(Proof(Permutation(images), position)) == expected
        outcomes.add(expected is None)
    assert outcomes == {True, False}


@pytest.mark.parametrize("layer", LAYERS)
def test_sweep_covers_what_the_catalog_covers_and_with_its_patterns(layer):
    catalog = isobreak.patterns(6, layer)
    swept = isobreak.build(6, layer, method="sweep")
    assert set(swept) <= set(catalog)
    assert oracle.survivors(swept) == oracle.survivors(isobreak.Break(6, catalog))
    assert {pattern.proof.permutation.layer for pattern in catalog} == set(
        list(Layer)[: LAYERS.index(layer) + 1]
    )


def test_bad_questions():
    with pytest.raises(isobreak.InputError, match="orders differ"):
        isobreak.dominates(Pattern("[1,0,A]"), Pattern("[1]"))
    with pytest.raises(isobreak.InputError, match="has variables"):
        isobreak.covers(Pattern("[1,0,A]"), [1, 0, "A"])
    with ThreadPoolExecutor() as pool, pytest.raises(isobreak.EngineError, match="main thread"):
        pool.submit(isobreak.derive, [2, 1, 3], 2).result()


def test_prolog_works_after_an_abandoned_listing():
    def give_up(stage, done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        isobreak.patterns(7, progress=give_up)
    assert isobreak.count_patterns(5, dominating=True) == 163


def test_patterns_command(cli):
    assert cli("patterns", 6, "--layer", "i", "--dominating", "--count").stdout == "327\n"
    lines = cli("patterns", 4).stdout.splitlines()
    assert len(set(lines)) == len(lines) == 59
    assert "[A,1,0,B,C,D]" in lines
    assert "smaller --layer" in cli("patterns", 12, status=2).stderr


@pytest.mark.slow
def test_table_1_at_order_8():
    row = [(42, 42), (168, 168), (354, 329), (906, 842), (6055, 5762), (421435, 199509)]
    for layer, expected in zip(LAYERS, row, strict=True):
        assert (
            tuple(isobreak.count_patterns(8, layer, dominating=d) for d in (False, True))
            == expected
        )
