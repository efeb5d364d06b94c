"""Scores that symmetries keep, for the last variable of an assignment and for its rivals.

The last variable gives a random weight to each value of each kind of variable, as it sees them. A
symmetry that takes it to a rival carries those weights along. All scores are summed at once, as
the fields of one long number: the last variable's own, and then its lead over each rival.
"""

import random

_BITS = 30
_SIGN = 1 << _BITS - 1


class Scores:
    def __init__(self, carried: list[list[int]], kinds: list[int], values: int) -> None:
        """`carried` has the places to which a symmetry takes the variables, for each rival.

        The first is the identity.
        """
        rng, limit = random.Random(0), _SIGN // len(kinds)
        by_kind = {kind: [int(rng.random() * limit) for _ in range(values)] for kind in kinds}
        self._ones = sum(1 << _BITS * rival for rival in range(1, len(carried)))
        self.leading = self._ones * _SIGN
        """A sum starts from this, and keeps these bits exactly if no lead is negative."""
        self.weights = [[weight * (self._ones + 1) for weight in by_kind[kind]] for kind in kinds]
        """What each value of each variable adds."""
        for rival, places in enumerate(carried[1:], 1):
            for kind, place in zip(kinds, places, strict=True):
                for value, weight in enumerate(by_kind[kind]):
                    self.weights[place][value] -= weight << _BITS * rival

    def ties(self, scores: int) -> list[int]:
        """Where no lead is negative: the rivals over which it is zero."""
        tied, found = ~(scores - self._ones) & self.leading, []
        while tied:
            found.append(tied.bit_length() // _BITS - 1)
            tied ^= 1 << tied.bit_length() - 1
        return found


def own_score(scores: int) -> int:
    return scores % _SIGN
