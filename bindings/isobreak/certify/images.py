"""Guesses the image of each helper under a swap of two vertices. No result depends on the guess.

A helper is taken to be computed from lower variables: it is true if a clause forces it.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import reduce
from itertools import combinations, groupby
from operator import and_, or_
from random import Random

from isobreak.certify.sums import Sum
from isobreak.certify.tallies import Clause

Cell = tuple[int, int, int]
"""Two vertices and a color."""

_SAMPLES, _DENSITIES = 256, 6
_ALL = (1 << _SAMPLES * _DENSITIES) - 1


def renamed(clause: Clause, image: Mapping[int, int]) -> Clause:
    return frozenset([image[x] if x > 0 else -image[-x] for x in clause])


class Circuit:
    def __init__(
        self, clauses: Sequence[Clause], places: Sequence[Cell], sums: Iterable[Sum]
    ) -> None:
        # A helper inside a sum may happen to equal one outside, which must not become its image.
        self._adding = {max(map(abs, clause)) for each in sums for clause in each.clauses}
        self._order = max(max(i, j) for i, j, _ in places)
        self._helpers = sorted({abs(x) for each in clauses for x in each if abs(x) > len(places)})
        self._forcing: dict[int, list[Clause]] = defaultdict(list)
        computed = set()
        for clause in filter(None, clauses):
            computed.add(abs(top := max(clause, key=abs)))
            self._forcing[top].append(clause - {top})
        self._free = [x for x in self._helpers if x not in computed]
        rng = Random(0)
        self._values = {x: _random_bits(rng) for x in (*range(1, len(places) + 1), *self._free)}
        self._alike: dict[frozenset[Clause], list[int]] = defaultdict(list)
        self._inputs: dict[int, set[int]] = {}
        for helper in self._helpers:
            if helper in computed:
                forcing = self.forcing(helper)
                self._values[helper] = _forced(forcing, self._values)
                self._alike[frozenset(forcing)].append(helper)
                self._inputs[helper] = {abs(x) for each in forcing for x in each}

    def forcing(self, helper: int) -> list[Clause]:
        """The helper is true if one of these is false."""
        return self._forcing[helper]

    def images(
        self, swap: tuple[int, int], cells: Mapping[int, int]
    ) -> Iterator[tuple[int, int | None]]:
        """Each helper in order, with its image if it seems to have one."""
        image = {**cells, **self._label_images(swap)}
        values = {x: self._values[y] for x, y in image.items()}
        below: dict[int, set[int]] = {}  # a helper with no image, and the nearest that have one
        for helper in self._helpers:
            if helper not in image:
                forcing, inputs = self.forcing(helper), self._inputs[helper]
                alike: list[int] = []
                if below.keys().isdisjoint(inputs):
                    alike = self._alike.get(frozenset(renamed(x, image) for x in forcing), [])
                if alike := [x for x in alike if (x in self._adding) == (helper in self._adding)]:
                    twin = min(alike, key=lambda x: abs(x - helper))
                    image[helper], values[helper] = twin, self._values[twin]
                else:
                    # A sum is its own image if the swap only changes the order of its terms.
                    values[helper] = _forced(forcing, values)
                    terms = set[int]().union(*(below.get(x, [x]) for x in inputs))
                    if values[helper] == self._values[helper] and terms == {*map(image.get, terms)}:
                        image[helper] = helper
                    else:
                        below[helper] = terms
            yield helper, image.get(helper)

    def _label_images(self, swap: tuple[int, int]) -> dict[int, int]:
        """A run of free helpers may label each vertex, and then each pair by rows."""
        vertices, moved = range(1, self._order + 1), dict([swap, swap[::-1]])
        items = [frozenset(each) for size in (1, 2) for each in combinations(vertices, size)]
        place = {item: at for at, item in enumerate(items)}
        targets = [place[frozenset(moved.get(v, v) for v in item)] for item in items]
        image, values = {x: x for x in self._free}, 0
        for _, members in groupby(enumerate(self._free), lambda each: each[1] - each[0]):
            run = [x for _, x in members]
            width, left = divmod(len(run), len(items))
            if width > 1 and not left and len(run) != values:  # or it is one value, for them all
                values = width
                images = (run[at * width + k] for at in targets for k in range(width))
                image.update(zip(run, images, strict=True))
        return image


def _random_bits(rng: Random) -> int:
    """A value in each sample. The share of ones halves from block to block."""
    blocks = (
        reduce(and_, (rng.getrandbits(_SAMPLES) for _ in range(at + 1))) << at * _SAMPLES
        for at in range(_DENSITIES)
    )
    return sum(blocks)


def _forced(clauses: Iterable[Clause], values: Mapping[int, int]) -> int:
    """The samples in which one of the clauses is false."""
    true = (reduce(or_, (values[x] if x > 0 else ~values[-x] for x in each), 0) for each in clauses)
    return _ALL & ~reduce(and_, true, -1)
