"""Numbers in binary, lowest bit first. The inputs determine every variable added here."""

from collections.abc import Sequence
from itertools import combinations, product, zip_longest

from isobreak.encode.builder import ClauseBuilder

Binary = Sequence[int]


def from_one_hot(builder: ClauseBuilder, values: Sequence[int]) -> Binary:
    """The place, from 1, of the one true literal, or 0 if there is none."""
    bits = [builder.fresh() for _ in range(len(values).bit_length())]
    for place, bit in enumerate(bits):
        signs = [1 if number >> place & 1 else -1 for number in range(1, len(values) + 1)]
        builder.clauses += [(-x, sign * bit) for x, sign in zip(values, signs, strict=True)]
        setting = (x for x, sign in zip(values, signs, strict=True) if sign > 0)
        builder.clauses.append((-bit, *setting))
    return bits


def total(builder: ClauseBuilder, numbers: Sequence[Binary]) -> Binary:
    if len(numbers) == 1:
        return numbers[0]
    half = len(numbers) // 2
    left, right = total(builder, numbers[:half]), total(builder, numbers[half:])
    bits, carry = [], builder.false()
    for x, y in zip_longest(left, right, fillvalue=builder.false()):
        inputs, bit, carry = (x, y, carry), builder.fresh(), builder.fresh()
        for signs in product((1, -1), repeat=3):
            others = (-sign * literal for sign, literal in zip(signs, inputs, strict=True))
            builder.clauses.append((*others, bit if signs.count(1) % 2 else -bit))
        for a, b in combinations(inputs, 2):
            builder.clauses += [(-a, -b, carry), (a, b, -carry)]
        bits.append(bit)
    return [*bits, carry]


def equal(builder: ClauseBuilder, left: Binary, right: Binary, unless: Sequence[int] = ()) -> None:
    for x, y in zip_longest(left, right, fillvalue=builder.false()):
        builder.clauses += [(*unless, -x, y), (*unless, x, -y)]
