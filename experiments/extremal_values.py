"""f4, F4, f5 and F5, each order from the one before. Published values are in parentheses."""

import argparse
import time
from collections.abc import Iterator

from common import beside
from extremal_published import EDGES, GRAPHS
from isobreak.search.extremal import extremal_graphs
from measure import print_table


def rows(girth: int, max_order: int) -> Iterator[list[object]]:
    start = time.process_time()
    for found in extremal_graphs(girth, max_order, jobs=1):
        yield [
            found.order,
            beside(found.edges, EDGES[girth].get(found.order)),
            beside(len(found.graphs), GRAPHS[girth].get(found.order)),
            time.process_time() - start,
        ]
        start = time.process_time()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--f4", type=int, default=24, help="the last order (default: 24)")
    parser.add_argument("--f5", type=int, default=15, help="the last order (default: 15)")
    parser.add_argument("--quick", action="store_true", help="both to order 12")
    arguments = parser.parse_args()
    for k, last in [(4, arguments.f4), (5, arguments.f5)]:
        print_table(["v", f"f{k}", f"F{k}", "CPU s"], rows(k + 1, 12 if arguments.quick else last))
