"""Greedy by gain for each literal of a pattern's clause, beside the paper's ranking by gain."""

import isobreak


def literals(pattern):
    return sum(map(len, pattern.conditions))


for name, ranking in ("gain", None), ("gain for each literal", lambda p, gain: gain / literals(p)):
    found = isobreak.build(6, method="greedy", ranking=ranking, batches=False)
    half = isobreak.stats(found[: len(found) // 2]).ratio
    print(f"{name}: {len(found)} patterns, {sum(map(literals, found))} literals,", end=" ")
    print(f"ratio {half:.2f} after the first half")
