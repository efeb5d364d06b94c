"""The process that runs Ganak or ApproxMC for `counters`.

It reads a request a line, `[edges, clauses, approx]`, and answers with a count or an error.
"""

import json
import os
import sys
from collections.abc import Mapping
from typing import Any

from isobreak.engines.processes import end_with

Clauses = list[list[int]]

# ApproxMC 4.3 and 4.4 get these wrong without `_xor_chain`: a variable is free from the start,
# or becomes free as the formula is simplified.
_KNOWN_ANSWERS: list[tuple[int, Clauses, int]] = [
    (3, [[1, 3]], 6),
    (4, [[1], [1, 2, 3], [-1, 4]], 4),
    (3, [[1, 2], [1, -2]], 4),
]


def count(edges: int, clauses: Clauses, approx: Mapping[str, Any] | None) -> int:
    """The assignments of the variables 1 to `edges` that extend to a model."""
    if [] in clauses:  # Ganak counts 1
        return 0
    if approx is None:
        import pyganak

        ganak = pyganak.Counter(seed=1)
        ganak.new_vars(_highest(edges, clauses))
        ganak.add_clauses(clauses)
        ganak.set_sampling_set(range(1, edges + 1))
        return int(ganak.count())
    import pyapproxmc

    approxmc = pyapproxmc.Counter(**approx)
    for clause in clauses + _xor_chain(edges, _highest(edges, clauses)):
        approxmc.add_clause(clause)
    cell, hashes = approxmc.count(list(range(1, edges + 1)))
    return int(cell << hashes)


def _highest(edges: int, clauses: Clauses) -> int:
    return max([edges, *(abs(literal) for clause in clauses for literal in clause)])


def _xor_chain(edges: int, highest: int) -> Clauses:
    """Clauses that mention each edge and forbid nothing: t(i+1) = t(i) xor edge(i).

    ApproxMC silently halves its count for each projected variable that it finds free.
    """
    clauses = []
    for x in range(1, edges + 1):
        t, u = highest + x, highest + x + 1
        clauses += [[-u, t, x], [-u, -t, -x], [u, -t, x], [u, t, -x]]
    return clauses


def _check_known_answers(approx: Mapping[str, Any] | None) -> None:
    for edges, clauses, expected in _KNOWN_ANSWERS:
        # The default tolerance counts so few models exactly.
        found = count(edges, clauses, approx and {"seed": approx["seed"]})
        if found != expected:
            raise ArithmeticError(f"it counts {found} models of {clauses}, which has {expected}")


def main(parent: int) -> None:
    end_with(parent)
    answers = os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # Ganak prints there
    for number, line in enumerate(sys.stdin):
        edges, clauses, approx = json.loads(line)
        try:
            if number == 0:
                _check_known_answers(approx)
            answer = {"count": hex(count(edges, clauses, approx))}
        except Exception as error:
            answer = {"error": f"{type(error).__name__}: {error}"}
        print(json.dumps(answer), file=answers, flush=True)


if __name__ == "__main__":
    main(int(sys.argv[1]))
