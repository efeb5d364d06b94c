"""Numbers in unary, added by totalizers. The inputs determine every variable added here."""

from collections.abc import Iterable, Sequence

from isobreak.encode.builder import ClauseBuilder

Unary = Sequence[int]
"""Literals of which the k-th is true exactly if the number is at least k."""


def count(builder: ClauseBuilder, literals: Iterable[int], cap: int) -> Unary:
    """The number of true literals, or `cap` if that is smaller."""
    return total(builder, [[literal] for literal in literals], cap)


def total(builder: ClauseBuilder, numbers: Sequence[Unary], cap: int) -> Unary:
    """The sum of the numbers, or `cap` if that is smaller."""
    if len(numbers) <= 1:
        return numbers[0][:cap] if numbers else []
    half = len(numbers) // 2
    left, right = total(builder, numbers[:half], cap), total(builder, numbers[half:], cap)
    if not left or not right:
        return left or right
    result = [builder.fresh() for _ in range(min(len(left) + len(right), cap))]
    for i in range(len(left) + 1):
        for j in range(min(len(right), len(result) - i) + 1):
            if i + j > 0:
                builder.clauses.append((*_below(left, i), *_below(right, j), result[i + j - 1]))
            if i + j < len(result):
                builder.clauses.append((*left[i : i + 1], *right[j : j + 1], -result[i + j]))
    return result


def only_if(builder: ClauseBuilder, number: Unary, condition: int) -> Unary:
    """The number where the literal `condition` is true, and 0 elsewhere."""
    result = [builder.fresh() for _ in number]
    for x, z in zip(number, result, strict=True):
        builder.clauses += [(-z, x), (-z, condition), (z, -x, -condition)]
    return result


def estimate_clauses(literals: int, cap: int) -> int:
    """About as many as a sum over so many literals takes, for refusing it beforehand."""
    return literals * min(literals, 3 * cap)


def at_least(builder: ClauseBuilder, number: Unary, bound: int, unless: Sequence[int] = ()) -> None:
    """Requires the bound, or one of the literals `unless`. The cap must reach the bound."""
    if bound > 0:
        builder.clauses.append((*unless, *number[bound - 1 : bound]))


def at_most(builder: ClauseBuilder, number: Unary, bound: int, unless: Sequence[int] = ()) -> None:
    """Requires the bound, or one of the literals `unless`. The cap must exceed the bound."""
    if bound < len(number):
        builder.clauses.append((*unless, *_below(number, bound + 1)))


def exactly(builder: ClauseBuilder, numbers: Sequence[Unary], value: int) -> None:
    """Requires that the numbers add up to `value`."""
    number = total(builder, numbers, value + 1)
    at_least(builder, number, value)
    at_most(builder, number, value)


def differing(number: Unary, value: int) -> tuple[int, ...]:
    """A clause that says that the number is not `value`. The cap must exceed the value."""
    return (*_below(number, value), *number[value : value + 1])


def _below(number: Unary, bound: int) -> tuple[int, ...]:
    return (-number[bound - 1],) if bound > 0 else ()
