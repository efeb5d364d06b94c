"""Proposition 12 of Codish and Janota: four patterns rank top, and cover 3/4 of all graphs."""

from itertools import combinations

import pytest

import isobreak
import oracle
from isobreak import Pattern, Permutation

# The swap, the position, the places of the 1 and the 0, and the gain in eighths of all graphs.
# The paper prints the gains as 2^(m-2) and 2^(m-3), which holds if m counts all the edges.
STATED = [((2, 3), 1, 1, 2, 2), ((1, 2), 2, 2, 3, 2), ((3, 4), 2, 2, 4, 1), ((4, 5), 4, 4, 7, 1)]


def the_four(order):
    return [isobreak.derive(Permutation.swap(order, *swap), at) for swap, at, *_ in STATED]


def eighth(order):
    return 2 ** len(oracle.edges(order)) // 8


def gains(order):
    return [eighths * eighth(order) for *_, eighths in STATED]


@pytest.mark.parametrize("order", [5, 6, 7, 12, 50])
def test_form_orthogonality_and_coverage(order):
    four = the_four(order)
    for pattern, (_, _, one, zero, _) in zip(four, STATED, strict=True):
        cells = [{one: "1", zero: "0"}.get(at + 1, f"X{at}") for at in range(len(pattern.cells))]
        assert pattern == Pattern(f"[{','.join(cells)}]")
    apart = [(a, b) for a, b in combinations(range(4), 2) if isobreak.orthogonal(four[a], four[b])]
    assert apart == [(0, 1), (0, 2), (2, 3)]  # the paper names the first and the last
    assert [isobreak.rank(four[k], four[:k]) for k in range(4)] == gains(order)
    assert isobreak.rank(four[3], four[:2]) == eighth(order)
    measured = isobreak.stats(four)
    assert measured.exact and measured.survivors == 2 * eighth(order)


def rank_by_brute_force(pattern, before):
    """Tries every value of the edges that one of the patterns constrains."""
    both, edges = [each.cells for each in (pattern, *before)], len(pattern.cells)
    places = [at for at in range(edges) if any(x[at] in (0, 1) or x.count(x[at]) > 1 for x in both)]
    own, *others = (set(oracle.instances([cells[at] for at in places])) for cells in both)
    return len(own.difference(*others)) << edges - len(places)


@pytest.mark.parametrize(
    ("order", "layer"),
    [(5, "all"), (6, "all"), pytest.param(7, "all", marks=pytest.mark.slow), (8, "di"), (12, "t")],
)
def test_no_pattern_ranks_higher(order, layer):
    four = the_four(order)
    # A rank is at most the number of graphs that the pattern covers.
    rivals = {x for x in isobreak.patterns(order, layer) if x.cover_size >= eighth(order)}
    ranks = [{x: rank_by_brute_force(x, four[:k]) for x in rivals} for k in range(5)]
    assert [ranks[k][four[k]] for k in range(4)] == gains(order)
    *best, fifth = (max(each.values()) for each in ranks)
    assert best == gains(order) and fifth < eighth(order)
    if order <= 6:
        assert ranks == [{x: isobreak.rank(x, four[:k]) for x in rivals} for k in range(5)]
