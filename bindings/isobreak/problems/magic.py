"""Totally magic graphs.

A labeling gives the vertices and edges the numbers 1 to n + m, each once. It is totally magic if
each edge with its two ends has one sum, and each vertex with its edges has one sum.
"""

from collections.abc import Iterable, Sequence
from itertools import combinations, pairwise, product
from numbers import Integral

from isobreak.encode import binary, unary
from isobreak.encode.builder import ClauseBuilder
from isobreak.encode.sizes import Size
from isobreak.errors import InputError
from isobreak.model.arguments import iterable
from isobreak.model.edges import edge_count
from isobreak.model.formulas import Cnf
from isobreak.model.headers import header_comment, problem_comments, versioned
from isobreak.problems.builder import checked_problem_order

OneHot = Sequence[int]
"""A variable for each value, of which at most one is true."""


def magic(order: int, moduli: Iterable[int] = ()) -> Cnf:
    """The totally magic graphs, or those with a labeling that is so modulo each of `moduli`.

    Each modulus has a labeling of its own.

    >>> from isobreak import enumerate_graphs
    >>> [graph.edges for graph in enumerate_graphs(magic(4), leader="min")]
    [((2, 4), (3, 4))]
    """
    order, moduli = (
        checked_problem_order(order),
        list(dict.fromkeys(iterable(moduli, "the moduli"))),
    )
    items = order + edge_count(order)
    for modulus in moduli:
        if not isinstance(modulus, Integral) or modulus < 2:
            raise InputError(f"a modulus is a whole number, at least 2, not {modulus!r}")
    Size.of(sum(_estimate_clauses(order, int(modulus)) for modulus in moduli or [0])).check(order)
    builder = ClauseBuilder((), edge_count(order))
    comments = []
    for modulus in moduli or [0]:
        fields = {
            "modulo": modulus or None,
            "first": builder.variables + 1,
            "values": modulus or items,
        }
        comments.append(header_comment("labeling", versioned(fields)))
        labeling = _Labeling(builder, order, modulus or items)
        if modulus:
            labeling.require_magic_residues()
        else:
            labeling.require_magic_sums()
    summary = "totally magic" + (f" modulo {', '.join(map(str, moduli))}" if moduli else "")
    header = problem_comments(order, builder.clauses)
    return Cnf(builder.variables, builder.clauses, [*header, *comments, summary])


def _estimate_clauses(order: int, modulus: int) -> int:
    """Of one labeling. The terms are for choosing the labels, counting them, and the sums."""
    edges = edge_count(order)
    items = order + edges
    if not modulus:
        bits = items.bit_length()
        return items**2 * (8 + bits) + 8 * items**2 + 70 * edges * bits
    counting = modulus * unary.estimate_clauses(items, items // modulus + 2)
    return 8 * modulus * (items + 2) + counting + edges * (12 * modulus**2 + 26 * modulus)


class _Labeling:
    """Value r, from 0, stands for the labels r + 1, r + 1 + `values`, and so on."""

    def __init__(self, builder: ClauseBuilder, order: int, values: int) -> None:
        self._builder, self._values = builder, values
        self._vertices = range(1, order + 1)
        pairs = enumerate(combinations(self._vertices, 2), 1)
        self._edges: dict[tuple[int, ...], int] = {pair: x for x, pair in pairs}
        items = [*((vertex,) for vertex in self._vertices), *self._edges]
        self._labels = {item: [builder.fresh() for _ in range(values)] for item in items}
        for item, label in self._labels.items():
            self._choose(label, self._edges.get(item))

    def require_magic_residues(self) -> None:
        """Only residues matter. They come from 1 to n + m if their counts are those of a run."""
        clauses, labels = self._builder.clauses, self._labels
        share = -(-len(labels) // self._values)
        counts = [
            unary.count(self._builder, column, share + 1)
            for column in zip(*labels.values(), strict=True)
        ]
        for earlier, later in pairwise(counts):
            clauses += [(x, -y) for x, y in zip(earlier, later, strict=True)]
        clauses += [(y, -x) for x, y in zip(counts[0][1:], counts[-1], strict=False)]
        unary.at_most(self._builder, counts[0], share)

        edge_sum, vertex_sum = self._one_hot(), self._one_hot()
        for (i, j), edge in self._edges.items():
            self._add(self._sum(labels[i,], labels[j,], None), labels[i, j], edge_sum, edge)
        for vertex in self._vertices:
            total: OneHot = labels[vertex,]
            for pair, edge in self._edges.items():
                if vertex in pair:
                    total = self._sum(total, labels[pair], edge)
            clauses += [(-x, y) for x, y in zip(total, vertex_sum, strict=True)]

    def require_magic_sums(self) -> None:
        builder = self._builder
        used = []
        for column in zip(*self._labels.values(), strict=True):
            users = unary.count(builder, column, 2)
            unary.at_most(builder, users, 1)
            used.append(users[0])
        builder.clauses += [(earlier, -later) for earlier, later in pairwise(used)]

        numbers = {item: binary.from_one_hot(builder, x) for item, x in self._labels.items()}
        width = (max(3, len(self._vertices)) * self._values).bit_length()
        edge_sum, vertex_sum = ([builder.fresh() for _ in range(width)] for _ in range(2))
        for (i, j), edge in self._edges.items():
            total = binary.total(builder, [numbers[i,], numbers[j,], numbers[i, j]])
            binary.equal(builder, total, edge_sum, unless=[-edge])
        for vertex in self._vertices:
            around = [number for item, number in numbers.items() if vertex in item]
            binary.equal(builder, binary.total(builder, around), vertex_sum)

    def _choose(self, value: OneHot, condition: int | None) -> None:
        """One value, or none where the condition is false."""
        chosen = unary.count(self._builder, value, 2)
        unary.at_most(self._builder, chosen, 1)
        if condition is None:
            self._builder.clauses.append((chosen[0],))
        else:
            self._builder.clauses += [(-condition, chosen[0]), (condition, -chosen[0])]

    def _one_hot(self) -> OneHot:
        value = [self._builder.fresh() for _ in range(self._values)]
        self._choose(value, None)
        return value

    def _sum(self, left: OneHot, right: OneHot, right_exists: int | None) -> OneHot:
        total = self._one_hot()
        self._add(left, right, total, right_exists)
        if right_exists:
            self._builder.clauses += [
                (right_exists, -x, y) for x, y in zip(left, total, strict=True)
            ]
        return total

    def _add(self, left: OneHot, right: OneHot, total: OneHot, right_exists: int | None) -> None:
        """Any two of the three give the third."""
        unless = (-right_exists,) if right_exists else ()
        for (a, x), (b, y) in product(enumerate(left), enumerate(right)):
            z = total[(a + b + 1) % self._values]
            self._builder.clauses += [(-x, -y, z), (x, -y, -z), (*unless, -x, y, -z)]
