"""Published values, by order, for the extremal graphs of girth at least 5 and at least 6."""


def _by_order(first: int, values: str) -> dict[int, int]:
    return dict(enumerate(map(int, values.split()), first))


# f4 is OEIS A006856. f5 is from Codish, Miller, Prosser and Stuckey 2013, Table 3.
EDGES = {
    5: _by_order(1, "0 1 2 3 5 6 8 10 12 15 16 18 21 23 26 28 31 34 38 41 44 47 50 54 57 61 65 68")
    | _by_order(29, "72 76 80 85"),
    6: _by_order(4, "3 4 6 7 9 10 12 14 16 18 21 22 24 26"),
}

# F4 is OEIS A159847.
GRAPHS = {
    5: _by_order(1, "1 1 1 2 1 2 1 1 1 1 3 7 1 4 1 22 14 15 1 1 3 3 7 1 6 2 1 4 1 1 2 1"),
    6: {},
}
