"""Tensor rank modulo 2 with and without prefix assignment, in CPU seconds on one core.

These are Table 1 and Appendix A of Junttila, Karppa, Kaski and Kohonen, "An Adaptive
Prefix-Assignment Technique for Symmetry Reduction". The paper does not give its random tensors, so
ours are others of the same size and weight, and may have another rank.
"""

import argparse
import time
from collections.abc import Iterator, Sequence

import isobreak
from isobreak import Cnf, LimitReached, cube_of
from isobreak.problems.tensor import Tensor
from measure import print_table


def solved(formula: Cnf, cubes: Sequence[Sequence[int]], limit: float) -> str:
    start = time.process_time()
    try:
        model = isobreak.solve_cubes(formula, cubes, jobs=1, time_limit=limit)
    except LimitReached:
        return f">{limit:g}"
    return f"{time.process_time() - start:.2f} ({'no' if model is None else 'yes'})"


def rows(name: str, tensor: Tensor, ranks: range, limit: float) -> Iterator[list[object]]:
    for rank in ranks:
        system, start = isobreak.tensor_rank(tensor, rank), time.process_time()
        cubes = list(map(cube_of, isobreak.prefix_assignments(system, jobs=1)))
        reducing = time.process_time() - start
        assert system.formula
        raw, reduced = (solved(system.formula, some, limit) for some in ([()], cubes))
        yield [name, rank, raw, len(cubes), reducing, reduced]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tensors", choices=["matrix", "larger", "random", "quick"])
    parser.add_argument("--time-limit", type=float, default=120, help="for each cell")
    arguments = parser.parse_args()
    chosen = {
        "matrix": [("2 by 2 matrices", isobreak.matrix_tensor(2, 2, 2), range(6, 8))],
        "larger": [("2 by 2 times 2 by 3", isobreak.matrix_tensor(2, 2, 3), range(6, 8))],
        "random": [
            (f"m = 5, n = {ones}", isobreak.random_tensor(5, ones), range(6, 12))
            for ones in (16, 18)
        ],
        "quick": [("1 by 2 times 2 by 2", isobreak.matrix_tensor(1, 2, 2), range(3, 5))],
    }[arguments.tensors]
    heads = ["Tensor", "Rank", "No reduction", "Cubes", "prefix", "Cubes solved"]
    print_table(heads, (row for each in chosen for row in rows(*each, arguments.time_limit)))
