"""Table 5 of Codish, Miller, Prosser and Stuckey 2019: the (3,3,3;n) colorings.

As there, a SAT solver lists every coloring, with and without a row break. A cell has the
colorings and the CPU seconds. The classes come from isobreak's own search.
"""

import time

import isobreak
from common import parse_arguments
from measure import print_table


def listed(formula: isobreak.Cnf, limit: float, **options: object) -> str:
    count, at_least, start = 0, "", time.process_time()
    try:
        for _ in isobreak.enumerate_graphs(formula, jobs=1, time_limit=limit, **options):
            count += 1
    except isobreak.LimitReached:
        at_least = "≥ "
    return f"{at_least}{count:,}, {time.process_time() - start:.1f} s"


def size(formula: isobreak.Cnf) -> str:
    return f"{formula.variables:,} / {len(formula.clauses):,}"


def row(order: int, limit: float) -> list[object]:
    formula = isobreak.ramsey_coloring([3, 3, 3], order)
    broken = isobreak.apply(formula, symmetry_break="rows-all").formula
    lists = (
        listed(formula, limit, symmetry_break=name, engine="lazy", keep_duplicates=True)
        for name in ("none", "rows-all")
    )
    classes = (listed(formula, limit, permute_colors=weak) for weak in (False, True))
    return [order, size(formula), next(lists), size(broken), next(lists), *classes]


if __name__ == "__main__":
    arguments = parse_arguments(__doc__, range(14, 18), range(4, 6), limit=True)
    heads = ["n", "Size", "No break", "Size with sb*", "sb*", "Classes", "Weak classes"]
    print_table(heads, (row(order, arguments.time_limit) for order in arguments.orders))
