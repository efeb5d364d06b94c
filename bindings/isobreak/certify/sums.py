"""Finds the clauses that add numbers in unary, where a solver is slow to exchange two terms.

A number is some variables, of which the k-th says that it is at least k. It is *sorted* if each
implies the one before. Given sorted terms, the clauses of a sum hold exactly if its result, and
each partial sum, says how large it is.
"""

from collections import defaultdict
from collections.abc import Collection, Iterator
from itertools import chain, count, takewhile
from typing import NamedTuple

from isobreak.certify.tallies import Clause

Number = tuple[int, ...]


class Sum(NamedTuple):
    terms: list[Number]
    clauses: set[Clause]
    """No other clause has a variable of a partial sum."""


def find_sums(clauses: Collection[Clause], cells: int) -> dict[Number, Sum]:
    """Each sum by its result. That consists of helpers, and may be too short for large values."""
    holders: dict[int, set[Clause]] = defaultdict(set)
    for clause in clauses:
        for x in clause:
            holders[abs(x)].add(clause)
    sums: dict[Number, Sum] = {}
    for left, right, result, own in _additions(holders, cells):
        whole = Sum([], set(own))
        for term in (left, right):
            inner = sums.get(term)
            if (
                inner
                and len(term) >= min(len(result), sum(map(len, inner.terms)))
                and all(x in own or x in inner.clauses for each in term for x in holders[each])
            ):
                whole.terms.extend(inner.terms)
                whole.clauses.update(sums.pop(term).clauses)
            else:
                whole.terms.append(term)
        sums[result] = whole
    return sums


def _additions(
    holders: dict[int, set[Clause]], cells: int
) -> Iterator[tuple[Number, Number, Number, set[Clause]]]:
    """Two terms, their result and its clauses. The three are runs of variables, in this order."""

    def term(first: int, result: int) -> Number:
        def implies_its_place(x: int) -> bool:
            return x < result and {-x, result + x - first} in holders.get(x, ())

        return tuple(takewhile(implies_its_place, count(first)))

    last = cells
    for start in sorted(holders):
        firsts = sorted(-min(x) for x in holders[start] if len(x) == 2 and -start < min(x) < 0)
        if start <= last or len(firsts) != 2:
            continue
        left, right = (term(first, start) for first in firsts)
        result: Number = ()
        own: set[Clause] = set()
        for x in range(start, start + len(left) + len(right)):
            wanted = _at_least(x, len(result) + 1, left, right)
            if not wanted <= holders.get(x, set()):
                break
            result, own = (*result, x), own | wanted
        if left and right and left[-1] < right[0] and len(result) >= max(len(left), len(right)):
            last = result[-1]
            yield left, right, result, own


def _at_least(x: int, k: int, left: Number, right: Number) -> set[Clause]:
    """That x is true exactly if the two add up to k or more."""

    def splits(total: int) -> list[tuple[int, int]]:
        return [(i, total - i) for i in range(len(left) + 1) if 0 <= total - i <= len(right)]

    enough = ((x, *(-y for y in left[:i][-1:] + right[:j][-1:])) for i, j in splits(k))
    too_few = ((-x, *left[i : i + 1], *right[j : j + 1]) for i, j in splits(k - 1))
    return set(map(frozenset, chain(enough, too_few)))
