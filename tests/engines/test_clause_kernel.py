"""The kernel's work on flat clauses, against sets and dictionaries."""

import os
import random
from array import array

import pytest

from isobreak import _kernel
from isobreak.engines.clause_kernel import Blocks, clause_texts, renumbered
from isobreak.model.clauses import Clauses
from isobreak.monitor import Monitor

pytestmark = pytest.mark.kernel


def random_clauses(rng, variables):
    """With repeated literals, tautologies, repeated clauses and empty ones."""
    literals = [sign * x for x in variables for sign in (1, -1)]
    count = rng.choice([0, 1, 31, 32, 33, 300])
    return [tuple(rng.choices(literals, k=rng.randint(0, 4))) for _ in range(count)]


def renamed(clause, images):
    return tuple(images[x] if x > 0 else -images[-x] for x in clause)


@pytest.mark.skipif("SANITIZED_KERNEL" not in os.environ, reason="only for `make sanitize`")
def test_the_sanitized_kernel_is_the_one_in_use():
    assert _kernel.__file__ == os.environ["SANITIZED_KERNEL"]


@pytest.mark.parametrize("seed", range(60))
def test_the_missing_images_are_those_that_a_set_lacks(seed):
    rng = random.Random(seed)
    variables = list(range(1, rng.randint(2, 7)))
    clauses, renaming = random_clauses(rng, variables), rng.sample(variables, len(variables))
    kept = [*dict.fromkeys(frozenset(c) for c in clauses if not any(-x in c for x in c))]
    images = (frozenset(renamed(c, dict(enumerate(renaming, 1)))) for c in kept)
    missing = [each for each in images if each not in kept]
    blocks = Blocks(Clauses.of(clauses), variables, Monitor())
    assert list(map(sorted, blocks.plain())) == list(map(sorted, kept))
    for limit in (0, 1, 40, 1000):
        assert list(map(frozenset, blocks.missing(renaming, limit))) == missing[:limit]


@pytest.mark.parametrize("seed", range(60))
def test_renumbering_and_writing(seed):
    rng = random.Random(seed)
    variables = rng.choice([[1, 2, 3, 4], [2, 5, 9, 2**31 - 1]])
    clauses = random_clauses(rng, variables)
    first = rng.choice([variables[:2], rng.sample(variables, 3)])
    others = sorted({abs(x) for clause in clauses for x in clause}.difference(first))
    numbers = {variable: at for at, variable in enumerate([*first, *others], 1)}
    expected = Clauses.of(renamed(clause, numbers) for clause in clauses)
    assert renumbered(Clauses.of(clauses), first) == (expected, others)
    lines = [" ".join(map(str, [*clause, 0])) for clause in clauses]
    assert "\n".join(clause_texts(Clauses.of(clauses))) == "\n".join(lines)


@pytest.mark.parametrize(
    ("sizes", "literals"), [([2], [1]), ([], [1]), ([2, -1], [1]), ([1], [0]), ([1], [-(2**31)])]
)
def test_arrays_that_are_no_clauses_are_refused(sizes, literals):
    with pytest.raises(ValueError, match=r"do not fit|not a literal"):
        clause_texts(Clauses(array("i", sizes).tobytes(), array("i", literals).tobytes()))


@pytest.mark.parametrize("renaming", [[1], [1, 1], [1, 3]])
def test_a_renaming_is_a_permutation(renaming):
    with pytest.raises(ValueError, match="not a renaming"):
        Blocks(Clauses.of([[1, 2, 3]]), [1, 2], Monitor()).missing(renaming, 1)
