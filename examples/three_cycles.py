"""What do the 3-cycles add to the involutions?"""

import isobreak


def three_cycle(permutation):
    return [len(cycle) for cycle in permutation.cycles] == [3]


for order in range(5, 9):
    involutions = isobreak.build(order, "i")
    more = isobreak.irredundant(isobreak.build(order, three_cycle, start=involutions))
    for name, found in ("involutions", involutions), ("with 3-cycles", more):
        print(f"order {order}, {name}: size {len(found)}, ratio {isobreak.stats(found).ratio:.4f}")
